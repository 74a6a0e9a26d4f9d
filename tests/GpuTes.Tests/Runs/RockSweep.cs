namespace GpuTes.Tests.Runs;

/// <summary>A sweep of quick air and rock beds, with round properties that make its results easy to work out.</summary>
internal static class RockSweep
{
    public static readonly string[] AllTables = ["beds", "outlet", "profiles", "cycles"];

    /// <summary>Two materials for each of so many flows, with every table of a cyclic bed.</summary>
    public static string Text(int flows = 6) => $$"""
        title = "Rock"

        [tank]
        height_m = 2
        diameter_m = 1

        [bed]
        material = ["stone", "granite"]
        porosity = 0.4
        particle_diameter_m = 0.05
        h_w_m2k = 20

        [flow]
        fluid = "gas"
        mass_flow_kg_s = { from = 0.1, to = 0.2, count = {{flows}} }
        hot_c = 520
        cold_c = 20

        [operation]
        charge_h = 4
        discharge_h = 4
        cycles = 2

        [output]
        outlet_points = 3
        profile_points = 2
        cycle_table = true

        [materials.stone]
        density_kg_m3 = 2500
        specific_heat_j_kgk = 900
        conductivity_w_mk = 2
        cost_per_kg = 0.1

        [fluids.gas]
        density_kg_m3 = 0.6
        specific_heat_j_kgk = 1000
        conductivity_w_mk = 0.04
        viscosity_pa_s = 3e-5
        """;

    /// <summary>The command line that runs the scratch folder's sweep into one of its subfolders.</summary>
    public static string[] Arguments(ScratchFolder scratch, string folder, params string[] options)
    {
        if (!File.Exists(scratch.PathOf("rock.toml")))
        {
            scratch.Write("rock.toml", Text());
        }

        var sweep = scratch.PathOf("rock.toml");
        return ["run", sweep, "--out", scratch.PathOf(folder), "--device", "cpu", "--no-report", .. options];
    }

    public static ToolResult Run(ScratchFolder scratch, string folder, params string[] options) =>
        Tool.Run(Arguments(scratch, folder, options));

    public static string[] Parts(string folder, string table = "beds") => Directory.Exists(Path.Combine(folder, table))
        ? [.. Directory.GetFiles(Path.Combine(folder, table)).Order()]
        : [];
}
