namespace GpuTes.Materials;

/// <summary>
/// A function that is linear between its points and level beyond them: mostly a property against kelvin.
/// </summary>
internal sealed class Curve
{
    private readonly double[] knots;
    private readonly double[] values;
    private readonly double[] areas;
    private readonly double knotsInUnit;

    /// <param name="knots">Strictly rising.</param>
    public Curve(double[] knots, double[] values)
    {
        this.knots = knots;
        this.values = values;
        knotsInUnit = IsConstant ? 0 : (knots.Length - 1) / (knots[^1] - knots[0]);
        areas = new double[knots.Length];
        for (int i = 1; i < knots.Length; i++)
        {
            areas[i] = areas[i - 1] + (knots[i] - knots[i - 1]) * (values[i] + values[i - 1]) / 2;
        }
    }

    public bool IsConstant => knots.Length == 1;

    public ReadOnlySpan<double> Knots => knots;

    public ReadOnlySpan<double> Values => values;

    /// <summary>Where a property is given, and not merely continued level.</summary>
    public TemperatureRange Range => IsConstant ? TemperatureRange.Any : new(knots[0], knots[^1]);

    public static implicit operator Curve(double constant) => new([0], [constant]);

    /// <summary>A smooth formula, sampled at evenly spaced points.</summary>
    public static Curve Sample(Func<double, double> formula, double from, double to, int points = 257)
    {
        double[] knots = new double[points];
        double[] values = new double[points];
        for (int i = 0; i < points; i++)
        {
            knots[i] = from + (to - from) * i / (points - 1);
            values[i] = formula(knots[i]);
        }

        return new Curve(knots, values);
    }

    /// <inheritdoc cref="Sample(Func{double, double}, double, double, int)"/>
    public static Curve Sample(Func<double, double> formula, TemperatureRange range) =>
        Sample(formula, range.From, range.To);

    /// <summary>The same shape, scaled to pass through a point.</summary>
    public Curve Through(double x, double value)
    {
        double factor = value / At(x);
        double[] scaled = new double[values.Length];
        for (int i = 0; i < scaled.Length; i++)
        {
            scaled[i] = factor * values[i];
        }

        return new Curve(knots, scaled);
    }

    /// <summary>This curve plus a multiple of another.</summary>
    public Curve Plus(double factor, Curve other)
    {
        double[] both = IsConstant ? other.knots : other.IsConstant ? knots : [.. knots.Union(other.knots).Order()];
        return new Curve(both, Array.ConvertAll(both, x => At(x) + factor * other.At(x)));
    }

    /// <summary>The mean value between two places, in either order.</summary>
    public double Mean(double from, double to) =>
        Math.Abs(to - from) < 1e-6 ? At(from) : Integral(from, to) / (to - from);

    public double At(double x) => At(x, KnotBelow(x));

    public double Integral(double from, double to) => AreaUpTo(to) - AreaUpTo(from);

    /// <summary>The highest value between two places.</summary>
    public double Peak(double from, double to)
    {
        double peak = Math.Max(At(from), At(to));
        for (int i = KnotBelow(from) + 1; i < knots.Length && knots[i] < to; i++)
        {
            peak = Math.Max(peak, values[i]);
        }

        return peak;
    }

    private double At(double x, int i) => x <= knots[i] || i == knots.Length - 1
        ? values[i]
        : values[i] + (values[i + 1] - values[i]) * (x - knots[i]) / (knots[i + 1] - knots[i]);

    private double AreaUpTo(double x)
    {
        int i = KnotBelow(x);
        return areas[i] + (x - knots[i]) * (values[i] + At(x, i)) / 2;
    }

    /// <remarks>Most long curves are sampled evenly, which spares the search.</remarks>
    private int KnotBelow(double x)
    {
        int even = (int)((x - knots[0]) * knotsInUnit);
        if (even >= 0 && even < knots.Length - 1 && knots[even] <= x && x < knots[even + 1])
        {
            return even;
        }

        int index = IsConstant ? 0 : knots.AsSpan().BinarySearch(x);
        return index >= 0 ? index : Math.Max(~index - 1, 0);
    }
}
