using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>Reads the temperature of one zone's filler from its enthalpy, with its coefficients in registers.</summary>
internal struct Thermometer<T, TFiller>
    where T : unmanaged, ILanes<T>
    where TFiller : struct, IFiller<TFiller, T>
{
    private TemperatureCurve<T> curve;
    private Line<T> solid;
    private Line<T> mushy;
    private Line<T> liquid;
    private T solidus;
    private bool melts;

    [MethodImpl(Hot.Inline)]
    public static Thermometer<T, TFiller> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T>
    {
        Thermometer<T, TFiller> thermometer = default;
        if (TFiller.IsLinear)
        {
            return thermometer;
        }

        if (TFiller.PropertiesVary)
        {
            thermometer.curve = site.SolidCurve;
        }
        else
        {
            thermometer.solid = Line<T>.Of(site.Zone, ZoneSlot.Solid);
        }

        thermometer.mushy = Line<T>.Of(site.Zone, ZoneSlot.Mushy);
        thermometer.liquid = Line<T>.Of(site.Zone, ZoneSlot.Liquid);
        thermometer.solidus = site.Zone[ZoneSlot.Solidus];
        thermometer.melts = site.Melts;
        return thermometer;
    }

    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy)
    {
        if (TFiller.IsLinear)
        {
            return enthalpy;
        }

        T asSolid = TFiller.PropertiesVary ? curve.At(enthalpy) : solid.At(enthalpy);
        return melts ? T.IfLess(enthalpy, solidus, asSolid, T.Max(mushy.At(enthalpy), liquid.At(enthalpy))) : asSolid;
    }
}
