using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using static System.FormattableString;

namespace GpuTes.Solver;

/// <summary>Takes one bed through ever finer solves, until its estimated error is within the tolerance.</summary>
internal sealed class Refinement(BedModel model, KernelDevice device)
{
    /// <summary>
    /// A dimension with more than this share of the tolerance is refined. The rest leave room for it.
    /// </summary>
    private const double ShareWorthRefining = 0.25;

    /// <summary>A refinement that leaves more than this share of the error has stalled.</summary>
    private const double StalledShare = 0.8;
    private const int MostStalls = 4;

    /// <summary>A result that moves by less than this many times the change in its cut-offs is smooth.</summary>
    private const double SteepestSmoothChange = 25;

    /// <summary>
    /// The energy residual at which single precision is no longer trusted, as a share of the tolerance.
    /// </summary>
    private const double RoundingShare = 0.05;

    /// <summary>A change over a cycle, as a share of the span, that rounding in single precision can cause.</summary>
    private const double RoundingDrift = 1e-5;

    private PackedBed bed = PackedBed.Take(model);

    /// <summary>Once <see cref="Solves"/> has ended.</summary>
    public BedSolution Solution { get; private set; } = null!;

    private SolverOptions Options => bed.Design.Solver;

    /// <summary>Whether only the periodic state counts, and not the cycles that lead to it.</summary>
    private bool OnlyEndCounts => bed.Has(Features.Periodic) && !bed.ShowsCycles;

    /// <summary>The resolution of a coarser solve, as a share of the finer one's.</summary>
    /// <remarks>
    /// Over many cycles, a phase that ends at a cut-off can settle on a whole number of steps. Meshes that divide each
    /// other would settle on the same length, and so agree on a wrong result.
    /// </remarks>
    private double Halving => bed.Has(Features.Periodic) && bed.Has(Features.Cutoffs) ? 0.55 : 0.5;

    private Dimensions All =>
        (bed.Design.Model.Particle == ParticleModel.Resolved ? Dimensions.Shells : Dimensions.None)
        | (Options.Scheme == Scheme.March ? Dimensions.Steps : Dimensions.None)
        | Dimensions.Cells;

    /// <summary>The solves of each round. They must be done before the next round is asked for.</summary>
    public IEnumerable<Job[]> Solves() => Options.FixedCells is null ? Refined() : AsGiven();

    private IEnumerable<Job[]> AsGiven()
    {
        Job job = new(bed, FirstMesh.Of(bed), isReported: true);
        if (!Options.EstimatesError)
        {
            yield return [job];
            Solution = job.Solution!;
            yield break;
        }

        // One cell a zone cannot be halved, and is compared with two.
        bool halves = job.Mesh.Cells >= 2 * job.Mesh.Zones;
        Job other = Companion(halves ? job.Discretisation.Coarser(All) : job.Discretisation.Finer(All), like: null);
        yield return [job, other];
        double error = (halves ? 1 : 2) * Difference.Between(job, other);
        Conclude(job, error, "Raise cells, or leave it out with scheme = \"march\".");
    }

    private IEnumerable<Job[]> Refined()
    {
        // A bed starts again with no ladder, from its finest mesh, where its fits or its precision prove too poor.
        Discretisation first = Workload.Affordable(bed, FirstMesh.Of(bed));
        Ladder? ladder = null;
        for (int stalls = 0; ;)
        {
            if (ladder is null)
            {
                // Each solve waits for the coarser one where it can start from its state.
                Discretisation middle = first.Scaled(All, Halving);
                Job quarter = Rung(middle.Scaled(All, Halving), like: null, isReported: false);
                if (OnlyEndCounts)
                {
                    yield return [quarter];
                }

                Job half = Rung(middle, quarter, isReported: false);
                if (OnlyEndCounts)
                {
                    yield return [half];
                }

                ladder = new Ladder(Rung(first, half, isReported: true), half, quarter, All);
                yield return OnlyEndCounts ? [ladder.Fine] : [ladder.Fine, half, quarter];
            }

            if (LeavesFit(ladder.Fine.Solution!))
            {
                (bed, first, ladder) = (new PackedBed(bed.Model, coolsFar: true), ladder.Fine.Discretisation, null);
                continue;
            }

            if (StopsFlowing(ladder.Fine) && StopsFlowing(ladder.Half))
            {
                ConcludeWithoutFlow(ladder.Fine);
                yield break;
            }

            if (NeedsDoubles(ladder.Fine))
            {
                (first, ladder) = (ladder.Fine.Discretisation with { IsDouble = true }, null);
                continue;
            }

            // Where only the foretold difference stands in the way, a solve between the finest two can halve it.
            (double remaining, double foretold) = ladder.Extrapolate();
            double error = ladder.Error(Math.Max(remaining, foretold));
            double least = Math.Max(remaining, foretold / 2);
            if (error > Options.Target && ladder.Error(least) <= Options.Target)
            {
                double share = (1 + Halving) / 2;
                Job near = Near(ladder, share);
                yield return [near];
                error = ladder.Error(Math.Max(least, share / (1 - share) * Difference.Between(ladder.Fine, near)));
            }

            if (!(error > Options.Target) || ladder.Fine.Solution!.Shortfall is not null)
            {
                Conclude(ladder.Fine, error, remedy: "");
                yield break;
            }

            bool hasStalled = error > StalledShare * ladder.ErrorBefore;
            stalls += hasStalled ? 1 : 0;
            if (hasStalled && bed.Has(Features.Cutoffs))
            {
                Job[] shifted = [Shifted(ladder.Half, 1), Shifted(ladder.Half, -1)];
                yield return shifted;
                if (Jump(shifted[0], ladder.Half, shifted[1]) is { } jump)
                {
                    ConcludeDiscontinuous(ladder.Fine, error, jump);
                    yield break;
                }
            }

            // Without shells, to find what needs refining would cost more than it can save.
            (Dictionary<Dimensions, double>? errors, Dimensions worst) = (null, All);
            if (All.HasFlag(Dimensions.Shells))
            {
                Job[] between = Between(ladder);
                yield return between;
                errors = ladder.Attribute(between);
                worst = WorthRefining(errors);
            }

            Job finer = Rung(ladder.Fine.Discretisation.Finer(worst), ladder.Fine, isReported: true);
            if (stalls > MostStalls || !Workload.IsWorthTrying(finer, ladder.Fine, error / Options.Target))
            {
                const string Remedy = "That is the limit for this bed: loosen tolerance, or set cells to go further.";
                Conclude(ladder.Fine, error, Remedy);
                yield break;
            }

            yield return [finer];
            ladder = new Ladder(finer, ladder.Fine, ladder.Half, worst)
            {
                Eighth = worst == ladder.Varied ? ladder.Quarter : null,
                Errors = errors,
                ErrorBefore = error,
            };
        }
    }

    /// <param name="share">Its resolution, as a share of the finest solve's.</param>
    private Job Near(Ladder ladder, double share)
    {
        (Discretisation fine, Discretisation half) = (ladder.Fine.Discretisation, ladder.Half.Discretisation);
        double stepsInCell = (fine.StepsInCell + half.StepsInCell) / 2;
        return Companion(fine.Scaled(ladder.Varied, share) with { StepsInCell = stepsInCell }, ladder.Fine);
    }

    /// <summary>A solve that a finer one may follow.</summary>
    private Job Rung(Discretisation discretisation, Job? like, bool isReported) => new(bed, discretisation, isReported)
    {
        Like = like,
        StartsFrom = AsStart(like),
        KeepsState = OnlyEndCounts,
    };

    private Job Companion(Discretisation discretisation, Job? like, double cutoffShift = 0) =>
        new(bed, discretisation, isReported: false)
        {
            Like = like,
            StartsFrom = AsStart(like),
            CutoffShift = cutoffShift,
        };

    private Job Shifted(Job job, int sign) => Companion(job.Discretisation, job, sign * Options.Target);

    /// <summary>The jump in the result between two cut-offs; null where it changes little, or evenly.</summary>
    private double? Jump(Job below, Job middle, Job above)
    {
        double change = Difference.Between(below, above);
        bool jumps = change > SteepestSmoothChange * 2 * Options.Target
            && Math.Min(Difference.Between(below, middle), Difference.Between(above, middle)) < change / 4;
        return jumps ? change : null;
    }

    /// <summary>A flow that has stopped on one mesh might never start on the next, so that is no start.</summary>
    private Job? AsStart(Job? solve) =>
        solve?.EndState is null || solve.DistanceFromPeriodic > Options.Target || HasBriefFlow(solve) ? null : solve;

    /// <summary>Whether fluid in the bed, or past a lid, grew colder than the properties were fitted for.</summary>
    /// <remarks>It cannot once they are fitted down to the coldest temperature that is ever reported.</remarks>
    private bool LeavesFit(BedSolution solution)
    {
        double from = bed.Fluid.Span.FittedFrom;
        return bed.Design.Model.VariableProperties && (solution.ColdestFluid < from
            || solution.Last.Charge.EndOutlet < from
            || solution.Last.Discharge.EndOutlet < from);
    }

    /// <summary>Whether the search has stalled in a cycle in which one of the two flows no longer starts.</summary>
    private bool StopsFlowing(Job job) => job.DistanceFromPeriodic > Options.Target && HasBriefFlow(job);

    private bool HasBriefFlow(Job job)
    {
        CycleTotals last = job.Solution!.Last;
        return IsBrief(last.Charge) || IsBrief(last.Discharge);

        bool IsBrief(PhaseTotals phase) => bed.Has(Features.Cutoffs)
            && phase.EndOutlet is not null
            && phase.Nominal < PhaseTotals.LeastFlow * bed.Model.Capacity;
    }

    private bool NeedsDoubles(Job job)
    {
        BedSolution solution = job.Solution!;
        double heats = Math.Max(1, solution.Last.Charge.Heat / bed.Model.Capacity);
        double allowed = RoundingShare * Math.Min(Options.Target, SolverOptions.DefaultTolerance) * heats;
        bool driftsByRounding = job.DistanceFromPeriodic > bed.PeriodicWithin && job.Drift < RoundingDrift;
        return !job.Discretisation.IsDouble && device.HasDoubles
            && (Math.Abs(solution.EnergyResidual) > allowed || driftsByRounding);
    }

    /// <summary>The solves that lead from the half solve to the fine one, one dimension at a time.</summary>
    private Job[] Between(Ladder ladder)
    {
        List<Job> jobs = [];
        Discretisation step = ladder.Half.Discretisation;
        foreach (Dimensions dimension in ladder.EachVaried.SkipLast(1))
        {
            step = step.With(dimension, ladder.Fine.Discretisation);
            jobs.Add(Companion(step, ladder.Half));
        }

        return [.. jobs];
    }

    /// <summary>The largest error always is. Finer cells show faster transients, and take finer steps along.</summary>
    private Dimensions WorthRefining(Dictionary<Dimensions, double> errors)
    {
        double least = Math.Min(errors.Values.Max(), ShareWorthRefining * Options.Target);
        Dimensions worst = errors.Keys.Where(dimension => errors[dimension] >= least).Aggregate((a, b) => a | b);
        return (worst & Dimensions.Cells) != 0 ? worst | (All & Dimensions.Steps) : worst;
    }

    private void Conclude(Job job, double error, string remedy)
    {
        Solution = job.Solution!;
        Solution.ErrorEstimate = error;
        if (Solution.Shortfall is null && error > Options.Target)
        {
            Solution.Shortfall = Invariant($"The estimated error is {error:G2} with {job.Mesh.Cells} cells, ")
                + Invariant($"above the tolerance of {Options.Target:G}. {remedy}");
        }
    }

    private void ConcludeDiscontinuous(Job job, double error, double jump)
    {
        double kelvin = 2 * Options.Target * bed.Design.Flow.Span;
        Solution = job.Solution! with { IsDiscontinuous = true, ErrorEstimate = Math.Max(error, jump) };
        Solution.Shortfall = "The result is discontinuous in the cut-off temperatures: "
            + Invariant($"{kelvin:G2} K in them change it by {jump:G2}. ")
            + "Move a cut-off away from a temperature at which the outlet lingers.";
    }

    private void ConcludeWithoutFlow(Job job)
    {
        Solution = job.Solution! with { ErrorEstimate = job.DistanceFromPeriodic };
        Solution.Shortfall = "A flow all but stops between the cut-offs, and the bed finds no periodic state. "
            + "Set them further apart.";
    }
}
