using GpuTes.Beds;

namespace GpuTes.Solver;

/// <summary>A bed's latest three solves, and what they say of the finest one's error.</summary>
/// <remarks>
/// A solve's error is the sum of the differences that all further refinements would make. If these fall by a factor f
/// each time, that is the last difference over f − 1. The factor is measured on the last two differences, but trusted
/// only up to half of the order. A difference can also vanish by chance, so the error is at least what the last one
/// would be at that order: a quarter of the one before, or half of it at first order.
/// <para>
/// With a fourth solve the factor is also measured over two refinements. Where both show the second order, half of
/// the estimate is enough.
/// </para>
/// </remarks>
/// <param name="Varied">The dimensions in which the finest two differ.</param>
internal sealed record Ladder(Job Fine, Job Half, Job Quarter, Dimensions Varied)
{
    /// <summary>The least factor by which the differences are taken to fall from one refinement to the next.</summary>
    private const double SlowestFall = 4.0 / 3;

    /// <summary>Differences that fall by more than this are of second order.</summary>
    private const double SecondOrderFall = 3;

    private static readonly Dimensions[] Each = [Dimensions.Shells, Dimensions.Steps, Dimensions.Cells];

    /// <summary>Each dimension's, as last measured. Those of the dimensions that are not varied stand.</summary>
    public Dictionary<Dimensions, double>? Errors { get; init; }

    /// <summary>The solve before these three, if the latest two refinements were of the same dimensions.</summary>
    public Job? Eighth { get; init; }

    /// <summary>The estimate of the ladder before this one.</summary>
    public double ErrorBefore { get; init; } = double.PositiveInfinity;

    public IEnumerable<Dimensions> EachVaried => Each.Where(dimension => (Varied & dimension) != 0);

    /// <summary>Whether events that fall somewhere within a cell set the error.</summary>
    /// <remarks>
    /// A lumped filler melts cell by cell. The rows of a series start and stop fronts anywhere, which counts until so
    /// much heat has passed that one cell's is less than the tolerance of it.
    /// </remarks>
    private bool IsFirstOrder
    {
        get
        {
            (BedModel model, BedDesign design) = (Fine.Bed.Model, Fine.Bed.Design);
            double cellsOfHeat = Fine.Mesh.Cells * Fine.Solution!.Last.Charge.Heat / model.Capacity;
            return (model.Melts && design.Model.Particle != ParticleModel.Resolved)
                || (!design.Operation.IsCyclic && cellsOfHeat * design.Solver.Target < 1);
        }
    }

    /// <summary>The factor by which a difference falls from one refinement to the next, at the bed's order.</summary>
    private double FallAtOrder => IsFirstOrder ? 2 : 4;

    /// <summary>The sum of all further differences, and the last difference as the one before it foretells.</summary>
    public (double Remaining, double Foretold) Extrapolate()
    {
        (double last, double before) = (Difference.Between(Fine, Half), Difference.Between(Half, Quarter));
        double earliest = Eighth is null ? 0 : Difference.Between(Quarter, Eighth);
        double fall = Math.Max(before, Math.Sqrt(earliest * last)) / last;
        fall = Math.Clamp(fall, SlowestFall, IsFirstOrder ? 1.5 : 2);
        bool hasOrder = !IsFirstOrder && earliest > SecondOrderFall * before && before > SecondOrderFall * last;
        double share = hasOrder ? 0.5 : 1;
        return (last > 0 ? share * last / (fall - 1) : 0, share * before / FallAtOrder);
    }

    /// <summary>Adds all other errors to that of the dimensions that are varied.</summary>
    public double Error(double error)
    {
        error += Errors?.Where(IsStanding).Sum(other => other.Value) ?? 0;
        return Math.Max(error + Fine.DistanceFromPeriodic, Fine.Bed.Scales.FlushedShare);
    }

    /// <summary>Each dimension's error, from the solves that lead from the half solve to the fine one.</summary>
    /// <param name="between">One after each varied dimension but the last.</param>
    public Dictionary<Dimensions, double> Attribute(Job[] between)
    {
        Job[] path = [Half, .. between, Fine];
        Dictionary<Dimensions, double> errors = Errors?.ToDictionary() ?? [];
        foreach ((int step, Dimensions dimension) in EachVaried.Index())
        {
            double foretold = errors.GetValueOrDefault(dimension) / FallAtOrder;
            errors[dimension] = Math.Max(Difference.Between(path[step + 1], path[step]), foretold);
        }

        return errors;
    }

    private bool IsStanding(KeyValuePair<Dimensions, double> error) => (Varied & error.Key) == 0;
}
