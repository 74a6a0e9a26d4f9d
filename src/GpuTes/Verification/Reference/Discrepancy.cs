using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>
/// How far two solutions of one bed lie apart, in the two measures that a tolerance makes promises about.
/// </summary>
/// <remarks>What only one of them has is a difference: an infinite one, unless a threshold explains it.</remarks>
/// <param name="Efficiency">The largest difference in any <see cref="PromisedValue"/>.</param>
/// <param name="Outlet">The largest difference in the outlet temperatures, as a share of the span.</param>
internal readonly record struct Discrepancy(double Efficiency, double Outlet)
{
    /// <summary>Outlet temperatures are promised to this many tolerances.</summary>
    public const double OutletAllowance = 10;

    /// <summary>The least tolerance whose promises this discrepancy keeps.</summary>
    public double Tolerance => Math.Max(Efficiency, Outlet / OutletAllowance);

    public static Discrepancy Between(BedModel bed, BedSolution one, BedSolution other)
    {
        double efficiency = Largest(PromisedValue.All.Select(value => value.Difference(bed, one, other)));
        double outlet = Largest(
            OfEndOutlets(bed, one.Last, other.Last, Phase.Charge),
            OfEndOutlets(bed, one.Last, other.Last, Phase.Discharge),
            Distance(Comparable(bed, one), Comparable(bed, other)));
        return new Discrepancy(efficiency, outlet / bed.Design.Flow.Span);
    }

    /// <summary>The distance, but relative beyond 1: a year's utilization counts hundreds of cycles.</summary>
    public static double Difference(double? a, double? b) => Largest(Distance(a, b) / Math.Max(1, Math.Abs(b ?? 0)));

    /// <summary>Zero where neither has a value, and infinite where only one has, or one is not a number.</summary>
    public static double Distance(double? a, double? b) => a is null && b is null ? 0 : Largest(a - b ?? double.NaN);

    /// <summary>The largest magnitude. One that is not a number counts as infinite.</summary>
    public static double Largest(params IEnumerable<double> differences) => differences
        .DefaultIfEmpty()
        .Max(difference => double.IsNaN(difference) ? double.PositiveInfinity : Math.Abs(difference));

    /// <summary>An outlet that is withheld for a brief flow goes with the efficiency, and counts there.</summary>
    private static double OfEndOutlets(BedModel bed, in CycleTotals one, in CycleTotals other, Phase phase) =>
        BriefFlow.WithholdsOutlet(bed, one, phase) || BriefFlow.WithholdsOutlet(bed, other, phase)
            ? 0
            : Distance(one[phase].EndOutlet, other[phase].EndOutlet);

    /// <summary>Two searches for the periodic state run different numbers of cycles, so only their last pair.</summary>
    private static OutletSample[] Comparable(BedModel bed, BedSolution solution) =>
        bed.Design.Operation is { IsCyclic: true, Cycles: null }
            ? [.. solution.Outlet
                .Where(sample => sample.Cycle == solution.Outlet[^1].Cycle)
                .Select(sample => sample with { Cycle = 0 })]
            : [.. solution.Outlet];

    private static double Distance(OutletSample[] one, OutletSample[] other)
    {
        if (!one.Select(it => (it.Cycle, it.Phase)).SequenceEqual(other.Select(it => (it.Cycle, it.Phase))))
        {
            return double.PositiveInfinity;
        }

        // A phase that one solver ends at once has all its samples at time zero, where only the other's first is.
        // What the other does meanwhile counts in the phase's efficiency and in its last outlet.
        return Largest(one.Zip(other)
            .Where(pair => pair.First.Time > 0 == pair.Second.Time > 0)
            .Select(pair => pair.First.Temperature - pair.Second.Temperature));
    }
}
