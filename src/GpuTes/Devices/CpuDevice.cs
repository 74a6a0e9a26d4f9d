using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GpuTes.Kernels;

namespace GpuTes.Devices;

/// <summary>The kernels on the processor's vector units: a bed a lane, a worker a core.</summary>
internal sealed class CpuDevice(int threads) : KernelDevice
{
    public override string Name => "cpu";

    public override string Description =>
        $"{threads} {(threads == 1 ? "thread" : "threads")} of {Lanes} lanes, {Instructions}";

    public override int Workers => threads;

    public override int Lanes => IsWide ? Vector512<float>.Count : Vector<float>.Count;

    /// <summary>Whether the processor has AVX-512.</summary>
    /// <remarks>The runtime avoids it on Xeons that slow their clock for it, but the kernels gain even there.</remarks>
    public static bool IsWide => Avx512F.IsSupported;

    private static string Instructions => IsWide ? "AVX-512"
        : Avx2.IsSupported ? "AVX2"
        : Sse2.IsSupported ? "SSE"
        : RuntimeInformation.ProcessArchitecture.ToString();

    /// <remarks>A few beds take narrow vectors. Their steps are quicker, and a package has them compiled.</remarks>
    public override DeviceBatch OpenBatch(KernelKind kernel)
    {
        int narrowLanes = kernel.IsDouble ? Vector<double>.Count : Vector<float>.Count;
        return IsWide
            ? new FittedBatch(narrowLanes, () => OpenNarrow(kernel), () => OpenWide(kernel))
            : OpenNarrow(kernel);
    }

    public DeviceBatch OpenNarrow(KernelKind kernel) => kernel.IsDouble
        ? new CpuBatch<Narrow<double>, double>(kernel.Variant, Lanes / 2, Meter)
        : new CpuBatch<Narrow<float>, float>(kernel.Variant, Lanes, Meter);

    public DeviceBatch OpenWide(KernelKind kernel) => kernel.IsDouble
        ? new CpuBatch<Wide<double>, double>(kernel.Variant, Lanes / 2, Meter)
        : new CpuBatch<Wide<float>, float>(kernel.Variant, Lanes, Meter);
}
