using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace GpuTes.Reports.Figures;

/// <summary>Level bars from zero, the first label at the top. Each set has one value for each label.</summary>
internal sealed record BarFigure(
    string ValueTitle,
    IReadOnlyList<string> Labels,
    IReadOnlyList<(string? Name, double[] Values)> Sets) : Figure
{
    protected override void Draw(PlotModel plot)
    {
        CategoryAxis labels = new() { Position = AxisPosition.Left, StartPosition = 1, EndPosition = 0, GapWidth = 0.5 };
        labels.Labels.AddRange(Labels.Select(Plain));
        plot.Axes.Add(labels);
        plot.Axes.Add(Scale(AxisPosition.Bottom, ValueTitle));
        plot.Legends.Add(new Legend { LegendPosition = LegendPosition.RightBottom });
        for (int i = 0; i < Sets.Count; i++)
        {
            BarSeries series = new() { Title = Sets[i].Name, FillColor = OxyColor.Parse(Palette.Colours[i]) };
            series.Items.AddRange(Sets[i].Values.Select(value => new BarItem(value)));
            plot.Series.Add(series);
        }
    }
}
