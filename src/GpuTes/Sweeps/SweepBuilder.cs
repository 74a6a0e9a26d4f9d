using GpuTes.Inputs;
using GpuTes.Sweeps.Reading;

namespace GpuTes.Sweeps;

/// <summary>Puts a sweep together in code, with the keys of the sweep file and without its sections.</summary>
/// <remarks>
/// A key of your own material is "materials.NAME.key", one of your own fluid "fluids.NAME.key". Axes keep the order in
/// which their sections, and then they themselves, were first set. Nothing is checked before <see cref="Build"/>.
/// </remarks>
/// <param name="title">The sweep's title.</param>
public sealed class SweepBuilder(string? title = null)
{
    private const string Source = nameof(SweepBuilder);

    private readonly List<Field> fields = [];

    /// <summary>Gives a key one number, or several as an axis.</summary>
    public SweepBuilder Set(string key, params double[] values) => Add(key, Numbers(values), Spelt(values));

    /// <summary>Gives a key one name, word or path, or several as an axis.</summary>
    public SweepBuilder Set(string key, params string[] values) =>
        Add(key, new ListValue([.. values.Select(value => new TextValue(value))]), TomlText.List(values.Select(TomlText.Quoted)));

    /// <summary>Switches a key on or off, or both as an axis.</summary>
    public SweepBuilder Set(string key, params bool[] values) =>
        Set(key, Array.ConvertAll(values, value => value ? "true" : "false"));

    /// <summary>Gives a key a range, both ends included.</summary>
    /// <param name="count">The number of values; null where the sweep is sampled.</param>
    /// <param name="logarithmic">Whether the values are spaced by equal ratios.</param>
    public SweepBuilder Range(string key, double from, double to, int? count = null, bool logarithmic = false) => AddTable(
        key,
        [
            Number("from", from),
            Number("to", to),
            .. count is int points ? [Number("count", points)] : Array.Empty<Field>(),
            .. logarithmic ? [new Field("scale", new TextValue("log"), Source, "\"log\"")] : Array.Empty<Field>(),
        ]);

    /// <summary>Gives a key of a sampled sweep a normal distribution.</summary>
    public SweepBuilder Normal(string key, double mean, double standardDeviation) =>
        AddTable(key, [Number("mean", mean), Number("sd", standardDeviation)]);

    /// <summary>Gives a property of your own material or fluid against temperature, linear between the points.</summary>
    public SweepBuilder Curve(string key, double[] celsius, double[] values) => AddTable(
        key,
        [new Field("at_c", Numbers(celsius), Source, Spelt(celsius)), new Field("values", Numbers(values), Source, Spelt(values))]);

    /// <summary>Checks the keys, and reads the files that they name, relative to the current folder.</summary>
    /// <exception cref="InputException">Something is wrong. The message has a line for each problem.</exception>
    public Sweep Build()
    {
        SweepDocument document = new(Source, "") { Title = title };
        Problems problems = new();
        foreach (Field field in fields)
        {
            problems.Attempt(() => Overrides.Set(document, field, problems));
        }

        return new Sweep(document, null, problems);
    }

    private static Field Number(string name, double value) => new(name, new NumberValue(value), Source, Excerpt.Of(value));

    private static ListValue Numbers(double[] values) => new([.. values.Select(value => new NumberValue(value))]);

    private static string Spelt(double[] values) => TomlText.List(values.Select(Excerpt.Of));

    private SweepBuilder AddTable(string key, List<Field> table) =>
        Add(key, new TableValue(table), $"{{ {string.Join(", ", table.Select(field => $"{field.Name} = {field.Source}"))} }}");

    private SweepBuilder Add(string key, Value value, string spelt)
    {
        fields.Add(new Field(key, value, Source, spelt));
        return this;
    }
}
