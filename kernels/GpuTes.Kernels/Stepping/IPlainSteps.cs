using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A cell of the plain model, while it sits in registers.</summary>
internal struct PlainCell<T>
    where T : unmanaged, ILanes<T>
{
    public T Fluid;
    public T Filler;

    /// <summary>What the filler has gained beyond <see cref="Filler"/>, in a scheme that compensates.</summary>
    public T Carry;
}

/// <summary>One or more consecutive steps of a scheme, on their way through the cells of the plain model.</summary>
internal interface IPlainSteps<TSelf, T>
    where TSelf : struct, IPlainSteps<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    static abstract int Count { get; }

    /// <summary>The same number, as lanes.</summary>
    static abstract T Length { get; }

    /// <summary>The numbers that these steps carry from cell to cell, and their share of the cells under way.</summary>
    static abstract int Registers { get; }

    static abstract bool Compensates { get; }

    /// <inheritdoc cref="IPass{T}.OutletIsMean"/>
    static abstract bool OutletIsMean { get; }

    /// <param name="stepsLeft">Of the pass, as the first of these steps begins.</param>
    static abstract TSelf Enter(T inlet, T stepsLeft, T advection, T gain, T uptake);

    void Cross(ref PlainCell<T> cell);

    /// <summary>Writes, for each step, the fluid that left the cell crossed last.</summary>
    void Leave<TSlots>(TSlots outlets)
        where TSlots : struct, ISlots<TSlots, T>;
}

/// <summary>Twice as many steps. The compiler unrolls them, and keeps them all in registers.</summary>
internal struct Twice<T, TSteps> : IPlainSteps<Twice<T, TSteps>, T>
    where T : unmanaged, ILanes<T>
    where TSteps : struct, IPlainSteps<TSteps, T>
{
    private TSteps first;
    private TSteps second;

    public static int Count => 2 * TSteps.Count;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => TSteps.Length + TSteps.Length;
    }

    public static int Registers => 2 * TSteps.Registers;

    public static bool Compensates => TSteps.Compensates;

    public static bool OutletIsMean => TSteps.OutletIsMean;

    [MethodImpl(Hot.Inline)]
    public static Twice<T, TSteps> Enter(T inlet, T stepsLeft, T advection, T gain, T uptake) => new()
    {
        first = TSteps.Enter(inlet, stepsLeft, advection, gain, uptake),
        second = TSteps.Enter(inlet, stepsLeft - TSteps.Length, advection, gain, uptake),
    };

    [MethodImpl(Hot.Inline)]
    public void Cross(ref PlainCell<T> cell)
    {
        first.Cross(ref cell);
        second.Cross(ref cell);
    }

    [MethodImpl(Hot.Inline)]
    public void Leave<TSlots>(TSlots outlets)
        where TSlots : struct, ISlots<TSlots, T>
    {
        first.Leave(outlets);
        second.Leave(outlets.From(TSteps.Count));
    }
}
