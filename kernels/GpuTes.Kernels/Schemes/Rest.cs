using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// A bed that stands still, beside <see cref="March{T}"/>. Its parcel is the fluid that a cell holds. A gas holds so
/// little that it follows the filler at once, so the exchange and the wall's loss are solved together by backward Euler.
/// </summary>
internal readonly struct Rest<T> : IScheme<T>
    where T : unmanaged, ILanes<T>
{
    public static bool OutletIsMean => false;

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => 0;

    [MethodImpl(Hot.Inline)]
    public static void Cross<TSlots, TFiller>(in Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>
    {
        T held = site.Cell[CellSlot.Fluid];
        Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(site.Bed, held);
        T wall = site.Exchange[ExchangeSlot.WallLoss];

        // Tied to the ambient, the fluid yields less to the filler: the rest of the heat changes the loss instead.
        T yield = 1 / T.AddProduct(1, wall, fluid.Slope);
        T lostAlone = wall * yield * (fluid.Temperature - site.Bed[BedSlot.Ambient]);
        T heat = TFiller.Exchange(site, layout, fluid.After<TFiller>(lostAlone), fluid.Slope * yield);
        site.Cell[CellSlot.Fluid] = T.SubtractProduct(held, site.Share, T.AddProduct(lostAlone, yield, heat));
        site.Bed[Progress.PassLoss] += T.SubtractProduct(lostAlone, wall * yield * fluid.Slope, heat);
    }
}
