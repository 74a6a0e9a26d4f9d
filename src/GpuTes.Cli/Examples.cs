using System.Reflection;
using GpuTes.Sweeps.Reading;

namespace GpuTes.Cli;

/// <summary>The sweeps that ship inside the tool, and the data files that they name.</summary>
internal static class Examples
{
    private const string Prefix = "sweeps/";
    private const string Extension = ".toml";

    /// <summary>
    /// Resource names by their paths below the sweeps folder. A Windows build has backslashes in them.
    /// </summary>
    private static readonly Dictionary<string, string> Resources = Assembly.GetExecutingAssembly()
        .GetManifestResourceNames()
        .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
        .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/'));

    public static IEnumerable<string> All => Resources.Keys
        .Where(path => path.EndsWith(Extension, StringComparison.Ordinal))
        .Select(path => path[..^Extension.Length])
        .Order(StringComparer.Ordinal);

    public static string TitleOf(string name) =>
        SweepDocument.Parse(Read(name + Extension), name, "", new Problems()).Title ?? "";

    public static IEnumerable<(string Path, string Text)> AllFilesIn(string folder) =>
        All.SelectMany(name => FilesOf(name, Path.Combine(folder, name + Extension)));

    /// <summary>An example and its data files, each with the path to write it to.</summary>
    /// <param name="file">Where the sweep goes; null for its own name in the current folder.</param>
    public static IEnumerable<(string Path, string Text)> FilesOf(string typed, string? file)
    {
        string name = All.FirstOrDefault(name => Names.Same(name, Path.GetFileNameWithoutExtension(typed)))
            ?? throw new InputException(
                $"No example \"{typed}\".{Names.Suggestion(typed, All)} `gputes init --list` lists them.");
        string sweep = Read(name + Extension);
        file ??= name + Extension;
        return Resources.Keys
            .Where(path => sweep.Contains($"\"{path}\"", StringComparison.Ordinal))
            .Select(path => (Path.Combine(Path.GetDirectoryName(file) ?? "", path), Read(path)))
            .Prepend((file, sweep));
    }

    private static string Read(string path)
    {
        using StreamReader reader = new(Assembly.GetExecutingAssembly().GetManifestResourceStream(Resources[path])!);
        return reader.ReadToEnd();
    }
}
