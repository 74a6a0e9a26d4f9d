using GpuTes.Inputs;
using Gaussian = MathNet.Numerics.Distributions.Normal;

namespace GpuTes.Sweeps;

/// <summary>A range of numbers, both ends included, and how they are distributed over it.</summary>
internal sealed record Spread(double From, double To, bool IsLogarithmic, bool IsWhole)
{
    private readonly double shareBelow;
    private readonly double shareWithin;

    /// <summary>A normal distribution, cut off at the range's ends; null for a uniform one.</summary>
    public (double Mean, double Deviation)? Normal
    {
        get;
        init
        {
            field = value;
            (double mean, double deviation) = value!.Value;
            shareBelow = Gaussian.CDF(mean, deviation, From);
            shareWithin = Gaussian.CDF(mean, deviation, To) - shareBelow;
        }
    }

    /// <summary>The quantile: the value below which this share of the distribution lies.</summary>
    public double At(double unit)
    {
        // A whole number stands for all that rounds to it, so that the two ends get their full share.
        double margin = IsWhole && From >= 1 ? 0.5 : 0;
        (double low, double high) = (From - margin, To + margin);
        double value = this switch
        {
            { Normal: (double mean, double deviation) } => Gaussian.InvCDF(
                mean, deviation, Math.Clamp(shareBelow + unit * shareWithin, 1e-15, 1 - 1e-15)),
            { IsLogarithmic: true } => low * Math.Pow(high / low, unit),
            _ => low + (high - low) * unit,
        };
        return Math.Clamp(IsWhole ? Math.Round(value) : value, From, To);
    }

    /// <summary>Evenly spaced values, free of the binary noise that would turn 0.35 into 0.35000000000000003.</summary>
    public double[] Grid(int count)
    {
        double[] values = new double[count];
        (decimal from, decimal width) = ((decimal)From, (decimal)To - (decimal)From);
        for (int i = 1; i < count - 1; i++)
        {
            double value = IsLogarithmic
                ? From * Math.Pow(To / From, i / (count - 1.0))
                : (double)(from + width * i / (count - 1));
            values[i] = IsWhole ? Math.Round(value) : Rounded(value);
        }

        (values[0], values[^1]) = (From, To);
        return IsWhole ? [.. values.Distinct()] : values;
    }

    /// <param name="count">Zero where the range is sampled.</param>
    public string ToToml(int count)
    {
        string normal = Normal is (double mean, double deviation)
            ? $"mean = {Excerpt.Of(mean)}, sd = {Excerpt.Of(deviation)}, "
            : "";
        string points = count > 0 ? $", count = {count}" : "";
        string scale = IsLogarithmic ? ", scale = \"log\"" : "";
        return $"{{ {normal}from = {Excerpt.Of(From)}, to = {Excerpt.Of(To)}{points}{scale} }}";
    }

    /// <summary>To 13 digits, which hides the last-bit differences between platforms' powers.</summary>
    private static double Rounded(double value)
    {
        int decimals = value == 0 ? 0 : 12 - (int)Math.Floor(Math.Log10(Math.Abs(value)));
        return (double)Math.Round((decimal)value, Math.Clamp(decimals, 0, 28));
    }
}
