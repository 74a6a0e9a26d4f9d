using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The marching scheme. In each step one parcel of fluid passes through every cell, and meets the cell's filler as in a
/// cross-flow exchanger: the heat is the gap between the two, half-way through the exchange, over the resistance.
/// </summary>
/// <remarks>
/// The fluid held in a cell delays the parcel. If it is a whole parcel, the two trade places, which is exact advection.
/// If it is less, as with a gas, they mix, and the spread that this adds is taken off the resistance.
/// </remarks>
internal struct March<T> : IPlainSteps<March<T>, T>, IScheme<T>
    where T : unmanaged, ILanes<T>
{
    private T parcel;
    private T share;
    private T delay;
    private T gain;
    private T fillerGain;

    public static int Count => 1;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => 1;
    }

    public static int Registers => 4;

    public static bool Compensates => false;

    public static bool OutletIsMean => true;

    [MethodImpl(Hot.Inline)]
    public static March<T> Enter(T inlet, T stepsLeft, T advection, T gain, T uptake)
    {
        T share = Lane.Saturate(stepsLeft);
        return new()
        {
            parcel = inlet,
            share = share,
            delay = advection,
            gain = gain,
            fillerGain = share * (gain * uptake),
        };
    }

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => 1;

    [MethodImpl(Hot.Inline)]
    public static void Cross<TSlots, TFiller, TWall>(Site<T, TSlots> site, in Layout layout, int cells, int stride)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<TFiller, T>
        where TWall : struct, IWall
    {
        TFiller filler = TFiller.Of(site);
        T share = site.Share;
        T wall = TWall.Loses ? site.Exchange[ExchangeSlot.WallLoss] : default;
        T ambient = TWall.Loses ? site.Bed[BedSlot.Ambient] : default;
        T delay = site.Leg[LegSlot.Advection];
        Blend<T> blend = TFiller.IsLinear ? new(delay, site.Exchange[ExchangeSlot.Gains], wall) : default;
        T parcel = site.Bed[Progress.Parcel];
        T loss = site.Bed[Progress.PassLoss];
        do
        {
            T held = site.Cell[CellSlot.Fluid];
            T blended = TFiller.IsLinear ? blend.Of(parcel, held, site.Cell[CellSlot.Filler], ambient) : default;
            T passing = Delay(parcel, ref held, delay, share);
            site.Cell[CellSlot.Fluid] = held;
            Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(site.Bed, passing);

            // Half of the wall's loss comes before the exchange and half after, which keeps the step second order.
            // How far it cools the fluid is taken at the mean specific heat.
            T excess = fluid.Temperature - ambient;
            if (TWall.Loses)
            {
                fluid.Temperature = T.SubtractProduct(fluid.Temperature, wall, excess);
            }

            T heat = filler.Exchange<TSlots, March<T>>(site, layout, fluid);
            if (TWall.Loses)
            {
                // Both halves' loss is −wall times this: fluid that has warmed the filler loses less in the second.
                T spared = T.SubtractProduct(heat, 2 - wall, excess);
                loss = T.SubtractProduct(loss, wall, spared);
                passing = T.AddProduct(passing, wall, spared);
            }

            parcel = TFiller.IsLinear ? blended : passing - heat;
            site.Cell = site.Cell.From(stride);
        }
        while (TFiller.CellsInTurn > 1 && --cells > 0);

        site.Bed[Progress.Parcel] = parcel;
        if (TWall.Loses)
        {
            site.Bed[Progress.PassLoss] = loss;
        }
    }

    [MethodImpl(Hot.Inline)]
    public void Cross(ref PlainCell<T> cell)
    {
        T passing = Delay(parcel, ref cell.Fluid, delay, share);
        T gap = passing - cell.Filler;
        parcel = T.SubtractProduct(passing, gain, gap);
        cell.Filler = T.AddProduct(cell.Filler, fillerGain, gap);
    }

    [MethodImpl(Hot.Inline)]
    public readonly void Leave<TSlots>(TSlots outlets)
        where TSlots : struct, ISlots<TSlots, T> => outlets[0] = parcel;

    /// <summary>
    /// The parcel pushes the held fluid out and leaves as much of itself behind. Returns what moves on.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static T Delay(T parcel, ref T held, T delay, T share)
    {
        T difference = held - parcel;
        held = T.SubtractProduct(held, share, difference);
        return T.AddProduct(parcel, delay, difference);
    }
}
