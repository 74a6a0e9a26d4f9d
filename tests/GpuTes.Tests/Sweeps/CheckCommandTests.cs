using System.Text.RegularExpressions;

namespace GpuTes.Tests.Sweeps;

public sealed class CheckCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Check_prints_axes_beds_time_and_disk()
    {
        var output = Check("material=granite,basalt", "height_m={from=2,to=4,count=5}").Succeeded().Output;

        Assert.Matches(@"height_m +5 +2 to 4", output);
        Assert.Matches(@"material +2 +granite, basalt", output);
        Assert.Matches(@"Beds: 10\s+Time: roughly .* s on .*\s+Disk: roughly \d+ kB", output);
    }

    [Fact]
    public void Check_counts_the_beds_that_are_invalid_or_in_doubt()
    {
        var output = Check("hot_c=20,525", "particle_diameter_m=0.03,0.2", "seed=1").Succeeded().Output;

        Assert.Contains("invalid, 2 beds: hot_c = 20 must be above cold_c = 25", output);
        Assert.Contains("tank-to-particle, 1 bed:", output);
        Assert.Contains("seed has no effect", output);
    }

    [Fact]
    public void Check_estimates_counts_in_a_sweep_too_large_to_go_through()
    {
        var output = Check("height_m={from=1,to=9,count=50000}", "hot_c=20,300,400,525").Succeeded().Output;

        Assert.InRange(int.Parse(Regex.Match(output, @"invalid, about (\d+),").Groups[1].Value, null), 47, 52);
    }

    [Fact]
    public void Check_announces_a_bed_that_would_take_days() => Assert.Contains(
        "failed, 1 bed:", Check("scheme=upwind", "cells=50000", "cycles=1000").Succeeded().Output);

    [Theory]
    [InlineData("porosity=40", "For 40 %, write 0.4.")]
    [InlineData("fluid=solar-salt", "no bed can exist. solar-salt freezes")]
    [InlineData("rank_by=utilisation", "utilization")]
    public void Check_refuses_bad_input(string setting, string expected)
    {
        var result = Check(setting);

        Assert.Equal((2, ""), (result.ExitCode, result.Output));
        Assert.Contains(expected, result.Error);
    }

    private ToolResult Check(params string[] settings) =>
        Tool.Run(["check", folder.Write("rock.toml", RockSweep.Toml), .. settings.Select(text => $"--set={text}")]);
}
