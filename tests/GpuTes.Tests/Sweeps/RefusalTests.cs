using CsCheck;
using GpuTes.Sweeps;

namespace GpuTes.Tests.Sweeps;

public class RefusalTests
{
    [Theory]
    [InlineData("porosity = 40", "porosity = 40 must be between 0 and 1. For 40 %, write 0.4.")]
    [InlineData("porosty = 0.4", "no key \"porosty\". Did you mean \"porosity\"?")]
    [InlineData("porosity = nan", "porosity = nan must be a finite number.")]
    [InlineData("porosity = [0.3, -inf]", "must be a finite number.")]
    [InlineData("porosity = []", "is an empty list")]
    [InlineData("porosity = true", "must be a number")]
    [InlineData("porosity = [[0.3], 0.4]", "flat list")]
    [InlineData("porosity = 0,4", "has a comma in a number. Write decimals with a point")]
    [InlineData("porosity = \"0,4\"", "has a comma in a number")]
    [InlineData("porosity = [0,4]", "A comma separates values")]
    [InlineData("porosity = [0,3, 0,4]", "decimal commas")]
    [InlineData("porosity = [0,3; 0,4]", "has a comma in a number")]
    [InlineData("porosity = { from = 0,3, to = 0,4, count = 2 }", "has a comma in a number")]
    [InlineData("porosity = .4", "a digit on each side")]
    [InlineData("porosity = 40 %", "takes a number alone")]
    [InlineData("porosity = 0.3, 0.4", "needs brackets")]
    [InlineData("porosity =", "has no value")]
    [InlineData("porosity: 0.4", "is not TOML")]
    [InlineData("porosity = { from = 0.4, to = 0.3, count = 3 }", "runs backwards")]
    [InlineData("porosity = { from = 0.3, to = 0.4, step = 0 }", "needs a step above 0")]
    [InlineData("porosity = { from = 0.3, to = 0.4, step = 0.03 }", "Write to = 0.39")]
    [InlineData("porosity = { from = 0.3, to = 0.4, step = 1e9 }", "misses its end")]
    [InlineData("porosity = { from = 0.3, to = 0.4, step = 1e-300 }", "over the limit of 1,000,000")]
    [InlineData("porosity = { from = 0.3, to = 0.4, count = 1 }", "at least 2")]
    [InlineData("porosity = { from = 0.3, to = 0.4 }", "needs a count or a step")]
    [InlineData("porosity = { from = 0.3, to = 0.4, cuont = 2 }", "Did you mean \"count\"?")]
    [InlineData("porosity = { mean = 0.4, sd = 0.01 }", "Add [sampling]")]
    [InlineData("porosity = { at_c = [20], values = [0.4] }", "cannot be a curve")]
    public void A_slip_is_refused_once_with_its_line_and_remedy(string line, string expected)
    {
        var message = RockSweep.Refusal(RockSweep.Replacing("porosity", line));

        Assert.StartsWith("sweep:9: ", message);
        Assert.Contains(expected, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData(
        "material",
        "material = \"granit\"",
        "sweep:8: no material \"granit\" for material. Did you mean \"granite\"?")]
    [InlineData("material", "material = granite", "sweep:8: material = granite needs quotes")]
    [InlineData("material", "", "sweep:9: material is missing. Add it under [bed]")]
    [InlineData("hot_c", "hot_c = 25", "sweep:15: hot_c = 25 must be above cold_c = 25.")]
    [InlineData("hot_c", "hot_c = 10", "sweep:15: hot_c = 10 must be above cold_c = 25.")]
    [InlineData("hot_c", "hot = 500", "Did you mean \"hot_c\"?")]
    [InlineData("hot_c", "hot_c = 500\nHot_C = 400", "sweep:16: hot_c is already given at sweep:15.")]
    [InlineData("hot_c", "hot_c = 500\nambient_c = 5", "sweep:16: ambient_c belongs under [tank].")]
    [InlineData("diameter_m", "", "sweep:4: the tank is under-determined by height_m alone.")]
    [InlineData("diameter_m", "diameter_m = 2\nvolume_m3 = 9", "sweep:6: the tank is over-determined")]
    [InlineData("title", "[modle]\nparticle = \"lumped\"", "sweep:1: no section [modle]. Did you mean \"model\"?")]
    [InlineData("title", "[[model]]", "single brackets")]
    [InlineData("charge_h", "schedule = \"data\\day.csv\"", "Write paths with /")]
    [InlineData("charge_h", "schedule = \"day.csv\"", "sweep:19: schedule: there is no file day.csv.")]
    public void A_wrong_key_or_name_is_refused_once(string key, string lines, string expected)
    {
        var message = RockSweep.Refusal(RockSweep.Replacing(key, lines));

        Assert.Contains(expected, message);
        Assert.DoesNotContain('\n', message);
    }

    [Theory]
    [InlineData("porosity", "write key=value")]
    [InlineData("porosty=0.3", "--set: no key \"porosty\". Did you mean \"porosity\"?")]
    [InlineData("porosity=0,35", "0,35 is a list")]
    [InlineData("porosity=NaN", "finite")]
    [InlineData("volume_m3=9", "as with --set height_m=")]
    [InlineData("height_m= diameter_m= volume_m3=9 capacity_kwh=100", "Both fix the volume")]
    [InlineData("charge_h=0 discharge_h=0", "the bed is never run")]
    [InlineData("cycles=forever", "must be a whole number or \"periodic\"")]
    [InlineData("cycles=2.5", "must be a whole number")]
    [InlineData("scheme=upwnd", "Did you mean \"upwind\"?")]
    [InlineData("pressure_pa=10", "For 10 bar, write 1000000.")]
    [InlineData("outlet_points=1", "Write 2 or more")]
    [InlineData("outlet_points=5,9", "takes one value")]
    [InlineData("packing=plates", "plate_thickness_m is missing")]
    [InlineData("packing=tunnels tunnel_diameter_m=0.1 tunnel_count=9", "tunnel_count cannot go with porosity")]
    [InlineData("top_fraction=0.1", "top_material is missing")]
    [InlineData("method=sobol", "samples is missing")]
    [InlineData("tank_count=2", "needs a supply")]
    [InlineData("density_kg_m3=2", "say whose")]
    [InlineData("alsi12.melting_range_k=-2", "melting_range_k = -2 must be from 0 to 1000.")]
    [InlineData("granite.melting_c=300", "has no latent_heat_j_kg")]
    [InlineData("materials.wax.density_kg_m3=900", "has no specific_heat_j_kgk, conductivity_w_mk")]
    [InlineData("granite.conductivity_w_mk={at_c=[300,20],values=[1,2]}", "rising order")]
    [InlineData("granite.conductivity_w_mk={at_c=[20,300],values=[1]}", "2 at_c and 1 values")]
    [InlineData(
        "height_m={from=1,to=9,count=99999} charge_h={from=1,to=9,count=99999}",
        "over the limit of 1,000,000,000")]
    [InlineData("cells=1e9", "cells = 1000000000 must be from 1 to")]
    [InlineData("profile_points=1000 cells=1000 cycles=50 recorded_cycles=all", "100,000,000 rows a bed")]
    [InlineData("outlet_points=1e6 charge_h={from=1,to=9,count=99999}", "199,998,000,000 in all")]
    public void A_wrong_override_is_refused(string overrides, string expected) =>
        Assert.Contains(expected, RockSweep.Refusal(RockSweep.Toml, overrides.Split(' ')));

    [Fact]
    public void All_problems_are_reported_together()
    {
        var toml = RockSweep.Toml.Replace("granite", "granit").Replace("0.4", "40").Replace("fluid", "flud");

        var lines = RockSweep.Refusal(toml).Split('\n');

        Assert.Equal(
            ["sweep:13", "sweep:8", "sweep:9"],
            lines.Select(line => line[..line.IndexOf(": ", StringComparison.Ordinal)]).Order());
    }

    [Theory]
    [InlineData("a = ", "[", "nest")]
    [InlineData("a = ", "{b=", "nest")]
    [InlineData("a", ".a", "sweep:1")]
    [InlineData("", "key = 1\n", "There are more.")]
    [InlineData("", "# a long comment, again\n", "over the limit of 1 MB")]
    public void Endless_nesting_or_length_is_refused(string start, string repeated, string expected) =>
        Assert.Contains(
            expected,
            RockSweep.Refusal(start + string.Concat(Enumerable.Repeat(repeated, 50_000)) + "b=1"));

    [Fact]
    public void Endless_materials_are_refused()
    {
        var materials = Enumerable.Range(0, 20_000).Select(i => $"[materials.m{i}]\nbased_on = 'basalt'\n");

        Assert.Contains("at most 500 materials", RockSweep.Refusal(RockSweep.Toml + string.Concat(materials)));
    }

    [Fact]
    public void A_damaged_sweep_is_read_or_refused_but_never_crashes()
    {
        var toml = RockSweep.Toml.Replace("0.4", "{ from = 0.3, to = 0.4, count = 2 }").Replace("\"air\"", "[\"air\"]")
            + "[materials.granite]\nbased_on = 'granite'\nconductivity_w_mk = { at_c = [1, 2], values = [3, 4] }\n";
        var edits = Gen.Select(
            Gen.Int[0, toml.Length - 40],
            Gen.Int[0, 9],
            Gen.String[Gen.Char["[]{}=.,\"'#\n\\ -0e9é"], 0, 2]);

        edits.Array[1, 3].Sample(
            changes =>
            {
                var damaged = changes.Aggregate(
                    toml,
                    (text, edit) => text.Remove(edit.Item1, edit.Item2).Insert(edit.Item1, edit.Item3));
                var error = Record.Exception(() => Sweep.Parse(damaged).Point(0));
                Assert.True(error is null or InputException, $"{error}\n{damaged}");
            },
            seed: "0000000000s1",
            iter: 3000,
            threads: 1);
    }
}
