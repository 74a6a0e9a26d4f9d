using GpuTes.Results;
using GpuTes.Sweeps;

namespace GpuTes.Runs;

/// <summary>Solves sweeps on the devices that it has opened. Use it from one thread at a time.</summary>
public sealed class Simulator : IDisposable
{
    /// <summary>Beds of one block of a stream, for each lane of the devices.</summary>
    private const int StreamedBedsPerLane = 128;

    private const int MaxStreamedBeds = 1 << 18;

    private readonly RunLog runLog = new(Serilog.Core.Logger.None);
    private readonly DevicePool pool;

    /// <summary>Opens devices. A GPU takes a moment, so keep the simulator for many sweeps.</summary>
    /// <param name="device">As the tool's <c>--device</c>, such as <c>cpu</c> or <c>cuda:0,cuda:1</c>.</param>
    /// <param name="threads">CPU threads; null for all cores.</param>
    /// <exception cref="InputException">A device is unknown or missing.</exception>
    public Simulator(string device = "auto", int? threads = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads ?? 1, 1, nameof(threads));
        pool = DevicePool.Open(device, threads, runLog.Log);
    }

    /// <summary>Runs a sweep into a folder, or continues it there. A cancellation keeps what is solved.</summary>
    /// <param name="sweep">The beds to solve.</param>
    /// <param name="folder">A new or empty folder, or one that holds this sweep's results.</param>
    /// <param name="overwrite">Replaces the results in the folder instead of continuing them.</param>
    /// <param name="progress">Told about ten times a second, from the calling thread.</param>
    /// <param name="cancellation">Stops the run.</param>
    /// <exception cref="InputException">The folder holds something else, or is in use.</exception>
    /// <exception cref="RunFailedException">The devices or the disk failed.</exception>
    public ResultFolder Run(
        Sweep sweep,
        string folder,
        bool overwrite = false,
        IProgress<RunProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        pool.CheckSuits(sweep);
        using SweepRun run = new(sweep, folder, Shard.Whole, overwrite, runLog);
        return run.Solve(pool, progress is null ? null : progress.Report, cancellation);
    }

    /// <summary>Solves a sweep's beds as they are asked for, and yields their rows of <c>beds</c> in order.</summary>
    /// <param name="sweep">The beds to solve.</param>
    /// <param name="cancellation">Stops the solving.</param>
    /// <exception cref="RunFailedException">The devices failed.</exception>
    public IEnumerable<ResultRow> Stream(Sweep sweep, CancellationToken cancellation = default)
    {
        BedsTable table = new(sweep);
        long lanes = pool.Devices.Sum(device => (long)device.Workers * device.Lanes);
        long block = Math.Min(lanes * StreamedBedsPerLane, MaxStreamedBeds);
        for (long first = 0; first < sweep.BedCount; first += block)
        {
            BedRange beds = new(first, Math.Min(first + block, sweep.BedCount));
            List<ResultRows> batches =
                Solve(sweep, beds, (id, points, outcomes) => table.Rows(id, points, outcomes), cancellation);
            foreach (ResultRow row in batches.SelectMany(rows => rows))
            {
                yield return row;
            }
        }
    }

    /// <summary>Solves one bed of a sweep, with all that the sweep's output section records.</summary>
    /// <param name="sweep">The sweep that describes the bed.</param>
    /// <param name="bedId">The bed's place in the sweep.</param>
    /// <param name="cancellation">Stops the solving.</param>
    /// <exception cref="RunFailedException">The devices failed.</exception>
    public BedResult Simulate(Sweep sweep, long bedId = 0, CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(bedId);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(bedId, sweep.BedCount);
        BedsTable table = new(sweep);
        return Solve(sweep, new BedRange(bedId, bedId + 1), ResultOf, cancellation)[0];

        BedResult ResultOf(long id, IReadOnlyList<BedPoint> points, BedOutcome[] outcomes) =>
            new(table.Rows(id, points, outcomes)[0], recorded => recorded.Rows(id, points, outcomes));
    }

    /// <summary>Closes the devices.</summary>
    public void Dispose()
    {
        pool.Dispose();
        runLog.Dispose();
    }

    /// <summary>What each batch of the beds is turned into, in order.</summary>
    private List<T> Solve<T>(
        Sweep sweep,
        BedRange beds,
        Func<long, IReadOnlyList<BedPoint>, BedOutcome[], T> convert,
        CancellationToken cancellation)
    {
        SortedList<long, T> batches = [];
        Assignment<BedPoint> work = new(sweep.Point, point => point.Bed, (first, points, outcomes) =>
        {
            T converted = convert(first, points, outcomes);
            lock (batches)
            {
                batches.Add(first, converted);
            }
        });
        pool.Run(work, [beds], cancellation);
        return [.. batches.Values];
    }
}
