using System.Text.Json;
using System.Text.RegularExpressions;
using GpuTes.Tests.Analysis;
using GpuTes.Tests.Results;

namespace GpuTes.Tests.Reports;

public sealed class ReportTests : IDisposable
{
    private const string OneBed = ComparedRocks.Cycling + """
        [tank]
        volume_m3 = 20
        aspect_ratio = 1
        [bed]
        material = "granite"
        porosity = 0.4
        particle_diameter_m = 0.05
        [flow]
        fluid = "air"
        mass_flow_kg_s = 1.5
        hot_c = 500
        cold_c = 25
        """;

    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("out");

    [Fact]
    public void A_single_bed_gets_its_curves_and_no_charts_of_axes()
    {
        Run().Succeeded();

        Assert.Equal(["answer", "outlet", "profiles", "cycles", "results", "trust", "inputs"], SectionIds());
        Assert.Contains("Outlet temperature (°C)", File.ReadAllText(Path.Combine(Folder, "figures", "outlet.svg")));
        Assert.True(File.Exists(Path.Combine(Folder, "figures", "outlet.png")));
    }

    [Fact]
    public void A_report_that_was_skipped_can_be_written_later_by_another_column()
    {
        Run("--set", "porosity=0.35,0.4,0.45", "--no-report").Succeeded();
        Assert.False(File.Exists(Path.Combine(Folder, "report.html")));

        Tool.Run("report", Folder, "--by", "pump_kwh", "--minimize").Succeeded();

        Assert.Matches("The lowest pump work .* porosity = 0.45", Answer());
    }

    [Fact]
    public void A_new_report_removes_the_figures_that_it_no_longer_draws_but_not_a_users()
    {
        Run("--set", "aspect_ratio=0.5,1,2").Succeeded();
        var (front, mine) = (Path.Combine(Folder, "figures", "pareto.svg"), scratch.Write("out/figures/mine.svg", ""));
        Assert.True(File.Exists(front));

        Tool.Run("report", Folder, "--by", "pump_kwh", "--minimize").Succeeded();

        Assert.Equal((false, true), (File.Exists(front), File.Exists(mine)));
    }

    [Fact]
    public void An_unfinished_run_is_reported_as_such()
    {
        Run("--set", "porosity=0.35,0.4,0.45", "--set", "material=granite,basalt", "--shard", "1/2").Succeeded();

        Tool.Run("report", Folder).Succeeded();

        Assert.Contains($"unfinished: it has {Duck.Count(Folder, "beds")} of 6 beds", Answer());
        Assert.DoesNotContain("sensitivity", SectionIds());
    }

    [Fact]
    public void Where_no_bed_converged_the_ranking_says_so()
    {
        Run("--set", "cycles=periodic", "--set", "max_cycles=2", "--set", "mass_flow_kg_s=0.9,1");

        Assert.Contains("The ranking is of beds that did not converge", Answer());
    }

    [Fact]
    public void A_large_grid_is_thinned_through_its_best_bed_and_says_so()
    {
        Run(
            "--set", "cycles=1",
            "--set", "cells=8",
            "--set", "aspect_ratio={ from = 0.5, to = 3, count = 20 }",
            "--set", "porosity={ from = 0.3, to = 0.45, count = 60 }",
            "--set", "mass_flow_kg_s={ from = 1, to = 3, count = 60 }").Succeeded();

        var ids = Page().GetProperty("beds").GetProperty("ids").EnumerateArray().Select(id => id.GetInt64()).ToList();
        Assert.InRange(ids.Count, 10_000, 71_999);
        var beds = Duck.Files(Folder, "beds");
        Assert.Contains(Duck.Scalar<long>($"SELECT arg_max(bed_id, round_trip_efficiency) FROM {beds}"), ids);
        Assert.Contains("of 60 values of", TextOf("curves"));
        Assert.Contains("sensitivity", SectionIds());
    }

    [Fact]
    public void A_baseline_that_is_not_in_the_sweep_is_refused_with_those_that_are()
    {
        Run("--set", "material=granite,basalt", "--no-report").Succeeded();

        var result = Tool.Run("report", Folder, "--baseline", "steel");

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("granite and basalt", result.Error);
    }

    public void Dispose() => scratch.Dispose();

    private ToolResult Run(params string[] options) =>
        Tool.Run(["run", scratch.Write("sweep.toml", OneBed), "--out", Folder, "--device", "cpu", .. options]);

    private JsonElement Page() => JsonElement.Parse(
        Regex.Match(File.ReadAllText(Path.Combine(Folder, "report.html")), "application/json\">([^<]*)<")
            .Groups[1].Value);

    private Dictionary<string, JsonElement> Sections() =>
        Page().GetProperty("sections").EnumerateArray().ToDictionary(section => section.GetProperty("id").GetString()!);

    private string[] SectionIds() => [.. Sections().Keys];

    private string TextOf(string section) => string.Join(' ', Sections()[section].GetProperty("text").EnumerateArray());

    private string Answer() => TextOf("answer");
}
