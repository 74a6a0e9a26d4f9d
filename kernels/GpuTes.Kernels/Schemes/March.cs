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

    public static bool Compensates => false;

    public static bool OutletIsMean => true;

    [MethodImpl(Hot.Inline)]
    public static March<T> Enter(T inlet, T stepsLeft, T advection, T gain, T uptake)
    {
        T share = Lane.Saturate(stepsLeft);
        return new() { parcel = inlet, share = share, delay = advection, gain = gain, fillerGain = share * (gain * uptake) };
    }

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => 1;

    [MethodImpl(Hot.Inline)]
    public static void Cross<TSlots, TFiller>(in Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>
    {
        T held = site.Cell[CellSlot.Fluid];
        T passing = Delay(site.Bed[Progress.Parcel], ref held, site.Leg[LegSlot.Advection], site.Share);
        site.Cell[CellSlot.Fluid] = held;

        Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(site.Bed, passing);

        // Half of the wall's loss comes before the exchange and half after, which keeps the step second order.
        T lost = 0;
        if (layout.Has(Effects.WallLoss))
        {
            lost = site.Exchange[ExchangeSlot.WallLoss] * (fluid.Temperature - site.Bed[BedSlot.Ambient]);
            fluid = fluid.After<TFiller>(lost);
        }

        T heat = TFiller.Exchange(site, layout, fluid, fluid.Slope * 0.5);
        if (layout.Has(Effects.WallLoss))
        {
            T excess = fluid.After<TFiller>(heat).Temperature - site.Bed[BedSlot.Ambient];
            lost = T.AddProduct(lost, site.Exchange[ExchangeSlot.WallLoss], excess);
            site.Bed[Progress.PassLoss] += lost;
            passing -= lost;
        }

        site.Bed[Progress.Parcel] = passing - heat;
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

    /// <summary>The parcel pushes the held fluid out and leaves as much of itself behind. Returns what moves on.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Delay(T parcel, ref T held, T delay, T share)
    {
        T difference = held - parcel;
        held = T.SubtractProduct(held, share, difference);
        return T.AddProduct(parcel, delay, difference);
    }
}
