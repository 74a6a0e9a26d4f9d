using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Temperature against enthalpy, both as levels, in the form that <see cref="Polynomial"/> evaluates.
/// </summary>
internal sealed class LevelCurve
{
    private const int Samples = 41;
    private const double GoodEnough = 2e-5;

    /// <summary>Holds the fit to its anchors within rounding, so that a bed at rest there stays at rest.</summary>
    private const double AnchorWeight = 1e7;

    private readonly double[] slots;

    private LevelCurve(double low, double high, double[] coefficients, int terms)
    {
        slots = [low, high, 0, .. coefficients, .. new double[terms - coefficients.Length]];
        slots[2] = Slope(low);
        SteepestSlope = Enumerable.Range(0, Samples).Max(i => Slope(low + (high - low) * i / (Samples - 1)));
    }

    public ReadOnlySpan<double> Slots => slots;

    public double SteepestSlope { get; }

    /// <summary>The largest error in temperature, as a share of the span.</summary>
    public double Error { get; private set; }

    public static LevelCurve Line(double intercept, double slope, int terms) =>
        new(-Level.OutOfReach, Level.OutOfReach, [intercept, slope], terms);

    /// <summary>The lowest degree that follows the curve well, or else the one that follows it best.</summary>
    /// <param name="point">Enthalpy and temperature, as levels, at a temperature in kelvin.</param>
    /// <param name="anchors">Temperatures at which the fit is exact, if they are within its range.</param>
    public static LevelCurve Fit(
        Func<double, (double Enthalpy, double Temperature)> point,
        double from,
        double to,
        double[] anchors,
        int terms)
    {
        double[] temperatures =
        [
            .. Enumerable.Range(0, Samples)
                .Select(i => from + (to - from) * (1 - Math.Cos(Math.PI * i / (Samples - 1))) / 2),
            .. anchors.Where(anchor => anchor >= from && anchor <= to),
        ];
        double[] x = Array.ConvertAll(temperatures, t => point(t).Enthalpy);
        double[] y = Array.ConvertAll(temperatures, t => point(t).Temperature);
        double[] weights = [.. temperatures.Select((_, i) => i < Samples ? 1 : AnchorWeight)];
        LevelCurve? best = null;
        for (int degree = 2; degree < terms && !(best?.Error < GoodEnough); degree++)
        {
            LevelCurve curve = new(x[0], x[Samples - 1], LeastSquares(x, y, weights, degree), terms);
            curve.Error = x
                .Select((enthalpy, i) => Math.Abs(curve.At(enthalpy) - y[i]) + curve.Rounding(enthalpy))
                .Max();
            best = best?.Error <= curve.Error ? best : curve;
        }

        return best!;
    }

    /// <summary>
    /// Coefficients in x, lowest power first. The fit is made in a centred variable, for its conditioning.
    /// </summary>
    public static double[] LeastSquares(double[] x, double[] y, double[] weights, int degree)
    {
        double centre = (x.Max() + x.Min()) / 2;
        double radius = (x.Max() - x.Min()) / 2;
        double[] centred = MathNet.Numerics.Fit.PolynomialWeighted(
            Array.ConvertAll(x, value => (value - centre) / radius), y, weights, degree);
        double[] coefficients = new double[degree + 1];
        for (int power = degree; power >= 0; power--)
        {
            // Horner's rule on polynomials: multiply by (x − centre)/radius, then add the next coefficient.
            for (int i = degree; i >= 0; i--)
            {
                coefficients[i] = ((i > 0 ? coefficients[i - 1] : 0) - centre * coefficients[i]) / radius;
            }

            coefficients[0] += centred[power];
        }

        return coefficients;
    }

    public double At(double enthalpy)
    {
        double x = Math.Clamp(enthalpy, slots[0], slots[1]);
        double value = 0;
        for (int i = slots.Length - 1; i >= Polynomial.Header; i--)
        {
            value = value * x + slots[i];
        }

        return x == enthalpy ? value : value + Slope(x) * (enthalpy - x);
    }

    /// <summary>At an enthalpy within the range.</summary>
    public double Slope(double x)
    {
        double slope = 0;
        for (int i = slots.Length - 1; i > Polynomial.Header; i--)
        {
            slope = slope * x + (i - Polynomial.Header) * slots[i];
        }

        return slope;
    }

    /// <summary>What single precision loses where the terms are large and cancel, as over a narrow range.</summary>
    private double Rounding(double x) =>
        6e-8 * slots.Skip(Polynomial.Header).Select((term, power) => Math.Abs(term * Math.Pow(x, power))).Sum();
}
