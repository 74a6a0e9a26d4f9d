using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>The fluid at one enthalpy.</summary>
internal struct Fluid<T>
    where T : unmanaged, ILanes<T>
{
    public T Temperature;

    /// <summary>Temperature for each unit of enthalpy: the mean specific heat over the local one.</summary>
    public T Slope;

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
            fluid.Temperature = Polynomial.Tangent(
                bundle.From(BedSlot.FluidCurve), Polynomial.FluidTerms, enthalpy, out fluid.Slope, out fluid.FilmLevel);
        }
        else
        {
            fluid.Temperature = enthalpy;
            fluid.Slope = 1;
            fluid.FilmLevel = enthalpy;
        }

        return fluid;
    }

    /// <summary>This fluid once it has given up a little heat.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly Fluid<T> After<TFiller>(T heat)
        where TFiller : struct, IFiller<TFiller, T>
    {
        Fluid<T> cooler = this;
        cooler.Temperature = TFiller.PropertiesVary ? T.SubtractProduct(Temperature, Slope, heat) : Temperature - heat;
        return cooler;
    }
}
