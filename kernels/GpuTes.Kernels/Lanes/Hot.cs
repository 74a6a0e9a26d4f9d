// Clearing the vectors of a method's frame would take as long as much of its work.
[module: SkipLocalsInit]

namespace GpuTes.Kernels;

/// <summary>How hot code is compiled on a CPU. ILGPU inlines everything.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

#if COMPILED_AHEAD
    /// <summary>Unmarked, since the ahead-of-time compiler skips what is marked. The tool turns tier 0 off.</summary>
    public const MethodImplOptions Call = 0;
#else
    /// <summary>Optimised at its first call, since unoptimised lane code is a hundred times slower.</summary>
    /// <remarks>
    /// Such a method must stay below some 300 operations, beyond which the JIT stops inlining them. It takes lanes by
    /// reference, since some processors copy a vector in halves and then stall on reading it whole.
    /// </remarks>
    public const MethodImplOptions Call = MethodImplOptions.AggressiveOptimization;
#endif
}
