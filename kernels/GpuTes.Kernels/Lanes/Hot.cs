using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>How hot code is compiled on a CPU. ILGPU inlines everything.</summary>
internal static class Hot
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>A loop is optimised at its first call: unoptimised lane code is a hundred times slower.</summary>
    public const MethodImplOptions Loop = MethodImplOptions.AggressiveOptimization;
}
