using System.Text.RegularExpressions;
using GpuTes.Beds;

namespace GpuTes.Inputs;

/// <summary>Reads one column of an EPW, TMY3, SAM/NSRDB or other CSV file as the shape of a plant's supply.</summary>
/// <remarks>
/// Every row stands for one step, and the run starts with the first. So it makes no difference whether a stamp marks
/// the end of its step (EPW, TMY3) or its start or middle (SAM, NSRDB), nor whether the unit is W/m² or Wh/m².
/// </remarks>
internal static partial class WeatherFile
{
    /// <summary>From here up, EPW's radiation is missing. TMY3 has −9900 for that, and others −999.</summary>
    private const double MissingIrradiance = 9999;

    /// <summary>How far below zero, as a share of the peak, a sensor may read at night.</summary>
    private const double NightOffset = 0.05;

    private static readonly string[] DirectNormalNames =
    [
        "dni", "dn", "bni", "gbn", "beam", "beamirradiance",
        "directnormal", "directnormalirradiance", "directnormalradiation",
    ];

    /// <summary>The column's values as the supply, and a steady kilowatt as the demand.</summary>
    /// <param name="column">Null for direct normal irradiance.</param>
    /// <param name="stepHours">Where given, the file's own times are not read.</param>
    public static PowerSeries Read(TextFile file, string? column, double? stepHours, List<string> notes)
    {
        CsvTable? epw = EpwFile.Table(file);
        CsvTable table = epw ?? CsvTable.Find(file, cells => cells.Any(IsWanted)) ?? throw NoColumn(file, column);
        string name = table.Header.FirstOrDefault(IsWanted) ?? throw new InputException(
            $"{file.Path}: weather_column = \"{Excerpt.Of(column!)}\" cannot be read from EPW. Take DNI, GHI or DHI.");
        double step = stepHours * Units.Hour ?? WeatherTimes.Step(table);
        double[] supply = Supply(table, name, isIrradiance: epw is not null || IsDirectNormal(name), notes);
        return new PowerSeries(
            [.. Enumerable.Range(0, supply.Length + 1).Select(row => row * step)],
            supply,
            [.. Enumerable.Repeat(Units.Kilowatt, supply.Length)]);

        bool IsWanted(string header) => column is null
            ? IsDirectNormal(header)
            : Names.Same(header, column) || (Stem(header) != "" && Stem(header) == CsvTable.Fold(column));
    }

    private static bool IsDirectNormal(string header) => DirectNormalNames.Contains(Stem(header));

    /// <summary>A header without its unit: "DNI (W/m^2)" and "dni_w_m2" are both dni.</summary>
    private static string Stem(string header) => CsvTable.Fold(UnitSuffix().Replace(header, ""));

    private static InputException NoColumn(TextFile file, string? column) => new(column is null
        ? $"{file.Path}: no column of direct normal irradiance, such as DNI. Name the one to use with weather_column."
        : $"{file.Path}: no column \"{Excerpt.Of(column)}\". Spell weather_column as the file's header does.");

    private static double[] Supply(CsvTable table, string column, bool isIrradiance, List<string> notes)
    {
        double?[] values = table.OptionalNumbers(column);
        double peak = Math.Max(values.Max() ?? 0, 0);
        string name = Excerpt.Of(column);
        if (Array.FindIndex(values, IsMissing) is >= 0 and int missing)
        {
            throw new InputException(
                $"{table.Place(missing)}: {name} = \"{Excerpt.Of(table.Texts(column)[missing])}\" is a missing or "
                + "impossible value. Fill the gap, as from the same hour of the day before.");
        }

        if (peak == 0)
        {
            throw new InputException($"{table.Path}: {name} is never above 0, so it cannot be scaled to a peak.");
        }

        if (Array.FindIndex(values, value => value < 0) is >= 0 and int first)
        {
            notes.Add($"{table.Place(first)}: {name} is just below 0 here and maybe later, and is taken as 0.");
        }

        return Array.ConvertAll(values, value => Math.Max(value!.Value, 0));

        bool IsMissing(double? value) => value is null or -999 or -9900 or -9999
            || (isIrradiance && value >= MissingIrradiance)
            || value < -NightOffset * peak;
    }

    [GeneratedRegex(@"( \(|\[|\(k?Wh?/).*$|[_ ]k?Wh?[/_ ]?m\^?[2²]$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();
}
