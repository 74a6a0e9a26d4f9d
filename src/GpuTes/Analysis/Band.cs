using MathNet.Numerics.Statistics;

namespace GpuTes.Analysis;

/// <summary>The 5th, 50th and 95th percentiles of a result, so nine beds in ten lie from Low to High.</summary>
internal sealed record Band(double Low, double Median, double High)
{
    /// <summary>
    /// Interpolates as NumPy and spreadsheets do. NaN is passed over; with nothing else, all three are NaN.
    /// </summary>
    public static Band Of(IEnumerable<double> results)
    {
        double[] sorted = [.. results.Where(result => !double.IsNaN(result))];
        Array.Sort(sorted);
        double At(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.Excel);
        return sorted.Length == 1 ? new(sorted[0], sorted[0], sorted[0]) : new(At(0.05), At(0.5), At(0.95));
    }
}
