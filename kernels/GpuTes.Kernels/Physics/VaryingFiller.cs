using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler whose specific heat and resistance follow its state, and which may melt.</summary>
internal readonly struct VaryingFiller<T> : IFiller<VaryingFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    public static bool IsLinear => false;

    public static bool PropertiesVary => true;

    public static int CellsInTurn => 1;

    [MethodImpl(Hot.Inline)]
    public static VaryingFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => default;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(in Site<T, TSlots> site, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> =>
        Regimes<T, TSlots>.Temperature(site, enthalpy, AsSolid(site.Zone, enthalpy, out _));

    [MethodImpl(Hot.Inline)]
    public T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        T enthalpy = site.Cell[CellSlot.Filler];
        T resistance = Film(site, fluid) + (fluidLag + Inside(site, enthalpy));
        T gap = fluid.Temperature - AsSolid(site.Zone, enthalpy, out T slope);
        T heat = gap / Floored(site, 0, resistance + FillerLag(site, slope));
        if (site.Melts)
        {
            T asMushy = HeatOnLine(site, 1, fluid.Temperature, enthalpy, resistance);
            T asLiquid = HeatOnLine(site, 2, fluid.Temperature, enthalpy, resistance);
            heat = Regimes<T, TSlots>.Heat(site, enthalpy, heat, asMushy, asLiquid);
        }

        site.Intake.Absorb(site.Cell.From(CellSlot.Filler), layout, heat, TScheme.Compensates);
        return heat;
    }

    [MethodImpl(Hot.Inline)]
    public static T AsSolid<TSlots>(TSlots zone, T enthalpy, out T slope)
        where TSlots : struct, ISlots<TSlots, T> =>
        Polynomial.Tangent(zone.From(ZoneSlot.SolidCurve), Polynomial.SolidTerms, enthalpy, out slope, out _);

    [MethodImpl(Hot.Inline)]
    public static T Film<TSlots>(in Site<T, TSlots> site, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T> =>
        Polynomial.Cubic(site.Exchange.From(ExchangeSlot.Film), fluid.FilmLevel);

    /// <summary>The resistance inside a particle that is all at this enthalpy.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Inside<TSlots>(in Site<T, TSlots> site, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T solid = site.Exchange[ExchangeSlot.Inside];
        if (!site.Melts)
        {
            return solid;
        }

        T liquidFraction = Regimes<T, TSlots>.LiquidFraction(site.Zone, enthalpy);
        return T.AddProduct(solid, site.Exchange[ExchangeSlot.InsideMelted], liquidFraction);
    }

    /// <summary>What the filler's own warming adds to the resistance, less the spread of the delay.</summary>
    [MethodImpl(Hot.Inline)]
    public static T FillerLag<TSlots>(in Site<T, TSlots> site, T slope)
        where TSlots : struct, ISlots<TSlots, T> => slope * T.SubtractProduct(
            site.Exchange[ExchangeSlot.FillerLag], slope, site.Exchange[ExchangeSlot.DelaySpread]);

    [MethodImpl(Hot.Inline)]
    private static T HeatOnLine<TSlots>(in Site<T, TSlots> site, int regime, T fluid, T enthalpy, T resistance)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T gap = fluid - Regimes<T, TSlots>.OnLine(site.Zone.From(2 * regime), enthalpy);
        return gap / Floored(site, regime, resistance + site.Exchange[ExchangeSlot.LineLags + regime]);
    }

    [MethodImpl(Hot.Inline)]
    private static T Floored<TSlots>(in Site<T, TSlots> site, int regime, T resistance)
        where TSlots : struct, ISlots<TSlots, T> => T.Max(resistance, site.Exchange[ExchangeSlot.Floors + regime]);
}
