using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Results;
using static GpuTes.Validation.ScaledBed;

namespace GpuTes.Tests.Accuracy;

/// <summary>Combinations that a random draw rarely meets, and on which two meshes alone would agree wrongly.</summary>
public sealed class HardCaseTests
{
    private static readonly FullCase ShortGasBed = new(Ntu: 12.4, HeldShare: 0.00013, Charge: 0.577, Discharge: 0.429)
    {
        DischargeFlow = 2.7,
        Cutoff = 0.387,
        Cap = 0.294,
        Packing = PackingKind.Plates,
        Particle = ParticleModel.Corrected,
        Conductivity = 85.8,
    };

    [Fact]
    public void Thin_shells_that_freeze_settle_in_their_regimes()
    {
        var design = new FullCase(Ntu: 9.84, HeldShare: 0.00555, Charge: 0, Discharge: 2.46)
        {
            StartsAs = FullCase.Start.Hot,
            DischargeFlow = 2.53,
            Latent = 0.221,
            MeltsAt = 0.518,
            Variation = -0.214,
            Packing = PackingKind.Tunnels,
            Particle = ParticleModel.Resolved,
            Conductivity = 5.02,
            Axial = 1.01,
        }.Design();

        var fine = design.With(Scheme.March, cells: 128, Precision.Single).OnCpu();

        Assert.InRange(design.Gap(fine, design.Within(0.02).OnReference()).Tolerance, 0, 0.002);
    }

    [Fact]
    public void A_melting_front_may_cross_many_shells_in_a_step_where_the_specific_heat_varies()
    {
        var design = new FullCase(Ntu: 25.3, HeldShare: 0.00191, Charge: 0.476, Discharge: 0.609)
        {
            Latent = 0.882,
            MeltsAt = 0.661,
            Variation = 0.485,
            Packing = PackingKind.Rods,
            Particle = ParticleModel.Resolved,
            Conductivity = 11.8,
        }.Design();

        var fine = design.With(Scheme.March, cells: 160).OnCpu();

        Assert.InRange(design.Gap(fine, design.OnReference()).Tolerance, 0, 1e-3);
    }

    [Fact]
    public void A_melting_front_holds_its_temperature_against_conduction_through_the_filler()
    {
        var bed = new FullCase(Ntu: 115, HeldShare: 0.00053, Charge: 1.28, Discharge: 1.93)
        {
            StartsAs = FullCase.Start.Stratified,
            Latent = 2.28,
            MeltsAt = 0.84,
            Conductivity = 3.38,
            Axial = 114,
        };
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.109, 1.93], Loads: [-0.288, 0.665]).Design();

        var solution = design.With(Scheme.March, cells: 96).OnCpu();

        Assert.InRange(design.Gap(solution, design.OnReference()).Efficiency, 0, 3e-4);
        Promises.IsPhysical(design, solution);
    }

    [Fact]
    public void A_melting_front_holds_its_temperature_against_conduction_through_a_liquid()
    {
        var bed = new FullCase(Ntu: 273, HeldShare: 0.596, Charge: 2.8, Discharge: 0.569)
        {
            DischargeFlow = 1.3,
            Cutoff = 0.148,
            Latent = 1.1,
            MeltsAt = 0.87,
            Variation = 0.163,
            Packing = PackingKind.Rods,
            Particle = ParticleModel.Corrected,
            Conductivity = 8.88,
            Axial = 38.5,
            Wall = 0.0074,
        };
        double[] lengths = [0.212, 1.69, 1.82, 0.251, 0.695, 0.454];
        var design = new SeriesCase(bed, IsPlant: true, lengths, [-0.776, -1.03, 0.871, -1.14, 0.553, -0.647]).Design();

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_gas_restarts_close_to_its_cutoff_on_a_fine_mesh_too()
    {
        var design = new StoreCase("air", "basalt", 1.55, 0.99, 0.386, 0.0404, 12.8, 0, 0, Variable: true, 0.11)
            .Serving(new Weather(Days: 9, Sun: 0.86, Wind: 0.27, Demand: 0.158, Seed: 9011));

        var fine = design.With(Scheme.March, cells: 1024, Precision.Single).OnCpu();

        Assert.InRange(design.Gap(fine, design.OnReference()).Tolerance, 0, 1e-3);
    }

    [Theory]
    [InlineData(8)]
    [InlineData(256)]
    public void The_gas_in_the_pores_counts_in_the_efficiency_of_a_short_charge(int cellsOfLowestLayer)
    {
        var bed = new FullCase(Ntu: 8.63, HeldShare: 0.000508, Charge: 0.375, Discharge: 2.96)
        {
            StartsAs = FullCase.Start.Hot,
            Packing = PackingKind.Rods,
            Particle = ParticleModel.Corrected,
            Conductivity = 2.31,
            Axial = 111,
            Wall = 0.00426,
        };
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.176, 0.319], Loads: [-0.957, 0.487]).Design();
        var layered = design with { Bottom = new Layer(design.Filler with { Name = "the same" }, 1.0 / 32) };

        var fine = layered.OnMesh(new Kernels.Mesh(248, cellsOfLowestLayer, 0, Shells: 1), stepScale: 0.125);

        // The charge carries twelve times the heat of that gas, which raises its efficiency by 0.001.
        Assert.Equal(design.OnReference().Last.ChargeEfficiency!.Value, fine.Last.ChargeEfficiency!.Value, 3e-4);
    }

    [Fact]
    public void A_full_tank_of_few_transfer_units_makes_up_its_loss_row_by_row_in_both_solvers()
    {
        var bed = new FullCase(Ntu: 1.1, HeldShare: 5e-5, Charge: 1, Discharge: 1) { Wall = 0.002 };
        double[] rows = [.. Enumerable.Repeat(1.0, 24)];
        var design = new SeriesCase(bed, IsPlant: true, Lengths: rows, Loads: rows).Design();

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_gas_flows_for_a_hundredth_of_a_step_where_its_cutoff_allows_that()
    {
        // At an NTU of 1 the jump arrives with 1/e of the span. Schumann's outlet then rises by 1/e a transit.
        var (jump, rise) = (Math.Exp(-1), 5e-4);
        var design = Design(ntu: 1, heldShare: 1e-6, charge: 1, discharge: 0).CutOffAt(Temperature(jump + rise), null);

        var charge = design.With(Scheme.March, cells: 32).OnCpu().Last.Charge;

        Assert.Equal(rise / jump, charge.Duration / Transit, 3e-4);
    }

    [Fact]
    public void Rows_that_only_flush_the_pores_do_not_shorten_the_steps_at_rest()
    {
        const int Rows = 200;
        var bed = new FullCase(Ntu: 1.5, HeldShare: 1e-4, Charge: 1, Discharge: 1) { Axial = 0.5 };
        long StepsOf(int rows) => new SeriesCase(
                bed, IsPlant: true, [.. Enumerable.Repeat(100.0 / rows, rows)], [.. Enumerable.Repeat(0.8, rows)])
            .Design().With(Scheme.March, cells: 512).OnCpu().Steps;

        // A row adds its flush, and cuts one step in two.
        Assert.InRange(StepsOf(Rows), Rows, StepsOf(1) + 2 * Rows);
    }

    [Fact]
    public void A_plants_only_discharge_is_found_in_a_thin_layer_at_the_outlet()
    {
        var bed = new FullCase(Ntu: 8.98, HeldShare: 0.238, Charge: 1.87, Discharge: 0.295)
        {
            DischargeFlow = 2.15,
            Cap = 0.285,
            Packing = PackingKind.Rods,
            Particle = ParticleModel.Resolved,
            Conductivity = 21.7,
            Wall = 0.0288,
            Lid = 0.00301,
        };
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.153, 0.327], Loads: [0.404, -0.596]).Design();

        var truth = design.OnReference();

        Assert.True(truth.Last.Discharge.Heat > 0);
        Assert.Equal(1, design.OnCpu().Last.Discharge.Heat / truth.Last.Discharge.Heat, 0.05);
    }

    [Fact]
    public void A_fluid_that_conducts_well_and_holds_little_heat_keeps_the_tolerance()
    {
        var bed = new FullCase(Ntu: 66.7, HeldShare: 0.03, Charge: 1, Discharge: 1) { Cutoff = 0.4, Axial = 150 };
        var design = new SeriesCase(bed, IsPlant: false, Lengths: [0.4, 0.3, 0.3], Loads: [1, -0.8, 0.5]).Design();

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_plant_that_never_discharges_reports_no_outlet_for_that()
    {
        var bed = new FullCase(Ntu: 40, HeldShare: 0.1, Charge: 1, Discharge: 1) { Axial = 20, Lid = 0.01 };
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.5, 0.3], Loads: [-1, 1]).Design();

        var (model, solution) = (new BedModel(design), design.OnCpu());

        Assert.Null(Metrics.Find("discharge_outlet_c")!.Of(model, solution));
        Assert.NotNull(Metrics.Find("charge_outlet_c")!.Of(model, solution));
        Assert.True(NullReasons.Of(model, solution).HasFlag(NullCauses.NoDischarge));
    }

    [Fact]
    public void Thick_insulation_behind_a_thin_liner_keeps_its_slow_modes()
    {
        var wall = new EffectCase { WallFilm = 304, Liner = 0.00656, LinerConductivity = 3.27, Insulation = 0.222 };
        var bed = new FullCase(Ntu: 29, HeldShare: 0.532, Charge: 1.53, Discharge: 2.23)
        {
            StartsAs = FullCase.Start.Hot,
            Packing = PackingKind.Plates,
            Conductivity = 3.57,
        };
        var design = wall.AddTo(bed.Design());

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void Periodic_phases_do_not_settle_on_whole_steps_unnoticed()
    {
        var design = new StoreCase("water", "alumina", 2.57, 0.998, 0.437, 0.0483, 7.51, 0, 0, Variable: true, 0.0638)
            .InCycles(0.559, 0, 0.966, cycles: null);

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Theory]
    [InlineData(0.422, 0)]
    [InlineData(-0.191, 0.561)]
    [InlineData(0.499, 2.16)]
    public void Resolved_particles_with_variable_properties_stay_bounded_on_a_few_cells(double variation, double latent)
    {
        var bed = new FullCase(Ntu: 62.9, HeldShare: 0.58, Charge: 1.17, Discharge: 0.644)
        {
            Variation = variation,
            Latent = latent,
            MeltsAt = 0.281,
            Range = 0.11,
            Packing = PackingKind.Tunnels,
            Particle = ParticleModel.Resolved,
            Conductivity = 3.09,
        };
        var design = bed.Design().With(Scheme.March, cells: 8).Recording(5, 5);

        Promises.IsPhysical(design, design.OnCpu());
    }

    [Fact]
    public void A_liquid_that_starts_stratified_keeps_its_heat_where_a_layer_does_not_fill_whole_cells()
    {
        var bed = new FullCase(Ntu: 20, HeldShare: 0.7, Charge: 0, Discharge: 6)
        {
            StartsAs = FullCase.Start.Stratified,
            Cap = 0.16,
        };
        var design = bed.Design();

        // The profile rises from 0.9 to 1.5 m. The cap is all hot, and its filler is 1.4 times as dense.
        var hotShare = 1 - 1.2 / design.Tank.Height;
        var held = (hotShare + 0.3 * 0.16 * 0.4) / (1 + 0.3 * 0.16 * 0.4);
        var solution = design.With(Scheme.March, cells: 16).OnCpu();
        Assert.Equal(held, solution.Last.Discharge.Heat / new BedModel(design).Capacity, 1e-4);
    }

    [Fact]
    public void A_gas_that_meets_its_cutoff_while_the_pores_are_flushed_ends_at_the_cutoff()
    {
        var design = Design(ntu: 10, heldShare: 1e-4, charge: 0.1, discharge: 1).CutOffAt(null, Temperature(0.9));

        var discharge = design.OnCpu().Last.Discharge;

        Assert.InRange(discharge.Duration, 0, 1e-4 * Transit);
        Assert.Equal(Temperature(0.9), discharge.EndOutlet!.Value, 0.01);
    }

    [Fact]
    public void The_outlet_of_a_row_that_stops_during_the_flush_rests_at_the_fillers_temperature()
    {
        var bed = new FullCase(Ntu: 10, HeldShare: 1e-4, Charge: 1, Discharge: 1) { Cutoff = 0.1, Axial = 1e-3 };
        var series = new SeriesCase(bed, IsPlant: false, Lengths: [0.1, 0.5], Loads: [1, -1]);

        var samples = series.Design().Recording(outlet: 3).With(Scheme.March, cells: 400).OnCpu().Outlet;

        // The filler at the top has seen nothing but hot fluid, for one of its time constants.
        Assert.Equal(1 - Math.Exp(-1), Theta(samples[^1].Temperature), 0.01);
    }

    [Fact]
    public void The_reference_solver_does_not_stop_at_a_cutoff_that_a_gas_only_comes_close_to()
    {
        var design = ShortGasBed.Design().For(2);

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    }

    [Fact]
    public void A_discharge_that_is_shorter_than_a_step_of_the_first_mesh_is_found()
    {
        var bed = new FullCase(Ntu: 8.66, HeldShare: 0.46, Charge: 1, Discharge: 1)
        {
            Cap = 0.103,
            Packing = PackingKind.Tunnels,
            Particle = ParticleModel.Corrected,
            Conductivity = 10.3,
        };
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.12, 0.281], Loads: [1.12, -0.462]).Design();

        var truth = design.OnReference();

        Assert.True(truth.Last.Discharge.Heat > 0);
        Promises.AreKept(design, design.OnCpu(), truth);
    }
}
