using System.Collections.Concurrent;
using System.Globalization;
using System.Numerics;
using System.Text;
using SixLabors.Fonts;
using SixLabors.Fonts.Unicode;
using static StbTrueTypeSharp.StbTrueType;

namespace GpuTes.Reports.Figures;

/// <summary>
/// The embedded Inter Regular, in ems. It has Latin, Greek and Cyrillic; anything else is drawn as "?".
/// </summary>
internal static class Typeface
{
    public const float LineHeight = 1.2f;

    /// <summary>The baseline's distance from the top of a line.</summary>
    public const float Baseline = 0.96f;

    /// <summary>At 72 dpi, which is the library's default, a size of one point makes every length one of ems.</summary>
    private static readonly Lazy<Font> Inter =
        new(() => new FontCollection().Add(Embedded.Open("Inter.woff2"), CultureInfo.InvariantCulture).CreateFont(1));

    /// <summary>The library measures down from the top of a line, and an H stands on the baseline.</summary>
    private static readonly Lazy<float> Ascent = new(() => Glyph.Of(new Rune('H')).Path.Max(step => step.End.Y));

    private static readonly ConcurrentDictionary<Rune, Glyph> Glyphs = [];

    /// <summary>Reads the font now, so that the first figure need not wait for it.</summary>
    public static void Load() => _ = Ascent.Value;

    public static double WidthOf(string line) => line.EnumerateRunes().Sum(letter => GlyphOf(letter).Advance);

    /// <summary>
    /// The outline of each letter of a line that starts at the origin, on its baseline, with y downward.
    /// </summary>
    public static IEnumerable<Outline> Letters(string line, Matrix3x2 toPixels)
    {
        float pen = 0;
        foreach (Glyph glyph in line.EnumerateRunes().Select(GlyphOf))
        {
            Matrix3x2 place = Matrix3x2.CreateTranslation(pen, -Ascent.Value) * toPixels;
            Outline outline = new();
            foreach ((int kind, Vector2 end, Vector2 control) in glyph.Path)
            {
                outline.Add((byte)kind, Vector2.Transform(end, place), Vector2.Transform(control, place));
            }

            yield return outline;
            pen += glyph.Advance;
        }
    }

    private static Glyph GlyphOf(Rune letter) => Glyphs.GetOrAdd(letter, Glyph.Of);

    /// <summary>A letter's width and path, as the font library draws it.</summary>
    private sealed class Glyph(float advance) : IGlyphRenderer
    {
        public float Advance => advance;

        public List<(int Kind, Vector2 End, Vector2 Control)> Path { get; } = [];

        public static Glyph Of(Rune letter)
        {
            Font font = Inter.Value;
            CodePoint point = new(letter.Value);
            font.FontMetrics.TryGetGlyphMetrics(
                point, default, default, default, default, out IReadOnlyList<GlyphMetrics>? found);
            if (found is not [{ GlyphType: GlyphType.Standard } metrics, ..])
            {
                return Of(new Rune('?'));
            }

            Glyph glyph = new((float)metrics.AdvanceWidth / metrics.UnitsPerEm);
            TextRenderer.RenderTextTo(glyph, letter.ToString(), new TextOptions(font));
            return glyph;
        }

        public void MoveTo(Vector2 point) => Path.Add((STBTT_vmove, point, point));

        public void LineTo(Vector2 point) => Path.Add((STBTT_vline, point, point));

        public void QuadraticBezierTo(Vector2 secondControlPoint, Vector2 point) =>
            Path.Add((STBTT_vcurve, point, secondControlPoint));

        public void CubicBezierTo(Vector2 secondControlPoint, Vector2 thirdControlPoint, Vector2 point) =>
            throw new NotSupportedException("A TrueType font has no cubic curves.");

        public bool BeginGlyph(in FontRectangle bounds, in GlyphRendererParameters parameters) => true;

        public TextDecorations EnabledDecorations() => TextDecorations.None;

        public void SetDecoration(TextDecorations textDecorations, Vector2 start, Vector2 end, float thickness) { }

        public void BeginText(in FontRectangle bounds) { }

        public void BeginFigure() { }

        public void EndFigure() { }

        public void EndGlyph() { }

        public void EndText() { }
    }
}
