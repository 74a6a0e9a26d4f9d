using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Estimates and limits the work that a bed takes, in updates of one cell of the plain model.</summary>
internal static class Workload
{
    /// <summary>Rough, for one core with all its lanes at work.</summary>
    public const double CpuUpdatesPerSecond = 1.2e10;

    public const int MaxCells = 65536;

    /// <summary>A bed beyond this is not started: it would keep one lane of a CPU busy for hours.</summary>
    public const double MaxCellUpdates = 1e13;

    /// <summary>Error control starts no finer solve beyond this, which is some 15 s of one lane.</summary>
    private const double MaxRefinementUpdates = 1e10;
    private const int MaxShells = 256;

    /// <summary>Choosing, judging and booking a single step, as so many cell updates.</summary>
    private const double StepOverhead = 150;
    private const int TypicalPeriodicCycles = 10;

    /// <summary>Packing a bed of fewer cell updates, only to estimate them, would add much to its time.</summary>
    public const double Negligible = 1e6;

    /// <summary>With the coarser solves, and the finer ones that a typical bed goes on to.</summary>
    public static double CellUpdates(BedModel model)
    {
        if (OfSimpleBed(model) is < Negligible and double updates)
        {
            return updates;
        }

        PackedBed bed = PackedBed.Keep(model);
        Job job = new(bed, FirstMesh.Of(bed), isReported: true);
        return CellUpdates(job) * (model.Design.Solver.FixedCells is null ? 3 : 1);
    }

    public static double CellUpdates(Job job) => Steps(job) * StepCost(job);

    /// <summary>The cells that a bed is first solved on.</summary>
    public static int FirstCells(BedModel model) => FirstMesh.Of(PackedBed.Keep(model)).Mesh.Cells;

    /// <summary>A first mesh that would take too long is halved.</summary>
    public static Discretisation Affordable(PackedBed bed, Discretisation first)
    {
        const int LeastCellsToHalve = 256;
        while (first.Mesh.Cells >= LeastCellsToHalve
            && new Job(bed, first, isReported: true) is { } job
            && CellUpdates(job) > MaxRefinementUpdates)
        {
            first = first.Coarser(Dimensions.Cells);
        }

        return first;
    }

    /// <summary>Whether the tolerance is within reach, judged by the steps that the solve before took.</summary>
    /// <remarks>
    /// A refinement takes four times the work, and at second order leaves a quarter of the error. This looks only two
    /// refinements beyond the next, since a far larger error comes from a mesh too coarse to have any order.
    /// </remarks>
    /// <param name="excess">The error of that solve over the tolerance.</param>
    public static bool IsWorthTrying(Job finer, Job solved, double excess)
    {
        double updates = 2 * solved.Solution!.Steps * Tries(finer) * StepCost(finer);
        return finer.Mesh is { Cells: <= MaxCells, Shells: <= MaxShells }
            && updates * Math.Clamp(excess / 4, 1, 16) <= MaxRefinementUpdates;
    }

    /// <summary>A number that is alike for jobs that take their steps at like times.</summary>
    /// <remarks>
    /// Lanes wait for each other at the end of each phase, whose length a cut-off makes hard to foresee.
    /// </remarks>
    public static double Likeness(Job job) => job.Bed.Has(Features.Cutoffs) && job.Like?.Solution is { } like
        ? (double)like.Steps / like.CyclesRun / like.Cells
        : job.Bed.StepsForCell ??= StepsForCell(job);

    /// <summary>Of what a kernel counts as one step of its work, which for a plain bed is a pass of several.</summary>
    public static int CostOfKernelStep(Job job)
    {
        bool isPlain = job.Bed.Has(Features.Plain);
        double cost = isPlain ? StepOverhead + Layout.MostStepsInPass * StepCost(job) : StepCost(job);
        return (int)Math.Min(cost, int.MaxValue);
    }

    private static double StepsForCell(Job job) => job.Bed.Design.Operation.Plant is { } plant
        ? plant.DemandScale / job.Bed.Model.Capacity / (job.FrontThroughput * job.Mesh.Cells)
        : Steps(job) / job.Mesh.Cells;

    /// <summary>For plain cycles under error control: some 4√NTU cells, and as many steps a transit.</summary>
    private static double? OfSimpleBed(BedModel model)
    {
        (Operation operation, Flow flow) = (model.Design.Operation, model.Design.Flow);
        if (model.Design.Solver.FixedCells is not null || (BedFeatures.Of(model) & Features.Plain) == 0)
        {
            return null;
        }

        double mass = operation.ChargeTime * flow.MassFlow + operation.DischargeTime * flow.MassFlowOf(Phase.Discharge);
        double transits = mass * model.EnthalpySpan / model.Capacity * (operation.Cycles ?? TypicalPeriodicCycles);
        double fineness = SolverOptions.DefaultTolerance / model.Design.Solver.Target;
        return 3 * 16 * fineness * Math.Max(model.Ntu(model.DesignFlow), 16) * Math.Max(transits, 1);
    }

    /// <summary>
    /// The steps that are tried for each one that counts. A plant probes its rows and corrects its flow.
    /// </summary>
    private static double Tries(Job job) => job.Bed.Design.Operation.Plant is null ? 1 : 3;

    private static double Steps(Job job)
    {
        const double TypicalShareOfFullFlow = 0.3;
        (BedModel model, Operation operation) = (job.Bed.Model, job.Bed.Design.Operation);
        if (operation.IsCyclic)
        {
            double cycle = Steps(job, operation.ChargeTime, model.Design.Flow.MassFlow)
                + Steps(job, operation.StandbyTime, 0)
                + Steps(job, operation.DischargeTime, model.Design.Flow.MassFlowOf(Phase.Discharge));
            return cycle * (operation.Cycles ?? Math.Min(TypicalPeriodicCycles, operation.MaxCycles));
        }

        double[] times = operation.Plant?.Series.Times ?? operation.Schedule!.Times;
        double rowTime = (times[^1] - times[0]) / (times.Length - 1);
        double massFlow = model.DesignFlow * (operation.Plant is null ? 1 : TypicalShareOfFullFlow);
        return (operation.Plant?.Rows ?? (times.Length - 1)) * Steps(job, rowTime, massFlow);
    }

    private static double Steps(Job job, double time, double massFlow)
    {
        PackedBed bed = job.Bed;
        double flow = bed.Flow(massFlow);
        if (bed.Design.Solver.Scheme == Scheme.March)
        {
            double flush = Math.Min(time * flow, bed.Scales.JumpDepth * bed.Tank.Held.Value);
            double front = job.FrontThroughput * Math.Max(1, 2 / bed.Scales.Ntu) / job.Discretisation.StepsInCell;
            return time > 0 ? 2 + flush / job.FluidThroughput + (time * flow - flush) / front : 0;
        }

        double film = bed.Model.FilmCoefficient(massFlow) * bed.Model.Surface * bed.PerConductance;
        double exchange = 1 / (1 / film + bed.Tank.Inside.Value);
        double ofFluid = (flow * job.Mesh.Cells + exchange) / bed.Tank.Held.Value;
        double rate = Math.Max(ofFluid, exchange / bed.Tank.Sensible.Value);
        return time * rate / bed.Design.Solver.Courant;
    }

    private static double StepCost(Job job)
    {
        Features features = job.Bed.Features;
        if ((features & Features.Plain) != 0)
        {
            return job.Mesh.Cells * (job.Discretisation.IsDouble ? 2 : 1);
        }

        bool melts = (features & Features.Melting) != 0;
        double cell = (features & Features.ResolvedParticles) != 0 ? job.Mesh.Shells * (melts ? 30 : 10)
            : melts || (features & Features.VariableProperties) != 0 ? 14
            : 4;
        int conducting = (features & Features.FillerConduction) == 0 ? 1 : job.Mesh.Shells;
        cell += (features & Features.Conduction) == 0 ? 0 : 8 * conducting;
        cell += 2 * job.Bed.ModeCount + ((features & Features.WallOnFiller) == 0 ? 0 : 6 * job.Mesh.Shells);
        return (StepOverhead + cell * job.Mesh.Cells) * (job.Discretisation.IsDouble ? 2 : 1);
    }
}
