using System.Text.RegularExpressions;
using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Results;
using GpuTes.Runs;
using GpuTes.Solver;
using GpuTes.Sweeps;
using Serilog.Core;

namespace GpuTes.Tests.Runs;

public sealed class VerifierTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Values_that_the_folder_lacks_count_as_differences()
    {
        var found = VerifyWithoutLastOutlet(RockSweep.Text(flows: 2));

        Assert.Equal(1, found.LargestOutletDifference);
        Assert.Equal("round_trip_efficiency", found.Column);
        Assert.True(found.LargestDifference > found.Tolerance);
    }

    [Fact]
    public void A_schedule_that_has_flowed_must_have_its_outlet()
    {
        scratch.Write("rows.csv", "time_h,mass_flow_kg_s,inlet_c\n0,0.1,520\n4,-0.1,20\n8,0,20\n");
        var text = Regex.Replace(RockSweep.Text(), "mass_flow_kg_s.*|discharge_h.*|cycles = .*|cycle_table.*", "")
            .Replace("charge_h = 4", "schedule = \"rows.csv\"", StringComparison.Ordinal);

        Assert.Equal(1, VerifyWithoutLastOutlet(text).LargestOutletDifference);
    }

    private Verification VerifyWithoutLastOutlet(string sweepText)
    {
        var cancellation = TestContext.Current.CancellationToken;
        var sweep = Sweep.Load(scratch.Write("rock.toml", sweepText));
        using var log = new RunLog(Logger.None);
        using var pool = new DevicePool([new WithoutLastOutlet()], log.Log);
        using var run = new SweepRun(sweep, scratch.PathOf("out"), Shard.Whole, overwrite: false, log);
        return Verifier.Verify(run.Solve(pool, null, cancellation), count: 1, threads: 1, log.Log, cancellation)!;
    }

    /// <summary>The CPU, but it drops the discharge's last outlet, and so the efficiencies of the round trip.</summary>
    private sealed class WithoutLastOutlet : IDevice
    {
        private readonly KernelSolver cpu = KernelSolver.OnCpu(1);

        public string Name => cpu.Name;

        public string Description => cpu.Description;

        public int Workers => 1;

        public int Lanes => cpu.Lanes;

        public DeviceMeter Meter => cpu.Meter;

        public BedSolution[] Solve(IReadOnlyList<BedModel> beds, CancellationToken cancellation) => Array.ConvertAll(
            cpu.Solve(beds, cancellation),
            it => it with { Last = it.Last with { Discharge = it.Last.Discharge with { EndOutlet = null } } });

        public void Dispose() => cpu.Dispose();
    }
}
