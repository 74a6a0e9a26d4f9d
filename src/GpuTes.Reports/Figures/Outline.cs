using System.Drawing;
using System.Numerics;
using System.Runtime.InteropServices;
using static StbTrueTypeSharp.StbTrueType;

namespace GpuTes.Reports.Figures;

/// <summary>A closed shape in pixels, which the font library's rasteriser turns into coverage.</summary>
internal sealed class Outline
{
    /// <summary>Vertices are 16-bit integers, so eighths of a pixel reach across 4,095 pixels.</summary>
    private const float StepsPerPixel = 8;

    private readonly List<stbtt_vertex> vertices = [];
    private Vector2 least = new(float.MaxValue);
    private Vector2 most = new(float.MinValue);

    public Rectangle Bounds => vertices.Count == 0
        ? Rectangle.Empty
        : Rectangle.FromLTRB((int)least.X - 1, (int)least.Y - 1, (int)most.X + 2, (int)most.Y + 2);

    public static Outline Polygon(ReadOnlySpan<Vector2> corners)
    {
        Outline outline = new();
        for (int i = 0; i < corners.Length; i++)
        {
            outline.Add((byte)(i == 0 ? STBTT_vmove : STBTT_vline), corners[i], corners[i]);
        }

        return outline;
    }

    /// <param name="kind">A move, a line, or a quadratic curve by way of <paramref name="control"/>.</param>
    public void Add(byte kind, Vector2 end, Vector2 control)
    {
        control = kind == STBTT_vcurve ? control : end;
        least = Vector2.Min(least, Vector2.Min(end, control));
        most = Vector2.Max(most, Vector2.Max(end, control));
        vertices.Add(new stbtt_vertex
        {
            type = kind,
            x = Steps(end.X),
            y = Steps(end.Y),
            cx = Steps(control.X),
            cy = Steps(control.Y),
        });
    }

    /// <summary>How much of each pixel of an area the shape covers, from 0 to 255, row by row.</summary>
    public unsafe void Cover(Rectangle area, Span<byte> coverage)
    {
        const float Flatness = 0.2f;
        const float Scale = 1 / StepsPerPixel;
        fixed (byte* pixels = coverage)
        fixed (stbtt_vertex* path = CollectionsMarshal.AsSpan(vertices))
        {
            stbtt__bitmap bitmap = new() { w = area.Width, h = area.Height, stride = area.Width, pixels = pixels };
            stbtt_Rasterize(
                &bitmap, Flatness, path, vertices.Count, Scale, Scale, 0, 0, area.X, area.Y, 0, null, false);
        }
    }

    private static short Steps(float pixels) => short.CreateSaturating(MathF.Round(pixels * StepsPerPixel));
}
