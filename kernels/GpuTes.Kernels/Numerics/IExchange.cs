namespace GpuTes.Kernels;

/// <summary>How a zone's filler takes heat from the fluid. It holds what all cells share in a step.</summary>
internal interface IExchange<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Whether properties vary. Where that is a constant, the cells' loop is compiled for it.</summary>
    static abstract bool Varies(in Bundle<T, TSlots> bundle);

    /// <summary>Returns the heat that a cell's filler takes in the step, and adds it to the filler's change.</summary>
    /// <param name="filler">The innermost shell.</param>
    /// <param name="drive">The temperature that the fluid would have if it gave up no heat.</param>
    /// <param name="outside">The resistance between that temperature and the filler's surface.</param>
    /// <param name="rise">A guess at S̄ − S, where properties are to be taken.</param>
    T Exchange(in Bundle<T, TSlots> bundle, Node<T, TSlots> filler, T drive, T outside, T rise);
}
