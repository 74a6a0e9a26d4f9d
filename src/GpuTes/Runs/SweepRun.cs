using System.Diagnostics;
using GpuTes.Results;
using GpuTes.Sweeps;
using Serilog;

namespace GpuTes.Runs;

/// <summary>A sweep, or a shard of it, on its way into a folder: solves the beds that the folder lacks.</summary>
internal sealed class SweepRun : IDisposable
{
    /// <summary>The longest that a solved bed waits to be saved, and so the most that a kill loses.</summary>
    private const double LongestWaitSeconds = 20;

    /// <summary>A writer keeps up with about this many solving threads.</summary>
    private const int WorkersPerWriter = 3;

    private const int MaxWriters = 6;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(100);

    private readonly Sweep sweep;
    private readonly string folder;
    private readonly Shard shard;
    private readonly RunLog runLog;
    private readonly TableSet tables;
    private readonly FolderClaim claim;
    private readonly bool keepsNoPart;
    private long bedsSolved;

    /// <summary>Claims the folder, until this run is disposed.</summary>
    public SweepRun(Sweep sweep, string folder, Shard shard, bool overwrite, RunLog runLog)
    {
        (this.sweep, this.folder, this.shard, this.runLog, keepsNoPart) = (sweep, folder, shard, runLog, overwrite);
        tables = new TableSet(sweep);
        claim = FolderClaim.Take(folder, sweep, tables, shard, overwrite);
        runLog.WriteTo(folder);
    }

    /// <summary>The beds that this run has added to the folder.</summary>
    public long BedsSaved { get; private set; }

    public TimeSpan Duration { get; private set; }

    private ILogger Log => runLog.Log;

    /// <summary>Clears away unfinished and damaged parts, and returns the shard's sound ones.</summary>
    public List<Part> Repair(CancellationToken cancellation) =>
        FolderContents.Repair(folder, tables, shard.Ranges(sweep.BedCount), keepsNoPart, Log, cancellation);

    /// <param name="progress">Called on the calling thread.</param>
    public ResultFolder Solve(DevicePool pool, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        Stopwatch clock = Stopwatch.StartNew();
        List<Part> kept = Repair(cancellation);
        List<BedRange> missing = shard.Missing(sweep.BedCount, kept);
        int workers = pool.Devices.Sum(device => device.Workers);
        using PartWriter writer = new(folder, tables, Math.Min(1 + workers / WorkersPerWriter, MaxWriters));
        string ending = RunState.Failed;
        try
        {
            if (missing.Count > 0)
            {
                Record(RunState.Running, pool);
                SolveAndSave(pool, missing, writer, progress, cancellation);
            }

            ending = RunState.Running;
        }
        catch (OperationCanceledException)
        {
            ending = RunState.Interrupted;
            throw;
        }
        catch (Exception error)
        {
            Log.Debug(error, "The run failed.");
            if (error is IOException or UnauthorizedAccessException)
            {
                throw new RunFailedException($"{error.Message} Make room on the disk, or check its rights.", error);
            }

            throw;
        }
        finally
        {
            (BedsSaved, Duration) = (writer.BedsSaved, clock.Elapsed);
            RecordEnd(ending, pool);
        }

        return ResultFolder.AfterRun(folder, sweep, kept.SelectMany(part => part.Files).Concat(writer.Written));
    }

    public void Dispose()
    {
        runLog.WriteTo(null);
        claim.Dispose();
    }

    private void SolveAndSave(
        DevicePool pool, List<BedRange> missing, PartWriter writer, Action<RunProgress>? progress, CancellationToken cancellation)
    {
        long count = shard.Ranges(sweep.BedCount).Sum(range => range.Count);
        long doneBefore = count - missing.Sum(range => range.Count);
        Announce(pool, count, doneBefore);

        Assignment<BedPoint> work = new(sweep.Point, point => point.Bed, (first, points, outcomes) =>
        {
            writer.Add(new SolvedBatch(new BedRange(first, first + points.Count), tables.Rows(first, points, outcomes)));
            Interlocked.Add(ref bedsSolved, points.Count);
        });
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Stopwatch clock = Stopwatch.StartNew();
        Task solving = Task.Factory.StartNew(
            () => pool.Run(work, missing, stop.Token), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            bool hasEnded = false;
            while (!hasEnded && !writer.HasFailed)
            {
                hasEnded = Task.WaitAny([solving], Tick) == 0;
                long solved = Interlocked.Read(ref bedsSolved);
                progress?.Invoke(new RunProgress(doneBefore + solved, count, solved / clock.Elapsed.TotalSeconds));

                // Sooner at first, so that there is something to look at early on.
                double wait = Math.Clamp(clock.Elapsed.TotalSeconds / 2, 1, LongestWaitSeconds);
                writer.SaveOlderThan(TimeSpan.FromSeconds(wait));
            }
        }
        finally
        {
            stop.Cancel();
            Task.WaitAny([solving], CancellationToken.None);
            writer.Finish();
        }

        solving.GetAwaiter().GetResult();
    }

    private void Announce(DevicePool pool, long count, long doneBefore)
    {
        if (doneBefore > 0)
        {
            Log.Information("Resuming: {BedsDone:N0} of {BedCount:N0} beds are already done.", doneBefore, count);
        }

        string devices = string.Join(", ", pool.Devices.Select(device => $"{device.Name} ({device.Description})"));
        Log.ForContext("Shard", shard).ForContext("Machine", Environment.MachineName).Information(
            count - doneBefore == 1 ? "Solving {Beds} bed on {Devices}." : "Solving {Beds:N0} beds on {Devices}.",
            count - doneBefore,
            devices);
    }

    private void RecordEnd(string ending, DevicePool pool)
    {
        try
        {
            string state = Record(ending, pool);
            Log.Debug(
                "Shard {Shard} saved {Beds} beds in {Seconds:0.000} s. The folder is {State}.",
                shard, BedsSaved, Duration.TotalSeconds, state);
        }
        catch (IOException) when (ending == RunState.Failed)
        {
            // On a full disk this write fails too. The first error is the one to report, and the parts tell what is done.
        }
    }

    private string Record(string state, DevicePool pool)
    {
        using IDisposable gate = FolderLock.Gate(folder);
        bool isComplete = PartInventory.Take(folder, tables.Names).BedCount == sweep.BedCount;
        IEnumerable<DeviceUsed> devices = pool.Devices.Select(device => new DeviceUsed(device.Name, device.Description));
        Manifest.Update(folder, manifest => manifest with
        {
            State = isComplete ? RunState.Complete : state,
            Shards = shard == Shard.Whole ? manifest.Shards : shard.Count,
            Devices = BedsSaved == 0 && isComplete ? manifest.Devices : [.. manifest.Devices.Union(devices)],
            Timings = manifest.Timings with
            {
                Finished = isComplete ? manifest.Timings.Finished ?? DateTime.UtcNow : null,
                Seconds = Math.Round(manifest.Timings.Seconds + (BedsSaved > 0 ? Duration.TotalSeconds : 0), 3),
                BedsSolved = manifest.Timings.BedsSolved + BedsSaved,
            },
        });
        return isComplete ? RunState.Complete : state;
    }
}
