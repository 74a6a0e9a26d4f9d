namespace GpuTes.Kernels;

/// <summary>A cell's row of the eliminated system: the rise of the cell above it, against its own.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct EliminationRow<T, TSlots>(TSlots slots)
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public ref T Offset
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[0];
    }

    public ref T Share
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[1];
    }

    /// <summary>Before its elimination, a row holds the cell's temperature and its conductivity's factor.</summary>
    public ref T Temperature
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[0];
    }

    public ref T Factor
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[1];
    }

    /// <summary>The enthalpy that the cell's filler takes for each degree, beyond its least heat capacity.</summary>
    public ref T Latent
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[2];
    }

    public EliminationRow<T, TSlots> Above
    {
        [MethodImpl(Hot.Inline)]
        get => new(slots.From(-Layout.EliminationSize));
    }

    public EliminationRow<T, TSlots> Below
    {
        [MethodImpl(Hot.Inline)]
        get => new(slots.From(Layout.EliminationSize));
    }

    [MethodImpl(Hot.Inline)]
    public T RiseAbove(T rise) => T.AddProduct(Offset, Share, rise);
}
