using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>Estimates a solution's error from its difference to those on a half and a quarter as many cells.</summary>
/// <remarks>
/// The difference is three times the error where the scheme is second order, and equals it where a floor or a jump has
/// made it first order. Taking it whole covers both. Outlets count a tenth, as they are promised ten times the
/// tolerance. The largest of many differences is not fooled when one of them happens to vanish. Where errors of
/// several orders mix, two meshes can still agree by chance, so a third has a say and a margin is added.
/// </remarks>
internal static class ErrorEstimate
{
    private const double OutletWeight = 0.1;

    private const double RoughMargin = 1.5;

    /// <summary>
    /// A plant's flow is estimated at least once a row on any mesh, so two meshes share part of that error.
    /// </summary>
    private const double PlantMargin = 2;

    /// <summary>What is left of the difference between two meshes after one more doubling, at the least.</summary>
    private const double Decline = 0.25;

    /// <summary>A week of hours.</summary>
    private const int ManyRows = 168;

    /// <summary>Whether a plant stops so often that what would be chance in a single cycle averages out.</summary>
    public static bool AveragesOut(Job job) => job.Bed.Design.Operation.Plant?.Rows > ManyRows;

    /// <param name="coarsest">Null where two meshes will do.</param>
    public static double Of(Job fine, Job coarse, Job? coarsest)
    {
        double margin = fine.Bed.Design.Operation.Plant is not null ? PlantMargin : coarsest is null ? 1 : RoughMargin;
        double error = margin * Between(fine, coarse);
        if (coarsest is not null)
        {
            // Among many stops, one mesh may take one the other way. If those on both sides agree, it is the odd one.
            error = AveragesOut(fine)
                ? Math.Min(error, margin * Between(fine, coarsest))
                : Math.Max(error, Decline * Between(coarse, coarsest));
        }

        return error + fine.DistanceFromPeriodic + InletJump.MixingError(fine) + OfMissedStart(fine, coarse);
    }

    /// <summary>
    /// A phase that is shorter than a step does not flow on either mesh, so they agree. But if twice the cells have
    /// taken much off the amount by which it misses, a finer mesh may let it start, and move up to half a parcel.
    /// </summary>
    private static double OfMissedStart(Job fine, Job coarse)
    {
        const double Settled = 0.7;
        (double miss, double parcel) = fine.NearestStart;
        if (AveragesOut(fine) || !(miss < Settled * coarse.NearestStart.Miss))
        {
            return 0;
        }

        double offered = fine.Solution!.Last.Charge.Nominal;
        return parcel / 2 / Math.Min(fine.Bed.Model.Capacity, offered > 0 ? offered : double.MaxValue);
    }

    private static double Between(Job fine, Job coarse)
    {
        BedModel bed = fine.Bed.Model;
        (BedSolution a, BedSolution b) = (fine.Solution!, coarse.Solution!);
        double error = OfEnergies(a, b, bed.Capacity);
        for (int cycle = 0; cycle < a.Cycles.Count && bed.Design.Operation.Cycles is not null; cycle++)
        {
            error = Math.Max(error, OfCycles(a.Cycles[cycle], b.Cycles[cycle], bed.Capacity));
        }

        if (bed.Design.Operation.Plant is null)
        {
            error = Math.Max(error, OutletWeight * OfOutlets(a, b, bed.Design) / bed.Design.Flow.Span);
        }

        return error;
    }

    /// <summary>
    /// The largest difference in an efficiency, a heat over the capacity, or the share of demand met.
    /// </summary>
    public static double OfEnergies(BedSolution a, BedSolution b, double capacity) =>
        Math.Max(OfCycles(a.Last, b.Last, capacity), Difference(a.Plant?.DemandMet, b.Plant?.DemandMet));

    private static double OfCycles(in CycleTotals one, in CycleTotals other, double capacity)
    {
        double error = Difference(one.ChargeEfficiency, other.ChargeEfficiency);
        error = Math.Max(error, Difference(one.DischargeEfficiency, other.DischargeEfficiency));
        error = Math.Max(error, Difference(one.RoundTripEfficiency, other.RoundTripEfficiency));
        error = Math.Max(error, Difference(one.ExergyEfficiency, other.ExergyEfficiency));
        error = Math.Max(error, Difference(one.Discharge.Heat / capacity, other.Discharge.Heat / capacity));
        error = Math.Max(error, Difference(one.Charge.Heat / capacity, other.Charge.Heat / capacity));

        // The loss matters as a share of the heat that passes through, which over a year is hundreds of capacities.
        return Math.Max(error, Math.Abs(one.HeatLoss - other.HeatLoss) / Math.Max(capacity, one.Charge.Heat));
    }

    private static double OfOutlets(BedSolution a, BedSolution b, BedDesign design)
    {
        double error = Math.Max(
            Math.Abs(a.Last.Charge.EndOutlet - b.Last.Charge.EndOutlet ?? 0),
            Math.Abs(a.Last.Discharge.EndOutlet - b.Last.Discharge.EndOutlet ?? 0));

        // Two periodic searches take different paths, and share only their last cycle.
        int shared = Math.Min(a.Outlet.Count, b.Outlet.Count);
        shared = design.Operation.Cycles is null ? Math.Min(shared, 2 * design.Output.OutletPoints) : shared;
        for (int back = 1; back <= shared; back++)
        {
            error = Math.Max(error, Math.Abs(a.Outlet[^back].Temperature - b.Outlet[^back].Temperature));
        }

        return error;
    }

    /// <summary>Absolute, but relative beyond 1: a year's utilization counts hundreds of cycles.</summary>
    private static double Difference(double? a, double? b) =>
        a is { } one && b is { } other ? Math.Abs(one - other) / Math.Max(1, Math.Abs(one)) : 0;
}
