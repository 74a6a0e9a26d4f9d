using System.Text.Json;
using GpuTes.Results;

namespace GpuTes.Tests.Results;

/// <summary>What version 1 read and wrote. When these fail, the code has to change and not the fixtures.</summary>
public sealed class FirstVersionTests : IDisposable
{
    private static readonly string Fixtures = Checkout.PathOf("tests", "GpuTes.Tests", "Fixtures", "version-1");
    private static readonly string[] Tables = ["beds", "outlet", "profiles", "cycles", "plant"];

    private readonly ScratchFolder scratch = new();

    public FirstVersionTests()
    {
        foreach (var file in Directory.GetFiles(Fixtures, "*", SearchOption.AllDirectories))
        {
            var copy = scratch.PathOf(Path.GetRelativePath(Fixtures, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    private string Folder => scratch.PathOf("folder");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Every_cell_of_its_folder_reads_as_DuckDB_reads_it()
    {
        var folder = ResultFolder.Open(Folder);

        Assert.Equal((8, true, 8), (folder.BedCount, folder.IsComplete, folder.Sweep.BedCount));
        Assert.Equal(Tables, folder.Tables);
        foreach (var table in Tables)
        {
            var expected = Duck.Query($"FROM {Duck.Files(Folder, table)}").SelectMany(row => row).ToList();
            var cells = folder.Read(table).SelectMany(rows => rows).SelectMany(row => folder.Columns(table).Select(
                column => column.Kind == ColumnKind.Text ? row.Text(column.Name) : (object?)row.Number(column.Name)));
            Assert.NotEmpty(expected);
            Assert.Equal(expected.Select(cell => cell is long or bool ? Convert.ToDouble(cell, null) : cell), cells);
        }
    }

    [Fact]
    public void Every_command_that_takes_a_folder_takes_its_folder()
    {
        var exported = Tool.Run("export", Folder, "--table", "plant", "--format", "json").Succeeded().Output;

        Assert.Equal(4 * 3, JsonDocument.Parse(exported).RootElement.GetArrayLength());
        Assert.Contains("8 of 8 beds", Tool.Run("status", Folder).Succeeded().Output);
        Assert.Contains("demand_met", Tool.Run("best", Folder).Succeeded().Output);
        Tool.Run("report", Folder).Succeeded();
        Assert.Contains("A small store with a melting cap", File.ReadAllText(Path.Combine(Folder, "report.html")));
    }

    [Fact]
    public void Its_sweep_file_gives_the_same_beds_with_all_the_same_columns()
    {
        var today = scratch.PathOf("today");

        Tool.Run("run", scratch.PathOf("store.toml"), "--out", today, "--device", "cpu", "--no-report").Succeeded();

        static HashSet<string> Columns(string folder, string table) =>
            [.. Duck.Query($"DESCRIBE FROM {Duck.Files(folder, table)}").Select(row => $"{row[0]} {row[1]}")];
        static List<object?[]> Beds(string folder) => Duck.Query(
            "SELECT bed_id, volume_m3, aspect_ratio, cold_c, status, round(capacity_kwh), round(demand_kwh) "
            + $"FROM {Duck.Files(folder, "beds")} ORDER BY bed_id");
        Assert.All(Tables, table => Assert.Superset(Columns(Folder, table), Columns(today, table)));
        Assert.Equal(Beds(Folder), Beds(today));
    }
}
