using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The explicit first-order upwind scheme. From the old values alone:
/// fluid += c (upstream − fluid) − a (fluid − filler), and filler += b (fluid − filler).
/// </summary>
/// <remarks>
/// Its parcel is the fluid that a cell holds. With air, b is about 1e-5, and a step changes the filler by less than
/// single precision resolves. So the filler's gains are gathered in a second number.
/// </remarks>
internal struct Upwind<T> : IPlainSteps<Upwind<T>, T>, IScheme<T>
    where T : unmanaged, ILanes<T>
{
    private T upstream;
    private T courant;
    private T fluidGain;
    private T fillerGain;

    public static int Count => 1;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => 1;
    }

    public static int Registers => 6;

    public static bool Compensates => true;

    public static bool OutletIsMean => false;

    [MethodImpl(Hot.Inline)]
    public static Upwind<T> Enter(T inlet, T stepsLeft, T advection, T gain, T uptake)
    {
        T share = Lane.Saturate(stepsLeft);
        return new()
        {
            upstream = inlet,
            courant = share * advection,
            fluidGain = share * gain,
            fillerGain = share * (gain * uptake),
        };
    }

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => advection;

    [MethodImpl(Hot.Inline)]
    public static void Cross<TSlots, TFiller, TWall>(Site<T, TSlots> site, in Layout layout, int cells, int stride)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<TFiller, T>
        where TWall : struct, IWall
    {
        TFiller filler = TFiller.Of(site);
        T share = site.Share;
        T wall = site.Exchange[ExchangeSlot.WallLoss];
        T ambient = site.Bed[BedSlot.Ambient];
        T courant = site.Leg[LegSlot.Advection];
        T upstream = site.Bed[Progress.Parcel];
        T loss = site.Bed[Progress.PassLoss];
        do
        {
            T held = site.Cell[CellSlot.Fluid];
            Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(site.Bed, held);
            T heat = filler.Exchange<TSlots, Upwind<T>>(site, layout, fluid);
            if (TWall.Loses)
            {
                T lost = wall * (fluid.Temperature - ambient);
                loss += lost;
                heat += lost;
            }

            site.Cell[CellSlot.Fluid] = T.SubtractProduct(held, share, T.AddProduct(heat, courant, held - upstream));
            upstream = held;
            site.Cell = site.Cell.From(stride);
        }
        while (TFiller.CellsInTurn > 1 && --cells > 0);

        site.Bed[Progress.Parcel] = upstream;
        site.Bed[Progress.PassLoss] = loss;
    }

    [MethodImpl(Hot.Inline)]
    public void Cross(ref PlainCell<T> cell)
    {
        T gap = cell.Fluid - (cell.Filler + cell.Carry);
        T inflow = upstream - cell.Fluid;
        upstream = cell.Fluid;
        cell.Fluid = T.SubtractProduct(T.AddProduct(cell.Fluid, courant, inflow), fluidGain, gap);
        cell.Carry = T.AddProduct(cell.Carry, fillerGain, gap);
    }

    [MethodImpl(Hot.Inline)]
    public readonly void Leave<TSlots>(TSlots outlets)
        where TSlots : struct, ISlots<TSlots, T> => outlets[0] = upstream;
}
