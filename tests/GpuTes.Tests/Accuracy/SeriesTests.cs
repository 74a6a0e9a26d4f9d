using GpuTes.Beds;
using GpuTes.Solver;
using GpuTes.Tests.Devices;
using static GpuTes.Validation.ScaledBed;

namespace GpuTes.Tests.Accuracy;

/// <summary>Schedules and plants.</summary>
public sealed class SeriesTests
{
    private static readonly FullCase Gas = new(Ntu: 60, HeldShare: 3e-4, Charge: 0, Discharge: 0);

    private static readonly Dictionary<string, FullCase> Stores = new()
    {
        ["gas"] = Gas,
        ["gas with losses"] = Gas with { Wall = 0.01, Lid = 0.0005, Particle = ParticleModel.Corrected, Cutoff = 0.3 },
        ["liquid"] = Gas with { HeldShare = 0.4, Wall = 0.01, Variation = 0.2, DischargeFlow = 0.3 },
        ["melting"] = Gas with { Ntu = 6, HeldShare = 0.005, Latent = 0.6, MeltsAt = 0.6, Range = 0.2, Cutoff = 0.5 },
    };

    public static TheoryData<string> StoreNames => [.. Stores.Keys];

    [Theory]
    [InlineData("cpu", 3e-4)]
    [InlineData("cpu", 0.4)]
    [InlineData("ilgpu-cpu", 3e-4)]
    public void A_schedule_that_spells_out_cycles_reproduces_them(string device, double heldShare)
    {
        var cyclic = Design(ntu: 50, heldShare, charge: 0.9, discharge: 0.7);
        var flow = cyclic.Flow.MassFlow;
        double[] times = [0, 0.4, 0.9, 1.6, 2.5, 2.6, 3.2];
        var schedule = new Schedule(
            [.. times.Select(transits => transits * Transit)],
            [flow, flow, -flow, flow, -flow, -flow],
            [Hot, Hot, Cold, Hot, Cold, Cold]);
        var design = (cyclic with { Operation = new Operation(0, 0) { Schedule = schedule } }).Recording(outlet: 6);

        var solution = design.On(device);

        var (first, second) = (cyclic.Recording(6).Exactly(), cyclic.Recording(6).For(2).Exactly());
        var (one, two) = (first.Last, second.Last);
        var both = new CycleTotals(one.Charge.Then(two.Charge), one.Discharge.Then(two.Discharge), 0);
        OutletSample[] outlet = [.. first.Outlet, .. second.Outlet];
        Assert.Equal(outlet.Select(s => (s.Cycle, s.Phase)), solution.Outlet.Select(s => (s.Cycle, s.Phase)));
        Promises.AreKept(design, solution, new BedSolution(both) { Outlet = outlet });
    }

    [Theory]
    [MemberData(nameof(StoreNames))]
    public void A_plant_balances_and_agrees_with_the_reference_solver(string store)
    {
        var design = SolarDays(Stores[store], peak: 0.7, load: 0.2);

        var solution = design.OnCpu();

        var reference = design.OnReference();
        Assert.Null(solution.Shortfall);
        Assert.InRange(design.Gap(solution, reference).Efficiency, 0, 1e-3);
        Assert.InRange(solution.Plant!.DemandMet!.Value, 0.4, 0.99);
        var plant = solution.Plant;
        Assert.Equal(reference.Plant!.Curtailed, plant.Curtailed, 2e-3 * plant.Supply);
        Assert.Equal(reference.Last.PumpWork, solution.Last.PumpWork, 0.01 * reference.Last.PumpWork);
        Assert.Equal(reference.Last.HeatLoss, solution.Last.HeatLoss, 0.01 * reference.Last.HeatLoss);
        Assert.Equal(reference.PlantRows.Select(row => row.Time), solution.PlantRows.Select(row => row.Time));
        Assert.All(
            reference.PlantRows.Zip(solution.PlantRows),
            pair => Assert.Equal(pair.First.StateOfCharge, pair.Second.StateOfCharge, 0.01));
        Balances(design, solution);
        Balances(design, reference);
    }

    [Theory]
    [InlineData("cpu", 0.0025)]
    [InlineData("cpu", 0.006)]
    [InlineData("reference", 0.006)]
    public void A_lids_cool_skin_does_not_shut_a_full_tank(string device, double lid)
    {
        var store = Gas with { Particle = ParticleModel.Corrected, Cutoff = 0.3 };
        var design = SolarDays(store with { Lid = lid }, peak: 0.7, load: 0.2).Within(5e-3);

        var solution = design.On(device);

        // The lid may cost the demand what it loses, but not the heat beneath its skin.
        var unlidded = SolarDays(store, peak: 0.7, load: 0.2).OnCpu().Last.Discharge.Heat;
        Assert.InRange(solution.Last.Discharge.Heat, unlidded - solution.Last.HeatLoss, unlidded);
        Assert.InRange(solution.Last.Discharge.Heat / unlidded, 0.8, 1);
        Balances(design, solution);
    }

    [Theory]
    [InlineData("cpu")]
    [InlineData("ilgpu-cpu")]
    [InlineData("reference")]
    public void With_no_supply_a_cold_tank_meets_nothing(string device)
    {
        var design = SolarDays(Gas, peak: 0, load: 0.2);

        var solution = design.On(device);

        Assert.Equal(0, solution.Plant!.DemandMet!.Value, 1e-12);
        Assert.Equal(0, solution.Last.PumpWork);
        Balances(design, solution);
    }

    [Theory]
    [InlineData("cpu")]
    [InlineData("reference")]
    public void With_ample_supply_the_store_carries_every_night(string device)
    {
        var design = SolarDays(Gas with { Cutoff = 0.5 }, peak: 3, load: 0.04);

        var solution = design.On(device);

        Assert.Equal(1, solution.Plant!.DemandMet!.Value, 1e-5);
        Assert.InRange(solution.Plant.Direct / solution.Plant.Demand, 0.4, 0.6);
        Balances(design, solution);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Beds_that_run_ahead_of_each_other_in_a_series_get_what_they_get_alone(bool isPlant)
    {
        var store = Gas with { Wall = 0.01, Lid = 0.002, Axial = 5 };
        BedDesign[] designs =
        [
            .. Enumerable.Range(0, 7)
                .Select(bed => (Store: store with { Cutoff = 0.1 + 0.06 * bed }, Load: 0.1 + 0.07 * bed))
                .Select(it => isPlant
                    ? SolarDays(it.Store, peak: 0.7, it.Load)
                    : new SeriesCase(it.Store, false, [.. Enumerable.Repeat(0.3, 9)], [1, 1, 1, 0.5, 1, 0, -1, -1, -2])
                        .Design())
                .Select(design => design.With(Scheme.March, cells: 12, Precision.Single).Recording(outlet: 3)),
        ];
        designs = [.. designs.Select(design => OnSeriesOf(designs[0], design))];
        using var cpu = KernelSolver.OnCpu(1);

        var together = cpu.Solve(designs);

        Assert.Equal(designs.Length, together.Select(solution => solution.Last).Distinct().Count());
        Assert.All(designs.Zip(together), pair =>
        {
            var alone = pair.First.OnCpu();
            Assert.Equal((alone.Last, alone.Plant), (pair.Second.Last, pair.Second.Plant));
            Assert.Equal(alone.PlantRows, pair.Second.PlantRows);
            Assert.Equal(alone.Outlet, pair.Second.Outlet);
        });

        // Only beds that share their series' table share a vector.
        static BedDesign OnSeriesOf(BedDesign first, BedDesign design) => design with
        {
            Operation = design.Operation with
            {
                Schedule = first.Operation.Schedule,
                Plant = first.Operation.Plant is { } plant
                    ? plant with { DemandScale = design.Operation.Plant!.DemandScale }
                    : null,
            },
        };
    }

    private static void Balances(BedDesign design, BedSolution solution)
    {
        var plant = solution.Plant!;
        var tanks = design.Operation.Plant!.Tanks;
        var (charged, discharged) = (tanks * solution.Last.Charge.Heat, tanks * solution.Last.Discharge.Heat);
        Assert.Equal(plant.Supply, plant.Direct + charged + plant.Curtailed, 1e-4 * plant.Supply);
        Assert.Equal(plant.Demand, plant.Direct + discharged + plant.Unmet, 1e-4 * plant.Demand);
        Promises.IsPhysical(design, solution);
    }

    /// <summary>
    /// Two tanks through three days of twelve transits, from dawn. Powers are shares of what the full flow carries.
    /// </summary>
    private static BedDesign SolarDays(FullCase store, double peak, double load)
    {
        const int Rows = 12;
        const int Tanks = 2;
        var design = store.Design();
        var full = Tanks * design.Flow.MassFlow * SpecificHeat * Span;
        var series = new PowerSeries(
            [.. Enumerable.Range(0, Rows + 1).Select(row => row * Transit)],
            [.. Enumerable.Range(0, Rows).Select(row => Math.Max(Math.Sin(Math.Tau * (row + 0.5) / Rows), 0))],
            [.. Enumerable.Repeat(1.0, Rows)]);
        var plant = new Plant(series)
        {
            SupplyScale = peak * full,
            DemandScale = load * full,
            Tanks = Tanks,
            Repeats = 3,
        };
        return design with
        {
            Operation = design.Operation with { Plant = plant },
            Output = new OutputOptions { PlantTable = true },
        };
    }
}
