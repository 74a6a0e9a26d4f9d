using System.Diagnostics;
using GpuTes.Results;
using GpuTes.Sweeps;

namespace GpuTes.Runs;

/// <summary>Keeps the devices and the writer at work side by side, and stops each when the other fails.</summary>
internal sealed class Pipeline(Sweep sweep, TableSet tables, DevicePool pool, PartWriter writer)
{
    /// <summary>The longest that a solved bed waits to be saved, and so the most that a kill loses.</summary>
    private const double LongestWaitSeconds = 20;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private long bedsSolved;

    /// <summary>However it ends, every bed that was solved is saved first.</summary>
    /// <param name="progress">Told the beds solved and the beds a second, on the calling thread.</param>
    public void Run(List<BedRange> beds, Action<long, double> progress, CancellationToken cancellation)
    {
        Assignment<BedPoint> work = new(sweep.Point, point => point.Bed, PassOn);
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Task solving = Task.Factory.StartNew(
            () => pool.Run(work, beds, stop.Token),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            Watch(solving, progress);
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny([solving], CancellationToken.None);
            writer.Finish();
        }

        solving.GetAwaiter().GetResult();
    }

    private void PassOn(long firstId, IReadOnlyList<BedPoint> points, BedOutcome[] outcomes)
    {
        BedRange beds = new(firstId, firstId + points.Count);
        writer.Add(new SolvedBatch(beds, tables.Rows(firstId, points, outcomes)));
        Interlocked.Add(ref bedsSolved, beds.Count);
    }

    private void Watch(Task solving, Action<long, double> progress)
    {
        Stopwatch clock = Stopwatch.StartNew();
        bool hasEnded = false;
        while (!hasEnded && !writer.HasFailed)
        {
            hasEnded = Task.WaitAny([solving], Tick) == 0;
            double seconds = clock.Elapsed.TotalSeconds;
            long solved = Interlocked.Read(ref bedsSolved);
            progress(solved, solved / seconds);

            // Sooner at first, so that there is something to look at early on.
            writer.SaveOlderThan(TimeSpan.FromSeconds(Math.Clamp(seconds / 2, 1, LongestWaitSeconds)));
        }
    }
}
