namespace GpuTes.Kernels;

internal static class ShellSlots
{
    public const int Size = 9;
}

/// <summary>A shell of the particles, counted from the inside out, with room to solve one cell's.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Shell<T, TSlots>(TSlots slots)
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Its share of the particle's volume.</summary>
    public ref T Volume
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[0];
    }

    public ref T InverseVolume
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[1];
    }

    /// <summary>The resistance across its outer face, as a share of the particle's internal resistance.</summary>
    public ref T Face
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[2];
    }

    /// <summary>The line of its regime: the potential at its present enthalpy, and the slope.</summary>
    public ref T Potential
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[3];
    }

    public ref T Slope
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[4];
    }

    /// <summary>0 solid, 1 mushy, 2 liquid.</summary>
    public ref T Regime
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[5];
    }

    /// <summary>The heat that it passes inwards is Offset + Passes × the heat that it receives.</summary>
    public ref T Offset
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[6];
    }

    public ref T Passes
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[7];
    }

    /// <summary>The heat that it keeps, for each unit of volume.</summary>
    public ref T Kept
    {
        [MethodImpl(Hot.Inline)]
        get => ref slots[8];
    }

    public Shell<T, TSlots> Outer
    {
        [MethodImpl(Hot.Inline)]
        get => new(slots.From(ShellSlots.Size));
    }

    public Shell<T, TSlots> Inner
    {
        [MethodImpl(Hot.Inline)]
        get => new(slots.From(-ShellSlots.Size));
    }
}
