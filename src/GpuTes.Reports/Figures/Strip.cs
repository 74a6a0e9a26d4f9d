using System.Drawing;
using OxyPlot;

namespace GpuTes.Reports.Figures;

/// <summary>The red, green and blue bytes of a few adjacent rows of a picture.</summary>
internal sealed class Strip(int width, int height)
{
    private const int Channels = 3;

    private readonly byte[] bytes = new byte[width * height * Channels];
    private readonly byte[] coverage = new byte[width * height];
    private int top;

    /// <summary>Makes it white, and the rows from this one down.</summary>
    public void MoveTo(int y)
    {
        top = y;
        bytes.AsSpan().Fill(byte.MaxValue);
    }

    /// <param name="y">Counted from the top of the picture.</param>
    public Memory<byte> Row(int y) => bytes.AsMemory((y - top) * width * Channels, width * Channels);

    /// <param name="outline">Null for the whole of the clipping rectangle.</param>
    public void Paint(Outline? outline, Rectangle clip, OxyColor colour)
    {
        Rectangle area = Rectangle.Intersect(clip, new Rectangle(0, top, width, height));
        if (area.Width <= 0 || area.Height <= 0)
        {
            return;
        }

        Span<byte> covered = coverage.AsSpan(0, area.Width * area.Height);
        covered.Fill(byte.MaxValue);
        outline?.Cover(area, covered);
        for (int y = 0; y < area.Height; y++)
        {
            Blend(Row(area.Y + y).Span[(area.X * Channels)..], covered.Slice(y * area.Width, area.Width), colour);
        }
    }

    private static void Blend(Span<byte> row, ReadOnlySpan<byte> coverage, OxyColor colour)
    {
        const int Opaque = byte.MaxValue * byte.MaxValue;
        for (int x = 0; x < coverage.Length; x++)
        {
            int weight = coverage[x] * colour.A;
            if (weight != 0)
            {
                Span<byte> pixel = row.Slice(x * Channels, Channels);
                pixel[0] = (byte)(pixel[0] + (colour.R - pixel[0]) * weight / Opaque);
                pixel[1] = (byte)(pixel[1] + (colour.G - pixel[1]) * weight / Opaque);
                pixel[2] = (byte)(pixel[2] + (colour.B - pixel[2]) * weight / Opaque);
            }
        }
    }
}
