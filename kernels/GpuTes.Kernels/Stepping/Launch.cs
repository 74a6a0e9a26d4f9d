using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>Work beyond the heat balance, which a launch does only if one of its beds needs it.</summary>
[Flags]
internal enum Duties
{
    None = 0,

    /// <summary>End the leg early at a cut-off, or once the heat wanted has moved.</summary>
    Watch = 1,

    /// <summary>Follow the outlet within each step, and add up entropy and good steps.</summary>
    Measure = 2,
}

/// <summary>
/// One call of a kernel: at most so many passes of one leg. The next call carries on where it stopped.
/// </summary>
/// <param name="leg">The first slot of the leg's table.</param>
/// <param name="direction">1 for a flow down from the top, −1 for one up from the bottom.</param>
/// <param name="bundles">
/// How many bundles a thread advances in turn, to hide the latency of each behind the others.
/// </param>
internal readonly struct Launch(int leg, int direction, Duties duties, int passes, int bundles)
{
    public readonly int Leg = leg;
    public readonly int Direction = direction;
    public readonly Duties Duties = duties;
    public readonly int Passes = passes;
    public readonly int Bundles = bundles;

    [MethodImpl(Hot.Inline)]
    public int FirstCell(in Layout layout) => Direction > 0 ? 0 : layout.Cells - 1;

    [MethodImpl(Hot.Inline)]
    public int LastCell(in Layout layout) => Direction > 0 ? layout.Cells - 1 : 0;

    /// <summary>1 where the outlet rises towards its limits, as in a charge, and −1 where it falls.</summary>
    [MethodImpl(Hot.Inline)]
    public T Sign<T>()
        where T : unmanaged, ILanes<T> => Direction > 0 ? (T)1 : (T)(-1);
}
