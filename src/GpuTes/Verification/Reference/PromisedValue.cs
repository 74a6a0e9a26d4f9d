using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>A result that the tolerance makes a promise about, and that a bed may lack.</summary>
/// <param name="Column">Its name in the beds table.</param>
/// <param name="Margin">
/// How far a solution is inside (positive) or outside the conditions under which it has the value, as a share of
/// the heat in question. Infinite where no numerical error can decide that.
/// </param>
internal sealed record PromisedValue(
    string Column, Func<BedModel, BedSolution, double?> Of, Func<BedModel, CycleTotals, double> Margin)
{
    public static IReadOnlyList<PromisedValue> All { get; } =
    [
        OfPhase("charge_efficiency", Phase.Charge),
        OfPhase("discharge_efficiency", Phase.Discharge),
        new("round_trip_efficiency", (_, it) => it.Last.RoundTripEfficiency, RoundTripMargin),
        new("exergy_efficiency", (_, it) => it.Last.ExergyEfficiency, ExergyMargin),
        new("utilization", (bed, it) => it.Last.Discharge.Heat / bed.Capacity, (_, _) => double.PositiveInfinity),
        new("demand_met", (_, it) => it.Plant?.DemandMet, (_, _) => double.PositiveInfinity),
        new(
            "bought_kwh",
            (bed, it) => it.Plant?.HeaterHeat / bed.Design.Operation.Plant?.Heater?.Efficiency / Units.KilowattHour,
            (_, _) => double.PositiveInfinity)
        {
            Scale = bed => (bed.Capacity + (bed.Design.Operation.Plant?.Energies.Demand ?? 0)) / Units.KilowattHour,
        },
    ];

    /// <summary>What a value that is no share is counted against.</summary>
    private Func<BedModel, double> Scale { get; init; } = _ => 1;

    /// <summary>
    /// Where only one solution has the value, a threshold lies between the two. They then differ by the way from one
    /// to the threshold and on to the other, which is small only if both are close to it.
    /// </summary>
    public double Difference(BedModel bed, BedSolution one, BedSolution other)
    {
        (double? a, double? b) = (Of(bed, one), Of(bed, other));
        return a.HasValue == b.HasValue
            ? Discrepancy.Difference(a / Scale(bed), b / Scale(bed))
            : Math.Abs(Margin(bed, one.Last)) + Math.Abs(Margin(bed, other.Last));
    }

    /// <summary>The same for a stored value, whose own way to the threshold is not known.</summary>
    public double Difference(BedModel bed, double? stored, BedSolution other)
    {
        double? value = Of(bed, other);
        return stored.HasValue == value.HasValue
            ? Discrepancy.Difference(stored / Scale(bed), value / Scale(bed))
            : Math.Abs(Margin(bed, other.Last));
    }

    private static PromisedValue OfPhase(string column, Phase phase) => new(
        column,
        (bed, it) => BriefFlow.Efficiency(bed, it.Last, phase),
        (bed, cycle) => cycle[phase].EndOutlet is null
            ? double.NegativeInfinity
            : BriefFlow.Margin(bed, cycle, phase));

    /// <summary>A charge is no part of a round trip where it is skipped, or meets its cut-off at once.</summary>
    private static double FlowMargin(BedModel bed, in PhaseTotals phase) =>
        phase.EndOutlet is null ? double.NegativeInfinity : phase.Nominal / bed.Capacity;

    private static double RoundTripMargin(BedModel bed, CycleTotals cycle) =>
        cycle.Discharge.EndOutlet is null ? double.NegativeInfinity
        : cycle.Charge.Nominal > 0 ? Math.Min(FlowMargin(bed, cycle.Charge), cycle.DrawDownMargin)
        : Math.Min(FlowMargin(bed, cycle.Charge), cycle.NetHeat / bed.Capacity);

    private static double ExergyMargin(BedModel bed, CycleTotals cycle) =>
        Math.Min(RoundTripMargin(bed, cycle), cycle.Charge.Nominal > 0 ? cycle.ExergyMargin : 0);
}
