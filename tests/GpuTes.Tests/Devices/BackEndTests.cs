using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Solver;
using GpuTes.Sweeps;
using GpuTes.Tests.Accuracy;
using GpuTes.Validation;

namespace GpuTes.Tests.Devices;

/// <summary>One suite for every back end. The CPU's agreement with exact solutions is tested under Accuracy.</summary>
public abstract class BackEndTests
{
    private protected static readonly KernelSolver Cpu = KernelSolver.OnCpu(threads: 1);

    /// <summary>Stays open for all the tests, since loading a kernel takes seconds.</summary>
    private protected abstract KernelSolver Device { get; }

    [Theory]
    [InlineData(true, 1e-9, 1e-10)]
    [InlineData(false, 2e-4, 1e-4)]
    public void Upwind_agrees_with_the_reference_for_counts_that_fill_no_vector(
        bool isDouble, double within, double residual)
    {
        foreach (var count in (int[])[1, 7, 37])
        {
            var designs = Enumerable.Range(0, count)
                .Select(bed => Specimens.Plain(bed).With(Scheme.Upwind, 21, In(isDouble)))
                .ToArray();

            foreach (var (design, solution) in designs.Zip(Device.Solve(designs)))
            {
                Specimens.AssertAgree(design, design.OnReference(), solution, within);
                Assert.InRange(solution.EnergyResidual, -residual, residual);
            }
        }
    }

    [Theory]
    [InlineData(true, 1e-9)]
    [InlineData(false, 2e-4)]
    public void Upwind_agrees_with_the_reference_for_air_over_a_million_steps(bool isDouble, double within)
    {
        var design = ScaledBed.Design(ntu: 30, heldShare: 4e-5, charge: 0.9)
            .With(Scheme.Upwind, 12, In(isDouble))
            .Recording(4);

        var solution = Device.Solve([design])[0];

        Assert.True(solution.Steps > 1_000_000, $"Only {solution.Steps} steps.");
        Specimens.AssertAgree(design, design.OnReference(), solution, within);
        Assert.InRange(solution.EnergyResidual, -within / 10, within / 10);
    }

    [Fact]
    public void March_meets_the_exact_solution_to_its_tolerance()
    {
        BedDesign[] designs =
            [ScaledBed.Design(60, 2e-4, 0.9, 0.8).For(null), ScaledBed.Design(18, 0.5, 1.2, 0.7).For(3)];

        foreach (var (design, solution) in designs.Zip(Device.Solve(designs)))
        {
            Assert.Null(solution.Shortfall);
            Assert.InRange(design.Gap(ExactCycles.Solve(new BedModel(design)), solution).Tolerance, 0, 1e-3);
        }
    }

    [Theory]
    [InlineData(false, true, 1e-9)]
    [InlineData(false, false, 2e-4)]
    [InlineData(true, false, 2e-4)]
    public void Every_kind_of_filler_agrees_with_the_cpu_in_double(bool isUpwind, bool isDouble, double within)
    {
        var designs = Specimens.Full(1)
            .Select(design => design.With(isUpwind ? Scheme.Upwind : Scheme.March, 12))
            .ToArray();

        var solutions = Device.Solve(designs.Select(design => design.With(design.Solver.Scheme, 12, In(isDouble))));

        foreach (var (design, expected, actual) in designs.Zip(Cpu.Solve(designs), solutions))
        {
            Specimens.AssertAgree(design, expected, actual, within);
            Assert.InRange(actual.EnergyResidual, -within / 10, within / 10);
        }
    }

    [Fact]
    public void Plants_that_flow_in_opposite_directions_agree_with_the_reference()
    {
        var designs = Enumerable.Range(0, 5).Select(bed => Specimens.Plant(2 * bed)).ToArray();

        foreach (var (design, solution) in designs.Zip(Device.Solve(designs)))
        {
            var expected = design.OnReference().Plant!.DemandMet!.Value;
            Assert.Equal(expected, solution.Plant!.DemandMet!.Value, 1e-3);
        }
    }

    [Fact]
    public void A_bed_has_the_same_bits_alone_and_in_any_batch()
    {
        BedDesign[] designs =
        [
            .. Enumerable.Range(0, 21).Select(Specimens.Plain),
            .. Enumerable.Range(0, 6).Select(bed => Specimens.Plain(bed).For(null)),
            .. Enumerable.Range(0, 12).Select(bed => Specimens.Plain(bed).For(4 + 5 * bed % 9)),
            .. Enumerable.Range(0, 3).Select(bed => Specimens.Full(4 * bed).First().For(9 - bed)),
            .. Enumerable.Range(0, 5).Select(bed => Specimens.Duct(reynolds: 1000 * (1 + bed))),
            .. Enumerable.Range(0, 6).Select(bed => Specimens.Plain(bed).With(Scheme.Upwind, 9, Precision.Single)),
            .. Enumerable.Range(0, 3).SelectMany(Specimens.Full)
                .Select(design => design.With(Scheme.March, 8, Precision.Single)),
            .. Enumerable.Range(0, 3).SelectMany(bed => Specimens.Full(4 * bed + 1).SkipLast(1))
                .Select(design => design.With(Scheme.Upwind, 8, Precision.Single)),
            .. Enumerable.Range(0, 4).Select(bed => Specimens.Plant(bed).With(Scheme.March, 8, Precision.Single)),
        ];

        var together = Device.Solve(designs);
        var backwards = Device.Solve(designs.Reverse()).Reverse();

        foreach (var (design, first, second) in designs.Zip(together, backwards))
        {
            var alone = Device.Solve([design])[0];
            Assert.Equal(Bits(design, alone), Bits(design, first));
            Assert.Equal(Bits(design, alone), Bits(design, second));
        }

        static double[] Bits(BedDesign design, BedSolution solution) =>
        [
            .. Specimens.Numbers(design, solution),
            solution.EnergyResidual,
            solution.ErrorEstimate ?? 0,
            solution.ActiveFraction,
        ];
    }

    [Fact]
    public void Every_kernel_passes_the_self_check()
    {
        var check = new SelfCheck(Device.Device);

        Assert.All(KernelKind.All, check.Require);
    }

    private static Precision In(bool isDouble) => isDouble ? Precision.Double : Precision.Single;
}

public sealed class CpuTests : BackEndTests
{
    private protected override KernelSolver Device { get; } = KernelSolver.OnCpu(threads: 1);
}

public sealed class EmulatedGpuTests : BackEndTests
{
    private static readonly Lazy<KernelSolver> Shared =
        new(() => new KernelSolver(Accelerators.Open(Backends.Emulated, 0, threads: 1)));

    private protected override KernelSolver Device => Shared.Value;
}

public sealed class PoclTests : BackEndTests
{
    private static readonly Lazy<KernelSolver> Shared = new(() => new KernelSolver(Pocl.Open()));

    private protected override KernelSolver Device => Shared.Value;
}

/// <summary>Runs on the first CUDA device, or else the first OpenCL GPU.</summary>
/// <remarks>CudaPathTests also runs it with the stand-in for NVIDIA's driver.</remarks>
public sealed class RealGpuTests : BackEndTests
{
    private static readonly Lazy<KernelSolver> Shared = new(() =>
    {
        var hasCuda = Drivers.WhyAbsent(Backends.Cuda) is null && Accelerators.List(Backends.Cuda).Count > 0;
        Assert.SkipUnless(
            hasCuda || (Drivers.OpenCLHasGpu() && Accelerators.CountOpenCLGpus() > 0), "This machine has no GPU.");
        return new KernelSolver(Accelerators.Open(hasCuda ? Backends.Cuda : Backends.OpenCL, 0, threads: 1));
    });

    public static TheoryData<string> ShippedSweeps =>
        [.. Directory.GetFiles(Checkout.PathOf("sweeps"), "*.toml").Select(path => Path.GetFileName(path)).Order()];

    private protected override KernelSolver Device => Shared.Value;

    /// <remarks>The mesh is given, since rounding may tip error control towards one more refinement.</remarks>
    [Theory]
    [MemberData(nameof(ShippedSweeps))]
    public void A_shipped_sweep_has_the_results_of_the_cpu(string name)
    {
        var designs = BedSample.Of(Sweep.Load(Checkout.PathOf("sweeps", name)), most: 3)
            .Select(point => point.Bed!.Design)
            .Select(design => design with { Solver = design.Solver with { Cells = 12, Tolerance = null } })
            .ToArray();

        foreach (var (design, actual, expected) in designs.Zip(Device.Solve(designs), Cpu.Solve(designs)))
        {
            Assert.InRange(Difference.OfEnergies(expected, actual, new BedModel(design)), 0, 2e-4);
            Assert.Equal(
                expected.Outlet.Select(sample => sample.Temperature),
                actual.Outlet.Select(sample => sample.Temperature),
                (a, b) => Math.Abs(a - b) <= 2e-3 * design.Flow.Span);
        }
    }
}
