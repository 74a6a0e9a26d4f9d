using OxyPlot;

namespace GpuTes.Reports.Figures;

/// <summary>Writes SVG whose text is placed by its baseline, which all drawing programs honour.</summary>
internal sealed class SvgCanvas(Stream file, double width, double height, IRenderContext measurer)
    : SvgRenderContext(file, width, height, true, measurer, OxyColors.White, useVerticalTextAlignmentWorkaround: true)
{
    /// <summary>The library puts the baseline at the foot of the line, too low by the font's descent.</summary>
    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor c,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        (double sine, double cosine) = Math.SinCos(double.DegreesToRadians(rotate));
        ScreenVector lift = new ScreenVector(sine, -cosine) * (fontSize * (Typeface.LineHeight - Typeface.Baseline));
        base.DrawText(p + lift, text, c, fontFamily, fontSize, fontWeight, rotate, halign, valign, maxSize);
    }
}
