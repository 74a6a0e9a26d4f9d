using GpuTes.Comparison;
using GpuTes.Reports.Figures;

namespace GpuTes.Reports;

/// <summary>Draws measurements as points over the model's curves, each pair in one colour.</summary>
internal static class OverlayFigure
{
    /// <summary>More curves than this cannot be told apart, so a longer list is thinned evenly.</summary>
    private const int MaxCurves = 14;

    public static CurveFigure Of(BedComparison comparison, bool areProfiles, string? title, string settings)
    {
        int stride = (comparison.Curves.Count + MaxCurves - 1) / MaxCurves;
        CurveComparison[] curves = [.. comparison.Curves.Where((_, place) => place % stride == 0)];
        Trace[] traces =
        [
            .. curves.Select((curve, place) => TraceOf(null, curve.Modelled, TraceStyle.Line, place)),
            .. curves.Select((curve, place) => TraceOf(curve.Name, curve.Measured, TraceStyle.Points, place)),
        ];
        string error = FormattableString.Invariant($"Mean RMSE {comparison.Mean.Rmse:F3} of the span.");
        string thinned = stride > 1 ? $"{curves.Length} of {comparison.Curves.Count} curves are shown. " : "";
        return new CurveFigure(areProfiles ? "Height above the bottom (m)" : "Time (h)", "Temperature (°C)", traces)
        {
            Title = title,
            Note = $"Points are measured, lines modelled. {error} {thinned}{settings}",
        };
    }

    private static Trace TraceOf(string? name, (double X, double Celsius)[] points, TraceStyle style, int colour) =>
        new(name, [.. points.Select(point => point.X)], [.. points.Select(point => point.Celsius)], style)
        {
            Colour = colour,
        };
}
