namespace GpuTes.Results;

/// <summary>A range of beds with its file in every table.</summary>
internal sealed record Part(BedRange Beds, IReadOnlyList<PartFile> Files);

/// <summary>Which beds a folder holds, judged by the names of its files.</summary>
/// <param name="Parts">In the order of their beds, none of which is in two.</param>
/// <param name="Strays">Files of parts that lack a table, or whose beds another part holds.</param>
internal sealed record PartInventory(IReadOnlyList<Part> Parts, IReadOnlyList<PartFile> Strays)
{
    public long BedCount => Parts.Sum(part => part.Beds.Count);

    public static PartInventory Take(string folder, IReadOnlyCollection<string> tables)
    {
        List<Part> parts = [];
        List<PartFile> strays = [];
        IEnumerable<IGrouping<BedRange, PartFile>> groups = tables
            .SelectMany(table => PartFile.In(folder, table))
            .GroupBy(file => file.Beds)
            .OrderBy(group => group.Key.First);
        foreach (IGrouping<BedRange, PartFile> files in groups)
        {
            bool isWhole = files.Select(file => file.Table).SequenceEqual(tables);
            if (isWhole && (parts.Count == 0 || parts[^1].Beds.End <= files.Key.First))
            {
                parts.Add(new Part(files.Key, [.. files]));
            }
            else
            {
                strays.AddRange(files);
            }
        }

        return new PartInventory(parts, strays);
    }

    /// <summary>Reads every byte of the parts, and returns those with a file that fails its checksum.</summary>
    public static List<Part> Damaged(string folder, IReadOnlyList<Part> parts, CancellationToken cancellation) =>
        parts.Count > 0 ? FindDamaged(folder, parts, cancellation) : [];

    /// <summary>A method apart, so that a run into a new folder does not load parallel LINQ.</summary>
    private static List<Part> FindDamaged(string folder, IEnumerable<Part> parts, CancellationToken cancellation) =>
    [
        .. parts.AsParallel().AsOrdered().WithCancellation(cancellation)
            .Where(part => !part.Files.All(file => file.IsIntact(folder))),
    ];
}
