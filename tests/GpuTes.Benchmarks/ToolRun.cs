using System.Diagnostics;

namespace GpuTes.Benchmarks;

/// <summary>The command-line tool as a process of its own, timed from its start to its exit.</summary>
internal readonly record struct ToolRun(double Seconds, double PeakMegabytes, string Output)
{
    private static readonly string Configuration = new DirectoryInfo(AppContext.BaseDirectory).Name;
    private static readonly string Binaries = Path.GetFullPath(Path.Combine(AppContext.BaseDirectory, "..", ".."));

    /// <summary>The root of the checkout that the benchmarks were built in.</summary>
    public static string Checkout => Path.GetFullPath(Path.Combine(Binaries, "..", ".."));

    public static string SweepFile(string name) => Path.Combine(Checkout, "sweeps", name + ".toml");

    public static ToolRun Of(params string[] arguments) => OfInstalled(tool: null, arguments);

    /// <param name="tool">Null for this checkout's plain build.</param>
    public static ToolRun OfInstalled(string? tool, string[] arguments)
    {
        var built = Path.Combine(Binaries, "GpuTes.Cli", Configuration, "GpuTes.Cli.dll");
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(tool ?? "dotnet", tool is null ? [built, .. arguments] : arguments)
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            })!;
        var said = Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        long peak = 0;
        while (!process.WaitForExit(20))
        {
            peak = Math.Max(peak, PeakBytes(process));
        }

        return process.ExitCode == 0
            ? new ToolRun(clock.Elapsed.TotalSeconds, peak / 1e6, said.Result[0])
            : throw new InvalidOperationException(
                $"gputes {string.Join(' ', arguments)} failed:\n{string.Concat(said.Result)}");
    }

    /// <summary>The quickest of three runs.</summary>
    public static ToolRun BestOf(params string[] arguments) =>
        Enumerable.Range(0, 3).Select(_ => Of(arguments)).MinBy(run => run.Seconds);

    private static long PeakBytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just exited.
            return 0;
        }
    }
}
