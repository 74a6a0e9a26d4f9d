using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using static System.FormattableString;

namespace GpuTes.Engine;

/// <summary>Solves each bed on two meshes, and again on finer ones until they agree to its tolerance.</summary>
internal static class ErrorControl
{
    /// <summary>
    /// The energy residual at which single precision is no longer trusted, as a share of the tolerance.
    /// </summary>
    private const double RoundingAllowance = 0.05;

    /// <summary>
    /// A doubling that leaves more than this share of the error has stalled, as where a stop hangs on a hair.
    /// </summary>
    private const double StalledShare = 0.8;

    private const int MostStalls = 2;

    /// <summary>A first mesh that would take too long is halved, unless it has fewer cells than this.</summary>
    private const int LeastCellsToHalve = 256;

    public static BedSolution[] Solve(KernelDevice device, IReadOnlyList<BedModel> beds, CancellationToken cancellation)
    {
        BedSolution[] solutions = new BedSolution[beds.Count];
        List<Trial> open = new(beds.Count);
        for (int index = 0; index < beds.Count; index++)
        {
            open.Add(FirstTrial(index, beds[index], device));
        }

        while (open.Count > 0)
        {
            Scheduler scheduler = new();
            foreach (Trial trial in open)
            {
                scheduler.Add(trial.Coarsest);
                scheduler.Add(trial.Coarse);
                scheduler.Add(trial.Fine);
            }

            scheduler.Run(device, cancellation);
            List<Trial> next = [];
            foreach (Trial trial in open)
            {
                double? error = trial.Coarse is null
                    ? null
                    : ErrorEstimate.Of(trial.Fine, trial.Coarse, trial.Coarsest);
                if (NextTrial(trial, error, device) is { } again)
                {
                    next.Add(again);
                }
                else
                {
                    solutions[trial.Index] = Conclude(trial.Fine, error);
                }
            }

            open = next;
        }

        return solutions;
    }

    private static Trial FirstTrial(int index, BedModel model, KernelDevice device)
    {
        SolverOptions solver = model.Design.Solver;
        if (solver.Scheme == Scheme.Implicit)
        {
            throw new InputException($"scheme = \"implicit\" does not run on {device.Name}. Add --device reference.");
        }

        if (solver.Precision == Precision.Double && !device.HasDoubles)
        {
            throw new DeviceException(
                $"{device.Name} has no double precision. Use precision = \"single\" or --device cpu.");
        }

        KernelBed bed = new(model);
        bool isDouble = solver.Precision == Precision.Double;
        int cells = solver.FixedCells ?? bed.Resolution.AtLeast(bed, bed.Resolution.Cells);
        Job fine = new(bed, cells, isDouble, isReported: true);
        while (solver.FixedCells is null
            && fine.Mesh.Cells >= LeastCellsToHalve
            && Workload.CellUpdates(fine) > Workload.MaxRefinementUpdates)
        {
            fine = new Job(bed, fine.Mesh.Cells / 2, isDouble, isReported: true);
        }

        return solver.EstimatesError ? WithCompanions(index, fine) : new Trial(index, fine, null, null);
    }

    /// <summary>Adds the solves to compare with. One cell cannot be halved, and is compared with two.</summary>
    private static Trial WithCompanions(int index, Job fine)
    {
        int zones = fine.Bed.Fillers.Length;
        Job coarse = fine.Mesh.Cells >= 2 * zones ? Halved(fine) : Unreported(fine, 2 * fine.Mesh.Cells);

        bool needsThird = !fine.Resolution.IsSmooth && !ErrorEstimate.AveragesOut(fine)
            && fine.Shape.Scheme == SchemeKind.March && fine.Mesh.Cells >= 4 * zones;
        return new Trial(index, fine, coarse, needsThird ? Halved(coarse) : null);

        static Job Halved(Job job) => Unreported(job, job.Resolution.AtMost(job.Bed, job.Mesh.Cells / 2));

        static Job Unreported(Job job, int cells) => new(job.Bed, cells, job.Shape.IsDouble, isReported: false);
    }

    private static Trial? NextTrial(Trial trial, double? error, KernelDevice device)
    {
        Job fine = trial.Fine;
        SolverOptions solver = fine.Bed.Design.Solver;
        if (solver.FixedCells is not null)
        {
            return null;
        }

        bool isPeriodic = fine.Solution!.Shortfall is null;
        bool roundingShows = Math.Abs(fine.Solution.EnergyResidual)
            > RoundingAllowance * Math.Min(solver.Target, SolverOptions.DefaultTolerance);
        if ((roundingShows || !isPeriodic) && !fine.Shape.IsDouble && device.HasDoubles)
        {
            return WithCompanions(trial.Index, new Job(fine.Bed, fine.Mesh.Cells, isDouble: true, isReported: true));
        }

        int stalls = trial.Stalls + (error > StalledShare * trial.ErrorBefore ? 1 : 0);
        if (!isPeriodic || !(error > solver.Target) || stalls > MostStalls || 2 * fine.Mesh.Cells > Workload.MaxCells)
        {
            return null;
        }

        int cells = fine.Resolution.AtLeast(fine.Bed, 2 * fine.Mesh.Cells);
        Job finer = new(fine.Bed, cells, fine.Shape.IsDouble, isReported: true);
        double work = Workload.CellUpdates(finer, fine.Solution.CyclesRun);
        bool keepsThird = trial.Coarsest is not null || fine.Bed.Design.Operation.Plant is not null;
        return work > Workload.MaxRefinementUpdates
            ? null
            : new Trial(trial.Index, finer, fine, keepsThird ? trial.Coarse : null, error, stalls);
    }

    private static BedSolution Conclude(Job job, double? error)
    {
        BedSolution solution = job.Solution!;
        SolverOptions solver = job.Bed.Design.Solver;
        string? shortfall = solution.Shortfall;
        if (shortfall is null && error > solver.Target)
        {
            shortfall = Invariant($"The estimated error is {error:G2} with {job.Mesh.Cells} cells, ")
                + Invariant($"above the tolerance of {solver.Target:G}. ")
                + (solver.FixedCells is null
                    ? "That is the limit for this bed: loosen tolerance, or set cells to go further."
                    : "Raise cells, or leave it out with scheme = \"march\".");
        }

        (solution.ErrorEstimate, solution.Shortfall) = (error, shortfall);
        return solution;
    }

    private readonly record struct Trial(
        int Index, Job Fine, Job? Coarse, Job? Coarsest, double? ErrorBefore = null, int Stalls = 0);
}
