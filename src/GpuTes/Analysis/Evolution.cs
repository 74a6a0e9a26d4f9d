using MathNet.Numerics.Random;

namespace GpuTes.Analysis;

/// <summary>How good a design is. Meeting the conditions comes first, then the score.</summary>
/// <param name="Violation">Zero where every condition holds; infinite for a bed with no result.</param>
internal readonly record struct Fitness(double Violation, double Score) : IComparable<Fitness>
{
    public static Fitness None { get; } = new(double.PositiveInfinity, double.NegativeInfinity);

    public int CompareTo(Fitness other) => (-Violation, Score).CompareTo((-other.Violation, other.Score));
}

/// <summary>A place in the unit cube, and how good the design there is.</summary>
internal sealed record Candidate(double[] Place, Fitness Fitness);

/// <summary>Differential evolution (current-to-best, with crossover) in the unit cube, a generation at a time.</summary>
/// <param name="choices">For each axis, how many choices it lists, or null for a range.</param>
/// <param name="evaluate">Is never asked about the same place twice.</param>
internal sealed class Evolution(IReadOnlyList<int?> choices, Func<double[][], Fitness[]> evaluate, int seed)
{
    private const double CrossoverRate = 0.9;

    /// <summary>How often a trial takes a choice at random, which keeps a choice that died out early in play.</summary>
    private const double ExplorationRate = 0.15;

    /// <summary>The search ends when this many generations in a row gain less than <see cref="Gain"/>.</summary>
    private const int Patience = 12;
    private const double Gain = 1e-5;

    private readonly MersenneTwister random = new(seed, threadSafe: false);
    private readonly Dictionary<string, Fitness> known = [];

    public int Evaluations => known.Count;

    /// <summary>False where the search used up its evaluations while it was still gaining.</summary>
    public bool HasSettled { get; private set; }

    /// <summary>The best design found within <paramref name="maxEvaluations"/>.</summary>
    public Candidate Search(int size, int maxEvaluations, Action<Candidate>? afterGeneration = null)
    {
        if (choices.Aggregate(1.0, (count, axis) => count * (axis ?? double.PositiveInfinity)) <= maxEvaluations)
        {
            HasSettled = true;
            return Evaluate(EveryCombination()).MaxBy(candidate => candidate.Fitness)!;
        }

        Candidate[] population = Ranked(Evaluate(LatinHypercube(Math.Min(size, maxEvaluations))));
        Fitness landmark = population[0].Fitness;
        int idle = 0;
        while (idle < Patience && Evaluations + size <= maxEvaluations)
        {
            Candidate[] trials = Evaluate([.. population.Select(parent => Trial(parent, population))]);
            population = Ranked(population.Zip(
                trials, (parent, trial) => trial.Fitness.CompareTo(parent.Fitness) >= 0 ? trial : parent));
            (landmark, idle) = Gains(population[0].Fitness, landmark) ? (population[0].Fitness, 0) : (landmark, idle + 1);
            afterGeneration?.Invoke(population[0]);
        }

        HasSettled = idle >= Patience;
        return population[0];
    }

    private static bool Gains(Fitness now, Fitness before) => before.Violation > 0
        ? now.Violation < (1 - Gain) * before.Violation
        : now.Score > before.Score + Gain * Math.Abs(before.Score);

    private static Candidate[] Ranked(IEnumerable<Candidate> candidates) =>
        [.. candidates.OrderByDescending(candidate => candidate.Fitness)];

    private static double MiddleOf(int index, int count) => (index + 0.5) / count;

    private double[] Trial(Candidate parent, Candidate[] ranked)
    {
        double[] leader = ranked[random.Next(Math.Max(1, ranked.Length / 5))].Place;
        double[] one = ranked[random.Next(ranked.Length)].Place;
        double[] other = ranked[random.Next(ranked.Length)].Place;
        double step = 0.5 + 0.4 * random.NextDouble();
        int alwaysCrossed = random.Next(choices.Count);

        double[] trial = [.. parent.Place];
        for (int axis = 0; axis < trial.Length; axis++)
        {
            if (choices[axis] is int count)
            {
                double draw = random.NextDouble();
                trial[axis] = draw < ExplorationRate ? MiddleOf(random.Next(count), count)
                    : draw < 0.5 ? leader[axis]
                    : trial[axis];
            }
            else if (axis == alwaysCrossed || random.NextDouble() < CrossoverRate)
            {
                // Clamped, not reflected: an optimum often lies on a bound.
                trial[axis] = Math.Clamp(trial[axis] + step * (leader[axis] - trial[axis] + one[axis] - other[axis]), 0, 1);
            }
        }

        return trial;
    }

    private double[][] LatinHypercube(int size)
    {
        double[][] places = [.. Enumerable.Range(0, size).Select(_ => new double[choices.Count])];
        for (int axis = 0; axis < choices.Count; axis++)
        {
            random.Shuffle(places);
            for (int i = 0; i < size; i++)
            {
                double unit = (i + random.NextDouble()) / size;
                places[i][axis] = choices[axis] is int count ? MiddleOf((int)(unit * count), count) : unit;
            }
        }

        return places;
    }

    private double[][] EveryCombination() => choices.Aggregate<int?, double[][]>(
        [[]],
        (places, count) =>
        [
            .. from place in places
               from index in Enumerable.Range(0, count!.Value)
               select (double[])[.. place, MiddleOf(index, count!.Value)],
        ]);

    private Candidate[] Evaluate(double[][] places)
    {
        static string Key(double[] place) => string.Join(' ', place);

        double[][] fresh = [.. places.DistinctBy(Key).Where(place => !known.ContainsKey(Key(place)))];
        foreach ((double[] place, Fitness fitness) in fresh.Zip(evaluate(fresh)))
        {
            known[Key(place)] = fitness;
        }

        return [.. places.Select(place => new Candidate(place, known[Key(place)]))];
    }
}
