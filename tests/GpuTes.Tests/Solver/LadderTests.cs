using GpuTes.Beds;
using GpuTes.Solver;
using GpuTes.Tests.Accuracy;
using static GpuTes.Validation.ScaledBed;

namespace GpuTes.Tests.Solver;

/// <summary>The error rule, on solves whose errors are given.</summary>
public sealed class LadderTests
{
    private static readonly BedDesign Cycle = Design(ntu: 20, heldShare: 1e-3, charge: 1, discharge: 1);

    [Theory]
    [InlineData(4.0 / 3)]
    [InlineData(2)]
    [InlineData(2.9)]
    [InlineData(3.1)]
    [InlineData(4)]
    public void Errors_that_fall_evenly_are_never_underestimated(double fall)
    {
        const double Error = 1e-4;

        var estimate = Estimate([.. Enumerable.Range(0, 4).Select(level => Error * Math.Pow(fall, level))]);

        Assert.InRange(estimate / Error, 1 - 1e-6, 3);
    }

    [Fact]
    public void Second_order_is_trusted_further_only_once_a_fourth_solve_confirms_it()
    {
        Assert.Equal(3e-4, Estimate([1e-4, 4e-4, 16e-4]), 1e-9);
        Assert.Equal(3e-4, Estimate([1e-4, 4e-4, 16e-4, 40e-4]), 1e-9);
        Assert.Equal(1.5e-4, Estimate([1e-4, 4e-4, 16e-4, 64e-4]), 1e-9);
    }

    [Fact]
    public void In_a_series_a_refusal_counts_by_the_heat_at_stake_unless_its_direction_never_flows()
    {
        var bed = new FullCase(Ntu: 20, HeldShare: 1e-4, Charge: 1, Discharge: 1);
        var design = new SeriesCase(bed, IsPlant: true, Lengths: [0.2, 0.5], Loads: [-1, 1]).Design();
        var solution = design.OnCpu();
        Job Refusing(double charge, double discharge)
        {
            var job = Solved(design, solution);
            job.NearestRefusals = (charge, discharge);
            return job;
        }

        Assert.Equal(0, Difference.Between(Refusing(100, 10), Refusing(80, 10)));
        Assert.Equal(8e-6, Difference.Between(Refusing(1e6, 10), Refusing(1e5, 10)), 1e-12);
        Assert.Equal(design.Solver.Target, Difference.Between(Refusing(1e6, 20), Refusing(1e6, 10)), 1e-12);
    }

    /// <param name="errors">In the heat loss, as shares of the capacity, from the finest solve on.</param>
    private static double Estimate(double[] errors)
    {
        var (exact, capacity) = (Cycle.OnCpu(), new BedModel(Cycle).Capacity);
        var jobs = Array.ConvertAll(
            errors, error => Solved(Cycle, exact with { Last = exact.Last with { HeatLoss = error * capacity } }));
        var ladder = new Ladder(jobs[0], jobs[1], jobs[2], Dimensions.Cells) { Eighth = jobs.ElementAtOrDefault(3) };
        var (remaining, foretold) = ladder.Extrapolate();
        return Math.Max(remaining, foretold);
    }

    private static Job Solved(BedDesign design, BedSolution solution)
    {
        var bed = new PackedBed(new BedModel(design));
        return new Job(bed, FirstMesh.Of(bed), isReported: false) { Solution = solution };
    }
}
