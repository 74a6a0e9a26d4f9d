using GpuTes.Inputs;

namespace GpuTes.Sweeps.Reading;

/// <summary>Reads { from, to, count or step, scale } and { mean, sd }.</summary>
internal sealed class RangeReader(Entry entry, TableValue table, bool isSampled)
{
    private const string Form = "{ from = 1, to = 4, count = 7 }";

    private static readonly string[] Fields = ["from", "to", "count", "step", "scale", "mean", "sd"];

    private bool IsWhole => entry.Key.Kind == ParameterKind.Integer;

    public Axis Read()
    {
        CheckFields(entry, table, Fields);
        if (table["mean"] is not null || table["sd"] is not null)
        {
            return new Axis(entry, []) { Spread = Normal() };
        }

        double from = End("from") ?? throw entry.Refused($"has no \"from\". A range is {Form}.");
        double to = End("to") ?? throw entry.Refused($"has no \"to\". A range is {Form}.");
        Spread spread = new(from, to, IsLogarithmic(), IsWhole);
        if (from > to)
        {
            throw entry.Refused("runs backwards. Swap from and to.");
        }

        if (spread.IsLogarithmic && from <= 0)
        {
            throw entry.Refused("has a log scale, so it must start above 0.");
        }

        int? count = Count(spread);
        return (from == to, isSampled) switch
        {
            (true, _) => new Axis(entry, [from]),
            (_, true) => new Axis(entry, []) { Spread = spread },
            _ => new Axis(entry, spread.Grid(count ?? throw entry.Refused($"needs a count or a step, as in {Form}.")))
            {
                Spread = spread,
            },
        };
    }

    /// <summary>Refuses an inline table with a field that is unknown, or that comes twice.</summary>
    public static void CheckFields(Entry entry, TableValue table, string[] known)
    {
        HashSet<string> seen = [];
        foreach (string name in table.Fields.Select(field => field.Name))
        {
            if (!known.Any(field => Names.Same(field, name)))
            {
                throw entry.Refused($"has \"{Excerpt.Of(name)}\", which is none of {string.Join(", ", known)}."
                    + Names.Suggestion(name, known));
            }

            if (!seen.Add(Names.Fold(name)))
            {
                throw entry.Refused($"has \"{name}\" twice. Keep one.");
            }
        }
    }

    private double? End(string name) => table[name] is Value value ? NumberReader.OfKey(entry, value) : null;

    private double? Number(string name) => table[name] is Value value ? NumberReader.Finite(entry, value) : null;

    private bool IsLogarithmic() => table["scale"] switch
    {
        null => false,
        TextValue scale when Names.Fold(scale.Text) is "log" or "linear" => Names.Fold(scale.Text) == "log",
        _ => throw entry.Refused("has an unknown scale. Write \"linear\" or \"log\"."),
    };

    private int? Count(Spread spread)
    {
        double? count = (Number("count"), Number("step")) switch
        {
            (not null, not null) => throw entry.Refused("has both a count and a step. Keep one."),
            (null, double step) => Steps(spread, step) + 1,
            (double given, _) when !double.IsInteger(given) || given < (spread.From == spread.To ? 1 : 2) =>
                throw entry.Refused("needs a whole count of at least 2, since both ends are included."),
            (double given, _) => given,
            _ => null,
        };
        return count > Limits.AxisValues
            ? throw entry.Refused($"is over the limit of {Wording.Count(Limits.AxisValues)} values. Take fewer.")
            : (int?)count;
    }

    private double Steps(Spread spread, double step)
    {
        if (step <= 0 || spread.IsLogarithmic)
        {
            throw entry.Refused(step <= 0 ? "needs a step above 0." : "has a log scale, so it takes a count.");
        }

        if (IsWhole && !double.IsInteger(step))
        {
            throw entry.Refused("needs a whole step.");
        }

        double steps = (spread.To - spread.From) / step;
        if (steps < Limits.AxisValues && Math.Abs(steps - Math.Round(steps)) > 1e-6 * Math.Min(steps, 1))
        {
            double end = (double)(decimal)(spread.From + Math.Floor(steps) * step);
            throw entry.Refused($"has a step that misses its end. Write to = {Excerpt.Of(end)}, or give a count.");
        }

        return Math.Round(steps);
    }

    private Spread Normal()
    {
        if (!isSampled)
        {
            throw entry.Refused("is a distribution, which a grid cannot take. Add [sampling] with method and samples.");
        }

        if (End("mean") is not double mean || Number("sd") is not (> 0 and double deviation)
            || (table["count"] ?? table["step"] ?? table["scale"]) is not null)
        {
            throw entry.Refused("must have a mean and an sd above 0, and may have from and to to cut it off.");
        }

        Interval range = entry.Key.Range;
        double inset = 1e-9 * Math.Min(range.Max - range.Min, 1);
        double from = End("from") ?? range.Min + (range.ExcludesMin ? inset : 0);
        double to = End("to") ?? range.Max - (range.ExcludesMax ? inset : 0);
        return from < to && from <= mean && mean <= to
            ? new Spread(from, to, IsLogarithmic: false, IsWhole) { Normal = (mean, deviation) }
            : throw entry.Refused("must have its mean between from and to.");
    }
}
