using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>
/// How far two solutions of one bed lie apart, in the two measures that a tolerance makes promises about.
/// </summary>
/// <param name="Efficiency">The largest difference in the efficiencies, utilization and share of demand met.</param>
/// <param name="Outlet">
/// The largest difference in the outlet temperatures that both give, as a share of the span.
/// </param>
internal readonly record struct Discrepancy(double Efficiency, double Outlet)
{
    /// <summary>Outlet temperatures are promised to this many tolerances.</summary>
    public const double OutletAllowance = 10;

    /// <summary>The least tolerance whose promises this discrepancy keeps.</summary>
    public double Tolerance => Math.Max(Efficiency, Outlet / OutletAllowance);

    public static Discrepancy Between(BedModel bed, BedSolution one, BedSolution other)
    {
        (CycleTotals a, CycleTotals b) = (one.Last, other.Last);
        double efficiency = Largest(
            Difference(a.ChargeEfficiency, b.ChargeEfficiency),
            Difference(a.DischargeEfficiency, b.DischargeEfficiency),
            Difference(a.RoundTripEfficiency, b.RoundTripEfficiency),
            Difference(a.ExergyEfficiency, b.ExergyEfficiency),
            Difference(a.Discharge.Heat / bed.Capacity, b.Discharge.Heat / bed.Capacity),
            one.Plant?.DemandMet - other.Plant?.DemandMet);

        // Two searches for the periodic state record different numbers of cycles, so the samples pair up from the end.
        // Where one solver takes no time over a flush of the pores, only its first sample is at the other's time.
        double outlet = Largest(
        [
            a.Charge.EndOutlet - b.Charge.EndOutlet,
            a.Discharge.EndOutlet - b.Discharge.EndOutlet,
            .. one.Outlet.Reverse().Zip(other.Outlet.Reverse())
                .Where(pair => pair.First.Time > 0 == pair.Second.Time > 0)
                .Select(pair => pair.First.Temperature - pair.Second.Temperature),
        ]);
        return new Discrepancy(efficiency, outlet / bed.Design.Flow.Span);
    }

    /// <summary>Absolute, but relative beyond 1: a year's utilization counts hundreds of cycles.</summary>
    public static double? Difference(double? a, double? b) => (a - b) / Math.Max(1, Math.Abs(b ?? 0));

    public static double Largest(params double?[] differences) =>
        differences.Aggregate(0.0, (largest, difference) => Math.Max(largest, Math.Abs(difference ?? 0)));
}
