using System.Globalization;
using System.Text.RegularExpressions;
using GpuTes.Results;
using static GpuTes.Benchmarks.Bench;

namespace GpuTes.Benchmarks;

/// <summary>Sweeps of stores as people design them, from process start to closed files.</summary>
internal static class StoreBenchmarks
{
    private const double Gigabyte = 1000;

    /// <summary>Work outside the kernels may take this share of the solving, or so many updates a bed.</summary>
    private const double HostShare = 0.05;
    private const double HostUpdates = 100_000;

    private const double ForecastFactor = 3;

    private static readonly Store[] Stores =
    [
        new("rock-air", Target: 4e6, Aim: 1.5e6),
        new("salt", Target: 2e7, Aim: 5e6),
        new("sodium", Target: 2e7, Aim: 5e6),
        new("cascade", Target: 7e8, Aim: 2e8, PercentOk: 95),
        new("hot-water", Target: 1e9, Aim: 2e8, PercentOk: 95),
        new("rock-year", Target: 2e8, Aim: 8e7),
        new("brick-year", Target: 5e8, Aim: 1e8),
        new("one-pipe", Target: 2e7, Aim: 5e6),
    ];

    public static Action<Bench> From(Arguments arguments)
    {
        string[] settings = arguments.Number("--samples", least: 1) is { } count ? ["--set", $"samples={count}"] : [];
        var tool = arguments.File("--tool");
        var stores = arguments.Choice(Stores, store => store.Name);
        return bench => Run(bench, stores, settings, tool);
    }

    private static void Run(Bench bench, Store[] stores, string[] settings, string? tool)
    {
        var baseline = bench.Baseline;
        Console.WriteLine($"C baseline: {baseline / 1e9:F1}·10⁹ cell updates/s\n");
        Header(
            "store", "beds", "seconds", "updates a bed", "target", "aim", "ok", "median cells", "peak MB", "host share",
            "launches a bed", "`check` over true time");
        var results = Array.ConvertAll(stores, store =>
        {
            var it = Measure(store, settings, tool, Path.Combine(bench.Scratch, store.Name));
            Row(
                $"`{store.Name}`",
                $"{it.Beds:N0}",
                $"{it.Run.Seconds:F1}",
                $"{it.Run.Seconds / it.Beds * baseline:0.0e0}",
                $"{store.Target:0.#e0}",
                $"{store.Aim:0.#e0}",
                $"{it.PercentOk:F1} %",
                it.MedianCells,
                $"{it.Run.PeakMegabytes:F0}",
                $"{100 * it.HostShare:F1} %",
                $"{(double)it.Timings.Launches / it.Beds:G3}",
                $"{it.Forecast / it.Run.Seconds:F2}");
            return it;
        });
        foreach (var (store, result) in stores.Zip(results))
        {
            Console.WriteLine();
            Judge(bench, store, result);
        }
    }

    private static void Judge(Bench bench, Store store, Result it)
    {
        var updates = Math.Round(it.Run.Seconds / it.Beds * bench.Baseline);
        bench.AtMost($"{store.Name}, cell updates of the C baseline a bed", updates, store.Target, store.Aim);
        bench.AtLeast($"{store.Name}, % of beds that are ok", it.PercentOk, store.PercentOk);
        bench.AtMost($"{store.Name}, peak memory in MB", Math.Round(it.Run.PeakMegabytes), Gigabyte);

        // The baseline is the rate of all cores, and the host's time is that of single threads.
        var hostUpdates = it.Timings.HostSeconds / Environment.ProcessorCount / it.Beds * bench.Baseline;
        if (it.HostShare > HostShare && HostUpdates / hostUpdates > HostShare / it.HostShare)
        {
            bench.AtMost($"{store.Name}, host's updates a bed", Math.Round(hostUpdates), HostUpdates);
        }
        else
        {
            bench.AtMost($"{store.Name}, host's share of the solving", it.HostShare, HostShare);
        }

        bench.Between(
            $"{store.Name}, `check` over true time", it.Forecast / it.Run.Seconds, 1 / ForecastFactor, ForecastFactor);
    }

    private static Result Measure(Store store, string[] settings, string? tool, string path)
    {
        string[] sweep = [Path.Combine(AppContext.BaseDirectory, "stores", store.Name + ".toml"), .. settings];
        var forecast = ForecastSeconds(ToolRun.OfInstalled(tool, ["check", .. sweep, "--device", "cpu"]).Output);
        var run = ToolRun.OfInstalled(
            tool, ["run", .. sweep, "--out", path, "--overwrite", "--no-report", "--device", "cpu"]);
        var folder = ResultFolder.Open(path);
        var rows = folder.Read("beds", "status", "cells")
            .SelectMany(block => block)
            .Select(row => (IsOk: row.Text("status") == BedStatus.Ok, Cells: row.Number("cells")))
            .ToArray();
        var cells = rows.Select(row => row.Cells).OfType<double>().Order().ToArray();
        return new Result(
            run,
            rows.Length,
            PercentOk: 100.0 * rows.Count(row => row.IsOk) / rows.Length,
            MedianCells: cells.ElementAtOrDefault(cells.Length / 2),
            folder.Manifest.Timings,
            forecast);
    }

    /// <summary>Reads a line such as "Time: roughly 2 min 5 s on 2 CPU threads". "Years" is infinite.</summary>
    private static double ForecastSeconds(string output)
    {
        Dictionary<string, double> units = new() { ["s"] = 1, ["min"] = 60, ["h"] = 3600, ["d"] = 86400 };
        var words = Regex.Match(output, "Time: roughly (.*?) on ").Groups[1].Value.Split(' ');
        return words is ["years"]
            ? double.PositiveInfinity
            : words.Chunk(2).Sum(pair => double.Parse(pair[0], CultureInfo.InvariantCulture) * units[pair[1]]);
    }

    /// <param name="Target">The most that a bed may take, in cell updates of the C baseline.</param>
    private sealed record Store(string Name, double Target, double Aim, double PercentOk = 99);

    /// <param name="Forecast">The seconds that `check` predicts.</param>
    private sealed record Result(
        ToolRun Run, int Beds, double PercentOk, double MedianCells, Timings Timings, double Forecast)
    {
        public double HostShare => Timings.HostSeconds / (Timings.HostSeconds + Timings.KernelSeconds);
    }
}
