using GpuTes.Beds;
using GpuTes.Devices;

namespace GpuTes.Reference;

/// <summary>
/// The reference solver as a device. Asked for the march scheme, it gives the mesh-converged solution.
/// </summary>
internal sealed class ReferenceDevice(int threads) : IDevice
{
    public string Name => "reference";

    public string Description => "scalar double-precision solver, slow and independent of the kernels";

    public int Workers => threads;

    public int Lanes => 1;

    public BedSolution[] Solve(IReadOnlyList<BedModel> beds, CancellationToken cancellation) =>
        [.. beds.Select(bed => new ReferenceSolver(bed, cancellation).Solve())];

    public void Dispose()
    {
    }
}
