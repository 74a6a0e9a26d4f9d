using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler that melts, with constant properties in each regime.</summary>
internal readonly struct MeltingFiller<T> : IFiller<T>
    where T : unmanaged, ILanes<T>
{
    public static bool PropertiesVary => false;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(TSlots bundle, int zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asSolid = Regimes<T, TSlots>.OnLine(bundle, zone + ZoneSlot.Solid, enthalpy);
        return Regimes<T, TSlots>.Temperature(bundle, zone, enthalpy, asSolid);
    }

    [MethodImpl(Hot.Inline)]
    public static T Exchange<TSlots>(TSlots bundle, in Layout layout, in Site site, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T enthalpy = bundle[site.Filler];
        int gains = site.Exchange + ExchangeSlot.Gains;
        T asSolid = bundle[gains] * Gap(bundle, site.Zone + ZoneSlot.Solid, fluid, enthalpy);
        T asMushy = bundle[gains + 1] * Gap(bundle, site.Zone + ZoneSlot.Mushy, fluid, enthalpy);
        T asLiquid = bundle[gains + 2] * Gap(bundle, site.Zone + ZoneSlot.Liquid, fluid, enthalpy);
        T heat = Regimes<T, TSlots>.Heat(bundle, site, enthalpy, asSolid, asMushy, asLiquid);
        return Uptake.Absorb(bundle, layout, site, heat);
    }

    [MethodImpl(Hot.Inline)]
    private static T Gap<TSlots>(TSlots bundle, int line, in Fluid<T> fluid, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => fluid.Temperature - Regimes<T, TSlots>.OnLine(bundle, line, enthalpy);
}
