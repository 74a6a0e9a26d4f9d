using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Runs;
using GpuTes.Solver;
using static GpuTes.Benchmarks.Bench;

namespace GpuTes.Benchmarks;

/// <summary>Cell updates a second.</summary>
internal static class KernelBenchmarks
{
    private static readonly int Cores = Environment.ProcessorCount;

    public static void BackEnds(Bench bench)
    {
        using var cpu = KernelSolver.OnCpu(Cores);
        using var oneCore = KernelSolver.OnCpu(1);
        using var emulated = new KernelSolver(Accelerators.Open(Backends.Emulated, 0, Cores));
        using var reference = new ReferenceDevice(Cores);
        Console.WriteLine($"cpu: {cpu.Description}\n");
        (string Name, Func<double> Rate)[] rivals =
        [
            ("C baseline, upwind", bench.BaselineOnce),
            ("`cpu`, upwind, single", Rate(cpu, Speedometer.Plain, Scheme.Upwind)),
            ("`cpu`, upwind, single, one thread", Rate(oneCore, Speedometer.Plain, Scheme.Upwind)),
            ("`cpu`, march, single", Rate(cpu, Speedometer.Plain, Scheme.March)),
            ("`cpu`, upwind, double", Rate(cpu, Speedometer.Plain, Scheme.Upwind, Precision.Double)),
            ("`cpu`, march, double", Rate(cpu, Speedometer.Plain, Scheme.March, Precision.Double)),
            ("`ilgpu-cpu`, upwind, single", Rate(emulated, Speedometer.Plain, Scheme.Upwind)),
            ("`reference`, upwind, double", Rate(reference, Speedometer.Plain, Scheme.Upwind, Precision.Double)),
        ];
        var rates = BestInTurns([.. rivals.Select(rival => rival.Rate)]);
        var (baseline, upwind, alone, march) = (rates[0], rates[1], rates[2], rates[3]);
        Header("plain model, 100 cells", "10⁹ cell updates/s", "× C baseline");
        foreach (var (rival, rate) in rivals.Zip(rates))
        {
            Row(rival.Name, $"{rate / 1e9:G3}", $"{rate / baseline:G3}");
        }

        const int MultiplyAddsInAnUpdate = 3;
        var peak = bench.MultiplyAddPeak();
        var used = MultiplyAddsInAnUpdate * upwind / peak;
        Console.WriteLine($"\n- multiply-add peak: {peak / 1e9:F0}·10⁹/s, of which upwind uses {used:P0}");
        bench.AtLeast("upwind over the C baseline", upwind / baseline, 0.9);
        bench.AtLeast($"{Cores} threads over one", upwind / alone, 0.9 * Cores);
        bench.AtLeast("march over the C baseline", march / baseline, 0.5);
    }

    public static void Physics(Bench bench)
    {
        using var cpu = KernelSolver.OnCpu(Cores);
        var rock = Speedometer.Plain;
        var lossy = rock with { Tank = rock.Tank with { WallU = 0.4 } };
        (string Name, BedDesign Design, double? Target)[] models =
        [
            ("plain", rock, null),
            ("wall loss", lossy, null),
            ("wall loss and conduction", lossy with { Model = new() { AxialConduction = true } }, null),
            ("phase change", Speedometer.Melting, 4),
            ("variable properties", rock with { Model = new() { VariableProperties = true } }, null),
            ("all but resolved particles", Speedometer.Everything, 12),
            ("resolved particles, 15 shells", rock with { Model = new() { Particle = ParticleModel.Resolved } }, null),
        ];
        var rates = BestInTurns([.. models.Select(model => Rate(cpu, model.Design, Scheme.March))]);
        var ofUpwind = BestInTurns([.. models.Select(model => Rate(cpu, model.Design, Scheme.Upwind))]);
        Header("`cpu`, 100 cells", "march, 10⁹ cell updates/s", "cost in plain updates", "the same with upwind");
        foreach (var (model, rate, upwind) in models.Zip(rates, ofUpwind))
        {
            Row(model.Name, $"{rate / 1e9:G3}", $"{rates[0] / rate:G3}", $"{ofUpwind[0] / upwind:G3}");
        }

        Console.WriteLine();
        foreach (var (model, rate) in models.Zip(rates).Where(pair => pair.First.Target is not null))
        {
            bench.AtMost($"cost of {model.Name}", rates[0] / rate, model.Target!.Value);
        }
    }

    private static Func<double> Rate(
        IDevice device, BedDesign design, Scheme scheme, Precision precision = Precision.Single) =>
        () => Speedometer.UpdatesPerSecond(device, design, scheme, precision, Sample, CancellationToken.None);
}
