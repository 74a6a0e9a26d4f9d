using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// A bed that stands still, beside <see cref="March{T}"/>. Its parcel is the fluid that a cell holds. A gas holds so
/// little that it follows the filler at once, so the exchange and the wall's loss are solved together, by backward
/// Euler.
/// </summary>
internal readonly struct Rest<T> : IScheme<T>
    where T : unmanaged, ILanes<T>
{
    public static bool Compensates => false;

    public static bool OutletIsMean => false;

    [MethodImpl(Hot.Inline)]
    public static T Throughput(T advection) => 0;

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
        T loss = site.Bed[Progress.PassLoss];
        do
        {
            T held = site.Cell[CellSlot.Fluid];
            Fluid<T> fluid = Fluid<T>.At<TSlots, TFiller>(site.Bed, held);
            T slope = 1;
            if (TFiller.PropertiesVary)
            {
                Fluid<T>.Curve(site.Bed).Tangent(held, out slope);
            }

            // Tied to the ambient, the fluid yields less to the filler: the rest of the heat changes the loss instead.
            T yield = 1 / T.AddProduct(1, wall, slope);
            T lostAlone = wall * yield * (fluid.Temperature - ambient);
            fluid.Temperature = T.SubtractProduct(fluid.Temperature, slope, lostAlone);
            T heat = filler.Exchange<TSlots, Rest<T>>(site, layout, fluid);
            site.Cell[CellSlot.Fluid] = T.SubtractProduct(held, share, T.AddProduct(lostAlone, yield, heat));
            loss += T.SubtractProduct(lostAlone, wall * yield * slope, heat);
            site.Cell = site.Cell.From(stride);
        }
        while (TFiller.CellsInTurn > 1 && --cells > 0);

        site.Bed[Progress.PassLoss] = loss;
    }
}
