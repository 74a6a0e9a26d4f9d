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
internal struct March<T> : IPlainStep<March<T>, T>, IScheme<T>
    where T : unmanaged, ILanes<T>
{
    private T parcel;
    private T share;
    private T delay;
    private T gain;
    private T fillerGain;

    public static bool Compensates => false;

    public static bool OutletIsMean => true;

    public readonly T Leaving => parcel;

    [MethodImpl(Hot.Inline)]
    public static March<T> Enter(T inlet, T share, T advection, T gain, T uptake) =>
        new() { parcel = inlet, share = share, delay = advection, gain = gain, fillerGain = share * (gain * uptake) };

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => 1;

    [MethodImpl(Hot.Inline)]
    public static T Cross<TSlots, TFiller>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>
    {
        T held = bundle[site.Fluid];
        T passing = Delay(bundle[Progress.Parcel], ref held, bundle[site.Leg + LegSlot.Advection], bundle[Progress.PassSteps]);
        bundle[site.Fluid] = held;

        // Half of the wall's loss comes before the exchange and half after, which keeps the step second order.
        Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(bundle, passing);
        T wall = bundle[site.Leg + LegSlot.WallLoss];
        T lostBefore = wall * (fluid.Temperature - bundle[BedSlot.Ambient]);
        fluid = fluid.After<TFiller>(lostBefore);
        T heat = TFiller.Exchange(bundle, layout, site, fluid, fluid.Slope * 0.5);
        T lost = T.AddProduct(lostBefore, wall, fluid.After<TFiller>(heat).Temperature - bundle[BedSlot.Ambient]);
        bundle[Progress.Parcel] = passing - heat - lost;
        return lost;
    }

    [MethodImpl(Hot.Inline)]
    public void Cross(ref PlainCell<T> cell)
    {
        T passing = Delay(parcel, ref cell.Fluid, delay, share);
        T gap = passing - cell.Filler;
        parcel = T.SubtractProduct(passing, gain, gap);
        cell.Filler = T.AddProduct(cell.Filler, fillerGain, gap);
    }

    /// <summary>The parcel pushes the held fluid out and leaves as much of itself behind. Returns what moves on.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Delay(T parcel, ref T held, T delay, T share)
    {
        T difference = held - parcel;
        held = T.SubtractProduct(held, share, difference);
        return T.AddProduct(parcel, delay, difference);
    }
}
