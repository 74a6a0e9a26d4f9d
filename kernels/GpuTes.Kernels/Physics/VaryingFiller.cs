using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler whose specific heat and resistance follow its state, and which may melt.</summary>
internal readonly struct VaryingFiller<T> : IFiller<T>
    where T : unmanaged, ILanes<T>
{
    public static bool PropertiesVary => true;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(TSlots bundle, int zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> =>
        Regimes<T, TSlots>.Temperature(bundle, zone, enthalpy, AsSolid(bundle, zone, enthalpy, out _));

    [MethodImpl(Hot.Inline)]
    public static T Exchange<TSlots>(TSlots bundle, in Layout layout, in Site site, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T enthalpy = bundle[site.Filler];
        T outside = Film(bundle, site, fluid) + fluidLag;
        T resistance = outside + Inside(bundle, site, enthalpy);
        T gap = fluid.Temperature - AsSolid(bundle, site.Zone, enthalpy, out T slope);
        T heat = gap / WithFillerLag(bundle, site, 0, resistance, slope);
        if (layout.Has(Effects.Melting))
        {
            T asMushy = HeatOnLine(bundle, site, 1, fluid.Temperature, enthalpy, resistance);
            T asLiquid = HeatOnLine(bundle, site, 2, fluid.Temperature, enthalpy, resistance);
            heat = Regimes<T, TSlots>.Heat(bundle, site, enthalpy, heat, asMushy, asLiquid);
        }

        return Uptake.Absorb(bundle, layout, site, heat);
    }

    [MethodImpl(Hot.Inline)]
    public static T AsSolid<TSlots>(TSlots bundle, int zone, T enthalpy, out T slope)
        where TSlots : struct, ISlots<TSlots, T> =>
        Polynomial.Tangent(bundle, zone + ZoneSlot.SolidCurve, Polynomial.SolidTerms, enthalpy, out slope, out _);

    [MethodImpl(Hot.Inline)]
    public static T Film<TSlots>(TSlots bundle, in Site site, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T> =>
        Polynomial.Cubic(bundle, site.Exchange + ExchangeSlot.Film, fluid.FilmLevel);

    /// <summary>The resistance inside a particle that is all at this enthalpy.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Inside<TSlots>(TSlots bundle, in Site site, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => T.AddProduct(
            bundle[site.Exchange + ExchangeSlot.Inside],
            bundle[site.Exchange + ExchangeSlot.InsideMelted],
            Regimes<T, TSlots>.LiquidFraction(bundle, site.Zone, enthalpy));

    /// <summary>What the filler's own warming adds to the resistance, less the spread of the delay.</summary>
    [MethodImpl(Hot.Inline)]
    public static T FillerLag<TSlots>(TSlots bundle, in Site site, T slope)
        where TSlots : struct, ISlots<TSlots, T> => slope * T.SubtractProduct(
            bundle[site.Exchange + ExchangeSlot.FillerLag], slope, bundle[site.Exchange + ExchangeSlot.DelaySpread]);

    [MethodImpl(Hot.Inline)]
    private static T HeatOnLine<TSlots>(TSlots bundle, in Site site, int regime, T fluid, T enthalpy, T resistance)
        where TSlots : struct, ISlots<TSlots, T>
    {
        int line = site.Zone + 2 * regime;
        T gap = fluid - Regimes<T, TSlots>.OnLine(bundle, line, enthalpy);
        return gap / WithFillerLag(bundle, site, regime, resistance, bundle[line + 1]);
    }

    [MethodImpl(Hot.Inline)]
    private static T WithFillerLag<TSlots>(TSlots bundle, in Site site, int regime, T resistance, T slope)
        where TSlots : struct, ISlots<TSlots, T> =>
        T.Max(resistance + FillerLag(bundle, site, slope), bundle[site.Exchange + ExchangeSlot.Floors + regime]);
}
