namespace GpuTes.Kernels;

/// <summary>A lumped filler that melts.</summary>
/// <remarks>
/// The mushy line is the flattest, so temperature is max(min(solid, mushy), liquid), and heat the same with min and max
/// exchanged. That solves a step across a melting point exactly, with no branch and no iteration. Far below the solidus
/// a flat liquid line can rise above the solid's, so it may only hold back heat that goes past the solidus.
/// </remarks>
internal struct MeltingExchange<T, TSlots, TVaries> : IExchange<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TVaries : struct, IFlag
{
    private TSlots source;
    private T inside;
    private T insideMelted;
    private T uptake;
    private T lag;
    private T inverseLag;
    private T weight;
    private T leastResistance;

    /// <summary>Whether all cells have the same conductances, which then need no division in each.</summary>
    private bool isUniform;
    private Conductances uniform;

    [MethodImpl(Hot.Inline)]
    public static bool Varies(in Bundle<T, TSlots> bundle) => TVaries.IsSet;

    [MethodImpl(Hot.Call)]
    public static MeltingExchange<T, TSlots, TVaries> Of(
        in Bundle<T, TSlots> bundle, int zone, in CellBalance<T> balance)
    {
        ref readonly Zone<T> source = ref bundle.Zone(zone);
        MeltingExchange<T, TSlots, TVaries> exchange = new()
        {
            source = bundle.ZoneSlots(zone),
            inside = source.Inside * balance.PerResistance,
            insideMelted = source.InsideMelted * balance.PerResistance,
            uptake = balance.FillerUptake,
            lag = balance.FillerLag,
            inverseLag = Lane.Ratio(1, balance.FillerLag),
            weight = balance.FillerLag / balance.FillerUptake,
            leastResistance = balance.LeastResistance(source.Filler),
        };
        exchange.isUniform = !TVaries.IsSet && !T.AnyPositive(Lane.Abs(source.InsideMelted));
        if (exchange.isUniform)
        {
            exchange.uniform = exchange.Behind(balance.MeanOutside + exchange.inside, source.Filler.Solid.AsLine.Slope);
        }

        return exchange;
    }

    [MethodImpl(Hot.Inline)]
    public readonly T Exchange(in Bundle<T, TSlots> bundle, Node<T, TSlots> filler, T drive, T outside, T rise)
    {
        ref readonly Melting<T> melting = ref source.As<Zone<T>>().Filler.Melting;
        T enthalpy = filler.Trial;
        T temperature = source.As<Zone<T>>().Filler.AsSolid(enthalpy, TVaries.IsSet, out T slope);
        Conductances conductances = uniform;
        if (!isUniform)
        {
            conductances =
                Behind(T.AddProduct(outside + inside, insideMelted, melting.LiquidFraction(enthalpy + rise)), slope);
        }

        (T lower, T upper) = melting.Corners(enthalpy, weight);
        T asSolid = conductances.Solid * (drive - melting.SolidBelow(lower, temperature, slope));
        T asMushy = conductances.Mushy * (drive - melting.Mushy.At(enthalpy));
        T asLiquid = conductances.Liquid * (drive - melting.LiquidAbove(upper, enthalpy));
        T toSolidus = (melting.Solidus - enthalpy) * inverseLag;
        T heat = T.Min(T.Max(asSolid, asMushy), T.Max(asLiquid, toSolidus));
        filler.Change = T.AddProduct(filler.Change, uptake, heat);
        return heat;
    }

    /// <summary>The filler's own warming adds to the resistance, by the slope of the line that it is on.</summary>
    [MethodImpl(Hot.Inline)]
    private readonly Conductances Behind(T resistance, T solidSlope)
    {
        ref readonly Melting<T> melting = ref source.As<Zone<T>>().Filler.Melting;
        return new()
        {
            Solid = 1 / T.AddProduct(resistance, lag, solidSlope),
            Mushy = 1 / T.Max(T.AddProduct(resistance, lag, melting.Mushy.Slope), leastResistance),
            Liquid = 1 / T.AddProduct(resistance, lag, melting.Liquid.Slope),
        };
    }

    private struct Conductances
    {
        public T Solid;
        public T Mushy;
        public T Liquid;
    }
}
