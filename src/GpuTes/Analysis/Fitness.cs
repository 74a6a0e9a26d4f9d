namespace GpuTes.Analysis;

/// <summary>How good a design is. Meeting the conditions comes first, then the score.</summary>
/// <param name="Violation">Zero where every condition holds; infinite for a bed with no result.</param>
internal readonly record struct Fitness(double Violation, double Score) : IComparable<Fitness>
{
    public static Fitness None { get; } = new(double.PositiveInfinity, double.NegativeInfinity);

    public int CompareTo(Fitness other) => (-Violation, Score).CompareTo((-other.Violation, other.Score));

    /// <summary>By how much this is better: in violation while the other has any, and else in score.</summary>
    public double LeadOver(Fitness worse) => worse.Violation > 0 ? worse.Violation - Violation : Score - worse.Score;
}

/// <summary>A place in the unit cube of a sweep's axes, and how good the design there is.</summary>
internal sealed record Candidate(double[] Place, Fitness Fitness);
