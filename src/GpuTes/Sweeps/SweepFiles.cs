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
    private const string CopyFolder = "inputs";

    private readonly Dictionary<string, TextFile> byName = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> fullPaths = [];
    private readonly SweepSpace space;
    private readonly Problems problems;
    private readonly string folder;

    public SweepFiles(SweepSpace space, string folder, Problems problems)
    {
        (this.space, this.folder, this.problems) = (space, folder, problems);
        Profiles = ReadAll(Keys.InitialProfile, BedFiles.Profile);
        Schedules = ReadAll(Keys.Schedule, BedFiles.Schedule);
        Series =
        [
            .. ReadAll(Keys.Series, file => BedFiles.Series(file, withDemand: !space.Has(Keys.Demand))),
            .. ReadAll(Keys.Weather, file => WeatherFile.Read(
                file, space[Keys.WeatherColumn]?.Words[0], space.Middle.Given(Keys.WeatherStep), problems.Notes)),
        ];
    }

    public List<Curve> Profiles { get; }

    public List<Schedule> Schedules { get; }

    /// <summary>Of the series or of the weather, whichever the plant has.</summary>
    public List<PowerSeries> Series { get; }

    public IReadOnlyList<NamedFile> Copies =>
        [.. byName.Select(file => new NamedFile(CopyOf(file.Key), file.Value.Bytes))];

    public static string CopyOf(string name) => $"{CopyFolder}/{name}";

    public string FullPathOf(string name) => fullPaths[name];

    /// <summary>Stands for a file's text, so its encoding and line ends make no difference.</summary>
    public string DigestOf(string name) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(byName[name].Text)));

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
                    TextFile file = TextFile.Read(Locate(axis.Entry, word));
                    names.Add(Keep(file));
                    contents.Add(read(file));
                });
            }

            axis.Words = names;
        }

        return contents;
    }

    private string Locate(Entry entry, string word)
    {
        // A sweep from Windows may have backslashes, and a path on the command line is typed from where the user is.
        string beside = Path.Combine(folder, word);
        string[] places = [beside, beside.Replace('\\', '/'), entry.Field.Place == Overrides.Option ? word : beside];
        if (Array.Find(places, Path.Exists) is string found)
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
