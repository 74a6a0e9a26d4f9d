using System.Drawing;
using System.Numerics;
using OxyPlot;

namespace GpuTes.Reports.Figures;

/// <summary>What the plotting library draws on to make a picture. Its own raster back ends need native code.</summary>
/// <param name="scale">Pixels for each unit of the plot.</param>
internal sealed class Canvas(Picture picture, double scale) : ClippingRenderContext
{
    private Rectangle? clip;

    private Rectangle Clip => clip ?? picture.Bounds;

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (stroke.IsInvisible() || thickness <= 0)
        {
            return;
        }

        // Dashes and gaps alternate, in multiples of the thickness, and run on round the corners.
        float pen = (float)(thickness * scale);
        double[] dashes = dashArray is { Length: > 0 } ? dashArray : [double.PositiveInfinity];
        int dash = 0;
        float dashLeft = (float)dashes[0] * pen;
        for (int i = 1; i < points.Count; i++)
        {
            (Vector2 from, Vector2 end) = (Pixels(points[i - 1]), Pixels(points[i]));
            float left = Vector2.Distance(from, end);
            Vector2 direction = (end - from) / left;
            while (left > 0)
            {
                float length = Math.Min(left, dashLeft);
                if (dash % 2 == 0)
                {
                    picture.Fill(Stroke(from, from + length * direction, pen / 2 * direction), stroke, Clip);
                }

                from += length * direction;
                left -= length;
                dashLeft = dashLeft > length ? dashLeft - length : (float)dashes[++dash % dashes.Length] * pen;
            }
        }
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        picture.Fill(Outline.Polygon([.. points.Select(Pixels)]), fill, Clip);
        DrawLine([.. points, .. points.Take(1)], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    public override void DrawRectangle(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode)
    {
        if (fill.IsVisible())
        {
            picture.Fill(Rectangle.Intersect(Pixels(rect), Clip), fill);
        }

        DrawLine([.. CreateRectangle(rect), rect.TopLeft], stroke, thickness, edgeRenderingMode, null, LineJoin.Miter);
    }

    public override void DrawText(
        ScreenPoint p,
        string? text,
        OxyColor fill,
        string fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize)
    {
        string[] lines = (text ?? "").Split('\n');
        Matrix3x2 toPixels = Matrix3x2.CreateScale((float)(fontSize * scale))
            * Matrix3x2.CreateRotation(float.DegreesToRadians((float)rotate))
            * Matrix3x2.CreateTranslation(Pixels(p));

        // Each alignment is -1, 0 or 1: none, half or all of the text lies before the point.
        float top = -lines.Length * Typeface.LineHeight * ((int)valign + 1) / 2;
        for (int i = 0; i < lines.Length; i++)
        {
            float left = (float)-Typeface.WidthOf(lines[i]) * ((int)halign + 1) / 2;
            Matrix3x2 toLine = Matrix3x2.CreateTranslation(left, top + i * Typeface.LineHeight + Typeface.Baseline);
            foreach (Outline letter in Typeface.Letters(lines[i], toLine * toPixels))
            {
                picture.Fill(letter, fill, Clip);
            }
        }
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
        {
            return OxySize.Empty;
        }

        string[] lines = text.Split('\n');
        return new OxySize(fontSize * lines.Max(Typeface.WidthOf), fontSize * Typeface.LineHeight * lines.Length);
    }

    protected override void SetClip(OxyRect clippingRectangle) =>
        clip = Rectangle.Intersect(Pixels(clippingRectangle), picture.Bounds);

    protected override void ResetClip() => clip = null;

    /// <summary>A straight stroke with rounded ends, which close the corners of a curve.</summary>
    /// <param name="along">Half the pen's width, in the stroke's direction.</param>
    private static Outline Stroke(Vector2 from, Vector2 to, Vector2 along)
    {
        Vector2 across = new(-along.Y, along.X);
        (Vector2 tip, Vector2 side) = (0.866f * along, 0.5f * across);
        return Outline.Polygon(
        [
            from - across, from - tip - side, from - tip + side, from + across,
            to + across, to + tip + side, to + tip - side, to - across,
        ]);
    }

    private Vector2 Pixels(ScreenPoint point) => new((float)(point.X * scale), (float)(point.Y * scale));

    private Rectangle Pixels(OxyRect rect) => Rectangle.FromLTRB(
        (int)Math.Round(rect.Left * scale),
        (int)Math.Round(rect.Top * scale),
        (int)Math.Round(rect.Right * scale),
        (int)Math.Round(rect.Bottom * scale));
}
