using System.Diagnostics;
using GpuTes.Results;

namespace GpuTes.Runs;

/// <summary>The rows of consecutive beds in each table.</summary>
internal sealed record SolvedBatch(BedRange Beds, ResultRows[] Tables)
{
    public long SolvedAt { get; } = Stopwatch.GetTimestamp();

    public long Cells { get; } = Tables.Sum(rows => (long)rows.Count * rows.Columns.Count);
}

/// <summary>Gathers batches, which end in any order, into stretches of consecutive beds, one for each part.</summary>
internal sealed class UnsavedBatches
{
    /// <summary>24 MB, or some 30,000 rows of the beds table.</summary>
    private const long CellsOfAPart = 3_000_000;

    private readonly Lock turn = new();
    private readonly List<List<SolvedBatch>> stretches = [];
    private long cells;

    /// <summary>Returns the largest stretch once enough is waiting, and null until then.</summary>
    public List<SolvedBatch>? Add(SolvedBatch batch)
    {
        lock (turn)
        {
            List<SolvedBatch> before = Remove(stretch => stretch[^1].Beds.End == batch.Beds.First).SingleOrDefault([]);
            List<SolvedBatch> after = Remove(stretch => stretch[0].Beds.First == batch.Beds.End).SingleOrDefault([]);
            List<SolvedBatch> joined = [.. before, batch, .. after];
            stretches.Add(joined);
            cells += CellsOf(joined);
            List<SolvedBatch>? largest = cells < CellsOfAPart ? null : stretches.MaxBy(CellsOf);
            return Remove(stretch => stretch == largest).SingleOrDefault();
        }
    }

    /// <summary>Takes the stretches with a batch that has waited this long.</summary>
    public List<List<SolvedBatch>> TakeOlderThan(TimeSpan age)
    {
        lock (turn)
        {
            return Remove(stretch => stretch.Exists(batch => Stopwatch.GetElapsedTime(batch.SolvedAt) >= age));
        }
    }

    private static long CellsOf(List<SolvedBatch> stretch) => stretch.Sum(batch => batch.Cells);

    private List<List<SolvedBatch>> Remove(Predicate<List<SolvedBatch>> match)
    {
        List<List<SolvedBatch>> removed = stretches.FindAll(match);
        stretches.RemoveAll(removed.Contains);
        cells -= removed.Sum(CellsOf);
        return removed;
    }
}
