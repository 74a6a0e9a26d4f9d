using GpuTes.Sweeps;
using GpuTes.Sweeps.Sampling;
using MathNet.Numerics.Statistics;

namespace GpuTes.Tests.Sweeps;

public class SamplingTests
{
    [Theory]
    [InlineData("sobol", 1024)]
    [InlineData("latin-hypercube", 1000)]
    [InlineData("latin-hypercube", 1)]
    public void Every_slice_of_every_axis_holds_one_sample(string method, int samples)
    {
        var sweep = Sampled(method, samples, "height_m={from=1,to=2}", "charge_h={from=1,to=100,scale='log'}");

        Assert.Equal(
            Enumerable.Range(0, samples),
            sweep.Numbers("height_m").Select(height => (int)((height - 1) * samples)).Order());
        Assert.Equal(
            Enumerable.Range(0, samples),
            sweep.Numbers("charge_h").Select(hours => (int)(Math.Log10(hours) / 2 * samples)).Order());
    }

    [Fact]
    public void Sobol_fills_the_plane_of_every_two_axes_evenly()
    {
        var points = Points(SamplingMethod.Sobol, 16, 1024);

        // Random points would put 32 ± 6 in each of these boxes.
        for (var one = 0; one < 16; one++)
        {
            for (var other = 0; other < one; other++)
            {
                var boxes = points.CountBy(point => ((int)(point[one] * 8), (int)(point[other] * 4)));
                Assert.All(boxes, box => Assert.Equal(32, box.Value));
            }
        }
    }

    [Fact]
    public void Sobol_integrates_far_better_than_chance()
    {
        // The product of eight factors 1 + (x − ½) has the mean 1, and random samples miss it by 0.015.
        var mean = Points(SamplingMethod.Sobol, 8, 4096)
            .Average(point => point.Aggregate(1.0, (product, x) => product * (x + 0.5)));

        Assert.Equal(1, mean, 0.002);
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin-hypercube")]
    [InlineData("random")]
    public void Axes_have_their_distributions_and_are_independent(string method)
    {
        var sweep = Sampled(
            method,
            4096,
            "height_m={from=2,to=8}", "porosity={mean=0.4,sd=0.02}", "material=granite,basalt", "cycles={from=1,to=4}");
        var (heights, porosities) = (sweep.Numbers("height_m"), sweep.Numbers("porosity"));

        // Each bound is four standard errors of random sampling.
        Assert.Equal(5, heights.Mean(), 0.11);
        Assert.Equal(0.4, porosities.Mean(), 0.0013);
        Assert.Equal(0.6827, porosities.Count(porosity => Math.Abs(porosity - 0.4) < 0.02) / 4096.0, 0.03);
        Assert.Equal(0, Correlation.Pearson(heights, porosities), 0.063);
        Assert.InRange(sweep.Texts("material").Count(name => name == "basalt"), 2048 - 128, 2048 + 128);
        Assert.All(
            sweep.Numbers("cycles").CountBy(cycles => cycles),
            count => Assert.InRange(count.Value, 1024 - 111, 1024 + 111));
    }

    [Fact]
    public void A_normal_distribution_is_cut_off_at_the_keys_range()
    {
        var losses = Sampled("sobol", 1024, "wall_u_w_m2k={mean=0,sd=1}").Numbers("wall_u_w_m2k");

        // The half-normal distribution has the mean √(2/π).
        Assert.True(losses.Min() > 0);
        Assert.Equal(Math.Sqrt(2 / Math.PI), losses.Mean(), 0.002);
    }

    [Theory]
    [InlineData("sobol")]
    [InlineData("latin-hypercube")]
    [InlineData("random")]
    public void A_bed_follows_from_the_seed_and_its_number_alone(string method)
    {
        var sweep = Sampled(method, 1_000_000_000, "height_m={from=2,to=8}", "seed=7");

        Assert.Equal(
            sweep.Number(999_999_999, "height_m"),
            Sweep.Parse(sweep.ToToml()).Number(999_999_999, "height_m"));
        Assert.NotEqual(sweep.Number(5, "height_m"), sweep.With("seed=8").Number(5, "height_m"));
    }

    [Fact]
    public void In_the_unit_cube_ranges_are_bounds_and_lists_choices()
    {
        var sweep = RockSweep.With("height_m={from=2,to=8,count=2}", "material=granite,basalt");

        Assert.Equal((3.5, "granite"), Of(sweep.Point([0.25, 0.49])));
        Assert.Equal((8, "basalt"), Of(sweep.Point([1, 1])));

        static (double, string) Of(BedPoint point) => (point.Bed!.Design.Tank.Height, point.Bed.Design.Filler.Name);
    }

    private static Sweep Sampled(string method, int samples, params string[] axes) =>
        RockSweep.With([$"method={method}", $"samples={samples}", .. axes]);

    private static double[][] Points(SamplingMethod method, int dimensions, int samples)
    {
        var sampler = new Sampler(method, dimensions, samples, seed: 1);
        var points = Enumerable.Range(0, samples).Select(_ => new double[dimensions]).ToArray();
        for (var i = 0; i < samples; i++)
        {
            sampler.Fill(i, points[i]);
        }

        return points;
    }
}
