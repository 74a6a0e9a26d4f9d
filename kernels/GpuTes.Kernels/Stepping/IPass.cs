namespace GpuTes.Kernels;

/// <summary>One trip through the cells, which advances them by one or several steps.</summary>
/// <remarks>
/// A step has a share between 0 and 1, and moves the state by that share of a whole step. So a leg can end exactly on
/// time, and a lane with a share of 0 stands still while its neighbours work.
/// </remarks>
internal interface IPass<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The steps in a full pass.</summary>
    static abstract int Steps { get; }

    /// <summary>The same number, as lanes.</summary>
    static abstract T Length { get; }

    /// <summary>
    /// Whether what leaves in a step is the outlet's mean over that step, or else its value at the start.
    /// </summary>
    static abstract bool OutletIsMean { get; }

    /// <summary>
    /// Takes <see cref="Progress.PassSteps"/> steps; writes <see cref="Progress.Outlets"/> and the loss.
    /// </summary>
    static abstract void Run<TSlots>(TSlots slots, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>;

    static abstract void ReadThermometers<TSlots>(TSlots bundle, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>;
}
