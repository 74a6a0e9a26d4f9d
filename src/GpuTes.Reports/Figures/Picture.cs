using System.Buffers;
using System.Drawing;
using System.Runtime.CompilerServices;
using OxyPlot;

namespace GpuTes.Reports.Figures;

/// <summary>Red, green and blue bytes, row by row from the top, white to begin with.</summary>
internal sealed class Picture
{
    private const int Channels = 3;

    private readonly byte[] bytes;

    public Picture(int width, int height)
    {
        Bounds = new Rectangle(0, 0, width, height);
        bytes = GC.AllocateUninitializedArray<byte>(width * height * Channels);
        bytes.AsSpan().Fill(byte.MaxValue);
    }

    public Rectangle Bounds { get; }

    public Span<byte> Row(int y) => bytes.AsSpan(y * Bounds.Width * Channels, Bounds.Width * Channels);

    public void Fill(Outline outline, OxyColor colour, Rectangle clip)
    {
        Rectangle area = Rectangle.Intersect(outline.Bounds, clip);
        if (area.Width <= 0 || area.Height <= 0 || colour.A == 0)
        {
            return;
        }

        byte[] coverage = ArrayPool<byte>.Shared.Rent(area.Width * area.Height);
        outline.Cover(area, coverage);
        for (int y = 0; y < area.Height; y++)
        {
            Blend(Row(area.Y + y)[(area.X * Channels)..], coverage.AsSpan(y * area.Width, area.Width), colour);
        }

        ArrayPool<byte>.Shared.Return(coverage);
    }

    /// <summary>Paints whole pixels, so that neighbouring tiles meet with no seam.</summary>
    public void Fill(Rectangle area, OxyColor colour)
    {
        byte[] coverage = new byte[area.Width];
        coverage.AsSpan().Fill(byte.MaxValue);
        for (int y = area.Top; y < area.Bottom; y++)
        {
            Blend(Row(y)[(area.X * Channels)..], coverage, colour);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
