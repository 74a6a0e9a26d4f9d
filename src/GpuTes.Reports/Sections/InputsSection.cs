using GpuTes.Analysis;
using GpuTes.Materials;
using GpuTes.Results;
using GpuTes.Sweeps;

namespace GpuTes.Reports.Sections;

/// <summary>What went in: the inputs, where the properties come from, and the tool and devices that ran.</summary>
internal static class InputsSection
{
    private const int MaxListedValues = 12;

    private static readonly string[] FillerKeys = ["material", "top_material", "bottom_material"];

    public static Section Of(Shortlist list)
    {
        Sweep sweep = list.Sweep;
        BedPoint any = sweep.Point(0);
        string[] defaults =
        [
            .. sweep.Columns.Index()
                .Where(it => it.Item.IsConstant && any.Text(it.Index) is not null)
                .Where(it => sweep.Given.All(axis => axis.Name != it.Item.Name))
                .Select(it => $"{it.Item.Name} = {any.Text(it.Index)}"),
        ];
        Table inputs = new(
            "Inputs",
            ["Key", "Value", "Unit", "Meaning"],
            [
                .. from axis in sweep.Given
                   orderby axis.Varies descending
                   select new[] { axis.Name, Values(axis), axis.Unit, axis.Key.Meaning },
            ]);
        return new Section("inputs", "Inputs", "What went in")
        {
            Text = [Run(list.Folder.Manifest), $"Left at their defaults: {string.Join(", ", defaults)}."],
            Tables = [inputs, new Table("Where the properties come from", ["Material", "Source"], [.. Sources(sweep)])],
            SweepFile = sweep.ToToml(),
        };
    }

    private static string Run(Manifest manifest)
    {
        string devices = Wording.List(manifest.Devices.Select(device => $"{device.Name} ({device.Description})"));
        string time = manifest.Timings.BedsSolved > 0
            ? $", {Wording.Beds(manifest.Timings.BedsSolved)} in {Wording.Number(manifest.Timings.Seconds, 2)} s"
            : "";
        return $"Run by GpuTes {manifest.ToolVersion} on {(devices.Length > 0 ? devices : "no device yet")}{time}.";
    }

    private static string Values(Axis axis) => axis switch
    {
        { Curve: not null } => axis.ToToml(name => name),
        { Spread.Normal: (double mean, double deviation) } =>
            $"normal, mean {Wording.Number(mean, 6)}, standard deviation {Wording.Number(deviation, 6)}",
        { Spread: Spread range } => $"{axis.Label(range.From)} to {axis.Label(range.To)}, "
            + (axis.Count > 0 ? $"{axis.Count} values" : "sampled") + (range.IsLogarithmic ? ", logarithmic" : ""),
        _ => string.Join(", ", axis.Values.Take(MaxListedValues).Select(axis.Label))
            + (axis.Count > MaxListedValues ? $" and {axis.Count - MaxListedValues} more" : ""),
    };

    private static IEnumerable<string[]> Sources(Sweep sweep)
    {
        IEnumerable<string> NamesUnder(params string[] keys) =>
            sweep.Given
                .Where(axis => keys.Contains(axis.Name))
                .SelectMany(axis => axis.Values.Select(axis.Label))
                .Distinct();

        return NamesUnder(FillerKeys).Select(name => new[] { name, SourceOf(name, Catalog.Fillers, sweep) })
            .Concat(NamesUnder("fluid").Select(name => new[] { name, SourceOf(name, Catalog.Fluids, sweep) }));
    }

    private static string SourceOf<T>(string name, IReadOnlyList<CatalogEntry<T>> builtIn, Sweep sweep)
    {
        Axis[] own = [.. sweep.Given.Where(axis => axis.Entry.Owner == name)];
        IEnumerable<string> properties = own.Where(axis => axis.Key.IsNumeric).Select(axis => axis.Key.Name);
        string given = $"Given in the sweep: {Wording.List(properties)}.";
        return Array.Find(own, axis => axis.Key.Name == "based_on") is Axis basis
            ? $"{given} The rest as {basis.Label(basis[0])}. {Catalog.Find(builtIn, basis.Label(basis[0]))?.Source}"
            : own.Length > 0 ? given : Catalog.Find(builtIn, name)?.Source ?? "";
    }
}
