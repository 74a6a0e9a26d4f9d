using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Reference;
using static GpuTes.Benchmarks.Bench;

namespace GpuTes.Benchmarks;

/// <summary>Cell updates a second.</summary>
internal static class KernelBenchmarks
{
    private static readonly int Cores = Environment.ProcessorCount;

    public static void BackEnds(Bench bench)
    {
        using var cpu = new CpuDevice(Cores);
        using var oneCore = new CpuDevice(1);
        using var emulated = Accelerators.Open(DeviceCatalog.Emulated, 0, Cores);
        using var reference = new ReferenceDevice(Cores);
        Console.WriteLine($"cpu: {cpu.Description}\n");
        Header("plain model, 100 cells", "10⁹ cell updates/s", "× C baseline");
        Show("C baseline, upwind", bench.Baseline);
        var upwind = Show("`cpu`, upwind, single", Rate(cpu, Speedometer.Plain, Scheme.Upwind));
        var alone = Show("`cpu`, upwind, single, one thread", Rate(oneCore, Speedometer.Plain, Scheme.Upwind));
        Show("`cpu`, upwind, double", Rate(cpu, Speedometer.Plain, Scheme.Upwind, Precision.Double));
        var march = Show("`cpu`, march, single", Rate(cpu, Speedometer.Plain, Scheme.March));
        Show("`cpu`, march, double", Rate(cpu, Speedometer.Plain, Scheme.March, Precision.Double));
        Show("`ilgpu-cpu`, upwind, single", Rate(emulated, Speedometer.Plain, Scheme.Upwind));
        Show("`reference`, upwind, double", Rate(reference, Speedometer.Plain, Scheme.Upwind, Precision.Double));

        const int MultiplyAddsInAnUpdate = 3;
        var peak = bench.MultiplyAddPeak();
        var used = MultiplyAddsInAnUpdate * upwind / peak;
        Console.WriteLine($"\n- multiply-add peak: {peak / 1e9:F0}·10⁹/s, of which upwind uses {used:P0}");
        bench.AtLeast("upwind over the C baseline", upwind / bench.Baseline, 0.9);
        bench.AtLeast($"{Cores} threads over one", upwind / alone, 0.9 * Cores);
        bench.AtLeast("march over the C baseline", march / bench.Baseline, 0.5);

        double Show(string name, double rate)
        {
            Row(name, $"{rate / 1e9:G3}", $"{rate / bench.Baseline:G3}");
            return rate;
        }
    }

    public static void Physics(Bench bench)
    {
        using var cpu = new CpuDevice(Cores);
        var rock = Speedometer.Plain;
        var plain = Rate(cpu, rock, Scheme.March);
        Header("march on `cpu`, 100 cells", "10⁹ cell updates/s", "cost in plain updates");
        Row("plain", $"{plain / 1e9:G3}", 1);
        var lossy = rock with { Tank = rock.Tank with { WallU = 0.4 } };
        Cost("wall loss", lossy);
        Cost("wall loss and conduction", lossy with { Model = new() { AxialConduction = true } });
        var melting = Cost("phase change", Speedometer.Melting);
        Cost("variable properties", rock with { Model = new() { VariableProperties = true } });
        var everything = Cost("all but resolved particles", Speedometer.Everything);
        Cost("resolved particles, 15 shells", rock with { Model = new() { Particle = ParticleModel.Resolved } });
        Console.WriteLine();
        bench.AtMost("cost of phase change", melting, 4);
        bench.AtMost("cost of all but resolved particles", everything, 12);

        double Cost(string name, BedDesign design)
        {
            var rate = Rate(cpu, design, Scheme.March);
            Row(name, $"{rate / 1e9:G3}", $"{plain / rate:G3}");
            return plain / rate;
        }
    }

    private static double Rate(
        IDevice device, BedDesign design, Scheme scheme, Precision precision = Precision.Single) =>
        Best(() => Speedometer.UpdatesPerSecond(device, design, scheme, precision, Sample, CancellationToken.None));
}
