using System.Globalization;
using System.Text;
using GpuTes.Sweeps;

namespace GpuTes.Tests.Sweeps;

/// <summary>A sweep stays the same sweep however it is saved, and knows when it is not.</summary>
public sealed class SweepCopyTests : IDisposable
{
    private const string Profile = "z_m,temperature_c\n0,25\n4,500\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1200, false, "\n")]
    [InlineData(1201, true, "\r")]
    [InlineData(12000, true, "\n")]
    [InlineData(1252, false, "\r\n")]
    public void Encoding_and_line_ends_make_no_difference(int codePage, bool withMark, string lineEnd)
    {
        var toml = RockSweep.Toml.Replace("Rock", "Almacén – 525 °C");
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        File.WriteAllBytes(
            folder.PathOf("a.toml"),
            [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(toml.ReplaceLineEndings(lineEnd))]);

        var sweep = Sweep.Load(folder.PathOf("a.toml"));

        Assert.Equal(("Almacén – 525 °C", Sweep.Parse(toml).Hash), (sweep.Title, sweep.Hash));
    }

    [Theory]
    [InlineData("[tank]", "[TANK]")]
    [InlineData("height_m = 4", "Height_M\u00a0= 4.0 # tall")]
    [InlineData("height_m = 4", "height_m = [\"4\"]\nwall_u_w_m2k = 0")]
    [InlineData("\"granite\"", "“Granito”")]
    [InlineData("\"air\"", "' AIRE '")]
    [InlineData("[operation]", "[model]\nparticle = \"Corrected\"\n[output]\ncycle_table = False\n[operation]")]
    public void Spelling_makes_no_difference(string clean, string typed) =>
        Assert.Equal(RockSweep.With().Hash, Sweep.Parse(RockSweep.Toml.Replace(clean, typed)).Hash);

    [Fact]
    public void A_name_may_have_accents_and_spaces()
    {
        var sweep = Sweep.Parse(RockSweep.Toml.Replace("granite", "HORMIGON-VIEJO")
            + "[materials.hormigón viejo]\nbased_on = 'Copper slag'");

        Assert.Equal(["hormigón viejo"], sweep.Texts("material"));
    }

    [Fact]
    public void A_German_locale_makes_no_difference()
    {
        var expected = RockSweep.With("porosity=0.35,0.45").ToToml();
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture =
            new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NumberGroupSeparator = "." } };
        try
        {
            Assert.Equal(expected, RockSweep.With("porosity=0.35,0.45").ToToml());
            Assert.Contains("porosity = [0.35, 0.45]", expected);
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    [Fact]
    public void The_sweep_as_run_loads_from_its_own_folder_as_the_same_beds()
    {
        folder.Write("a/start.csv", Profile);
        folder.Write("b/start.csv", Profile.Replace("500", "400"));
        var sweep = Sweep.Parse(RockSweep.Toml, folder.Root,
        [
            "title=\"A\\B\"\t<i>", "cycles=2,periodic", "initial_profile=a/start.csv,b/start.csv",
            "wall_u_w_m2k=0,1e-7",
            "cells={from=1,to=9,count=4,scale='log'}",
            "granite.conductivity_w_mk={at_c=[0.1,9],values=[2,3]}",
        ]);
        Assert.All(sweep.Files, file => folder.Write($"out/{file.Path}", Encoding.UTF8.GetString(file.Bytes)));

        var copy = Sweep.Load(folder.Write("out/sweep.toml", sweep.ToToml()));

        Assert.Equal((sweep.Hash, sweep.Title), (copy.Hash, copy.Title));
        Assert.All(sweep.Columns, column => Assert.Equal(sweep.Texts(column.Name), copy.Texts(column.Name)));
        Assert.Equal(673.15, copy.Point(copy.BedCount - 1).Bed!.InitialTemperature(4));
    }

    [Fact]
    public void One_sampled_bed_becomes_a_sweep_of_its_own()
    {
        folder.Write("start.csv", Profile);
        var sweep = Sweep.Parse(
            RockSweep.Toml,
            folder.Root,
            ["method=sobol", "samples=8", "height_m={from=1,to=9}", "initial_profile=start.csv"]);

        var winner = Sweep.Load(folder.Write("best/winner.toml", sweep.ToToml(sweep.Point(5), folder.PathOf("best"))));

        Assert.Equal([sweep.Number(5, "height_m")], winner.Numbers("height_m"));
        Assert.Equal(773.15, winner.Point(0).Bed!.InitialTemperature(4));
    }

    [Fact]
    public void A_change_is_named()
    {
        folder.Write("start.csv", Profile);
        var old = Sweep.Parse(RockSweep.Toml, folder.Root, ["initial_profile=start.csv"]);
        folder.Write("start.csv", Profile.Replace("500", "400"));

        var changed = old.With("porosity=0.3,0.4", "standby_h=2");

        Assert.NotEqual(old.Hash, old.With().Hash);
        Assert.Equal(
            [
                "porosity was 0.4 and is now [0.3, 0.4]",
                "standby_h was left at its default and is now 2",
                "the contents of start.csv have changed",
            ],
            changed.DifferencesFrom(old));
    }

    [Fact]
    public void Swapped_axes_are_a_change()
    {
        var (one, other) =
            (RockSweep.With("ambient_c=1,2", "wall_u_w_m2k=1,2"), RockSweep.With("wall_u_w_m2k=1,2", "ambient_c=1,2"));

        Assert.NotEqual(one.Hash, other.Hash);
        Assert.Contains("order of the axes", Assert.Single(other.DifferencesFrom(one)));
    }
}
