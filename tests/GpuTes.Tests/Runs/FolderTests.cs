using System.Text.Json;
using System.Text.Json.Nodes;
using GpuTes.Results;
using GpuTes.Runs;
using GpuTes.Sweeps;
using GpuTes.Tests.Results;

namespace GpuTes.Tests.Runs;

public sealed class FolderTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    private string Folder => scratch.PathOf("out");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_finished_folder_describes_its_run()
    {
        RockSweep.Run(scratch, "out", "--verify", "2", "--set", "porosity=0.35").Succeeded();

        var manifest = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "manifest.json")))!;
        Assert.Equal(1, (int)manifest["format_version"]!);
        Assert.Equal("complete", (string?)manifest["state"]);
        Assert.Equal("cpu", (string?)manifest["devices"]![0]!["name"]);
        Assert.Equal(12, (int)manifest["timings"]!["beds_solved"]!);
        Assert.Equal(2, (int)manifest["verification"]!["beds"]!);
        Assert.InRange((double)manifest["verification"]!["largest_difference"]!, 1e-12, 1e-3);
        Assert.Contains("porosity = 0.35", File.ReadAllText(Path.Combine(Folder, "sweep.toml")));
        Assert.Contains(
            File.ReadLines(Path.Combine(Folder, "run.log")).Select(line => JsonDocument.Parse(line).RootElement),
            entry => entry.TryGetProperty("Beds", out var beds) && beds.GetInt32() == 12);
    }

    [Fact]
    public void Verification_shows_the_error_of_a_coarse_mesh()
    {
        var result = RockSweep.Run(scratch, "out", "--verify", "2", "--set", "scheme=upwind", "--set", "cells=3")
            .Succeeded();

        Assert.InRange(ResultFolder.Open(Folder).Manifest.Verification!.LargestDifference, 0.02, 0.5);
        Assert.Contains("beyond the tolerance", result.Error);
        Assert.Contains("An outlet is off by more than the 0.01 of the span", result.Error);
    }

    [Fact]
    public void Verification_judges_the_utilization_of_many_cycles_by_its_share()
    {
        var days = Enumerable.Range(0, 20).Select(day => $"{8 * day},0.2,520\n{8 * day + 4},-0.2,20\n");
        scratch.Write("days.csv", $"time_h,mass_flow_kg_s,inlet_c\n{string.Concat(days)}160,,\n");
        string[] settings =
            ["schedule=days.csv", "charge_h=", "discharge_h=", "cycles=", "material=stone", "mass_flow_kg_s=0.2"];

        var result = RockSweep.Run(scratch, "out", ["--verify", "1", .. settings.Select(it => $"--set={it}")]);

        Assert.DoesNotContain("beyond the tolerance", result.Succeeded().Error);
        Assert.Equal(1, Duck.Count(Folder, "beds", "utilization > 10"));
    }

    [Fact]
    public void The_folders_own_sweep_file_finds_nothing_left_to_solve()
    {
        scratch.Write("start.csv", "z_m,temperature_c\n0,20\n2,300\n");
        RockSweep.Run(scratch, "out", "--set", "initial_profile=" + scratch.PathOf("start.csv")).Succeeded();
        var parts = RockSweep.Parts(Folder).Select(File.GetLastWriteTimeUtc).ToList();
        File.Delete(scratch.PathOf("start.csv"));

        var result = Tool.Run("run", Path.Combine(Folder, "sweep.toml"), "--out", Folder, "--no-report").Succeeded();

        Assert.Contains("already done", result.Output);
        Assert.Equal(parts, RockSweep.Parts(Folder).Select(File.GetLastWriteTimeUtc));
    }

    [Theory]
    [InlineData("beds", "truncate")]
    [InlineData("beds", "flip")]
    [InlineData("beds", "delete")]
    [InlineData("outlet", "truncate")]
    [InlineData("profiles", "delete")]
    public void A_damaged_part_is_found_and_recomputed(string table, string damage)
    {
        RockSweep.Run(scratch, "whole").Succeeded();
        RockSweep.Run(scratch, "out", "--shard", "0/2").Succeeded();
        RockSweep.Run(scratch, "out", "--shard", "1/2").Succeeded();
        var part = RockSweep.Parts(Folder, table)[0];
        var bytes = File.ReadAllBytes(part);
        bytes[100] ^= 1;
        File.Delete(part);
        if (damage != "delete")
        {
            File.WriteAllBytes(part, damage == "flip" ? bytes : bytes[..50]);
            Assert.Contains("is damaged", Tool.Run("export", Folder, "--table", table).Error);
        }

        Assert.Contains("6 beds: 0-5", Tool.Run("status", Folder).Succeeded().Output);
        Assert.Contains("Solved 6 beds", RockSweep.Run(scratch, "out").Succeeded().Output);
        Duck.AssertSameRows(scratch.PathOf("whole"), Folder, RockSweep.AllTables);
    }

    [Fact]
    public void A_changed_sweep_is_refused_with_the_difference()
    {
        RockSweep.Run(scratch, "out").Succeeded();

        var result = RockSweep.Run(scratch, "out", "--set", "porosity=0.35");

        Assert.Equal(2, result.ExitCode);
        Assert.Matches("porosity.*0.35", result.Error);
        Assert.Equal(12, Duck.Count(Folder, "beds", "porosity = 0.4"));
    }

    [Fact]
    public void A_change_in_a_file_that_the_sweep_names_is_refused()
    {
        var profile = "initial_profile=" + scratch.Write("start.csv", "z_m,temperature_c\n0,20\n2,300\n");
        RockSweep.Run(scratch, "out", "--set", profile).Succeeded();
        scratch.Write("start.csv", "z_m,temperature_c\n0,20\n2,301\n");

        var result = RockSweep.Run(scratch, "out", "--set", profile);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains("start.csv", result.Error);
    }

    [Fact]
    public void Overwrite_removes_what_the_tool_wrote_and_nothing_else()
    {
        RockSweep.Run(scratch, "out").Succeeded();
        ResultFolder.Open(Folder).WriteFile("figures/old.svg", "<svg/>"u8);
        string[] own = ["out/notes.txt", "out/figures/mine.svg", "out/cycles/mine.parquet"];
        Array.ForEach(own, name => scratch.Write(name, "mine"));

        RockSweep.Run(scratch, "out", "--overwrite", "--set", "material=stone", "--set", "outlet_points=0").Succeeded();

        Assert.All(own, name => Assert.Equal("mine", File.ReadAllText(scratch.PathOf(name))));
        Assert.False(Path.Exists(scratch.PathOf("out", "figures", "old.svg")));
        Assert.False(Path.Exists(scratch.PathOf("out", "outlet")));
        Assert.Equal(6, Duck.Count(Folder, "beds"));
    }

    [Fact]
    public void Overwrite_with_a_missing_device_loses_nothing()
    {
        RockSweep.Run(scratch, "out").Succeeded();

        var result = Tool.Run("run", scratch.PathOf("rock.toml"), "--out", Folder, "--overwrite", "--device=cuda:99");

        Assert.Equal(2, result.ExitCode);
        Assert.Equal(12, Duck.Count(Folder, "beds"));
    }

    [Theory]
    [InlineData("notes.txt", "--quiet")]
    [InlineData("sweep.toml", "--overwrite")]
    [InlineData("manifest.json", "--overwrite")]
    public void A_folder_of_other_files_is_left_alone(string file, string option)
    {
        var path = scratch.Write("out/" + file, "{}");

        Assert.Equal(2, RockSweep.Run(scratch, "out", option).ExitCode);
        Assert.Equal([path], Directory.GetFileSystemEntries(Folder));
        Assert.Equal("{}", File.ReadAllText(path));
    }

    [Fact]
    public void A_newer_format_is_refused_by_every_command()
    {
        scratch.Write("out/manifest.json", """{ "format_version": 2, "anything": "else" }""");

        ToolResult[] results =
            [RockSweep.Run(scratch, "out", "--overwrite"), Tool.Run("export", Folder), Tool.Run("status", Folder)];

        Assert.All(results, result => Assert.Equal(2, result.ExitCode));
        Assert.All(results, result => Assert.Contains("newer gputes", result.Error));
    }

    [Theory]
    [InlineData("0/1", "0/1", 2)]
    [InlineData("0/1", "1/2", 2)]
    [InlineData("0/2", "0/2", 2)]
    [InlineData("0/2", "2/3", 2)]
    [InlineData("0/2", "1/2", 0)]
    public void A_second_run_is_refused_where_its_beds_could_be_the_same(string running, string second, int exitCode)
    {
        var sweep = Sweep.Parse(RockSweep.Text());
        using var claim = FolderClaim.Take(Folder, sweep, new TableSet(sweep), Shard.Parse(running), overwrite: false);

        var result = RockSweep.Run(scratch, "out", "--shard", second);

        Assert.Equal(exitCode, result.ExitCode);
        Assert.Equal(exitCode == 2, result.Error.Contains("already running"));
        Assert.Matches("State: +running", Tool.Run("status", Folder).Output);
    }

    [Fact]
    public void Shards_that_all_overwrite_keep_each_others_beds()
    {
        RockSweep.Run(scratch, "out", "--set", "porosity=0.3").Succeeded();

        RockSweep.Run(scratch, "out", "--overwrite", "--shard", "0/2").Succeeded();
        Assert.Contains("1/2 unfinished", Tool.Run("status", Folder).Output);
        RockSweep.Run(scratch, "out", "--overwrite", "--shard", "1/2").Succeeded();

        Assert.Equal((12, 12), (Duck.Count(Folder, "beds"), Duck.Count(Folder, "beds", "porosity = 0.4")));
    }
}
