using ILGPU;

namespace GpuTes.Kernels;

/// <summary>The entry points that ILGPU compiles: one thread a bed.</summary>
internal static class GpuKernels<T, TPass>
    where T : unmanaged, ILanes<T>
    where TPass : struct, IPass<T>
{
    public static void Advance(Index1D lane, ArrayView<T> buffer, int lanes, Layout layout, Launch launch) =>
        Stepper<T, GpuSlots<T>, TPass>.Advance(new GpuSlots<T>(buffer, lanes, lane), layout, launch);

    public static void ReadThermometers(Index1D lane, ArrayView<T> buffer, int lanes, Layout layout) =>
        TPass.ReadThermometers(new GpuSlots<T>(buffer, lanes, lane), layout);
}
