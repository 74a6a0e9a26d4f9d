using GpuTes.Inputs;
using GpuTes.Materials;

namespace GpuTes.Sweeps.Reading;

/// <summary>Reads a property against temperature: { at_c = [...], values = [...] }.</summary>
internal static class CurveReader
{
    private const string Temperatures = "at_c";
    private const string Values = "values";

    public static bool IsCurve(TableValue table) => (table[Temperatures] ?? table[Values]) is not null;

    public static Curve Read(Entry entry)
    {
        if (!entry.Key.TakesCurve)
        {
            throw entry.Refused("cannot be a curve. Give a number, a list or a range.");
        }

        RangeReader.CheckFields(entry, (TableValue)entry.Value, [Temperatures, Values]);
        (double[] celsius, double[] values) = Points(entry);
        if (celsius.Length != values.Length || values.Length == 0)
        {
            throw entry.Refused($"has {celsius.Length} at_c and {values.Length} values. Give one value a temperature.");
        }

        double[] kelvin = Array.ConvertAll(celsius, Units.Kelvin);
        if (!celsius.All(Interval.Celsius.Contains) || !kelvin.SequenceEqual(kelvin.Distinct().Order()))
        {
            throw entry.Refused($"needs at_c in rising order, each {Interval.Celsius}.");
        }

        return new Curve(kelvin, values);
    }

    public static string ToToml(Entry entry)
    {
        (double[] celsius, double[] values) = Points(entry);
        return $"{{ {Temperatures} = {Spelt(celsius)}, {Values} = {Spelt(values)} }}";

        static string Spelt(double[] numbers) => TomlText.List(numbers.Select(Excerpt.Of));
    }

    private static (double[] Celsius, double[] Values) Points(Entry entry) =>
        entry.Value is TableValue table && table[Temperatures] is ListValue celsius && table[Values] is ListValue values
            ? ([.. celsius.Items.Select(item => NumberReader.Finite(entry, item))],
                [.. values.Items.Select(item => NumberReader.OfKey(entry, item))])
            : throw entry.Refused("needs two lists, as in { at_c = [25, 600], values = [700, 1100] }.");
}
