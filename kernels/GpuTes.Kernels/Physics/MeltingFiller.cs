using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler that melts, with constant properties in each regime.</summary>
internal readonly struct MeltingFiller<T> : IFiller<T>
    where T : unmanaged, ILanes<T>
{
    public static bool PropertiesVary => false;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(TSlots zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asSolid = Regimes<T, TSlots>.OnLine(zone.From(ZoneSlot.Solid), enthalpy);
        return Regimes<T, TSlots>.Temperature(zone, enthalpy, asSolid);
    }

    [MethodImpl(Hot.Inline)]
    public static T Exchange<TSlots>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T enthalpy = site.Cell[CellSlot.Filler];
        TSlots gains = site.Exchange.From(ExchangeSlot.Gains);
        T asSolid = gains[0] * Gap(site.Zone.From(ZoneSlot.Solid), fluid, enthalpy);
        T asMushy = gains[1] * Gap(site.Zone.From(ZoneSlot.Mushy), fluid, enthalpy);
        T asLiquid = gains[2] * Gap(site.Zone.From(ZoneSlot.Liquid), fluid, enthalpy);
        T heat = Regimes<T, TSlots>.Heat(site, enthalpy, asSolid, asMushy, asLiquid);
        return Uptake.Absorb(site, layout, heat);
    }

    [MethodImpl(Hot.Inline)]
    private static T Gap<TSlots>(TSlots line, in Fluid<T> fluid, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => fluid.Temperature - Regimes<T, TSlots>.OnLine(line, enthalpy);
}
