using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Phase change by enthalpy: temperature follows one line while solid, one while mushy and one while liquid.
/// </summary>
internal static class Regimes<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The temperature on a regime's line, wherever the enthalpy may be.</summary>
    [MethodImpl(Hot.Inline)]
    public static T OnLine(TSlots line, T enthalpy) => T.AddProduct(line[0], line[1], enthalpy);

    /// <param name="asSolid">The temperature that the enthalpy would mean if the filler never melted.</param>
    [MethodImpl(Hot.Inline)]
    public static T Temperature(in Site<T, TSlots> site, T enthalpy, T asSolid)
    {
        if (!site.Melts)
        {
            return asSolid;
        }

        TSlots zone = site.Zone;
        T melted = T.Max(OnLine(zone.From(ZoneSlot.Mushy), enthalpy), OnLine(zone.From(ZoneSlot.Liquid), enthalpy));
        return T.IfLess(enthalpy, zone[ZoneSlot.Solidus], asSolid, melted);
    }

    [MethodImpl(Hot.Inline)]
    public static T LiquidFraction(TSlots zone, T enthalpy) =>
        Lane.Saturate((enthalpy - zone[ZoneSlot.Solidus]) * zone[ZoneSlot.MeltRate]);

    /// <summary>A step's heat, from what it would be on each of the three lines.</summary>
    /// <remarks>
    /// The mushy line is the flattest, so temperature is max(min(solid, mushy), liquid), and heat the same with min and
    /// max exchanged. That solves a step across a melting point exactly, with no branch and no iteration. Far below the
    /// solidus a flat liquid line can rise above the solid's, so it may only hold back heat that goes past the solidus.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    public static T Heat(in Site<T, TSlots> site, T enthalpy, T asSolid, T asMushy, T asLiquid)
    {
        T toSolidus = (site.Zone[ZoneSlot.Solidus] - enthalpy) * site.Exchange[ExchangeSlot.Capacity];
        return T.Min(T.Max(asSolid, asMushy), T.Max(asLiquid, toSolidus));
    }
}
