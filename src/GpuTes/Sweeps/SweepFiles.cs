using System.Security.Cryptography;
using System.Text;
using GpuTes.Beds;
using GpuTes.Inputs;
using GpuTes.Materials;
using GpuTes.Sweeps.Reading;

namespace GpuTes.Sweeps;

/// <summary>A file that a sweep names, as it was when the sweep was loaded.</summary>
/// <param name="Path">Of its copy, relative to the sweep as run.</param>
internal sealed record NamedFile(string Path, byte[] Bytes);

/// <summary>The files that a sweep names, read once. Each list runs parallel to the words of its key's axis.</summary>
/// <remarks>From here on a file's word is its name without a folder, which a sweep shares with its copy.</remarks>
internal sealed class SweepFiles
{
    /// <summary>The file by which a result folder is known.</summary>
    public const string ManifestName = "manifest.json";

    private const string CopyFolder = "inputs";

    private readonly Dictionary<string, TextFile> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> fullPaths = [];
    private readonly SweepSpace space;
    private readonly Problems problems;
    private readonly Remarks remarks;
    private readonly SweepDocument document;

    public SweepFiles(SweepSpace space, SweepDocument document, Problems problems)
    {
        (this.space, this.document, this.problems) = (space, document, problems);
        remarks = new Remarks(problems.Notes);
        WorkingRange? span = space[Keys.Cold] is Axis cold && space[Keys.Hot] is Axis hot
            ? new(Units.Kelvin(cold.Lowest), Units.Kelvin(hot.Highest))
            : null;
        ScheduleOptions options = new()
        {
            FlowColumn = Word(Keys.FlowColumn),
            InletColumn = Word(Keys.InletColumn),
            DischargeInletColumn = Word(Keys.DischargeInletColumn),
            IsReversed = SecondChoice(Keys.PositiveFlow),
            FollowsInlet = SecondChoice(Keys.InletBetweenRows),
            StandbyBelow = space.Middle.Given(Keys.StandbyBelow),
            Span = span,
        };
        ReadAll(Keys.DesignTable, file => file);
        ProfileFiles = ReadAll(Keys.InitialProfile, file => ProfileFile.Read(file, span, remarks));
        ScheduleFiles = ReadAll(Keys.Schedule, file => new ScheduleFile(file, options, remarks));
        Profiles = ProfileFiles.ConvertAll(file => file.Curve);
        Schedules = ScheduleFiles.ConvertAll(file => file.Schedule);
        ReadPlant();
    }

    /// <inheritdoc cref="Remarks.Taken"/>
    public IReadOnlyList<string> Taken => remarks.Taken;

    public List<ProfileFile> ProfileFiles { get; }

    public List<ScheduleFile> ScheduleFiles { get; }

    public List<Curve> Profiles { get; }

    public List<Schedule> Schedules { get; }

    /// <summary>Of the series, of the weather, or of each pair of the two: see <see cref="SeriesOf"/>.</summary>
    public List<PowerSeries> Series { get; } = [];

    public IReadOnlyList<NamedFile> Copies =>
        [.. byName.Select(file => new NamedFile(CopyOf(file.Key), file.Value.Bytes))];

    public static string CopyOf(string name) => $"{CopyFolder}/{name}";

    /// <summary>The place of a plant's supply and demand in <see cref="Series"/>.</summary>
    public int SeriesOf(Settings bed) =>
        (int)((bed.Given(Keys.Series) ?? 0) * (space[Keys.Weather]?.Words.Count ?? 1) + (bed.Given(Keys.Weather) ?? 0));

    public string FullPathOf(string name) => fullPaths[name];

    /// <summary>Stands for a file's text, so its encoding and line ends make no difference.</summary>
    public string DigestOf(string name) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(byName[name].Text)));

    private string? Word(Parameter key) => space[key]?.Words[0];

    /// <summary>Whether a key of two choices has its second; null where it is not given.</summary>
    private bool? SecondChoice(Parameter key) => space.Has(key) ? space.Middle.IsOn(key) : null;

    private void ReadPlant()
    {
        bool hasWeather = space.Has(Keys.Weather);
        SeriesOptions options = new(
            Word(Keys.TimeColumn),
            hasWeather ? null : ColumnRole.Supply with { Chosen = Word(Keys.SupplyColumn) },
            space.Has(Keys.Demand) ? null : ColumnRole.Demand with { Chosen = Word(Keys.DemandColumn) },
            space.Has(Keys.SupplyPeak))
        {
            HasHeater = space.Has(Keys.HeaterPower),
            Price = ColumnRole.Price with { Chosen = Word(Keys.PriceColumn) },
            NeedsPrices = space.Has(Keys.PriceColumn) || (space.Has(Keys.HeaterPower) && space.Has(Keys.BuyBelow)),
        };
        List<SeriesFile> series = ReadAll(Keys.Series, file => SeriesFile.Read(file, options, remarks));
        if (space.HasEconomics && !space.Has(Keys.ElectricityPrice) && series.Exists(it => it.Demand?.Prices is null))
        {
            string consequence = options.HasHeater
                ? "the power of heater and pump costs nothing"
                : "pumping costs nothing, which favours tall beds of fine particles";
            problems.Notes.Add(space[Keys.DiscountRate]!.Entry.Says(
                $"without electricity_per_mwh or prices in the series, {consequence}."));
        }

        List<PowerColumn> weather = ReadAll(Keys.Weather, file => WeatherFile.Read(
            file,
            Word(Keys.WeatherColumn),
            space.Middle.Given(Keys.WeatherStep),
            remarks,
            space.Has(Keys.Series) ? null : options.TimeColumn));
        foreach (SeriesFile file in series.DefaultIfEmpty(new SeriesFile(null, null)))
        {
            foreach (PowerColumn supply in file.Supply is null ? weather : [file.Supply])
            {
                problems.Attempt(() => Series.Add(PlantSeries.Of(supply, file.Demand, remarks)));
            }
        }
    }

    private List<T> ReadAll<T>(Parameter key, Func<TextFile, T> read)
    {
        List<T> contents = [];
        if (space[key] is Axis axis)
        {
            List<string> names = [];
            foreach (string word in axis.Words)
            {
                problems.Attempt(() =>
                {
                    TextFile file = document.ReadTables(axis.Entry, word);
                    names.Add(Keep(file));
                    if (axis.Leader is not null && names[^1] != Path.GetFileName(file.Path))
                    {
                        throw new InputException(axis.Entry.Says(
                            $"{Excerpt.Of(word)} has the name of another of the sweep's files. Rename one."));
                    }

                    contents.Add(read(file));
                });
            }

            axis.Words = names;
        }

        return contents;
    }

    /// <param name="folder">The sweep's.</param>
    public static string Locate(Entry entry, string word, string folder)
    {
        // A sweep from Windows may have backslashes, and a path on the command line is typed from where the user is.
        string beside = Path.Combine(folder, word);
        string[] places = [beside, beside.Replace('\\', '/'), entry.Field.Place == Overrides.Option ? word : beside];

        // A result folder's copy of a table of designs still has the first paths, but the files lie beside it.
        string copy = Path.Combine(folder, CopyOf(Path.GetFileName(word.Replace('\\', '/'))));
        bool isCopy = entry.Rows is not null && File.Exists(Path.Combine(folder, ManifestName));
        if (Array.Find(isCopy ? [copy, .. places] : places, Path.Exists) is string found)
        {
            return found;
        }

        string remedy = word.Any(char.IsControl)
            ? "Write paths with /, since \\ starts an escape."
            : "Paths are relative to the sweep file.";
        throw new InputException(entry.Says($"{entry.Name}: there is no file {Excerpt.Of(word)}. {remedy}"));
    }

    /// <summary>Returns the file's name, numbered where another file has it.</summary>
    private string Keep(TextFile file)
    {
        string fullPath = Path.GetFullPath(file.Path);
        string name = Path.GetFileName(fullPath);
        for (int number = 2; byName.ContainsKey(name) && fullPaths.GetValueOrDefault(name) != fullPath; number++)
        {
            name = $"{number}-{Path.GetFileName(fullPath)}";
        }

        (byName[name], fullPaths[name]) = (file, fullPath);
        return name;
    }
}
