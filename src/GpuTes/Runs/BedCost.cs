using System.Globalization;
using GpuTes.Beds;
using GpuTes.Solver;
using GpuTes.Sweeps;

namespace GpuTes.Runs;

/// <summary>What a bed is expected to take, before it is solved.</summary>
/// <param name="Updates">Of one cell of the plain model.</param>
/// <param name="Rows">Of the recorded tables, which stay in memory until the bed's batch is saved.</param>
internal readonly record struct BedCost(double Updates, double Rows)
{
    private const int TypicalLanes = 16;

    /// <summary>Of one core, among other beds that fill its lanes.</summary>
    public double Seconds => Updates / Workload.CpuUpdatesPerSecond;

    /// <summary>From the bed's start to its end, since it advances in one lane of that core.</summary>
    public double SecondsInLane => Seconds * TypicalLanes;

    /// <summary>Why the bed is not even tried; null where it is.</summary>
    public string? WhyRefused => Updates <= Workload.MaxCellUpdates
        ? null
        : $"Not run: it needs about {Rounded(Updates)} cell updates; the limit is {Rounded(Workload.MaxCellUpdates)}"
            + " a bed. Use scheme \"march\", fewer cells or cycles, shorter phases or a wider tolerance.";

    public static BedCost Of(BedModel bed)
    {
        BedDesign design = bed.Design;
        SolverOptions solver = design.Solver;
        if (design.Output.ProfilePoints > 0 && solver.FixedCells is null)
        {
            // Error control often refines once.
            solver = solver with { Cells = 2 * Workload.FirstCells(bed) };
        }

        return new BedCost(Workload.CellUpdates(bed), RecordedRows.Of(design.Operation, solver, design.Output).Total);
    }

    public static BedCost operator +(BedCost a, BedCost b) => new(a.Updates + b.Updates, a.Rows + b.Rows);

    private static string Rounded(double count) => count.ToString("0e0", CultureInfo.InvariantCulture);
}
