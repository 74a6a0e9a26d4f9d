using GpuTes.Sweeps;

namespace GpuTes.Tests.Sweeps;

public class TankSizingTests
{
    // A tank of 4 m by 2 m, 60 % filler of 2 MJ/(m³·K) and 40 % fluid of 4 MJ/(m³·K), over 500 K.
    private const double Volume = 4 * Math.PI;
    private const double Capacity = Volume * (0.6 * 2e6 + 0.4 * 4e6) * 500 / 3.6e6;

    private const string Contents = """
        [materials.granite]
        density_kg_m3 = 2000
        specific_heat_j_kgk = 1000
        conductivity_w_mk = 2
        [fluids.air]
        density_kg_m3 = 1000
        specific_heat_j_kgk = 4000
        conductivity_w_mk = 0.6
        viscosity_pa_s = 0.001
        """;

    private static readonly (string Key, double Value)[] Sizes =
        [("height_m", 4), ("diameter_m", 2), ("aspect_ratio", 2), ("volume_m3", Volume), ("capacity_kwh", Capacity)];

    public static TheoryData<int, int, bool> Pairs =>
    [
        .. from first in Enumerable.Range(0, 3)
           from second in Enumerable.Range(first + 1, 4 - first)
           from tunnels in new[] { false, true }
           select (first, second, tunnels),
    ];

    [Theory]
    [MemberData(nameof(Pairs))]
    public void Any_two_sizes_give_the_other_three(int first, int second, bool countedTunnels)
    {
        // 160 bores of 0.1 m take 40 % of a 2 m circle.
        string[] packing = countedTunnels
            ? ["packing=tunnels", "porosity=", "tunnel_diameter_m=0.1", "tunnel_count=160"]
            : [];
        var given = new[] { Sizes[first], Sizes[second] }.Select(
            size => FormattableString.Invariant($"{size.Key}={size.Value}"));

        var sweep = Sweep.Parse(RockSweep.Toml + Contents, null, ["height_m=", "diameter_m=", .. given, .. packing]);

        Assert.All(Sizes, size => Assert.Equal(1, sweep.Number(0, size.Key) / size.Value, 1e-12));
        Assert.Equal(0.4, sweep.Number(0, "porosity"), 1e-12);
        Assert.Equal(Capacity, sweep.Point(0).Bed!.Capacity / 3.6e6, 1e-8);
    }

    [Fact]
    public void A_capacity_counts_latent_heat()
    {
        // 1200 kg of filler a cubic metre melt with 500 kJ/kg, beside 1400 MJ of sensible heat.
        var sweep = Sweep.Parse(
            RockSweep.Toml + Contents,
            overrides: ["height_m=", "capacity_kwh=1000", "granite.melting_c=300", "granite.latent_heat_j_kg=5e5"]);

        Assert.Equal(3600.0 / (1400 + 600), sweep.Number(0, "volume_m3"), 1e-12);
    }
}
