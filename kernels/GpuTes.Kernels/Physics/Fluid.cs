using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>The fluid at one enthalpy.</summary>
internal struct Fluid<T>
    where T : unmanaged, ILanes<T>
{
    public T Temperature;

    /// <summary>The enthalpy at which to take the film's resistance.</summary>
    public T FilmLevel;

    [MethodImpl(Hot.Inline)]
    public static Fluid<T> At<TSlots, TFiller>(TSlots bundle, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<TFiller, T>
    {
        Fluid<T> fluid;
        if (TFiller.PropertiesVary)
        {
            TemperatureCurve<T> curve = Curve(bundle);
            fluid.Temperature = curve.At(enthalpy);
            fluid.FilmLevel = curve.Within(enthalpy);
        }
        else
        {
            fluid.Temperature = enthalpy;
            fluid.FilmLevel = enthalpy;
        }

        return fluid;
    }

    [MethodImpl(Hot.Inline)]
    public static TemperatureCurve<T> Curve<TSlots>(TSlots bundle)
        where TSlots : struct, ISlots<TSlots, T> =>
        TemperatureCurve<T>.Of(bundle.From(BedSlot.FluidCurve), Polynomial.FluidTerms);
}
