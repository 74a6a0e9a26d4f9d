using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Tests.Accuracy;
using static GpuTes.Validation.ScaledBed;

namespace GpuTes.Tests.Reference;

/// <summary>The reference solver's one rule for stopping a flow.</summary>
public sealed class CutoffTests
{
    private const double Midway = (Hot + Cold) / 2;

    [Theory]
    [InlineData("cycle", false)]
    [InlineData("cycle", true)]
    [InlineData("schedule", false)]
    [InlineData("schedule", true)]
    [InlineData("plant", false)]
    [InlineData("plant", true)]
    public void A_spent_skin_at_the_outlet_is_flushed_out_and_does_not_stop_the_flow(string operation, bool charges)
    {
        // The front needs one transit to reach the outlet, and the skin, a tenth of the bed, carries nothing.
        var profile = charges
            ? new Curve([0, 0.15, 0.25, 2], [Hot, Hot, Cold, Cold])
            : new Curve([0, 1.75, 1.85, 2], [Hot, Hot, Cold, Cold]);
        var design = Asked(operation, charges, rows: 1, profile);

        var solution = design.OnReference();

        // Half the span leaves after 1 − 1/(2 NTU) transits, and by then √(1/(π NTU)) of the heat is still inside.
        var phase = charges ? solution.Last.Charge : solution.Last.Discharge;
        Assert.Equal(1 - 1 / 800.0, phase.Duration / Transit, 1e-3);
        Assert.Equal(0.9 - Math.Sqrt(1 / (Math.PI * 400)), phase.Heat / new BedModel(design).Capacity, 2e-3);
        Assert.Equal(Midway, phase.EndOutlet!.Value, 0.01);
    }

    [Theory]
    [InlineData("cycle")]
    [InlineData("schedule")]
    [InlineData("plant")]
    public void A_bed_with_nothing_better_than_the_cutoff_never_flows_and_has_no_efficiency(string operation)
    {
        var design = Asked(operation, charges: false, rows: 3, new Curve([0, 1, 2], [Cold, Midway - 1, Cold]));

        var solution = design.OnReference();

        Assert.Equal(0, solution.Last.Discharge.Duration);
        Assert.Null(solution.Last.DischargeEfficiency);
        Assert.Null(solution.Last.ChargeEfficiency);
    }

    [Theory]
    [InlineData("schedule")]
    [InlineData("plant")]
    public void Every_row_tries_anew(string operation)
    {
        // Hot surroundings heat the whole bed past the cut-off within the first row, which has stopped at once.
        var design = Asked(operation, charges: false, rows: 2, new Curve([0, 2], [Cold, Cold]));
        var wallU = 5 * design.Flow.MassFlow * SpecificHeat / design.Tank.WallArea;
        design = design with { Tank = design.Tank with { WallU = wallU, Ambient = Hot } };

        var solution = design.OnReference();

        // The wall alone then keeps the outlet at 1 − exp(−5) of the span, so the second row runs in full.
        Assert.Equal(2 * Transit, solution.Last.Discharge.Duration, 1e-6);
    }

    [Fact]
    public void The_overshoot_of_the_inlets_jump_does_not_stop_the_flow()
    {
        // At an NTU of 1 the jump arrives with 1/e of the span. Schumann's outlet then rises by 1/e a transit.
        var (jump, rise) = (Math.Exp(-1), 0.005);
        var design = Design(ntu: 1, heldShare: 1e-4, charge: 0.1, discharge: 0)
            .CutOffAt(Temperature(jump + rise), null);

        var charge = design.OnReference().Last.Charge;

        Assert.Equal(rise / jump, charge.Duration / Transit, 5e-4);
    }

    /// <summary>A gas bed that is asked for its full flow one way, in rows of two transits.</summary>
    private static BedDesign Asked(string kind, bool charges, int rows, Curve profile)
    {
        var design = Design(ntu: 400, heldShare: 3e-4, charge: 0);
        var flow = design.Flow.MassFlow;
        double[] times = [.. Enumerable.Range(0, rows + 1).Select(row => 2 * Transit * row)];
        double[] Each(double value) => [.. Enumerable.Repeat(value, rows)];
        var (none, ample) = (Each(0), Each(2 * flow * SpecificHeat * Span));
        var operation = kind switch
        {
            "cycle" => charges ? new Operation(times[^1], 0) : new Operation(0, times[^1]),
            "schedule" => new Operation(0, 0)
            {
                Schedule = new Schedule(times, Each(charges ? flow : -flow), Each(charges ? Hot : Cold)),
            },
            _ => new Operation(0, 0)
            {
                Plant = new Plant(charges ? new PowerSeries(times, ample, none) : new PowerSeries(times, none, ample)),
            },
        };
        return (design with { Operation = operation with { InitialProfile = profile } }).CutOffAt(Midway, Midway);
    }
}
