using GpuTes.Sweeps;
using GpuTes.Tests.Accuracy;

namespace GpuTes.Tests.Compatibility;

/// <summary>The expected values are those that release 1.0 writes for the same sweep.</summary>
public sealed class UpwindResultsTests
{
    private const string SaltTank = """
        [tank]
        volume_m3 = 100
        aspect_ratio = 1
        [bed]
        material = "basalt"
        particle_diameter_m = 0.03
        porosity = 0.35
        [flow]
        fluid = "solar-salt"
        hot_c = 560
        cold_c = 290
        mass_flow_kg_s = 8
        [operation]
        charge_h = 6
        discharge_h = 6
        cycles = 4
        [solver]
        scheme = "upwind"
        cells = 60
        """;

    [Theory]
    [InlineData("wall_u_w_m2k=2", 0.80606, 0.92312, 4.2381, 423.84)]
    [InlineData("wall_u_w_m2k=2 standby_h=10", 0.75046, 0.85771, 3.0610, 407.40)]
    [InlineData("material=sodium-nitrate hot_c=380 cold_c=270", 0.38759, 0.94280, 3.6545, 314.86)]
    [InlineData(
        "axial_conduction=true properties=variable charge_cutoff_c=330 discharge_cutoff_c=520",
        0.41010, 0.96664, 2.4908, 520.00)]
    public void Upwind_keeps_its_results(
        string settings, double utilization, double exergyEfficiency, double usefulHours, double outletCelsius)
    {
        var bed = Sweep.Parse(SaltTank, overrides: settings.Split(' ')).Point(0).Bed!;

        var cycle = bed.Design.OnCpu().Last;

        Assert.Equal(utilization, cycle.Discharge.Heat / bed.Capacity, 1e-4);
        Assert.Equal(exergyEfficiency, cycle.ExergyEfficiency!.Value, 1e-4);
        Assert.Equal(usefulHours, cycle.Discharge.GoodTime / Units.Hour, 1e-3);
        Assert.Equal(outletCelsius, Units.Celsius(cycle.Discharge.EndOutlet!.Value), 0.02);
    }
}
