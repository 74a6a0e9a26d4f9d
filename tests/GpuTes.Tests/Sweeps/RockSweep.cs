using GpuTes.Sweeps;

namespace GpuTes.Tests.Sweeps;

/// <summary>A small valid sweep for tests to change.</summary>
internal static class RockSweep
{
    public const string Toml = """
        title = "Rock"

        [tank]
        height_m = 4
        diameter_m = 2

        [bed]
        material = "granite"
        porosity = 0.4
        particle_diameter_m = 0.03

        [flow]
        fluid = "air"
        mass_flow_kg_s = 1
        hot_c = 525
        cold_c = 25

        [operation]
        charge_h = 4
        discharge_h = 4

        """;

    public static Sweep With(params string[] overrides) => Sweep.Parse(Toml, null, overrides);

    /// <summary>The text with the line of the same key replaced.</summary>
    public static string Replacing(string key, string line) =>
        string.Join(
            '\n',
            Toml.Split('\n').Select(old => old.StartsWith(key + " ", StringComparison.Ordinal) ? line : old));

    public static string Refusal(string toml, params string[] overrides) =>
        Assert.Throws<InputException>(() => Sweep.Parse(toml, null, overrides)).Message;

    public static int Column(this Sweep sweep, string name) =>
        sweep.Columns.ToList().FindIndex(column => column.Name == name);

    public static double Number(this Sweep sweep, long bedId, string name) =>
        sweep.Point(bedId).Number(sweep.Column(name))!.Value;

    public static double[] Numbers(this Sweep sweep, string name) =>
        [.. Enumerable.Range(0, (int)sweep.BedCount).Select(bedId => sweep.Number(bedId, name))];

    public static string?[] Texts(this Sweep sweep, string name) =>
        [.. Enumerable.Range(0, (int)sweep.BedCount).Select(bedId => sweep.Point(bedId).Text(sweep.Column(name)))];
}
