using GpuTes.Beds;
using GpuTes.Validation;
using MathNet.Numerics.RootFinding;

namespace GpuTes.Tests.Accuracy;

public sealed class MarchTests
{
    [Theory]
    [InlineData(60, 1e-4, 32)]
    [InlineData(400, 1e-4, 64)]
    [InlineData(18, 0.55, 32)]
    [InlineData(150, 0.25, 32)]
    public void The_outlet_converges_to_Schumanns_at_second_order(double ntu, double heldShare, int cells)
    {
        var design = ScaledBed.Design(ntu, heldShare, charge: 2).Recording(outlet: 101);
        double Error(int refinement) => Check.OutletError(
            new BedModel(design),
            design.With(Scheme.March, refinement * cells).OnCpu(),
            time => Schumann.Outlet(ntu, heldShare, time / ScaledBed.Transit));

        var order = Math.Log2(Error(1) / Error(4)) / 2;

        Assert.InRange(order, 1.8, 2.3);
    }

    [Fact]
    public void The_air_and_rock_bed_has_its_known_outlet_and_heat()
    {
        var solution = StudyBeds.AirAndRock(cycles: 1).Within(1e-5).Recording(outlet: 9).OnCpu();

        Assert.Null(solution.Shortfall);
        Assert.Equal(28.81, Units.Celsius(solution.Outlet[6].Temperature), 0.07);
        Assert.Equal(62.60, Units.Celsius(solution.Outlet[7].Temperature), 0.07);
        Assert.Equal(182.91, Units.Celsius(solution.Outlet[8].Temperature), 0.07);
        Assert.Equal(2754.7, solution.Last.Charge.Heat / Units.KilowattHour, 0.1);
        Assert.Equal(0.9154, solution.Last.DischargeEfficiency!.Value, 1e-4);
    }

    [Theory]
    [InlineData(1e-2)]
    [InlineData(1e-4)]
    [InlineData(2e-5)]
    public void Other_tolerances_are_kept_too(double tolerance) => Assert.All([3e-4, 0.02, 0.3, 0.7], heldShare =>
    {
        var design = ScaledBed.Design(ntu: 70, heldShare, charge: 0.93, discharge: 0.88).For(2).Within(tolerance);

        Promises.AreKept(design, design.OnCpu(), design.Exactly());
    });

    [Theory]
    [InlineData(3e-4, 1.2)]
    [InlineData(0.3, 1.2)]
    [InlineData(3e-4, 0.8)]
    public void Cycles_that_only_repeat_are_skipped_and_still_counted(double heldShare, double transits)
    {
        var design = ScaledBed.Design(ntu: 60, heldShare, transits, transits).For(200);

        var solution = design.OnCpu();

        Promises.AreKept(design, solution, design.Exactly());
        Assert.Equal(200, solution.CyclesRun);
        Assert.InRange(solution.Steps, 1, 25 * design.For(1).With(Scheme.March, solution.Cells).OnCpu().Steps);
    }

    [Fact]
    public void No_cycle_is_skipped_while_a_sharp_front_drifts_slowly()
    {
        var design = ScaledBed.Design(ntu: 1000, heldShare: 3e-4, charge: 0.2, discharge: 0.2).For(200);

        var solution = design.OnCpu();

        Promises.AreKept(design, solution, design.Exactly());
        Assert.Equal((design with { Output = new() { CycleTable = true } }).OnCpu().Steps, solution.Steps);
    }

    [Theory]
    [InlineData(100, 3e-4, 0.7)]
    [InlineData(1000, 3e-4, 0.3)]
    [InlineData(2000, 3e-4, 0.1)]
    [InlineData(600, 0.3, 0.5)]
    public void The_periodic_state_is_found_however_slowly_a_bed_drifts(double ntu, double heldShare, double transits)
    {
        var design = ScaledBed.Design(ntu, heldShare, transits, transits).For(null);

        Promises.AreKept(design, design.OnCpu(), design.Exactly());
    }

    [Fact]
    public void A_bed_that_is_still_drifting_is_not_called_periodic()
    {
        // From the twentieth cycle to the next, no efficiency moves by a quarter of the tolerance.
        var design = ScaledBed.Design(ntu: 2000, heldShare: 3e-4, charge: 0.3, discharge: 0.3);
        Assert.InRange(design.Gap(design.For(20).Exactly(), design.For(21).Exactly()).Efficiency, 0, 2.5e-4);

        var solution = (design with { Operation = design.Operation with { Cycles = null, MaxCycles = 21 } }).OnCpu();

        var distance = design.Gap(solution, design.For(null).Exactly()).Efficiency;
        Assert.True(solution.Shortfall is not null || distance <= 1e-3, $"Called periodic {distance:G2} away from it.");
    }

    [Theory]
    [InlineData(40, 3e-4, 3)]
    [InlineData(400, 3e-4, null)]
    [InlineData(40, 0.5, null)]
    public void Cutoffs_end_each_phase_where_the_exact_outlet_reaches_them(double ntu, double heldShare, int? cycles)
    {
        var design = ScaledBed.Design(ntu, heldShare, charge: 3, discharge: 3).For(cycles).CutOffAt(460, 620);

        var solution = design.OnCpu();

        var exact = design.Exactly();
        Promises.AreKept(design, solution, exact);
        Assert.Equal(exact.Last.Charge.Duration, solution.Last.Charge.Duration, 2e-3 * ScaledBed.Transit);
        Assert.Equal(460, solution.Last.Charge.EndOutlet!.Value, 0.01);
        Assert.Equal(620, solution.Last.Discharge.EndOutlet!.Value, 0.01);
    }

    [Fact]
    public void A_bed_that_starts_past_its_cutoff_ends_that_phase_at_once()
    {
        var design = ScaledBed.Design(ntu: 40, heldShare: 0.2, charge: 1, discharge: 0.5).CutOffAt(460, null);

        var solution = (design with { Operation = design.Operation with { InitialProfile = 500 } }).OnCpu();

        Assert.Null(solution.Shortfall);
        Assert.Equal(0, solution.Last.Charge.Duration);
        Assert.Equal(0, solution.Last.Charge.Heat);
        Assert.Equal(Schumann.Charged(40, 0.2, 0.5) / 0.5 / 3, solution.Last.DischargeEfficiency!.Value, 1e-3);
    }

    [Theory]
    [InlineData(3e-4)]
    [InlineData(0.4)]
    public void Useful_heat_thickness_and_active_share_follow_Schumanns_solution(double heldShare)
    {
        const double Ntu = 120;
        const double Transits = 0.6;
        var full = ScaledBed.Design(Ntu, heldShare, charge: 0, discharge: 1.5);
        double Elapsed(double depth) => Ntu * (Transits - heldShare * depth) / (1 - heldShare);
        double DepthOf(Func<double, double, double> profile, double theta) =>
            Brent.FindRoot(depth => profile(Ntu * depth, Elapsed(depth)) - theta, 0, 1);

        var charged = ScaledBed.Design(Ntu, heldShare, Transits).OnCpu();
        var discharge = (full with { Operation = full.Operation with { StartsHot = true } }).OnCpu().Last.Discharge;

        var useful = Brent.FindRoot(transits => Schumann.Outlet(Ntu, heldShare, transits) - 0.1, 0.5, 1.5);
        Assert.Equal(useful, discharge.GoodTime / ScaledBed.Transit, 3e-3);
        Assert.Equal(Schumann.Charged(Ntu, heldShare, useful), discharge.GoodHeat / new BedModel(full).Capacity, 3e-3);
        Assert.Equal(DepthOf(Schumann.Solid, 0.5), charged.ActiveFraction, 0.01);
        var thickness = DepthOf(Schumann.Fluid, 0.1) - DepthOf(Schumann.Fluid, 0.9);
        Assert.Equal(thickness, charged.ThermoclineThickness!.Value / full.Tank.Height, 0.01);
    }
}
