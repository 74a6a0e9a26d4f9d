using GpuTes.Analysis;
using MathNet.Numerics.Distributions;

namespace GpuTes.Tests.Analysis;

public class SensitivityTests
{
    // Ishigami's function sin x + a sin² y + b z⁴ sin x, on (−π, π)³, has three partial variances in closed form.
    private const double A = 7;
    private const double B = 0.1;
    private static readonly double Vx = Math.Pow(1 + B * Math.Pow(Math.PI, 4) / 5, 2) / 2;
    private static readonly double Vy = A * A / 8;
    private static readonly double Vxz = 8 * B * B * Math.Pow(Math.PI, 8) / 225;
    private static readonly double V = Vx + Vy + Vxz;

    [Fact]
    public void A_grid_gives_the_indices_of_Ishigamis_function()
    {
        static IEnumerable<double> Midpoints(int count) =>
            Enumerable.Range(0, count).Select(i => Math.PI * (2 * (i + 0.5) / count - 1));
        var results = from x in Midpoints(20) from y in Midpoints(30) from z in Midpoints(120) select Ishigami(x, y, z);

        var indices = Sensitivity.OfGrid([20, 30, 120], [.. results])!;

        AssertClose([Vx / V, Vy / V, 0], indices.First, 0.001);
        AssertClose([(Vx + Vxz) / V, Vy / V, Vxz / V], indices.Total, 0.001);
    }

    [Fact]
    public void A_random_sample_gives_the_indices_of_Ishigamis_function()
    {
        var random = new Random(1);
        var inputs = Enumerable.Range(0, 3).Select(_ => Draw(() => Math.PI * (2 * random.NextDouble() - 1))).ToArray();
        var results = inputs[0].Zip(inputs[1], inputs[2]).Select(at => Ishigami(at.First, at.Second, at.Third));

        var indices = PolynomialChaos.Over([.. inputs.Select(input => new SampledInput(input))])!
            .IndicesOf([.. results])!;

        AssertClose([Vx / V, Vy / V, 0], indices.First, 0.02);
        AssertClose([(Vx + Vxz) / V, Vy / V, Vxz / V], indices.Total, 0.02);
        Assert.InRange(indices.Explained, 0.99, 1);
    }

    [Fact]
    public void A_normal_input_and_a_choice_share_the_variance_as_their_own_variances_do()
    {
        // The offsets have variance 5, and twice a unit normal has 4.
        double[] offsets = [3, -3, -1, 1];
        var random = new Random(2);
        var normal = Draw(() => Normal.Sample(random, 0, 1));
        var choice = Draw(() => random.Next(offsets.Length));

        var indices = PolynomialChaos.Over([new(normal), new(choice, IsChoice: true)])!
            .IndicesOf([.. normal.Zip(choice, (x, index) => 2 * x + offsets[(int)index])])!;

        AssertClose([4 / 9.0, 5 / 9.0], indices.First, 0.02);
        AssertClose([4 / 9.0, 5 / 9.0], indices.Total, 0.02);
    }

    [Fact]
    public void A_result_that_the_inputs_do_not_explain_is_reported_as_such()
    {
        var random = new Random(3);

        var indices = PolynomialChaos.Over([new(Draw(random.NextDouble))])!.IndicesOf(Draw(random.NextDouble))!;

        Assert.InRange(indices.Explained, 0, 0.02);
    }

    [Fact]
    public void Beds_with_no_result_are_passed_over() =>
        AssertClose([1, 0], Sensitivity.OfGrid([2, 3], [1, 1, double.NaN, 5, 5, double.NaN])!.Total, 1e-12);

    [Fact]
    public void A_constant_result_has_no_indices() => Assert.Null(Sensitivity.OfGrid([2, 2], [0.3, 0.3, 0.3, 0.3]));

    [Fact]
    public void Too_small_a_sample_gives_no_indices() => Assert.Null(PolynomialChaos.Over([new([1, 2, 3, 4, 5])]));

    [Fact]
    public void A_band_holds_nine_results_in_ten()
    {
        var band = Band.Of(Enumerable.Range(0, 201).Select(i => (double)i).Reverse().Append(double.NaN));

        AssertClose([10, 100, 190], [band.Low, band.Median, band.High], 1e-9);
    }

    private static double Ishigami(double x, double y, double z) =>
        Math.Sin(x) + A * Math.Pow(Math.Sin(y), 2) + B * Math.Pow(z, 4) * Math.Sin(x);

    private static double[] Draw(Func<double> next) => [.. Enumerable.Range(0, 4096).Select(_ => next())];

    private static void AssertClose(double[] expected, double[] actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
