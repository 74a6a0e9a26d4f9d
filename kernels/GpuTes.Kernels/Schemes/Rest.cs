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
    public static T Cross<TSlots, TFiller>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>
    {
        T held = bundle[site.Fluid];
        Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(bundle, held);
        T wall = bundle[site.Leg + LegSlot.WallLoss];

        // Tied to the ambient, the fluid yields less to the filler: the rest of the heat changes the loss instead.
        T yield = 1 / T.AddProduct(1, wall, fluid.Slope);
        T lostAlone = wall * yield * (fluid.Temperature - bundle[BedSlot.Ambient]);
        T heat = TFiller.Exchange(bundle, layout, site, fluid.After<TFiller>(lostAlone), fluid.Slope * yield);
        bundle[site.Fluid] = T.SubtractProduct(held, bundle[Progress.PassSteps], T.AddProduct(lostAlone, yield, heat));
        return T.SubtractProduct(lostAlone, wall * yield * fluid.Slope, heat);
    }
}
