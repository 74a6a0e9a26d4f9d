using GpuTes.Tests.Results;

namespace GpuTes.Tests.Analysis;

public sealed class OptimizeTests : IDisposable
{
    private const int GridBeds = 4 * 20 * 16 * 16;

    private const string Grid = ComparedRocks.Cycling + """
        [tank]
        volume_m3 = 20
        aspect_ratio = { from = 0.3, to = 4, count = 20, scale = "log" }
        wall_u_w_m2k = 0.5
        [bed]
        material = ["gabbro", "magnetite", "granite", "alumina"]
        porosity = 0.4
        particle_diameter_m = { from = 0.015, to = 0.06, count = 16 }
        [flow]
        fluid = "air"
        mass_flow_kg_s = { from = 1, to = 4, count = 16 }
        hot_c = 500
        cold_c = 25
        """;

    private readonly ScratchFolder scratch = new();

    private string Winner => scratch.PathOf("winner.toml");

    [Fact]
    public void The_search_matches_a_dense_grid_with_a_twentieth_of_its_beds()
    {
        const string Conditions = "pressure_drop_pa<600 and discharged_kwh>5000";

        Optimize(Grid, "--maximize", "exergy_efficiency", "--where", Conditions, "--max-beds", $"{GridBeds / 20}")
            .Succeeded();

        double BestOf(string sweep)
        {
            var folder = scratch.PathOf(Path.GetFileNameWithoutExtension(sweep));
            Tool.Run("run", sweep, "--out", folder, "--device", "cpu", "--no-report").Succeeded();
            return Duck.Scalar<double>(
                $"SELECT max(exergy_efficiency) FROM {Duck.Files(folder, "beds")} WHERE {Conditions}");
        }

        Assert.InRange(BestOf(Winner) - BestOf(scratch.PathOf("sweep.toml")), 0, 0.02);
    }

    [Fact]
    public void A_seed_repeats_its_search_and_a_range_needs_no_count()
    {
        string WinnerWith(string seed)
        {
            var bounds = Grid.Replace(", count = 16", "", StringComparison.Ordinal);
            Optimize(bounds, "--maximize", "exergy_efficiency", "--max-beds", "64", "--seed", seed, "--overwrite")
                .Succeeded();
            return File.ReadAllText(Winner);
        }

        Assert.Equal(WinnerWith("1"), WinnerWith("1"));
        Assert.NotEqual(WinnerWith("1"), WinnerWith("2"));
    }

    [Fact]
    public void Conditions_that_nothing_meets_are_named_and_no_file_is_written()
    {
        var result = Optimize(
            Grid, "--minimize", "pump_kwh", "--where", "utilization>2 and porosity<0.5", "--max-beds", "64");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("The nearest misses utilization>2:", result.Output);
        Assert.False(File.Exists(Winner));
    }

    [Fact]
    public void A_column_that_no_bed_has_is_a_failure_that_names_it()
    {
        var result = Optimize(Grid, "--minimize", "cost", "--max-beds", "32");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("a value of cost", result.Error);
    }

    [Fact]
    public void An_existing_file_is_kept()
    {
        File.WriteAllText(Winner, "mine");

        var result = Optimize(Grid, "--minimize", "pump_kwh");

        Assert.Equal((2, "mine"), (result.ExitCode, File.ReadAllText(Winner)));
    }

    [Theory]
    [InlineData("either --maximize")]
    [InlineData("either --maximize", "--maximize", "cost", "--minimize", "cost")]
    [InlineData("no bounds to search", "--maximize", "utilization", "--set", "porosity={ mean = 0.4, sd = 0.01 }")]
    public void A_search_that_is_not_well_posed_is_refused(string why, params string[] options)
    {
        var result = Optimize(Grid, options);

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(why, result.Error);
    }

    public void Dispose() => scratch.Dispose();

    private ToolResult Optimize(string sweep, params string[] options) =>
        Tool.Run(["optimize", scratch.Write("sweep.toml", sweep), "--out", Winner, "--device", "cpu", .. options]);
}
