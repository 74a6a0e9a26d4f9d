using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using GpuTes.Reports.Exploring;
using GpuTes.Reports.Sections;

namespace GpuTes.Reports;

/// <summary>All that report.html shows. The page's scripts lay it out.</summary>
internal sealed record ReportPage(string Title, string Byline, IReadOnlyList<Section> Sections, ShownBeds Beds)
{
    /// <summary>Room for the chart library, which is most of a page.</summary>
    private const int UsualBytes = 6 << 20;

    public IReadOnlyList<string> Palette { get; } = Figures.Palette.Colours;

    /// <summary>The template, with each {{name}} replaced by that embedded file, and {{data}} by this record.</summary>
    /// <remarks>Users' text reaches the page only as JSON, whose encoder escapes all that could end a script.</remarks>
    public ReadOnlySpan<byte> ToHtml()
    {
        using MemoryStream html = new(UsualBytes);
        ReadOnlySpan<byte> rest = Embedded.Bytes("report.html");
        for (int open; (open = rest.IndexOf("{{"u8)) >= 0; rest = rest[(rest.IndexOf("}}"u8) + 2)..])
        {
            html.Write(rest[..open]);
            string name = System.Text.Encoding.UTF8.GetString(rest[(open + 2)..rest.IndexOf("}}"u8)]);
            if (name == "data")
            {
                JsonSerializer.Serialize(html, this, PageJson.Default.ReportPage);
            }
            else
            {
                using Stream file = Embedded.Open(name);
                file.CopyTo(html);
            }
        }

        html.Write(rest);
        return html.GetBuffer().AsSpan(0, (int)html.Length);
    }
}

/// <summary>
/// Writes numbers as base64 of single-precision floats: a third of their size as text, and NaN is allowed.
/// </summary>
internal sealed class FloatsConverter : JsonConverter<double[]>
{
    public override double[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        throw new NotSupportedException("Only the page reads its data.");

    public override void Write(Utf8JsonWriter writer, double[] value, JsonSerializerOptions options)
    {
        writer.WriteStartObject();
        float[] singles = Array.ConvertAll(value, number => (float)number);
        writer.WriteBase64String("floats", MemoryMarshal.AsBytes(singles.AsSpan()));
        writer.WriteEndObject();
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    Converters = [typeof(FloatsConverter)])]
[JsonSerializable(typeof(ReportPage))]
internal sealed partial class PageJson : JsonSerializerContext;
