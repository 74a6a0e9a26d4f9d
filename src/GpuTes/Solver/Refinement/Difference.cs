using GpuTes.Beds;

namespace GpuTes.Solver;

/// <summary>How far apart two solves of one bed lie, in the measures that the tolerance makes promises about.</summary>
/// <remarks>The largest of many differences is not fooled when one of them happens to vanish.</remarks>
internal static class Difference
{
    /// <summary>Outlets are promised to ten times the tolerance.</summary>
    private const double OutletWeight = 0.1;

    /// <summary>As far apart as two solves can be, in any of these measures.</summary>
    public const double WholeRange = 1;

    /// <param name="one">The finer solve, where they differ in that.</param>
    public static double Between(Job one, Job other)
    {
        BedModel bed = one.Bed.Model;
        (BedSolution a, BedSolution b) = (one.Solution!, other.Solution!);
        double difference = OfEnergies(a, b, bed);
        for (int cycle = 0; cycle < a.Cycles.Count && bed.Design.Operation.Cycles is not null; cycle++)
        {
            difference = Math.Max(difference, OfCycles(a.Cycles[cycle], b.Cycles[cycle], bed));
        }

        difference = Math.Max(difference, OfRefusals(one, other));
        difference = Math.Max(difference, OutletWeight * OfOutlets(a, b, bed) / bed.Design.Flow.Span);

        // A solve that has diverged calls for a finer one.
        return double.IsFinite(difference) ? difference : WholeRange;
    }

    /// <summary>
    /// The largest difference in an efficiency, a heat over the capacity, or the share of demand met.
    /// </summary>
    public static double OfEnergies(BedSolution a, BedSolution b, BedModel bed) =>
        Math.Max(OfCycles(a.Last, b.Last, bed), Of(a.Plant?.DemandMet, b.Plant?.DemandMet));

    /// <summary>
    /// A phase that does not start looks the same on all meshes, however narrowly it fails. So the distance by which it
    /// fails must itself be resolved: a change as large as that distance counts as one tolerance.
    /// </summary>
    private static double OfRefusals(Job one, Job other)
    {
        BedModel bed = one.Bed.Model;
        ((double Charge, double Discharge) a, (double Charge, double Discharge) b) =
            (one.NearestRefusals, other.NearestRefusals);
        if (bed.Design.Operation.IsCyclic)
        {
            return OfWholePhase(Math.Max(a.Charge, a.Discharge), Math.Max(b.Charge, b.Discharge), bed);
        }

        return Math.Max(In(Phase.Charge, a.Charge, b.Charge), In(Phase.Discharge, a.Discharge, b.Discharge));

        double In(Phase phase, double first, double second) => BriefFlow.WithholdsOutlet(bed, one.Solution!.Last, phase)
            ? OfWholePhase(first, second, bed)
            : OfRow(first, second) / Math.Max(one.Solution.Last[phase].Heat / bed.Capacity, 1);
    }

    private static double OfWholePhase(double nearness, double other, BedModel bed) => nearness > 0 && other > 0
        ? Math.Min(bed.Design.Solver.Target * Math.Abs(nearness / other - 1), WholeRange)
        : 0;

    /// <summary>
    /// Among many rows some always fail narrowly. One that the next refinement would take past its cut-off, by a share
    /// of the span, would flow for about that share of the capacity.
    /// </summary>
    /// <param name="finer">One over the distance by which a row fails in the finer solve; 0 where none does.</param>
    private static double OfRow(double finer, double coarser) =>
        finer > 0 && coarser * BriefFlow.Reach > 1 ? Math.Max(1 / coarser - 2 / finer, 0) : 0;

    private static double OfCycles(in CycleTotals one, in CycleTotals other, BedModel bed)
    {
        double capacity = bed.Capacity;
        double difference = Math.Max(OfPhase(one, other, bed, Phase.Charge), OfPhase(one, other, bed, Phase.Discharge));
        difference = Math.Max(difference, Of(one.RoundTripEfficiency, other.RoundTripEfficiency));
        difference = Math.Max(difference, Of(one.ExergyEfficiency, other.ExergyEfficiency));
        difference = Math.Max(difference, Of(one.Discharge.Heat / capacity, other.Discharge.Heat / capacity));
        difference = Math.Max(difference, Of(one.Charge.Heat / capacity, other.Charge.Heat / capacity));

        // The loss matters as a share of the heat that passes through, which over a year is hundreds of capacities.
        return Math.Max(difference, Math.Abs(one.HeatLoss - other.HeatLoss) / Math.Max(capacity, one.Charge.Heat));
    }

    private static double OfPhase(in CycleTotals one, in CycleTotals other, BedModel bed, Phase phase) =>
        Of(BriefFlow.Efficiency(bed, one, phase), BriefFlow.Efficiency(bed, other, phase));

    private static double OfOutlets(BedSolution a, BedSolution b, BedModel bed)
    {
        BedDesign design = bed.Design;
        double difference = Math.Max(AtEndOf(Phase.Charge), AtEndOf(Phase.Discharge));

        // Two periodic searches take different paths, and share only their last cycle.
        int shared = Math.Min(a.Outlet.Count, b.Outlet.Count);
        shared = design.Operation.Cycles is null ? Math.Min(shared, 2 * design.Output.OutletPoints) : shared;
        for (int back = 1; back <= shared; back++)
        {
            difference = Math.Max(difference, Math.Abs(a.Outlet[^back].Temperature - b.Outlet[^back].Temperature));
        }

        return difference;

        double AtEndOf(Phase phase) =>
            Math.Abs(BriefFlow.Outlet(bed, a.Last, phase) - BriefFlow.Outlet(bed, b.Last, phase) ?? 0);
    }

    /// <summary>Absolute, but relative beyond 1: a year's utilization counts hundreds of cycles.</summary>
    private static double Of(double? a, double? b) =>
        a is { } one && b is { } other ? Math.Abs(one - other) / Math.Max(1, Math.Abs(one)) : 0;
}
