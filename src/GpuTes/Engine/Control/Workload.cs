using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Estimates the work that a bed takes, in updates of one cell of the plain model, and sets the limits on it.
/// </summary>
internal static class Workload
{
    /// <summary>Rough, for one core with all its lanes at work.</summary>
    public const double CpuUpdatesPerSecond = 8e9;

    public const int MaxCells = 65536;

    /// <summary>A bed beyond this is not started: it would keep one lane of a CPU busy for hours.</summary>
    public const double MaxCellUpdates = 1e13;

    /// <summary>Error control starts no finer solve beyond this, which is about half a minute of one lane.</summary>
    public const double MaxRefinementUpdates = 3e10;

    /// <summary>Preparing a leg and reading its result, as so many cell updates.</summary>
    private const double LegOverhead = 1000;

    private const int TypicalPeriodicCycles = 15;

    /// <summary>With the coarser solves, and the finer ones that a typical bed of its kind goes on to.</summary>
    public static double CellUpdates(BedModel bed)
    {
        KernelBed kernelBed = new(bed);
        SolverOptions solver = bed.Design.Solver;
        int cells = solver.FixedCells ?? kernelBed.Resolution.Cells;
        Job job = new(kernelBed, cells, solver.Precision == Precision.Double, isReported: true);
        return CellUpdates(job) * (solver.FixedCells is not null ? 1 : job.Resolution.IsSmooth ? 2 : 4);
    }

    /// <param name="periodicCycles">How many cycles to expect, if the bed runs to its periodic state.</param>
    public static double CellUpdates(Job job, int periodicCycles = TypicalPeriodicCycles)
    {
        Operation operation = job.Bed.Design.Operation;
        if (!operation.IsCyclic)
        {
            return SeriesUpdates(job);
        }

        double cycle = Of(job, job.LegOf(Phase.Charge))
            + Of(job, job.LegOf(Phase.Standby))
            + Of(job, job.LegOf(Phase.Discharge));
        return cycle * (operation.Cycles ?? Math.Min(periodicCycles, operation.MaxCycles));
    }

    private static double SeriesUpdates(Job job)
    {
        const double TypicalShareOfFullFlow = 0.4;
        Operation operation = job.Bed.Design.Operation;
        double[] times = operation.Plant?.Series.Times ?? operation.Schedule!.Times;
        double rows = operation.Plant?.Rows ?? (times.Length - 1);
        double rowTime = (times[^1] - times[0]) / (times.Length - 1);
        double massFlow = job.Bed.Model.DesignFlow * (operation.Plant is null ? 1 : TypicalShareOfFullFlow);
        double hot = job.Bed.Design.Flow.Hot;
        double flowing = Of(job, StepSize.Plan(job, Phase.Charge, massFlow, hot, rowTime));
        return rows * (flowing + Of(job, StepSize.Plan(job, Phase.Standby, 0, hot, rowTime)) / 2);
    }

    private static double Of(Job job, in Leg leg)
    {
        if (leg.Steps == 0)
        {
            return 0;
        }

        KernelBed bed = job.Bed;
        double cost = bed.Kind switch
        {
            FillerKind.Plain => 1,
            FillerKind.Linear => 2.5,
            FillerKind.Melting => 3.5,
            FillerKind.Varying => 8,
            _ => job.Mesh.Shells * (bed.Model.Melts ? 30 : 12),
        };
        if (bed.Model.Conducts)
        {
            (double inFluid, double inFiller) = bed.Model.AxialConductivity(bed.Model.Zones[0], leg.MassFlow);
            Tank tank = bed.Design.Tank;
            double rate = (inFluid / bed.Held + inFiller / job.Resolution.SensibleCapacity)
                * tank.Section / tank.Height;
            double parts = 1 + 2.5 * rate * bed.Design.Flow.Span * leg.StepTime * job.Mesh.Cells * job.Mesh.Cells;
            cost += parts * job.Mesh.Shells * (bed.Kind >= FillerKind.Varying ? 4 : 2);
        }

        return LegOverhead + cost * (job.Shape.IsDouble ? 2 : 1) * job.Mesh.Cells * Math.Ceiling(leg.Steps);
    }
}
