using System.Numerics;
using System.Reflection;
using System.Text;
using static StbTrueTypeSharp.StbTrueType;

namespace GpuTes.Reports.Figures;

/// <summary>
/// The embedded Inter Regular, in ems. It has Latin, Greek and Cyrillic; anything else is drawn as "?".
/// </summary>
internal sealed unsafe class Typeface : IDisposable
{
    public const float LineHeight = 1.2f;

    /// <summary>The baseline's distance from the top of a line.</summary>
    public const float Baseline = 0.96f;

    private static readonly byte[] FontFile = Unpack("/Assets/Inter-Regular.ttf");

    private readonly stbtt_fontinfo font = CreateFont(FontFile, 0);

    private float Em => stbtt_ScaleForMappingEmToPixels(font, 1);

    public double WidthOf(string line)
    {
        double width = 0;
        foreach (Rune letter in line.EnumerateRunes())
        {
            width += Advance(Glyph(letter));
        }

        return width;
    }

    /// <summary>
    /// The outline of each letter of a line that starts at the origin, on its baseline, with y downward.
    /// </summary>
    public IEnumerable<Outline> Letters(string line, Matrix3x2 toPixels)
    {
        float pen = 0;
        foreach (Rune letter in line.EnumerateRunes())
        {
            int glyph = Glyph(letter);
            yield return Shape(glyph, Matrix3x2.CreateScale(Em, -Em) * Matrix3x2.CreateTranslation(pen, 0) * toPixels);
            pen += Advance(glyph);
        }
    }

    public void Dispose() => font.Dispose();

    private int Glyph(Rune letter)
    {
        int glyph = stbtt_FindGlyphIndex(font, letter.Value);
        return glyph != 0 ? glyph : stbtt_FindGlyphIndex(font, '?');
    }

    private float Advance(int glyph)
    {
        int advance;
        stbtt_GetGlyphHMetrics(font, glyph, &advance, null);
        return advance * Em;
    }

    private Outline Shape(int glyph, Matrix3x2 toPixels)
    {
        stbtt_vertex* vertices;
        int count = stbtt_GetGlyphShape(font, glyph, &vertices);
        Outline outline = new();
        foreach (stbtt_vertex vertex in new ReadOnlySpan<stbtt_vertex>(vertices, count))
        {
            outline.Add(
                vertex.type,
                Vector2.Transform(new Vector2(vertex.x, vertex.y), toPixels),
                Vector2.Transform(new Vector2(vertex.cx, vertex.cy), toPixels));
        }

        stbtt_FreeShape(font, vertices);
        return outline;
    }

    /// <summary>
    /// The font's package keeps its files in one resource: an index of names and places, then the bytes.
    /// </summary>
    private static byte[] Unpack(string name)
    {
        Assembly package = Assembly.Load(Embedded.Bytes("Inter.dll"));
        using BinaryReader archive = new(package.GetManifestResourceStream("!AvaloniaResources")!);
        int indexEnd = sizeof(int) + archive.ReadInt32();

        // Past the index's version and its count of files.
        archive.BaseStream.Position += 2 * sizeof(int);
        while (archive.ReadString() != name)
        {
            archive.BaseStream.Position += 2 * sizeof(int);
        }

        (int offset, int size) = (archive.ReadInt32(), archive.ReadInt32());
        archive.BaseStream.Position = indexEnd + offset;
        return archive.ReadBytes(size);
    }
}
