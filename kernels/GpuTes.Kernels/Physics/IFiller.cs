using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>How a cell's filler takes heat from the fluid. A bed pays only for the kind that it needs.</summary>
internal interface IFiller<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether specific heats and resistances are read from curves, for the fluid too.</summary>
    static abstract bool PropertiesVary { get; }

    static abstract T Temperature<TSlots>(TSlots bundle, int zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>;

    /// <summary>Returns the heat that a whole step takes from the fluid, and gives the filler the step's share of it.</summary>
    /// <param name="fluidLag">How far the fluid that drives the exchange has cooled, for each unit of that heat.</param>
    static abstract T Exchange<TSlots>(TSlots bundle, in Layout layout, in Site site, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>;
}

/// <summary>How every kind of filler takes its heat in.</summary>
internal static class Uptake
{
    /// <summary>Raises the enthalpy in a slot by a share of a step's rise.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Raise<T, TSlots>(TSlots bundle, in Layout layout, int slot, T share, T rise)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        if (layout.Has(Effects.Compensation))
        {
            T high = bundle[slot];
            T low = T.AddProduct(bundle[slot + layout.Shells], share, rise);
            Lane.Carry(ref high, ref low, Lane.IfPositive<T>(share, 1, 0));
            bundle[slot] = high;
            bundle[slot + layout.Shells] = low;
        }
        else
        {
            bundle[slot] = T.AddProduct(bundle[slot], share, rise);
        }
    }

    /// <summary>Gives a lumped filler its share of a step's heat, and returns that heat.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Absorb<T, TSlots>(TSlots bundle, in Layout layout, in Site site, T heat)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        Raise(bundle, layout, site.Filler, bundle[Progress.PassSteps], heat * bundle[site.Exchange + ExchangeSlot.Uptake]);
        return heat;
    }
}
