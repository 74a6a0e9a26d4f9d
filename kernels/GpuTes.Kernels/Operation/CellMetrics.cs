namespace GpuTes.Kernels;

/// <summary>
/// Follows how far each cell swings between the ends of phases, for the metrics that describe the bed.
/// </summary>
/// <remarks>Between the centres of cells a value is taken as linear, and beyond the end cells as level.</remarks>
internal static class CellMetrics<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    private const double ActiveSwing = 0.5;
    private const double ThermoclineBottom = Levels.Cold + 0.1;
    private const double ThermoclineTop = Levels.Cold + 0.9;

    /// <summary>Reads the cells in the lanes of a mask.</summary>
    /// <param name="begins">A mask of those among them that forget what came before.</param>
    /// <param name="afterCharge">A mask of those whose thermocline is measured.</param>
    [MethodImpl(Hot.Call)]
    public static void Observe(in Bundle<T, TSlots> bundle, in T mask, in T begins, in T afterCharge)
    {
        ref Results<T> results = ref bundle.Results;
        bool melts = bundle.Models(Features.Melting);
        bool measures = T.AnyPositive(afterCharge);
        TSlots swing = bundle.Arrays.From(bundle.Layout.Swings);
        T coldest = Lane.Select(begins, Levels.Hot, results.ColdestFluid);
        T thickness = 0;
        T above = 0;
        T widthAbove = 0;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T width = bundle.Resolution.Width(zone);
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                Reading<T> reading = Reading<T>.Of(bundle, zone, bundle.Cell(cell), 0, 0);
                coldest = T.Min(coldest, reading.Fluid);
                Widen(swing, reading.Filler, mask, begins);
                if (melts)
                {
                    Widen(swing.From(2), reading.LiquidFraction, mask, begins);
                }

                if (measures)
                {
                    T inside = InThermocline(cell == 0 ? reading.Fluid : above, reading.Fluid);
                    thickness = T.AddProduct(thickness, 0.5 * (widthAbove + width), inside);
                }

                above = reading.Fluid;
                widthAbove = width;
                swing = swing.From(melts ? 4 : 2);
            }
        }

        Lane.Set(ref results.ColdestFluid, mask, coldest);
        Lane.Set(ref results.Thickness, begins, -1);
        Lane.Set(
            ref results.Thickness, afterCharge, T.AddProduct(thickness, 0.5 * widthAbove, InThermocline(above, above)));
    }

    /// <summary>
    /// The share of the filler that swings by over half the span, and the swing of the liquid fraction.
    /// </summary>
    [MethodImpl(Hot.Call)]
    public static void Conclude(in Bundle<T, TSlots> bundle)
    {
        bool melts = bundle.Models(Features.Melting);
        TSlots swing = bundle.Arrays.From(bundle.Layout.Swings);
        T active = 0;
        T melted = 0;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T width = bundle.Resolution.Width(zone);
            T above = swing[1] - swing[0] - ActiveSwing;
            T cells = -0.5 * Lane.Positive(above);
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                T here = swing[1] - swing[0] - ActiveSwing;
                cells += Lane.SharePositive(above, here);
                melted = melts
                    ? T.AddProduct(melted, width * bundle.Zone(zone).MeltingShare, swing[3] - swing[2])
                    : melted;
                above = here;
                swing = swing.From(melts ? 4 : 2);
            }

            active = T.AddProduct(active, width, T.AddProduct(cells, 0.5, Lane.Positive(above)));
        }

        bundle.Results.ActiveFraction = active;
        bundle.Results.MeltedFraction = melted;
    }

    [MethodImpl(Hot.Inline)]
    private static void Widen(TSlots extremes, T value, T mask, T begins)
    {
        Lane.Set(ref extremes[0], mask, Lane.Select(begins, value, T.Min(extremes[0], value)));
        Lane.Set(ref extremes[1], mask, Lane.Select(begins, value, T.Max(extremes[1], value)));
    }

    [MethodImpl(Hot.Inline)]
    private static T InThermocline(T from, T to) =>
        Lane.SharePositive(from - ThermoclineBottom, to - ThermoclineBottom)
        - Lane.SharePositive(from - ThermoclineTop, to - ThermoclineTop);
}
