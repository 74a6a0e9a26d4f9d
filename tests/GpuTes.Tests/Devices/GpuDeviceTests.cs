using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using GpuTes.Runs;
using GpuTes.Solver;
using GpuTes.Tests.Accuracy;
using GpuTes.Validation;
using ILGPU;
using ILGPU.Runtime.CPU;

namespace GpuTes.Tests.Devices;

public sealed class GpuDeviceTests
{
    private const int Cells = 200;

    private static readonly BedDesign[] Designs =
        [.. Enumerable.Range(0, 3)
            .Select(bed => Specimens.Plain(bed).With(Scheme.March, Cells, Precision.Single).For(1))];

    [Fact]
    public void Short_launches_and_small_batches_change_no_bit()
    {
        using var roomy = new KernelSolver(Emulated(1 << 26, TimeSpan.FromSeconds(10)));
        using var cramped = new KernelSolver(Emulated(10_000, TimeSpan.Zero));

        foreach (var (design, expected, actual) in Designs.Zip(roomy.Solve(Designs), cramped.Solve(Designs)))
        {
            Specimens.AssertAgree(design, expected, actual, within: 0);
        }
    }

    [Theory]
    [InlineData(40_000)]
    [InlineData(600_000)]
    public void A_batch_fits_the_memory_that_it_may_take(int bytes)
    {
        using var device = Emulated(bytes, TimeSpan.Zero);
        var section = new Section(new Shape(new Mesh(Cells, 0, 0, Shells: 1), Features.Plain, 0, 0, 0, 0), [], 1);
        using var batch = device.OpenBatch(new KernelKind(Variant.PlainMarch, IsDouble: false));

        var taken = batch.Take([.. Enumerable.Repeat(section, 1000)]);

        Assert.InRange(taken * section.Layout.BedSize * sizeof(float), bytes / 2, bytes);
    }

    [Fact]
    public void Beds_of_different_meshes_fillers_and_series_share_their_launches()
    {
        var designs = Specimens.Full().Concat([Specimens.Plant(0), Specimens.Plant(1)])
            .Select((design, index) => design.With(Scheme.March, 3 + index % 3, Precision.Single))
            .ToArray();
        using var device = new KernelSolver(Emulated(1 << 26, TimeSpan.FromHours(1)));

        var together = device.Solve(designs);

        Assert.InRange(device.Meter.Usage.Launches, 1, 2);
        foreach (var (design, solution) in designs.Zip(together))
        {
            Specimens.AssertAgree(design, device.Solve([design])[0], solution, within: 0);
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_cpu_takes_a_gpus_last_bed_whether_it_runs_longer_or_is_refined_further(bool runsLonger)
    {
        var quick = ScaledBed.Design(ntu: 10, heldShare: 1e-3, charge: 1, discharge: 1)
            .With(Scheme.March, 16, Precision.Single);
        var slow = runsLonger ? quick.For(400) : quick with { Solver = new() { Tolerance = 1e-5 } };
        List<BedModel> beds = [new(slow), .. Enumerable.Repeat(new BedModel(quick), 15)];
        using var gpu = new KernelSolver(Emulated(1 << 26, TimeSpan.FromHours(1)));
        using var cpu = KernelSolver.OnCpu(threads: 2);

        var outcomes = new BatchSolver(gpu, cpu).Solve(beds, TestContext.Current.CancellationToken);

        Assert.Equal(["cpu", .. Enumerable.Repeat(gpu.Name, 15)], outcomes.Select(outcome => outcome.Device));
        Specimens.AssertAgree(slow, cpu.Solve([slow])[0], outcomes[0].Solution!, within: 0);
        Specimens.AssertAgree(quick, gpu.Solve([quick])[0], outcomes[1].Solution!, within: 0);
    }

    [Fact]
    public void A_plant_year_moves_under_4_kB_a_bed_in_a_few_launches()
    {
        const int Beds = 64;
        const int Hours = 8760;
        var plant = Specimens.Plant(0).With(Scheme.March, 4, Precision.Single);
        var day = plant.Operation.Plant!.Series;
        var year = new PowerSeries(
            [.. Enumerable.Range(0, Hours + 1).Select(hour => hour * Units.Hour)],
            [.. Enumerable.Range(0, Hours).Select(hour => hour % 24 == 12 ? day.Supply[0] : 0)],
            [.. Enumerable.Range(0, Hours).Select(hour => hour % 24 == 20 ? day.Demand[0] : 0)]);
        var designs = Enumerable.Range(0, Beds).Select(bed => plant with
        {
            Operation = plant.Operation with { Plant = new Plant(year) { SupplyScale = 0.5 + 0.01 * bed } },
        });
        using var device = new KernelSolver(Emulated(1 << 26, TimeSpan.FromHours(1)));

        var solutions = device.Solve(designs);

        // The series goes up once, and counts too.
        var usage = device.Meter.Usage;
        Assert.All(solutions, solution => Assert.InRange(solution.Plant!.DemandMet!.Value, 0.1, 1));
        Assert.InRange(usage.BytesToDevice + usage.BytesFromDevice, 1, 4000 * Beds);
        Assert.InRange(usage.Launches, 1, 5);
    }

    private static GpuDevice Emulated(long batchBytes, TimeSpan launchTime)
    {
        var context = Context.Create(builder => Accelerators.ConfigureEmulation(builder).CPU(new CPUDevice(2, 1, 1)));
        return new GpuDevice("emulated", context, context.Devices[0], threads: 1)
        {
            BatchBytes = batchBytes,
            LaunchTime = launchTime,
        };
    }
}
