using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>How a cell's filler takes heat from the fluid. A bed pays only for the kind that it needs.</summary>
internal interface IFiller<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether specific heats and resistances are read from curves, for the fluid too.</summary>
    static abstract bool PropertiesVary { get; }

    static abstract T Temperature<TSlots>(TSlots zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>;

    /// <summary>Returns the heat that a whole step takes from the fluid, and gives the filler the step's share of it.</summary>
    /// <param name="fluidLag">How far the fluid that drives the exchange has cooled, for each unit of that heat.</param>
    static abstract T Exchange<TSlots>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>;
}

/// <summary>How every kind of filler takes its heat in.</summary>
internal static class Uptake
{
    /// <summary>Raises the enthalpy in the first slot by a share of a step's rise.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Raise<T, TSlots>(TSlots enthalpy, in Layout layout, T share, T rise)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        if (layout.Has(Effects.Compensation))
        {
            T high = enthalpy[0];
            T low = T.AddProduct(enthalpy[layout.Shells], share, rise);
            Lane.Carry(ref high, ref low, Lane.IfPositive<T>(share, 1, 0));
            enthalpy[0] = high;
            enthalpy[layout.Shells] = low;
        }
        else
        {
            enthalpy[0] = T.AddProduct(enthalpy[0], share, rise);
        }
    }

    /// <summary>Gives a lumped filler its share of a step's heat, and returns that heat.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Absorb<T, TSlots>(in Site<T, TSlots> site, in Layout layout, T heat)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        Raise(site.Cell.From(CellSlot.Filler), layout, site.Share, heat * site.Exchange[ExchangeSlot.Uptake]);
        return heat;
    }
}
