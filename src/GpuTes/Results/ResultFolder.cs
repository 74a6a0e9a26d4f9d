using System.Collections.Concurrent;
using GpuTes.Sweeps;

namespace GpuTes.Results;

/// <summary>A sweep's results on disk, as they stood when the folder was opened. The run need not be done.</summary>
public sealed class ResultFolder
{
    internal const string SweepFile = "sweep.toml";
    internal const string ReportFile = "report.html";

    private readonly ConcurrentDictionary<PartFile, bool> intact = [];
    private Sweep? sweep;

    private ResultFolder(string path, Manifest manifest)
    {
        Path = path;
        Manifest = manifest;
        Tables = [.. manifest.Tables.Keys];
        Inventory = PartInventory.Take(path, Tables);
    }

    /// <summary>The folder, as it was given.</summary>
    public string Path { get; }

    /// <summary>The sweep as it was run.</summary>
    public Sweep Sweep => sweep ??= Sweep.Load(System.IO.Path.Combine(Path, SweepFile));

    /// <summary>The beds of the whole sweep.</summary>
    public long BedCount => Manifest.BedCount;

    /// <summary>The beds that the folder holds.</summary>
    public long BedsDone => Inventory.BedCount;

    /// <summary>Whether the folder holds every bed.</summary>
    public bool IsComplete => BedsDone == BedCount;

    /// <summary>The names of the tables: <c>beds</c>, and those that the sweep records.</summary>
    public IReadOnlyList<string> Tables { get; }

    internal Manifest Manifest { get; private set; }

    internal PartInventory Inventory { get; }

    /// <summary>Opens a folder that a run has written or is writing.</summary>
    /// <exception cref="InputException">It is no result folder, or is from a newer version.</exception>
    public static ResultFolder Open(string path) => new(
        path,
        Manifest.Read(path) ?? throw new InputException(Directory.Exists(path)
            ? $"{path} is not a result folder: it has no {Manifest.FileName}."
            : $"There is no folder {path}. Name one that `gputes run` wrote."));

    /// <summary>The columns of a table, with their units and meanings.</summary>
    /// <exception cref="InputException">There is no such table.</exception>
    public IReadOnlyList<ResultColumn> Columns(string table) =>
        Manifest.Tables.GetValueOrDefault(table) ?? throw new InputException(
            $"{Path} has no table \"{table}\", only {string.Join(", ", Tables)}. "
            + "The sweep's [output] section adds more.");

    /// <summary>Reads a table in the order of its beds, some thousands of rows at a time.</summary>
    /// <param name="table">One of <see cref="Tables"/>.</param>
    /// <param name="columns">The columns to read; all of them where none is named.</param>
    /// <exception cref="InputException">There is no such table or column, or a file is damaged.</exception>
    public IEnumerable<ResultRows> Read(string table, params string[] columns) =>
        Read(table, Columns(table, columns), Inventory.Parts);

    /// <summary>Reads all that a table holds of one bed: no rows where the bed is not done.</summary>
    /// <exception cref="InputException">There is no such table, or the bed's file is damaged.</exception>
    public ResultRows ReadBed(string table, long bedId)
    {
        IReadOnlyList<ResultColumn> columns = Columns(table);
        List<(ResultRows Rows, int Row)> found = [];
        foreach (ResultRows rows in Read(table, columns, Inventory.Parts.Where(part => part.Beds.Contains(bedId))))
        {
            ReadOnlySpan<double> ids = rows.Numbers(BedsTable.BedId.Name);
            int first = ids.IndexOf(bedId);
            found.AddRange(first < 0 ? [] : Enumerable.Range(first, ids.Count(bedId)).Select(row => (rows, row)));
        }

        return ResultRows.Copy(columns, found);
    }

    /// <summary>The folder that a run has just filled, with the files that need no second check.</summary>
    internal static ResultFolder AfterRun(string path, Sweep sweep, IEnumerable<PartFile> intactFiles)
    {
        ResultFolder folder = Open(path);
        folder.sweep = sweep;
        foreach (PartFile file in intactFiles)
        {
            folder.intact[file] = true;
        }

        return folder;
    }

    /// <summary>The columns with these names; all of them for no names.</summary>
    internal IReadOnlyList<ResultColumn> Columns(string table, string[] names)
    {
        IReadOnlyList<ResultColumn> all = Columns(table);
        return names.Length == 0 ? all : [.. names.Distinct().Select(name => all[ResultRows.IndexOf(all, name)])];
    }

    /// <summary>Adds a file, such as the report, and records it as the tool's own.</summary>
    internal void WriteFile(string relativePath, ReadOnlySpan<byte> content)
    {
        string name = relativePath.Replace('\\', '/');
        if (!Manifest.Files.Contains(name))
        {
            Update(manifest => manifest with { Files = [.. manifest.Files.Union([name])] });
        }

        DurableFile.Write(Path, name, content);
    }

    internal void Update(Func<Manifest, Manifest> change)
    {
        using IDisposable gate = FolderLock.Gate(Path);
        Manifest.Update(Path, manifest => Manifest = change(manifest));
    }

    internal IEnumerable<ResultRows> Read(string table, IReadOnlyList<ResultColumn> columns, IEnumerable<Part> parts)
    {
        PartFile[] files = [.. parts.Select(part => part.Files.Single(file => file.Table == table))];
        if (Array.Find(files, file => !intact.GetOrAdd(file, _ => file.IsIntact(Path))) is PartFile damaged)
        {
            throw new InputException(
                $"{PathOf(damaged)} is damaged. Run the sweep into {Path} again, which recomputes those beds.");
        }

        return files.SelectMany(file => TableDecoder.Read(PathOf(file), columns));
    }

    private string PathOf(PartFile file) => System.IO.Path.Combine(Path, file.RelativePath);
}
