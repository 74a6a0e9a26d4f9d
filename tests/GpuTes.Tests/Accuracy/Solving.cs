using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Reference;
using GpuTes.Runs;
using GpuTes.Solver;
using GpuTes.Validation;

namespace GpuTes.Tests.Accuracy;

/// <summary>Short ways to vary a design and to solve it.</summary>
internal static class Solving
{
    public static BedSolution On(this BedDesign design, string deviceName)
    {
        using var device = DeviceCatalog.Open(deviceName, threads: 1, Serilog.Core.Logger.None).Single();
        return device.Solve([new BedModel(design)], TestContext.Current.CancellationToken)[0];
    }

    public static BedSolution OnCpu(this BedDesign design) => design.On("cpu");

    public static BedSolution OnMesh(this BedDesign design, Kernels.Mesh mesh, double stepScale)
    {
        using var cpu = new CpuDevice(threads: 1);
        var job = new Job(new PackedBed(new BedModel(design)), new(mesh, stepScale, IsDouble: true), isReported: true);
        var (kernel, section) = JobKind.Of(job).Plan(job);
        LoadedJobs.Solve(cpu, kernel, [job], [section], mayLeave: 0, TestContext.Current.CancellationToken);
        return job.Solution!;
    }

    public static BedSolution Exactly(this BedDesign design) => ExactCycles.Solve(new BedModel(design));

    public static BedSolution OnReference(this BedDesign design) =>
        new ReferenceSolver(new BedModel(design), TestContext.Current.CancellationToken).Solve();

    public static BedDesign With(
        this BedDesign design, Scheme scheme, int cells, Precision precision = Precision.Double) =>
        design with { Solver = design.Solver with { Scheme = scheme, Cells = cells, Precision = precision } };

    public static BedDesign Within(this BedDesign design, double tolerance) =>
        design with { Solver = design.Solver with { Tolerance = tolerance } };

    /// <param name="cycles">Null for the periodic state.</param>
    public static BedDesign For(this BedDesign design, int? cycles) =>
        design with { Operation = design.Operation with { Cycles = cycles } };

    public static BedDesign CutOffAt(this BedDesign design, double? charge, double? discharge) =>
        design with { Operation = design.Operation with { ChargeCutoff = charge, DischargeCutoff = discharge } };

    public static BedDesign Recording(this BedDesign design, int outlet, int profiles = 0) =>
        design with { Output = design.Output with { OutletPoints = outlet, ProfilePoints = profiles } };

    public static Discrepancy Gap(this BedDesign design, BedSolution one, BedSolution other) =>
        Discrepancy.Between(new BedModel(design), one, other);
}
