using GpuTes.Beds;
using GpuTes.Comparison;
using GpuTes.Runs;
using GpuTes.Sweeps;
using Serilog.Core;

namespace GpuTes.Tests.Studies;

/// <summary>Runs the shipped sweeps, against values that were worked out or measured outside this project.</summary>
public sealed class StudyTests : IDisposable
{
    private readonly DevicePool pool = DevicePool.Open("cpu", threads: 2, Logger.None);

    public static TheoryData<string> Shipped =>
    [
        .. Directory.GetFiles(Checkout.PathOf("sweeps"), "*.toml")
            .Select(path => Path.GetFileNameWithoutExtension(path)),
    ];

    public void Dispose() => pool.Dispose();

    [Theory]
    [MemberData(nameof(Shipped))]
    public void A_shipped_sweep_loads_cleanly_and_its_beds_can_exist(string name)
    {
        var sweep = Load(name);
        Assert.NotNull(sweep.Title);
        Assert.Empty(sweep.Notes);
        for (long id = 0; id < sweep.BedCount; id += 1 + sweep.BedCount / 997)
        {
            Assert.Null(sweep.Point(id).WhyInvalid);
        }
    }

    [Theory]
    [InlineData("fluids.hot-air.based_on=solar-salt", "hot-air freezes at 238 °C")]
    [InlineData("materials.rock.based_on=paraffin", "rock stands at most 200 °C")]
    public void A_material_that_is_based_on_another_keeps_its_limits(string change, string message) =>
        Assert.Contains(message, Load("air-rock", change).Point(0).WhyInvalid);

    [Fact]
    public void The_million_is_a_million() => Assert.Equal(1_000_000, Load("million").BedCount);

    [Fact]
    public void Air_and_rock_gives_the_exact_outlet_heat_and_efficiencies()
    {
        var beds = Solve("air-rock");
        var (first, tenth) = (beds[0].Solution, beds[1].Solution);

        // The default tolerance: 0.001 in efficiency, and 0.01 of the span at the outlet.
        Assert.Equal(28.81, Outlet(first, 3), 6.25);
        Assert.Equal(62.60, Outlet(first, 3.5), 6.25);
        Assert.Equal(182.91, Outlet(first, 4), 6.25);
        Assert.Equal(2754.7, first.Last.Charge.Heat / Units.KilowattHour, 2.8);
        Assert.Equal(0.9154, first.Last.DischargeEfficiency!.Value, 0.001);
        Assert.Equal(0.9383, tenth.Last.DischargeEfficiency!.Value, 0.001);
    }

    [Fact]
    public void The_stirred_twin_warms_as_one_exponential()
    {
        // With NTU transfer units in one mixed cell, the gas gives up NTU/(1 + NTU) of its lead over the rock.
        var volume = Math.PI * 4.218 * (1 - 0.42714);
        var ntu = 64.56 * 6 * volume / 0.025 / 1125.76;
        var effectiveness = ntu / (1 + ntu);
        var decay = Math.Exp(-effectiveness * 1125.76 * 4 * 3600 / (volume * 2768 * 852.1));
        Assert.Equal(
            650 - 625 * effectiveness * decay, Outlet(Solve("air-rock-stirred", "cells=1")[0].Solution, 4), 0.2);
    }

    [Theory]
    [InlineData("magnetite", 22.13, 65.53, 23.66, 64.23)]
    [InlineData("alumina", 26.38, 76.76, 26.64, 76.60)]
    [InlineData("diorite", 31.48, 79.19, 34.41, 78.22)]
    [InlineData("copper-slag", 33.05, 79.45, 37.39, 78.08)]
    [InlineData("limestone", 35.97, 79.73, 38.24, 79.31)]
    [InlineData("granite", 46.72, 79.98, 47.87, 79.90)]
    [InlineData("basalt", 47.30, 79.98, 48.68, 79.86)]
    [InlineData("gabbro", 59.90, 80.00, 59.14, 79.99)]
    public void A_studys_filler_gives_the_exact_outlet_lumped_and_resolved(
        string material, double lumpedAt60, double lumpedAt100, double resolvedAt60, double resolvedAt100)
    {
        var beds = Solve("ten-fillers", $"material={material}", "particle=lumped,resolved");
        Assert.Equal(lumpedAt60, Outlet(beds[0].Solution, 1), 0.6);
        Assert.Equal(lumpedAt100, Outlet(beds[0].Solution, 100 / 60.0), 0.6);
        Assert.Equal(resolvedAt60, Outlet(beds[1].Solution, 1), 0.6);
        Assert.Equal(resolvedAt100, Outlet(beds[1].Solution, 100 / 60.0), 0.6);
    }

    [Fact]
    public void The_ten_fillers_rank_by_their_heat_capacity() => Assert.Equal(
        [
            "magnetite", "alumina", "diorite", "copper-slag", "limestone",
            "concrete", "granite", "basalt", "demolition-waste", "gabbro",
        ],
        Solve("ten-fillers")
            .OrderByDescending(bed => bed.Solution.Last.Charge.Heat)
            .Select(bed => bed.Design.Filler.Name));

    [Fact]
    public void The_tunnel_block_gives_the_exact_efficiencies_and_ends_on_the_melting_plateau()
    {
        var cycles = Solve("tunnels-ten-cycles")[0].Solution.Cycles;
        Assert.Equal(0.9668, cycles[0].DischargeEfficiency!.Value, 0.002);
        Assert.Equal(0.6766, cycles[1].DischargeEfficiency!.Value, 0.002);
        Assert.Equal(0.5788, cycles[9].DischargeEfficiency!.Value, 0.002);
        Assert.Equal(578, Units.Celsius(cycles[0].Discharge.EndOutlet!.Value), 3.1);
    }

    [Fact]
    public void The_search_finds_92_percent_where_a_charge_can_melt_the_block_and_not_at_the_papers_flow()
    {
        var beds = Solve("tunnels-search", "height_m=1.8", "hot_c=600", "mass_flow_kg_s=0.49,4");
        Assert.InRange(beds[0].Solution.Last.DischargeEfficiency!.Value, 0.5, 0.62);
        Assert.InRange(beds[1].Solution.Last.DischargeEfficiency!.Value, 0.92, 1);
    }

    [Theory]
    [InlineData("solar-plant", "hot_c=679", "height_m=0.6,2")]
    [InlineData("surplus-power", "material=basalt", "volume_m3=50,200")]
    public void A_plants_sizes_bracket_its_target(string name, string choice, string ends)
    {
        var beds = Solve(name, choice, ends, "repeats=14");
        var target = Load(name).TargetDemandMet!.Value;
        Assert.InRange(
            target, beds[0].Solution.Plant!.DemandMet!.Value, beds[1].Solution.Plant!.DemandMet!.Value);
    }

    [Theory]
    [InlineData("sandia-discharge", 0.075)]
    [InlineData("sandia-discharge-alternative", 0.065)]
    public void The_Sandia_tank_follows_its_measured_profiles(string name, double rmse)
    {
        var comparison = Compare(name, "pacheco2002_discharge_measured.csv", startFromMeasured: true)[0].Comparison!;
        Assert.Equal(4, comparison.Curves.Count(curve => !curve.IsInitial));
        Assert.InRange(comparison.Mean.Rmse, 0, rmse);
    }

    // No target is published for these two rigs. An RRMSE below 20 % is what the field calls good.
    [Theory]
    [InlineData("paraffin-capsules", "nallusamy2007_charge_measured.csv")]
    [InlineData("air-steatite", "meier1991_charge_measured.csv")]
    public void A_charged_rig_agrees_well_with_its_measurements(string name, string file) =>
        Assert.InRange(Compare(name, file, startFromMeasured: false)[0].Comparison!.Mean.Rrmse!.Value, 0, 0.2);

    [Fact]
    public void Convection_brings_the_paraffin_closer_to_its_measurements()
    {
        double Rmse(string setting) =>
            Compare("paraffin-capsules", "nallusamy2007_charge_measured.csv", false, setting)[0].Comparison!.Mean.Rmse;

        Assert.True(Rmse("melt_convection=true") < Rmse("melt_convection=false"));
    }

    [Theory]
    [InlineData("air-geopolymer", "rahjoo2022", 0.065, "discharge_h=")]
    [InlineData("oil-concrete", "laing2006", 0.06, "initial_c=", "tolerance=0.01")]
    public void A_block_with_ducts_follows_its_logged_run(string name, string rig, double rmse, params string[] changes)
    {
        string Setting(string key, string file) => $"{key}='{Prerequisite.ReferenceData("experiments", rig, file)}'";
        string[] start = changes.Contains("initial_c=") ? [Setting("initial_profile", "initial.csv")] : [];
        string[] settings = [.. changes, .. start, "charge_h=", Setting("schedule", "schedule.csv")];

        var comparison = Compare(name, Path.Combine(rig, "measured.csv"), false, settings)[0].Comparison!;

        Assert.InRange(comparison.Mean.Rmse, 0, rmse);
    }

    private static Sweep Load(string name, params string[] overrides) =>
        Sweep.Load(Checkout.PathOf("sweeps", name + ".toml"), overrides);

    private static double Outlet(BedSolution solution, double hours) => Units.Celsius(solution.Outlet
        .Single(sample => sample.Phase == Phase.Charge && Math.Abs(sample.Time - hours * Units.Hour) < 1)
        .Temperature);

    private (BedDesign Design, BedSolution Solution)[] Solve(string name, params string[] overrides)
    {
        var sweep = Load(name, overrides);
        var beds = Enumerable.Range(0, (int)sweep.BedCount).Select(id => sweep.Point(id).Bed!).ToArray();
        var outcomes = pool.Solve(beds, TestContext.Current.CancellationToken);
        Assert.All(outcomes, outcome => Assert.Null(outcome.Message));
        return [.. beds.Zip(outcomes, (bed, outcome) => (bed.Design, outcome.Solution!))];
    }

    private ComparedBed[] Compare(
        string name, string file, bool startFromMeasured, params string[] overrides) => SweepComparison.Run(
        Load(name, overrides),
        Measurements.Read(Prerequisite.ReferenceData("experiments", file)),
        startFromMeasured,
        pool,
        TestContext.Current.CancellationToken);
}
