using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Temperature against enthalpy, both as levels, fitted for the kernels.</summary>
/// <param name="Error">The largest error in temperature, as a share of the span.</param>
internal sealed record CurveFit(TemperatureCurve<OneDouble> Curve, double Error)
{
    private const int Samples = 61;
    private const int HighestDegree = 6;
    private const int DegreeAboveKnot = 4;
    private const double GoodEnough = 2e-5;

    /// <summary>Narrow cut-offs magnify an error in temperature some tenfold.</summary>
    private const double WorthAKnot = 4e-5;
    private const int LeastBesideKnot = 7;

    /// <summary>A knot is placed among so many finer samples on each side, which reach past the next one.</summary>
    private const int PartsBesideKnot = 6;
    private const double ReachBesideKnot = 1.25;

    /// <summary>Holds the fit to its anchors within rounding, so that a bed at rest there stays at rest.</summary>
    private const double AnchorWeight = 1e7;

    public double SteepestSlope => Curve.SteepestSlope.Value;

    public static CurveFit Line(double intercept, double slope, double low, double high)
    {
        Sextic<OneDouble> line = Polynomials.AsSextic([intercept, slope], low, high);
        TemperatureCurve<OneDouble> curve = new()
        {
            Value = line,
            Slope = new() { C0 = slope },
            Knot = Levels.OutOfReach,
            SteepestSlope = slope,
            ColdSlope = slope,
        };
        return new(curve, Error: 0);
    }

    /// <summary>The lowest degree that follows the curve well, or else the one that follows it best.</summary>
    /// <param name="point">Enthalpy and temperature, as levels, at a temperature in kelvin.</param>
    /// <param name="anchors">Temperatures at which the fit is exact, if they are within its range.</param>
    public static CurveFit Of(
        Func<double, (double Enthalpy, double Temperature)> point, double from, double to, double[] anchors)
    {
        double[] samples = [.. Enumerable.Range(0, Samples).Select(sample => Temperature(sample))];
        Points points = PointsAt(samples);
        double[] x = points.X[..Samples];
        Trial best = points.Fit(degree: 2, knot: null);
        for (int degree = 3; degree <= HighestDegree && best.Error >= GoodEnough; degree++)
        {
            best = Better(best, points.Fit(degree, knot: null));
        }

        for (int sample = LeastBesideKnot; sample < Samples - LeastBesideKnot && best.Error >= WorthAKnot; sample += 2)
        {
            best = Better(best, points.Fit(HighestDegree, knot: x[sample]));
        }

        // The step in the specific heat lies near the best of these knots. More samples there find it.
        if (Array.IndexOf(x, best.Knot) is >= 0 and int nearest)
        {
            IEnumerable<int> parts = Enumerable.Range(-PartsBesideKnot, 2 * PartsBesideKnot + 1);
            double[] beside =
                [.. parts.Select(part => Temperature(nearest + ReachBesideKnot * part / PartsBesideKnot))];
            points = PointsAt([.. samples, .. beside]);
            best = beside.Select(kelvin => points.Fit(HighestDegree, point(kelvin).Enthalpy)).Aggregate(Better);
        }

        return new CurveFit(WithSlope(best, x), best.Error);

        double Temperature(double sample) => from + (to - from) * (1 - Math.Cos(Math.PI * sample / (Samples - 1))) / 2;

        Points PointsAt(double[] temperatures)
        {
            double[] all = [.. temperatures, .. anchors.Where(anchor => anchor >= from && anchor <= to)];
            return new Points(
                Array.ConvertAll(all, kelvin => point(kelvin).Enthalpy),
                Array.ConvertAll(all, kelvin => point(kelvin).Temperature),
                [.. all.Select((_, index) => index < temperatures.Length ? 1 : AnchorWeight)]);
        }
    }

    private static Trial Better(Trial one, Trial other) => other.Error < one.Error ? other : one;

    private static TemperatureCurve<OneDouble> WithSlope(Trial fit, double[] x)
    {
        double[] above = Array.ConvertAll(x, at => Math.Max(at - fit.Knot, 0));
        (double[] whole, double[] ofKnot) = (Derivative(fit.Terms), Derivative(fit.KnotTerms));
        double[] slopes =
        [
            .. x.Zip(above, (at, beyond) =>
                Materials.Fit.Horner(at, whole) + (beyond > 0 ? Materials.Fit.Horner(beyond, ofKnot) : 0)),
        ];
        double[][] beside = above[^1] > 0 ? [Array.ConvertAll(above, beyond => beyond > 0 ? 1.0 : 0), above] : [];
        double[] terms =
            Polynomials.LeastSquares(x, slopes, Array.ConvertAll(slopes, slope => 1 / (slope * slope)), 3, beside);
        return new()
        {
            Value = Polynomials.AsSextic(fit.Terms, x[0], x[^1]),
            Slope = Polynomials.AsCubic(terms),
            Knot = fit.Knot,
            KnotValue = Polynomials.AsCubic(fit.KnotTerms.AsSpan(1)),
            KnotSlope = new() { Intercept = terms.ElementAtOrDefault(4), Slope = terms.ElementAtOrDefault(5) },
            SteepestSlope = slopes.Max(),
            ColdSlope = Materials.Fit.Horner(x[0], terms.AsSpan(0, 4)),
        };
    }

    private static double[] Derivative(double[] terms) =>
        [.. terms.Skip(1).Select((term, index) => (index + 1) * term)];

    /// <summary>What single precision loses where the terms are large and cancel, as over a narrow range.</summary>
    private static double Rounding(double[] terms, double x) =>
        6e-8 * terms.Select((term, power) => Math.Abs(term * Math.Pow(x, power))).Sum();

    /// <param name="KnotTerms">Of the polynomial in the distance above the knot. Its constant term is zero.</param>
    private sealed record Trial(double[] Terms, double Knot, double[] KnotTerms, double Error);

    private sealed record Points(double[] X, double[] Y, double[] Weights)
    {
        public Trial Fit(int degree, double? knot)
        {
            double[] above = Array.ConvertAll(X, x => Math.Max(x - knot ?? 0, 0));
            IEnumerable<int> powers = Enumerable.Range(1, knot is null ? 0 : DegreeAboveKnot);
            double[][] beside = [.. powers.Select(power => Array.ConvertAll(above, x => Math.Pow(x, power)))];
            double[] all = Polynomials.LeastSquares(X, Y, Weights, degree, beside);
            double[] terms = all[..(degree + 1)];
            double[] knotTerms = [0, .. all[(degree + 1)..]];
            double error = Enumerable.Range(0, X.Length).Max(i =>
                Math.Abs(Materials.Fit.Horner(X[i], terms) + Materials.Fit.Horner(above[i], knotTerms) - Y[i])
                + Rounding(terms, X[i])
                + Rounding(knotTerms, above[i]));
            return new Trial(terms, knot ?? Levels.OutOfReach, knotTerms, error);
        }
    }
}
