using GpuTes.Kernels;
using ILGPU;
using ILGPU.Runtime;

namespace GpuTes.Devices;

/// <summary>The two entry points of a variant, compiled for an accelerator.</summary>
internal sealed record GpuKernel<T>(
    Action<Index1D, ArrayView<T>, int, Layout, Launch> Advance,
    Action<Index1D, ArrayView<T>, int, Layout> ReadThermometers)
    where T : unmanaged, ILanes<T>
{
    public static GpuKernel<T> Load(Accelerator accelerator, Variant variant) =>
        variant.Accept(new Loader(accelerator));

    private sealed class Loader(Accelerator accelerator) : IPassVisitor<T, GpuKernel<T>>
    {
        public GpuKernel<T> Visit<TPass>()
            where TPass : struct, IPass<T> => new(
                accelerator.LoadAutoGroupedStreamKernel<Index1D, ArrayView<T>, int, Layout, Launch>(
                    GpuKernels<T, TPass>.Advance),
                accelerator.LoadAutoGroupedStreamKernel<Index1D, ArrayView<T>, int, Layout>(
                    GpuKernels<T, TPass>.ReadThermometers));
    }
}
