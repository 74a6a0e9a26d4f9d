using System.Drawing;
using OxyPlot;

namespace GpuTes.Reports.Figures;

/// <summary>Coloured shapes on white, each over those before it.</summary>
/// <remarks>It is painted a strip at a time. Memory for all its pixels takes longer to get than to paint.</remarks>
internal sealed class Picture(int width, int height)
{
    private const int RowsInStrip = 64;

    private readonly List<Shape> shapes = [];

    public Rectangle Bounds { get; } = new(0, 0, width, height);

    public void Fill(Outline outline, OxyColor colour, Rectangle clip)
    {
        if (colour.A > 0)
        {
            shapes.Add(new Shape(outline, Rectangle.Intersect(outline.Bounds, clip), colour));
        }
    }

    /// <summary>Paints whole pixels, so that neighbouring tiles meet with no seam.</summary>
    public void Fill(Rectangle area, OxyColor colour) => shapes.Add(new Shape(Outline: null, area, colour));

    /// <summary>The red, green and blue bytes of each row, from the top. A row holds until the next is taken.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Rows()
    {
        Strip strip = new(width, RowsInStrip);
        for (int y = 0; y < height; y++)
        {
            if (y % RowsInStrip == 0)
            {
                strip.MoveTo(y);
                shapes.ForEach(shape => strip.Paint(shape.Outline, shape.Area, shape.Colour));
            }

            yield return strip.Row(y);
        }
    }

    private sealed record Shape(Outline? Outline, Rectangle Area, OxyColor Colour);
}
