using System.Text;
using System.Text.Json.Serialization;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace GpuTes.Reports.Figures;

/// <summary>A chart for print, 170 mm wide. Drawing it needs no browser, native library or system font.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(CurveFigure), "curves")]
[JsonDerivedType(typeof(BarFigure), "bars")]
internal abstract record Figure
{
    protected static readonly OxyColor Ink = OxyColor.FromRgb(0x22, 0x22, 0x22);

    /// <summary>In CSS pixels, 96 to the inch.</summary>
    private const double Width = 640;
    private const double Height = 420;
    private const int DotsPerInch = 300;
    private const double TitleSize = 14;
    private const double NoteSize = 10;
    private const int CaptionLines = 4;

    public string? Title { get; init; }

    /// <summary>Smaller text under the title: what is held fixed or aggregated.</summary>
    public string? Note { get; init; }

    /// <summary>Writes <paramref name="stem"/>.svg and <paramref name="stem"/>.png, and any folder they need.</summary>
    public void Save(string stem)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(stem))!);
        (byte[] svg, byte[] png) = Render();
        File.WriteAllBytes(stem + ".svg", svg);
        File.WriteAllBytes(stem + ".png", png);
    }

    public (byte[] Svg, byte[] Png) Render()
    {
        const double PixelsPerUnit = DotsPerInch / 96.0;
        Picture picture = new((int)(Width * PixelsPerUnit), (int)(Height * PixelsPerUnit));
        Canvas canvas = new(picture, PixelsPerUnit);
        PlotModel plot = new()
        {
            Title = Wrap(Title, TitleSize, 0.95 * Width, CaptionLines),
            TitleFontSize = TitleSize,
            TitleFontWeight = FontWeights.Normal,
            Subtitle = Wrap(Note, NoteSize, 0.95 * Width, CaptionLines),
            SubtitleFontSize = NoteSize,
            SubtitleColor = OxyColor.FromRgb(0x55, 0x55, 0x55),
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            DefaultFont = "Inter, Helvetica, Arial, sans-serif",
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            TextColor = Ink,
            PlotAreaBorderColor = Ink,
        };
        Draw(plot);

        IPlotModel model = plot;
        OxyRect area = new(0, 0, Width, Height);
        model.Update(updateData: true);
        using MemoryStream svg = new();
        using (SvgCanvas vectors = new(svg, Width, Height, canvas))
        {
            model.Render(vectors, area);
            vectors.Complete();
            vectors.Flush();
        }

        model.Render(canvas, area);
        using MemoryStream png = new();
        Png.Write(png, picture, DotsPerInch);
        return (svg.ToArray(), png.ToArray());
    }

    protected abstract void Draw(PlotModel plot);

    protected static OxyColor ColourAt(int place) => OxyColor.Parse(Palette.Colours[place % Palette.Colours.Count]);

    protected static void Mark(
        PlotModel plot, IEnumerable<DataPoint> points, MarkerType shape, double size, OxyColor ink)
    {
        LineSeries marks = new()
        {
            Color = ink,
            LineStyle = LineStyle.None,
            MarkerType = shape,
            MarkerSize = size,
            MarkerFill = OxyColors.Transparent,
            MarkerStroke = ink,
            MarkerStrokeThickness = 1.5,
        };
        marks.Points.AddRange(points);
        if (marks.Points.Count > 0)
        {
            plot.Series.Add(marks);
        }
    }

    protected static Axis Scale(AxisPosition position, string title, bool logarithmic = false)
    {
        Axis axis = logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.Position = position;
        axis.Title = Plain(title);
        axis.AxisTitleDistance = 8;
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 60;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        axis.MinorTickSize = 0;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineThickness = 0.5;
        axis.MajorGridlineColor = OxyColor.FromRgb(0xdd, 0xdd, 0xdd);
        return WithPlainTicks(axis);
    }

    protected static Axis WithPlainTicks(Axis axis)
    {
        axis.LabelFormatter =
            value => TickLabels.Of(value, Math.Max(Math.Abs(axis.ActualMinimum), Math.Abs(axis.ActualMaximum)));
        return axis;
    }

    /// <summary>An axis of equal places, as many of them named as there is room for.</summary>
    protected static Axis Places(AxisPosition position, string title, IReadOnlyList<string> labels)
    {
        const int LettersAcross = 70, LinesUp = 20;
        bool isCrowded = position == AxisPosition.Bottom && labels.Sum(label => label.Length + 2) > LettersAcross;
        return new LinearAxis
        {
            Position = position,
            Title = Plain(title),
            AxisTitleDistance = 8,
            Angle = isCrowded ? -45 : 0,
            Minimum = -0.5,
            Maximum = labels.Count - 0.5,
            MajorStep = Math.Ceiling((double)labels.Count / LinesUp),
            MinorTickSize = 0,
            LabelFormatter = place => Plain(labels.ElementAtOrDefault((int)Math.Round(place)) ?? ""),
        };
    }

    /// <summary>Drops what XML cannot hold, and keeps the plotting library from reading ^{ and _{ as markup.</summary>
    protected static string Plain(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) || c >= '\ufffe' ? ' ' : c))
            .Replace("^{", "^ {", StringComparison.Ordinal)
            .Replace("_{", "_ {", StringComparison.Ordinal);

    /// <summary>Plain text in lines of at most this width. What does not fit ends in an ellipsis.</summary>
    protected static string? Wrap(string? text, double size, double width, int maxLines)
    {
        if (text is null)
        {
            return null;
        }

        bool Fits(string line) => size * Typeface.WidthOf(line) < width;
        string Shortened(string line)
        {
            Rune[] letters = [.. line.EnumerateRunes()];
            string Start(int count) => string.Concat(letters[..count]) + "…";
            return Fits(line) ? line : Enumerable.Range(0, letters.Length).Select(Start).TakeWhile(Fits).Last();
        }

        // "H/D = 2" counts as one word. Plain text has no tabs.
        IEnumerable<string> words = Plain(text)
            .Replace(" = ", "\t", StringComparison.Ordinal)
            .Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Replace("\t", " = ", StringComparison.Ordinal));
        List<string> lines = [];
        foreach (string word in words)
        {
            if (lines.Count == maxLines || (lines.Count > 0 && Fits($"{lines[^1]} {word}")))
            {
                lines[^1] += " " + word;
            }
            else
            {
                lines.Add(word);
            }
        }

        return string.Join('\n', lines.Select(Shortened));
    }
}
