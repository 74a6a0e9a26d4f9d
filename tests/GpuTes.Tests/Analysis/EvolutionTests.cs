using GpuTes.Analysis;

namespace GpuTes.Tests.Analysis;

public class EvolutionTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(1, 10)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_search_finds_an_optimum_that_lies_on_a_condition(int seed)
    {
        // The largest x + y within the unit circle is at x = y = 1/√2.
        var best = Search([null, null], seed, at => new(Math.Max(0, at[0] * at[0] + at[1] * at[1] - 1), at[0] + at[1]));

        Assert.Equal(0, best.Fitness.Violation);
        Assert.Equal(Math.Sqrt(2), best.Fitness.Score, 1e-3);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_search_finds_the_best_choice_when_each_has_its_own_optimum(int seed)
    {
        double[] peaks = [0.90, 0.80, 0.95, 0.70, 0.85, 0.92];

        var best = Search([peaks.Length, null, null], seed, at =>
        {
            var choice = (int)(at[0] * peaks.Length);
            return new(0, peaks[choice] - Math.Pow(at[1] - 0.3 - 0.08 * choice, 2) - Math.Pow(at[2] - 1, 2));
        });

        Assert.Equal(0.95, best.Fitness.Score, 1e-4);
    }

    [Fact]
    public void Lists_alone_are_tried_in_full()
    {
        var evolution = new Evolution(
            [7, 9], places => [.. places.Select(at => new Fitness(0, at[0] - at[1]))], seed: 1);

        var best = evolution.Search(size: 16, maxEvaluations: 100);

        Assert.Equal(63, evolution.Evaluations);
        Assert.Equal([6.5 / 7, 0.5 / 9], best.Place);
    }

    [Fact]
    public void The_search_keeps_within_its_evaluations_and_says_that_it_was_cut_short()
    {
        var asked = 0;
        var evolution = new Evolution(
            [null, null], places => [.. places.Select(_ => new Fitness(0, ++asked))], seed: 1);

        evolution.Search(size: 16, maxEvaluations: 100);

        Assert.InRange(asked, 85, 100);
        Assert.False(evolution.HasSettled);
    }

    private static Candidate Search(int?[] choices, int seed, Func<double[], Fitness> fitness) =>
        new Evolution(choices, places => [.. places.Select(fitness)], seed).Search(size: 16, maxEvaluations: 2000);
}
