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
internal struct Upwind<T> : IPlainStep<Upwind<T>, T>, IScheme<T>
    where T : unmanaged, ILanes<T>
{
    private T upstream;
    private T courant;
    private T fluidGain;
    private T fillerGain;

    public static bool Compensates => true;

    public static bool OutletIsMean => false;

    public readonly T Leaving => upstream;

    [MethodImpl(Hot.Inline)]
    public static Upwind<T> Enter(T inlet, T share, T advection, T gain, T uptake) => new()
    {
        upstream = inlet,
        courant = share * advection,
        fluidGain = share * gain,
        fillerGain = share * (gain * uptake),
    };

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => advection;

    [MethodImpl(Hot.Inline)]
    public static T Cross<TSlots, TFiller>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>
    {
        T held = bundle[site.Fluid];
        Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(bundle, held);
        T lost = bundle[site.Leg + LegSlot.WallLoss] * (fluid.Temperature - bundle[BedSlot.Ambient]);
        T heat = TFiller.Exchange(bundle, layout, site, fluid, 0);
        T fall = T.AddProduct(heat + lost, bundle[site.Leg + LegSlot.Advection], held - bundle[Progress.Parcel]);
        bundle[site.Fluid] = T.SubtractProduct(held, bundle[Progress.PassSteps], fall);
        bundle[Progress.Parcel] = held;
        return lost;
    }

    [MethodImpl(Hot.Inline)]
    public void Cross(ref PlainCell<T> cell)
    {
        T fluid = cell.Fluid;
        T gap = fluid - (cell.Filler + cell.Carry);
        cell.Fluid = T.SubtractProduct(T.AddProduct(fluid, courant, upstream - fluid), fluidGain, gap);
        cell.Carry = T.AddProduct(cell.Carry, fillerGain, gap);
        upstream = fluid;
    }
}
