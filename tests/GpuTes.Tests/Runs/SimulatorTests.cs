using GpuTes.Runs;
using GpuTes.Sweeps;
using GpuTes.Tests.Results;

namespace GpuTes.Tests.Runs;

public sealed class SimulatorTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Simulator simulator = new("cpu", threads: 1);

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        simulator.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public void Streaming_simulating_and_reading_give_the_rows_that_a_run_stores()
    {
        var sweep = Sweep.Parse(RockSweep.Text(flows: 1500));

        var folder = simulator.Run(sweep, scratch.Root, cancellation: Cancellation);

        IEnumerable<double?> Stored(string table, string column, string rest) =>
            Duck.Query($"SELECT {column} FROM {Duck.Files(scratch.Root, table)} {rest}").Select(row => (double?)row[0]);
        var charged = Stored("beds", "charged_kwh", "ORDER BY bed_id").ToList();
        var outlet = Stored("outlet", "outlet_c", "WHERE bed_id = 2345 ORDER BY phase, time_h").ToList();
        var bed = simulator.Simulate(sweep, 2345, Cancellation);
        Assert.Equal((3000, 6), (charged.Count, outlet.Count));
        Assert.Equal(charged, simulator.Stream(sweep, Cancellation).Select(row => row.Number("charged_kwh")));
        Assert.Equal(
            charged,
            folder.Read("beds", "charged_kwh").SelectMany(rows => rows).Select(row => row.Number("charged_kwh")));
        Assert.Equal(charged[2345], bed.Row.Number("charged_kwh"));
        Assert.Equal(outlet, bed.Outlet.Select(row => row.Number("outlet_c")));
        Assert.Equal(outlet, folder.ReadBed("outlet", 2345).Select(row => row.Number("outlet_c")));
    }

    [Fact]
    public void A_cancelled_run_keeps_every_bed_that_it_reported()
    {
        using var stop = new CancellationTokenSource();
        var reported = 0L;
        var progress = new Watcher(now =>
        {
            if (now.BedsDone > 0)
            {
                reported = now.BedsDone;
                Assert.Equal(2_000_000, now.BedCount);
                Assert.True(now.TimeLeft > TimeSpan.Zero);
                stop.Cancel();
            }
        });

        Assert.ThrowsAny<OperationCanceledException>(
            () => simulator.Run(Sweep.Parse(RockSweep.Text(1_000_000)), scratch.Root, false, progress, stop.Token));

        Assert.InRange(Duck.Count(scratch.Root, "beds"), reported, 1_000_000);
        Assert.Matches("State: +interrupted", Tool.Run("status", scratch.Root).Output);
    }

    [Fact]
    public void A_bed_that_would_take_days_fails_at_once_and_the_others_run()
    {
        var sweep = Sweep.Parse(RockSweep.Text())
            .With("material=stone", "mass_flow_kg_s=0.1", "scheme=upwind", "cells=4,4000", "cycles=1,10000");

        var result = simulator.Simulate(sweep, 3, Cancellation);

        Assert.Equal("failed", result.Row.Text("status"));
        Assert.Contains("fewer cells", result.Row.Text("message"));
        Assert.Equal("ok", simulator.Simulate(sweep, 0, Cancellation).Row.Text("status"));
    }

    private sealed class Watcher(Action<RunProgress> watch) : IProgress<RunProgress>
    {
        public void Report(RunProgress value) => watch(value);
    }
}
