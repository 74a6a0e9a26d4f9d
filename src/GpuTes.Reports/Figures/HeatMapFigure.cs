using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GpuTes.Reports.Figures;

/// <summary>Equal tiles, one for each pair of labels, on the viridis scale. A NaN is left white.</summary>
/// <param name="Values">Row by row from the bottom.</param>
internal sealed record HeatMapFigure(
    (string Title, IReadOnlyList<string> Labels) X,
    (string Title, IReadOnlyList<string> Labels) Y,
    string ValueTitle,
    double[] Values) : Figure
{
    protected override void Draw(PlotModel plot)
    {
        plot.Axes.Add(Tiles(AxisPosition.Bottom, X.Title, X.Labels, mostLabels: 10));
        plot.Axes.Add(Tiles(AxisPosition.Left, Y.Title, Y.Labels, mostLabels: 16));
        plot.Axes.Add(new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = Plain(ValueTitle),
            AxisTitleDistance = 8,
            MinorTickSize = 0,
            Palette = OxyPalettes.Viridis(128),
        });

        RectangleSeries series = new();
        for (int i = 0; i < Values.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, X.Labels.Count);
            if (!double.IsNaN(Values[i]))
            {
                series.Items.Add(new RectangleItem(column - 0.5, column + 0.5, row - 0.5, row + 0.5, Values[i]));
            }
        }

        plot.Series.Add(series);
    }

    private static LinearAxis Tiles(AxisPosition position, string title, IReadOnlyList<string> labels, int mostLabels) =>
        new()
        {
            Position = position,
            Title = Plain(title),
            AxisTitleDistance = 8,
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            MajorStep = Math.Ceiling((double)labels.Count / mostLabels),
            MinorTickSize = 0,
            LabelFormatter = place => Plain(labels.ElementAtOrDefault((int)Math.Round(place)) ?? ""),
        };
}
