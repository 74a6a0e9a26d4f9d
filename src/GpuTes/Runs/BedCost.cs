using GpuTes.Beds;
using GpuTes.Engine;

namespace GpuTes.Runs;

/// <summary>What a bed is expected to take, before it is solved.</summary>
/// <param name="Seconds">On one core, among others that fill the lanes.</param>
/// <param name="RecordedValues">Cells of the recorded tables, which are in memory until the bed's batch is saved.</param>
internal readonly record struct BedCost(double Seconds, double RecordedValues)
{
    /// <summary>Error control picks the mesh only later. Few beds need a finer one than this.</summary>
    private const int LikelyCells = 200;

    /// <summary>Few beds need more cycles than this to become periodic.</summary>
    private const int LikelyCycles = 50;

    /// <summary>Why the bed is not even tried; null where it is.</summary>
    public string? WhyRefused => Seconds * Workload.CpuUpdatesPerSecond <= Workload.MaxCellUpdates
        ? null
        : FormattableString.Invariant(
            $"Not run: it needs about {Seconds * Workload.CpuUpdatesPerSecond:0e0} cell updates, and the limit is {Workload.MaxCellUpdates:0e0} a bed. ")
        + "Use scheme \"march\", fewer cells or cycles, shorter phases or a wider tolerance.";

    public static BedCost Of(BedModel bed) =>
        new(Workload.CellUpdates(bed) / Workload.CpuUpdatesPerSecond, Recorded(bed));

    public static BedCost operator +(BedCost a, BedCost b) =>
        new(a.Seconds + b.Seconds, a.RecordedValues + b.RecordedValues);

    private static double Recorded(BedModel bed)
    {
        OutputOptions output = bed.Design.Output;
        Operation operation = bed.Design.Operation;
        double rows = operation.Plant?.Rows ?? operation.Schedule?.MassFlows.Length ?? 0;
        double cycles = operation.IsCyclic ? operation.Cycles ?? Math.Min(operation.MaxCycles, LikelyCycles) : 1;
        double phases = bed.Phases.Length * (output.RecordsAllCycles ? Math.Max(cycles, rows / 3) : 1);
        double cells = bed.Design.Solver.FixedCells ?? LikelyCells;
        return phases * output.OutletPoints * Results.RecordedTable.Outlet.Columns.Count
            + phases * output.ProfilePoints * cells * Results.RecordedTable.Profiles.Columns.Count
            + (output.CycleTable ? cycles * Results.RecordedTable.Cycles.Columns.Count : 0)
            + (output.PlantTable ? rows * Results.RecordedTable.Plant.Columns.Count : 0);
    }
}
