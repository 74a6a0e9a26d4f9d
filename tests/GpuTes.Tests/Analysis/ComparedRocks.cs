using GpuTes.Tests.Results;

namespace GpuTes.Tests.Analysis;

/// <summary>A small finished run, with invalid beds, whose title and one material's name are HTML.</summary>
public sealed class ComparedRocks : IDisposable
{
    public const string Title = "</script><script>window.hacked = 1</script> {{plotly.js}} & <b>co</b>";
    public const string OddRock = "<a href='x'>rock</a><img src=x onerror='hacked=1'>";

    /// <summary>An air bed that a test completes with its sizes, filler and flow.</summary>
    public const string Cycling = """
        [operation]
        charge_h = 6
        discharge_h = 6
        cycles = 3

        """;

    private readonly ScratchFolder scratch = new();

    public ComparedRocks()
    {
        var sweep = scratch.Write("rocks.toml", $$"""
            title = "{{Title}}"
            {{Cycling}}
            [tank]
            volume_m3 = 20
            aspect_ratio = { from = 0.5, to = 3, step = 0.5 }
            wall_u_w_m2k = 0.5
            [bed]
            material = ["granite", "alumina", "{{OddRock}}"]
            porosity = [0.35, 0.4, 0.45]
            particle_diameter_m = 0.03
            [flow]
            fluid = "air"
            mass_flow_kg_s = [1, 1.5]
            hot_c = 500
            cold_c = [25, 500]
            [materials."{{OddRock}}"]
            based_on = "basalt"
            density_kg_m3 = 3100
            """);
        Run = Tool.Run("run", sweep, "--out", Folder, "--device", "cpu").Succeeded();
    }

    public string Folder => scratch.PathOf("out");

    /// <summary>The beds table, for a query.</summary>
    public string Beds => Duck.Files(Folder, "beds");

    internal ToolResult Run { get; }

    public void Dispose() => scratch.Dispose();
}
