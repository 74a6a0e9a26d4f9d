using GpuTes.Results;

namespace GpuTes.Analysis;

/// <summary>Something that learns from the beds table as it streams past, and keeps little of it.</summary>
internal interface IBedReader
{
    /// <summary>The columns that it needs, beside bed_id.</summary>
    IEnumerable<string> Columns { get; }

    /// <summary>Takes the next rows, whose memory is used again after the call.</summary>
    void Add(ResultRows rows);
}

/// <summary>One pass over the beds table, which serves several readers.</summary>
internal static class BedScan
{
    public const string Id = "bed_id";

    /// <summary>Bounds the memory on a machine with many cores.</summary>
    private const int MaxPartsAtOnce = 4;

    public static void Scan(
        this ResultFolder folder, IReadOnlyList<IBedReader> readers, CancellationToken cancellation) =>
        folder.Scan(readers, folder.Inventory.Parts, cancellation);

    /// <summary>Decodes the next few parts while the readers take one, in the order of the beds.</summary>
    public static void Scan(
        this ResultFolder folder,
        IReadOnlyList<IBedReader> readers,
        IEnumerable<Part> parts,
        CancellationToken cancellation)
    {
        HashSet<string> wanted = [Id, .. readers.SelectMany(reader => reader.Columns)];
        ResultColumn[] columns = [.. folder.Columns(Tables.Beds).Where(column => wanted.Contains(column.Name))];
        Queue<Task<List<ResultRows>>> decoding = [];
        foreach (Part part in parts)
        {
            decoding.Enqueue(Task.Run(() => folder.Read(Tables.Beds, columns, [part]).ToList(), cancellation));
            if (decoding.Count >= Math.Min(Environment.ProcessorCount, MaxPartsAtOnce))
            {
                HandOn();
            }
        }

        while (decoding.Count > 0)
        {
            HandOn();
        }

        void HandOn()
        {
            foreach (ResultRows rows in decoding.Dequeue().GetAwaiter().GetResult())
            {
                foreach (IBedReader reader in readers)
                {
                    reader.Add(rows);
                }

                rows.Release();
            }
        }
    }
}
