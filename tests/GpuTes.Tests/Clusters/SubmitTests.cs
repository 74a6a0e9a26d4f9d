using System.Diagnostics;
using GpuTes.Tests.Results;
using GpuTes.Tests.Runs;

namespace GpuTes.Tests.Clusters;

public sealed class SubmitTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public SubmitTests() => scratch.Write("rock.toml", RockSweep.Text());

    /// <summary>A name with all that a shell or Slurm could take for more than text.</summary>
    private string Folder => scratch.PathOf("it's $(echo 100%j) `out`; año");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Slurm_fills_and_finishes_the_folder_and_a_second_submission_runs_only_what_is_missing()
    {
        var unshare = Prerequisite.Program("unshare");
        Array.ForEach(["slurmctld", "slurmd", "sbatch", "ip"], name => Prerequisite.Program(name));
        Prerequisite.Require(Environment.IsPrivilegedProcess, "Only root can start Slurm.");
        RockSweep.Run(scratch, "whole").Succeeded();
        ToolResult Submit() => ChildProcess.Run(new ProcessStartInfo(
            unshare,
            [
                "--net", "--pid", "--fork", "--kill-child", "--mount-proc",
                "sh", Checkout.PathOf("tests", "GpuTes.Tests", "Clusters", "with-slurm.sh"), scratch.PathOf("slurm"),
                "dotnet", Checkout.ToolAssembly, .. Arguments("--partition", "night", "--time", "10", "--verify", "1"),
            ])).Succeeded();

        Assert.Contains("3 of 3 shards", Submit().Output);
        Assert.Equal(4, Directory.GetFiles(Path.Combine(Folder, "slurm")).Length);
        Assert.Contains("largest_difference", File.ReadAllText(Path.Combine(Folder, "manifest.json")));
        Assert.True(File.Exists(Path.Combine(Folder, "report.html")));
        Duck.AssertSameRows(scratch.PathOf("whole"), Folder, RockSweep.AllTables);

        File.WriteAllText(RockSweep.Parts(Folder)[^1], "cut short");
        Assert.Contains("2/3 unfinished", Tool.Run("status", Folder).Output);
        Assert.Contains("1 of 3 shards", Submit().Output);
        Duck.AssertSameRows(scratch.PathOf("whole"), Folder, RockSweep.AllTables);
        Assert.Contains("Nothing to submit", Tool.Run(Arguments()).Succeeded().Output);
    }

    [Fact]
    public void A_dry_run_changes_nothing_and_prints_a_script_that_runs_its_shard()
    {
        var shell = Prerequisite.Program("sh");
        var script = ChildProcess.Run(Tool.Command(
            Arguments("--dry-run", "--gpus", "2", "--partition", "gpu", "--time", "1-8:00", "--set", "porosity=0.3")))
            .Succeeded().Output;

        Assert.False(Directory.Exists(Folder));
        Assert.Equal(
            ["--job-name=gputes-rock", "--partition=gpu", "--time=1-8:00", "--gres=gpu:2", "--array=0-2"],
            script.Split('\n').Select(line => line.Split(' ')).Where(it => it[0] == "#SBATCH").Select(it => it[1]));

        var task = new ProcessStartInfo(shell, ["-c", script]) { Environment = { ["SLURM_ARRAY_TASK_ID"] = "1" } };
        ChildProcess.Run(task).Succeeded();

        Assert.Equal(4, Duck.Count(Folder, "beds", "porosity = 0.3 AND bed_id BETWEEN 4 AND 7"));
        Assert.Contains("--array=0,2\n", Tool.Run(Arguments("--dry-run", "--set", "porosity=0.3")).Succeeded().Output);
        Assert.Contains("different sweep", Tool.Run(Arguments("--dry-run")).Error);
    }

    [Theory]
    [InlineData("--partition", "gpu\necho x")]
    [InlineData("--time", "8 hours")]
    [InlineData("--mem", "lots")]
    [InlineData("--gpus", "-1")]
    public void An_option_that_is_no_plain_word_is_refused(string option, string value)
    {
        var result = Tool.Run(Arguments("--dry-run", option, value));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(option, result.Error);
    }

    [Fact]
    public void Without_Slurm_nothing_is_overwritten()
    {
        RockSweep.Run(scratch, Folder).Succeeded();
        var command = Tool.Command(Arguments("--overwrite"));
        command.FileName = Prerequisite.Program("dotnet");
        command.Environment["PATH"] = scratch.Root;

        var result = ChildProcess.Run(command);

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("sbatch is not on the PATH", result.Error);
        Assert.Equal(12, Duck.Count(Folder, "beds"));
    }

    private string[] Arguments(params string[] options) =>
        ["submit", scratch.PathOf("rock.toml"), "--shards", "3", "--out", Folder, "--device", "cpu", .. options];
}
