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
    public T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        T enthalpy = site.Cell[CellSlot.Filler];
        T gap = fluid.Temperature - site.SolidCurve.Tangent(enthalpy, out T slope);
        T resistance = Film(site, fluid);
        T heat;
        if (site.Melts)
        {
            T below = site.Zone[ZoneSlot.Solidus] - enthalpy;
            T liquidFraction = Regimes.LiquidFraction(below, site.Zone[ZoneSlot.MeltRate]);
            resistance = T.AddProduct(resistance, site.Exchange[ExchangeSlot.InsideMelted], liquidFraction);
            heat = Regimes.Heat(
                gap / Floored(site, 0, WithLag(site, resistance, slope)),
                HeatOnLine(site, 1, fluid.Temperature, enthalpy, resistance),
                HeatOnLine(site, 2, fluid.Temperature, enthalpy, resistance),
                below * site.Exchange[ExchangeSlot.Capacity]);
        }
        else
        {
            heat = gap / Floored(site, 0, WithLag(site, resistance, slope));
        }

        site.Intake.Absorb(site.Cell.From(CellSlot.Filler), layout, heat, TScheme.Compensates);
        return heat;
    }

    [MethodImpl(Hot.Inline)]
    public static T Film<TSlots>(in Site<T, TSlots> site, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T> =>
        Polynomial.Cubic(site.Exchange.From(ExchangeSlot.Film), fluid.FilmLevel);

    /// <summary>A resistance, plus what the filler's own warming adds, less the spread of the delay.</summary>
    [MethodImpl(Hot.Inline)]
    public static T WithLag<TSlots>(in Site<T, TSlots> site, T resistance, T slope)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T spread = site.Exchange[ExchangeSlot.DelaySpread];
        return T.AddProduct(resistance, slope, T.SubtractProduct(site.Exchange[ExchangeSlot.FillerLag], slope, spread));
    }

    [MethodImpl(Hot.Inline)]
    private static T HeatOnLine<TSlots>(in Site<T, TSlots> site, int regime, T fluid, T enthalpy, T resistance)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T gap = fluid - Line<T>.Of(site.Zone, 2 * regime).At(enthalpy);
        return gap / Floored(site, regime, resistance + site.Exchange[ExchangeSlot.LineLags + regime]);
    }

    [MethodImpl(Hot.Inline)]
    private static T Floored<TSlots>(in Site<T, TSlots> site, int regime, T resistance)
        where TSlots : struct, ISlots<TSlots, T> => T.Max(resistance, site.Exchange[ExchangeSlot.Floors + regime]);
}
