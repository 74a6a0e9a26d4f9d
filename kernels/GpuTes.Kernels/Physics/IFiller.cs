namespace GpuTes.Kernels;

/// <summary>How a zone's filler takes heat from the fluid. A bed pays only for the kind that it needs.</summary>
/// <remarks>A value holds those of the zone's coefficients that are to stay in registers from cell to cell.</remarks>
internal interface IFiller<TSelf, T>
    where TSelf : struct, IFiller<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// Whether the heat is the first of <see cref="ExchangeSlot.Gains"/> times the gap, whatever the state.
    /// </summary>
    static abstract bool IsLinear { get; }

    /// <summary>Whether specific heats and resistances are read from curves, for the fluid too.</summary>
    static abstract bool PropertiesVary { get; }

    /// <summary>
    /// How many cells a bundle crosses before the next has its turn. A long turn loads the coefficients less often,
    /// and a short one lets the processor work on one bundle while another's cell waits for its parcel.
    /// </summary>
    static abstract int CellsInTurn { get; }

    static abstract TSelf Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T>;

    /// <summary>
    /// Returns the heat that a whole step takes from the fluid, and gives the filler the step's share of it.
    /// </summary>
    T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>;
}
