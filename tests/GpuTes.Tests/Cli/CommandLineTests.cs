using GpuTes.Tests.Runs;

namespace GpuTes.Tests.Cli;

public sealed class CommandLineTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--threads 0", "--threads 0 must be a whole number")]
    [InlineData("--threads many", "--threads many must be a whole number")]
    [InlineData("--colour", "gputes run --help")]
    [InlineData("--shard 2/2", "from 0")]
    [InlineData("--set scheme=march,implicit", "--device reference")]
    [InlineData("--set porosity=40", "porosity")]
    [InlineData("--set rank_by=utilisation", "Did you mean \"utilization\"")]
    public void Bad_usage_exits_with_2_before_any_work(string options, string message)
    {
        var result = RockSweep.Run(scratch, "out", options.Split(' '));

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(message, result.Error);
        Assert.False(Directory.Exists(scratch.PathOf("out")));
    }

    [Fact]
    public void Results_go_to_standard_output_and_progress_to_standard_error_as_plain_lines()
    {
        var title = @"[red]Rock\u001b[2J";
        scratch.Write("my rock.toml", RockSweep.Text().Replace("Rock", title, StringComparison.Ordinal));
        var command = Tool.Command("run", "my rock.toml", "--no-report");
        command.WorkingDirectory = scratch.Root;

        var result = ChildProcess.Run(command).Succeeded();

        Assert.Matches(@"12 of 12 beds, .* beds/s, .* left", result.Error);
        Assert.Contains(Path.Combine("results", "my rock"), result.Output);
        Assert.Contains("round_trip_efficiency", result.Output);
        Assert.DoesNotContain('\u001b', result.Output + result.Error);
        Assert.Matches(@"\[red\]Rock \[2J", Tool.Run("status", scratch.PathOf("results", "my rock")).Output);
    }

    [Fact]
    public void A_quiet_run_says_nothing_on_standard_error() =>
        Assert.Equal("", RockSweep.Run(scratch, "out", "--quiet").Succeeded().Error);

    [Fact]
    public void A_folder_that_cannot_be_made_fails_with_1_and_no_stack_trace()
    {
        scratch.Write("file", "");

        var result = RockSweep.Run(scratch, "file/out");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("file", Assert.Single(result.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void Devices_lists_the_cpu_and_says_whether_cuda_is_there()
    {
        var output = Tool.Run("devices").Succeeded().Output;

        Assert.Matches(@"\bcpu +yes", output);
        Assert.Matches(@"\bcuda\S* +(yes|no) +\w", output);
    }
}
