using System.Globalization;
using System.Text.RegularExpressions;
using GpuTes.Analysis;
using GpuTes.Results;
using GpuTes.Tests.Results;

namespace GpuTes.Tests.Analysis;

/// <summary>The best beds solved again with full physics, against whole sweeps that are run with it.</summary>
public sealed class RecheckTests : IDisposable
{
    /// <summary>Without conduction the tank of least surface is best. With that of sodium, a tall one is.</summary>
    private const string Sodium = """
        [tank]
        capacity_kwh = 2000
        aspect_ratio = [1, 4]
        wall_u_w_m2k = 0.5
        [bed]
        material = "quartzite"
        porosity = 0.3
        particle_diameter_m = 0.03
        [flow]
        fluid = "sodium"
        power_kw = 300
        hot_c = 500
        cold_c = 300
        [operation]
        charge_h = 6
        discharge_h = 6
        cycles = 2
        """;

    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("--set physics=full.")]
    [InlineData("--set physics=full --set axial_conduction=true.", "axial_conduction=false")]
    public void The_answer_gives_the_value_and_the_winner_that_full_physics_gives(string remedy, params string[] keys)
    {
        var output = Run(Sodium, keys);
        Assert.DoesNotContain("Solved again", Run(Sodium, "physics=full"));

        var full = Duck.Query($"SELECT 100 * round_trip_efficiency FROM {Duck.Files(Folder, "beds")} ORDER BY bed_id");
        Assert.Contains("with H/D = 1 (bed 0)", output);
        Assert.Equal((double)full[0][0]!, NumberIn(output, @"best design's round-trip efficiency is ([\d.]+) %"), 0.01);
        Assert.Equal((double)full[1][0]!, NumberIn(output, @"bed 1 \(H/D = 4\) comes first, at ([\d.]+) %"), 0.01);
        Assert.Contains($"add {remedy}", output);
    }

    [Fact]
    public void A_requirement_that_only_the_basic_model_meets_is_named() => Assert.Contains(
        "It then misses round_trip_efficiency>0.9.",
        Run(Sodium, "aspect_ratio=1", "require=round_trip_efficiency>0.9"));

    [Fact]
    public void A_tank_that_full_physics_leaves_short_of_its_target_is_called_too_small()
    {
        scratch.Write("day.csv", "time_h,supply_kw,demand_kw\n0,300,100\n10,0,100\n24,,\n");

        var output = Run(
            Sodium, "series=day.csv", "target_demand_met=0.8", "aspect_ratio=1", "capacity_kwh=500,4000",
            "axial_conduction=false");

        Assert.Contains("It is then too small for the target.", output);
    }

    /// <summary>A bed that is filled to the brim holds its capacity under any model.</summary>
    [Fact]
    public void Nothing_is_said_where_nothing_moves_but_the_report_lists_the_check()
    {
        var output = Run(Sodium, "wall_u_w_m2k=0", "charge_h=30", "discharge_h=30", "rank_by=utilization");
        Tool.Run("report", Folder).Succeeded();

        Assert.DoesNotContain("physics", output);
        Assert.Contains("solved again with full physics", File.ReadAllText(Path.Combine(Folder, "report.html")));
    }

    [Fact]
    public void The_check_can_be_left_out()
    {
        Assert.Contains("Solved again", Run(Sodium));

        Assert.DoesNotContain("Solved again", Tool.Run("report", Folder, "--no-recheck").Succeeded().Output);
    }

    [Fact]
    public void A_check_that_runs_out_of_time_says_so()
    {
        Run(Sodium);
        var cancellation = TestContext.Current.CancellationToken;
        var list = new Shortlist(ResultFolder.Open(Folder), null, rechecks: false, threads: 1, cancellation);

        var recheck = Recheck.Of(list, TimeSpan.Zero, threads: 1, cancellation)!;

        Assert.StartsWith("The best beds were not checked", new RecheckFindings(list, recheck).InWords());
    }

    [Fact]
    public void A_check_whose_given_mesh_cannot_end_in_time_is_not_started()
    {
        Run(Sodium, "scheme=upwind", "cells=40");
        var list = new Shortlist(
            ResultFolder.Open(Folder), null, rechecks: false, threads: 1, TestContext.Current.CancellationToken);

        // A solve would throw with this token.
        var recheck = Recheck.Of(list, TimeSpan.FromTicks(1), threads: 1, new CancellationToken(canceled: true))!;

        Assert.StartsWith("The best beds were not checked", new RecheckFindings(list, recheck).InWords());
    }

    [Fact]
    public void A_sweep_over_models_is_not_passed_off_as_one_over_designs()
    {
        var output = Run(Sodium, "aspect_ratio=1", "axial_conduction=false,true");

        Assert.Contains("The beds differ in how they are modelled (axial_conduction)", output);
        Assert.DoesNotContain("order changes", output);
    }

    private static double NumberIn(string text, string pattern)
    {
        Assert.Matches(pattern, text);
        return double.Parse(Regex.Match(text, pattern).Groups[1].Value, CultureInfo.InvariantCulture);
    }

    private string Run(string text, params string[] settings) => Tool.Run(
    [
        "run", scratch.Write("sweep.toml", text), "--out", Folder, "--device=cpu", "--no-report", "--overwrite",
        .. settings.Select(setting => $"--set={setting}"),
    ]).Succeeded().Output;
}
