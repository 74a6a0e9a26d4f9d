using System.Diagnostics;
using GpuTes.Results;
using GpuTes.Tests.Results;

namespace GpuTes.Tests.Runs;

/// <summary>Real processes, stopped in each way that a night can stop them.</summary>
public sealed class InterruptionTests(InterruptionTests.Undisturbed undisturbed)
    : IClassFixture<InterruptionTests.Undisturbed>, IDisposable
{
    private const int Beds = 24_000;

    private readonly ScratchFolder scratch = Undisturbed.WithSweep();

    private string Folder => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_run_that_is_killed_at_random_moments_ends_as_if_it_never_was()
    {
        var random = new Random(5);
        var bedsAfterKills = new List<long>();
        for (var kill = 0; kill < 4; kill++)
        {
            var parts = RockSweep.Parts(Folder).Length;
            using (var run = Start("--threads", "1"))
            {
                // The first kill falls while the folder is being made, the others among the writes.
                WaitUntil(run, () => kill == 0 ? Directory.Exists(Folder) : RockSweep.Parts(Folder).Length > parts);
                Thread.Sleep(random.Next(kill == 0 ? 30 : 150));
            }

            // DuckDB refuses a file that is not whole.
            var counts = RockSweep.AllTables
                .Select(table => RockSweep.Parts(Folder, table) is [] ? 0 : Duck.Count(Folder, table));
            bedsAfterKills.Add(counts.ToList()[0]);
        }

        RockSweep.Run(scratch, "out").Succeeded();

        Assert.Contains(bedsAfterKills, beds => beds is > 0 and < Beds);
        Assert.Empty(Directory.GetFiles(Folder, "*.tmp", SearchOption.AllDirectories));
        Duck.AssertSameRows(undisturbed.Folder, Folder, RockSweep.AllTables);
    }

    [Fact]
    public void Shards_fill_one_folder_at_the_same_time_and_a_killed_one_is_made_up_for()
    {
        using var first = Start("--shard", "0/3", "--threads", "1");
        using var second = Start("--shard", "1/3", "--threads", "1");
        using (var killed = Start("--shard", "2/3", "--threads", "1"))
        {
            WaitUntil(killed, () => RockSweep.Parts(Folder).Length > 0);
        }

        first.Wait().Succeeded();
        second.Wait().Succeeded();
        RockSweep.Run(scratch, "out", "--shard", "2/3").Succeeded();

        Assert.Equal(RunState.Complete, ResultFolder.Open(Folder).Manifest.State);
        Duck.AssertSameRows(undisturbed.Folder, Folder, RockSweep.AllTables);
    }

    [Theory]
    [InlineData("INT")]
    [InlineData("TERM")]
    public void A_signal_stops_the_run_with_its_beds_saved_and_says_how_to_continue(string signal)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no kill command for signals.");
        scratch.Write("rock.toml", RockSweep.Text(flows: 1_000_000));

        // A shell starts its background jobs with Ctrl+C ignored, and they would pass that on.
        var command = Tool.Command(RockSweep.Arguments(scratch, "out", "--threads", "1"));
        using var run = new ChildProcess(OperatingSystem.IsLinux()
            ? new ProcessStartInfo("env", ["--default-signal=INT", command.FileName, .. command.ArgumentList])
            : command);
        WaitUntil(run, () => RockSweep.Parts(Folder).Length > 0);
        Assert.Contains("already running", RockSweep.Run(scratch, "out").Error);
        ChildProcess.Run(new ProcessStartInfo("sh", ["-c", $"kill -{signal} {run.Id}"])).Succeeded();
        var result = run.Wait();

        Assert.Equal(130, result.ExitCode);
        Assert.Matches("again.*continue|continue.*again", result.Error);
        Assert.Equal(2 * Duck.Count(Folder, "beds"), Duck.Count(Folder, "cycles"));
    }

    [Fact]
    public void A_full_disk_fails_the_run_clearly_and_leaves_a_folder_that_can_be_continued()
    {
        var unshare = Prerequisite.Program("unshare");
        Prerequisite.Require(
            ChildProcess.Run(new ProcessStartInfo(unshare, ["-rm", "true"])).ExitCode == 0,
            "This user may not make a mount namespace.");
        var disk = Directory.CreateDirectory(scratch.PathOf("disk")).FullName;
        var size = new DirectoryInfo(undisturbed.Folder).GetFiles("*", SearchOption.AllDirectories)
            .Sum(file => file.Length);
        var script = """
            disk=$1 size=$2 copy=$3; shift 3
            mount -t tmpfs -o "size=$size" tmpfs "$disk" || exit 99
            "$@"; code=$?
            cp -a "$disk/out" "$copy" && exit $code
            """;

        var result = ChildProcess.Run(new ProcessStartInfo(
            unshare,
            [
                "-rm", "sh", "-c", script, "sh", disk, $"{size / 2}", Folder,
                "dotnet", Checkout.ToolAssembly, .. RockSweep.Arguments(scratch, "disk/out"),
            ]));

        Assert.Equal(1, result.ExitCode);
        Assert.Matches("(?s)No space left.*run the same command again", result.Error);
        Assert.DoesNotContain("   at ", result.Error);
        Assert.All(RockSweep.AllTables, table => Assert.True(Duck.Count(Folder, table) > 0));
        Assert.Contains("Resuming", RockSweep.Run(scratch, "out").Succeeded().Error);
        Duck.AssertSameRows(undisturbed.Folder, Folder, RockSweep.AllTables);
    }

    private static void WaitUntil(ChildProcess run, Func<bool> condition) =>
        Assert.True(SpinWait.SpinUntil(() => run.HasExited || condition(), TimeSpan.FromMinutes(2)));

    private ChildProcess Start(params string[] options) =>
        new(Tool.Command(RockSweep.Arguments(scratch, "out", options)));

    /// <summary>A sweep of many parts, run once from start to end.</summary>
    public sealed class Undisturbed : IDisposable
    {
        private readonly ScratchFolder scratch = WithSweep();

        public Undisturbed() => RockSweep.Run(scratch, "whole").Succeeded();

        public string Folder => scratch.PathOf("whole");

        public void Dispose() => scratch.Dispose();

        internal static ScratchFolder WithSweep()
        {
            var scratch = new ScratchFolder();
            scratch.Write("rock.toml", RockSweep.Text(flows: Beds / 2) + "\n[solver]\ncells = 24\n");
            return scratch;
        }
    }
}
