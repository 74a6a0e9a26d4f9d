using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Solver;
using GpuTes.Sweeps;

namespace GpuTes.Tests.Accuracy;

/// <summary>Ordinary stores in which a lid's skin, a trickle or a sharpening front could decide the result.</summary>
public sealed class RealStoreTests
{
    private const string DenseCarbonDioxide = """
        [tank]
        volume_m3 = 20
        aspect_ratio = 4
        [bed]
        material = "alumina"
        porosity = 0.38
        particle_diameter_m = 0.01
        [flow]
        fluid = "co2"
        pressure_pa = 2e7
        mass_flow_kg_s = 2
        hot_c = 550
        cold_c = 60
        [operation]
        charge_h = 4
        discharge_h = 4
        cycles = 2
        [model]
        properties = "variable"
        """;

    private const string InsulatedLayers = """
        [tank]
        volume_m3 = 20
        aspect_ratio = 2
        insulation_material = "mineral-wool"
        insulation_thickness_m = 0.15
        [bed]
        material = "basalt"
        top_material = "alumina"
        top_fraction = 0.3
        porosity = 0.38
        particle_diameter_m = 0.04
        [flow]
        fluid = "air"
        mass_flow_kg_s = 1
        hot_c = 500
        cold_c = 30
        [operation]
        charge_h = 5
        discharge_h = 6
        cycles = "periodic"
        [model]
        """;

    /// <summary>Its air passes from laminar to turbulent, so the film changes much with the temperature.</summary>
    private const string Firebrick = """
        [tank]
        capacity_kwh = 100000
        aspect_ratio = 1
        [bed]
        material = "firebrick"
        packing = "tunnels"
        tunnel_diameter_m = 0.03
        porosity = 0.3
        [flow]
        fluid = "air"
        mass_flow_kg_s = 20
        hot_c = 1200
        cold_c = 200
        [operation]
        useful_c = 450
        [model]
        properties = "variable"
        [plant]
        series = "hours.csv"
        """;

    /// <remarks>Magnetite's table rounds its large step over some kelvin, which no knot can follow.</remarks>
    [Theory]
    [InlineData("quartzite", 1e-4)]
    [InlineData("magnetite", 4e-4)]
    public void A_fillers_temperature_is_fitted_closely_across_a_step_in_its_specific_heat(string filler, double within)
    {
        var design = new StoreCase("air", filler, 2, 1, 0.4, 0.03, 8, 0, 0, Variable: true, 0).InCycles(1, 0, 1, 1);
        var bed = new PackedBed(new BedModel(design));

        var errors = Enumerable.Range(0, 581).Select(kelvin => design.Flow.Cold + kelvin).Select(kelvin =>
            bed.Zone(0).Filler.Solid.At(FillerFit.Enthalpy(bed.Model.Zones[0], kelvin)).Value
            - Level.Of(kelvin, design.Flow));

        Assert.InRange(errors.Max(Math.Abs), 0, within);
    }

    [Fact]
    public void A_result_that_follows_its_cutoff_steeply_but_evenly_is_not_called_discontinuous()
    {
        var sweep = Sweep.Load(Checkout.PathOf("tests", "GpuTes.Benchmarks", "stores", "brick-year.toml"));

        // At an NTU of 1.4 the discharge hardly passes its cut-off, and 2 K in that change its heat by 6 %.
        var solution = sweep.Point(246).Bed!.Design.OnCpu();

        Assert.False(solution.IsDiscontinuous);
        Assert.Null(solution.Shortfall);
    }

    [Fact]
    public void A_plant_of_few_transfer_units_meets_the_tolerance_on_a_coarse_mesh()
    {
        using var scratch = new ScratchFolder();
        var hours = Enumerable.Range(0, 72).Select(hour => $"{hour},{(hour % 24 < 7 ? 20000 : 0)},5000\n");
        scratch.Write("hours.csv", "time_h,supply_kw,demand_kw\n" + string.Concat(hours));
        var design = Sweep.Parse(Firebrick, scratch.Root).Point(0).Bed!.Design;

        var coarse = design.With(Scheme.March, 32, Precision.Single).OnCpu();

        Assert.InRange(design.Gap(coarse, design.OnReference()).Tolerance, 0, design.Solver.Target);
    }

    /// <summary>The flow grows fourfold in the last rows of each discharge, and so varies much within a step.</summary>
    [Fact]
    public void A_plants_efficiency_counts_how_its_flow_varies_within_a_long_step()
    {
        using var scratch = new ScratchFolder();
        var hours = Enumerable.Range(0, 48).Select(hour => $"{hour},{(hour % 24 < 4 ? 20000 : 0)},5000\n");
        scratch.Write("hours.csv", "time_h,supply_kw,demand_kw\n" + string.Concat(hours));
        var design = Sweep.Parse(Firebrick.Replace("0.03", "0.012"), scratch.Root).Point(0).Bed!.Design;

        var coarse = design.OnMesh(new(16, 0, 0, Shells: 1), stepScale: 2).Last.DischargeEfficiency!.Value;

        Assert.Equal(design.OnReference().Last.DischargeEfficiency!.Value, coarse, design.Solver.Target);
    }

    [Fact]
    public void The_gas_in_the_pores_does_not_lengthen_a_plants_step_to_its_cutoff()
    {
        var bed = new FullCase(Ntu: 1.83, HeldShare: 0.00652, Charge: 0.706, Discharge: 2.37)
        {
            Cutoff = 0.394,
            Packing = PackingKind.Rods,
            Particle = ParticleModel.Resolved,
            Conductivity = 2.39,
            Standby = 0.828,
            Lid = 0.00646,
            WallCapacity = 1803,
        };
        double[] lengths = [0.322, 1.16, 0.114, 1.03, 0.718, 0.205];
        var design = new SeriesCase(bed, IsPlant: true, lengths, [0.465, 0.339, 0.322, 0.6, -0.677, -0.462]).Design();

        var duration = design.OnMesh(new(128, 0, 0, Shells: 8), stepScale: 1.0 / 6).Last.Discharge.Duration;

        Assert.InRange(duration / design.OnReference().Last.Discharge.Duration, 0.996, 1.004);
    }

    [Theory]
    [InlineData("")]
    [InlineData("particle = \"resolved\"")]
    public void A_periodic_state_found_from_a_coarser_mesh_is_that_which_the_cycles_reach(string particle)
    {
        var design = Sweep.Parse($"{InsulatedLayers}\n{particle}", ".").Point(0).Bed!.Design;

        var found = design.OnCpu();
        var reached = design.For(cycles: 40).OnCpu();

        Assert.Null(found.Shortfall);
        Assert.InRange(found.CyclesRun, 2, 6);
        Assert.InRange(design.Gap(found, reached).Tolerance, 0, design.Solver.Target);
    }

    [Fact]
    public void The_periodic_search_gets_past_a_state_in_which_melting_layers_drift_least()
    {
        string[] lingering =
        [
            "aspect_ratio=2.2958", "top_fraction=0.41823", "bottom_fraction=0.30307", "particle_diameter_m=0.034828",
            "cells=384",
        ];
        var path = Checkout.PathOf("tests", "GpuTes.Benchmarks", "stores", "cascade.toml");
        var design = Sweep.Load(path, [.. lingering, "method=", "samples="]).Point(0).Bed!.Design;

        var (found, reached) = (design.OnCpu(), design.For(cycles: 70).OnCpu());

        Assert.InRange(design.Gap(found, reached).Tolerance, 0, design.Solver.Target);
    }

    [Fact]
    public void A_gas_does_not_start_to_flow_where_all_that_stands_in_the_bed_is_beyond_the_cutoff()
    {
        var store = new StoreCase("air", "granite", 1.76, 2.3, 0.411, 0.0397, 3.85, 0.869, 0.869, false, 0.125);
        var design = store.Following(new Weather(Days: 5, Sun: 0.55, Wind: 0.12, Demand: 0.184, Seed: 5430));

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_plant_with_variable_properties_and_narrow_cutoffs_agrees_with_the_reference_solver()
    {
        var design = Design("gusty-plant.toml", "capacity_kwh=28000");

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_small_tank_that_locks_over_sixty_days_says_so()
    {
        var design = Design("gusty-plant.toml", "capacity_kwh=8000", "properties=constant", "repeats=6");

        var solution = design.OnCpu();

        // Until its front has spread from end to end, it delivers more than it holds.
        Assert.InRange(solution.Last.Discharge.Heat / Units.KilowattHour, 8000, 16000);
        Assert.True(Warnings.All.Single(warning => warning.Code == "locked").Applies(new BedModel(design), solution));
    }

    [Fact]
    public void A_cool_skin_after_a_month_of_rest_does_not_stop_the_discharge()
    {
        var (lower, higher) = (Delivered(cutoff: 350), Delivered(cutoff: 370));

        // Four fifths of the 100 MWh bed are still above 400 °C.
        Assert.InRange(higher, 55, 80);
        Assert.InRange(higher / lower, 0.9, 1);

        static double Delivered(double cutoff) =>
            Design("seasonal.toml", $"discharge_cutoff_c={cutoff}").OnCpu().Last.Discharge.Heat / Units.MegawattHour;
    }

    [Fact]
    public void The_result_is_continuous_as_a_trickle_in_standby_goes_to_zero()
    {
        var still = RoundTrip("schedule-standby-zero.csv");

        Assert.Equal(still, RoundTrip("schedule-standby-meter-noise.csv"), 2e-3);

        static double RoundTrip(string schedule) => Inputs.SampleFiles
            .Load("schedule-rig.toml", $"schedule={schedule}", "standby_below_kg_s=0")
            .Point(0).Bed!.Design.OnCpu().Last.RoundTripEfficiency!.Value;
    }

    [Theory]
    [InlineData(12)]
    [InlineData(24)]
    [InlineData(48)]
    public void A_front_that_sharpens_to_less_than_a_cell_does_not_break(int cells)
    {
        var design = Sweep.Parse(DenseCarbonDioxide).Point(0).Bed!.Design;

        var coarse = design.With(Scheme.March, cells, Precision.Single).OnCpu();

        Promises.IsPhysical(design, coarse);
        var fine = design.OnCpu().Last;
        Assert.Equal(fine.RoundTripEfficiency!.Value, coarse.Last.RoundTripEfficiency!.Value, 0.06);

        // A coarse mesh mixes the front, which destroys exergy. Only a front that oscillates makes it.
        Assert.InRange(coarse.Last.ExergyEfficiency!.Value, 0, fine.ExergyEfficiency!.Value + 0.01);
    }

    [Fact]
    public void A_plant_that_stands_between_its_cutoffs_counts_that_time()
    {
        // A bed that is half-way from cold to hot throughout is past both cut-offs, and without losses it stays so.
        var design = Design("gusty-plant.toml", "capacity_kwh=8000", "wall_u_w_m2k=0", "initial_c=330");

        var solution = design.OnCpu();

        Assert.InRange(solution.LockedTime / design.Operation.Plant!.Duration, 0.9, 1.0001);
        Assert.InRange(solution.Last.Discharge.Heat / new BedModel(design).Capacity, 0, 0.01);
    }

    private static BedDesign Design(string file, params string[] overrides) =>
        Sweep.Load(Checkout.PathOf("tests", "GpuTes.Tests", "Fixtures", "stores", file), overrides)
            .Point(0).Bed!.Design;
}
