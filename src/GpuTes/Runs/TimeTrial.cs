using System.Diagnostics;
using GpuTes.Beds;
using GpuTes.Solver;

namespace GpuTes.Runs;

internal readonly record struct CostedBed(BedModel Bed, BedCost Cost);

/// <summary>What one worker took over one batch.</summary>
/// <param name="Updates">The batch's estimated cost, which only serves to scale from it to other beds.</param>
/// <param name="IsFinished">Otherwise the time ran out, and the batch takes longer.</param>
/// <param name="EmptyShare">The share of the time that went to lanes without a bed.</param>
internal readonly record struct TimedBatch(double Updates, double Seconds, bool IsFinished, double EmptyShare = 0)
{
    /// <summary>Only beds of a like mesh share a vector, so even a run's large batches leave lanes empty.</summary>
    private const double EmptyShareOfRun = 0.45;

    /// <summary>Updates a second, with the lanes as full as a run's.</summary>
    public double Rate => Updates / (Seconds * Math.Min((1 - EmptyShare) / (1 - EmptyShareOfRun), 1));
}

/// <summary>Times a few of a sweep's beds on every worker of some devices at once, as a run would load them.</summary>
/// <param name="beds">In an order of which any stretch stands for the sweep.</param>
/// <param name="bedsInSweep">The beds that a run would solve. No trial takes more.</param>
internal sealed class TimeTrial(IReadOnlyList<IDevice> devices, CostedBed[] beds, double bedsInSweep)
{
    /// <summary>So few that even costly beds get most of the way within the limit.</summary>
    private const int FirstBatch = 4;
    private const int Growth = 4;
    private const int MostTrials = 6;

    /// <summary>A trial of this many beds a worker is the last, once it takes this share of the limit.</summary>
    private const int AmpleBatch = 256;
    private const double AmpleTime = 1.0 / 12;

    /// <summary>Recorded rows of all the batches, which stay in memory.</summary>
    private const double MostRows = 1e6;

    private const int WarmUpBeds = 64;
    private const int WarmUpCells = 8;

    /// <summary>For the timing. Compiling beforehand may take a third as long.</summary>
    public TimeSpan Limit { get; init; } = TimeSpan.FromSeconds(6);

    /// <returns>The last trial's batches; none where no bed can be solved on these devices.</returns>
    public TimedBatch[] Run(CancellationToken cancellation)
    {
        if (beds.Length == 0)
        {
            return [];
        }

        try
        {
            WarmUp(cancellation);
            return Measure(cancellation);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // A run reports a failing device or bed, and works round it. Here it only costs the timing.
            return [];
        }
    }

    /// <summary>Of an average worker, in updates a second.</summary>
    public static double Rate(TimedBatch[] trial) => trial.Average(batch => batch.Rate);

    /// <summary>The same kernels as the bed's own, for a small share of its work.</summary>
    private static BedModel Shortened(BedModel bed) => new(bed.Design with
    {
        Operation = bed.Design.Operation with { Cycles = 1 },
        Solver = bed.Design.Solver with { Cells = WarmUpCells, Tolerance = null },
        Output = OutputOptions.None,
    });

    private static TimedBatch Time(IDevice device, CostedBed[] batch, CancellationToken limit)
    {
        long start = Stopwatch.GetTimestamp();
        bool isFinished = true;
        try
        {
            device.Solve(Array.ConvertAll(batch, it => it.Bed), limit);
        }
        catch (OperationCanceledException)
        {
            isFinished = false;
        }

        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        return new TimedBatch(batch.Sum(it => it.Cost.Updates), seconds, isFinished);
    }

    private void WarmUp(CancellationToken cancellation)
    {
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Limit / 3);
        CostedBed[] batch = [.. beds.Take(WarmUpBeds).Select(it => it with { Bed = Shortened(it.Bed) })];

        // A few beds take a CPU's narrow vectors, whose kernels are compiled apart.
        IEnumerable<(IDevice, CostedBed[])> narrow =
            devices.Where(device => !device.IsGpu).Select(device => (device, batch[..1]));
        TimeAll([.. devices.Select(device => (device, batch)), .. narrow], limit.Token);
        cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>Quick beds get larger trials, which fill the lanes as a run does and leave compiling behind.</summary>
    private TimedBatch[] Measure(CancellationToken cancellation)
    {
        using CancellationTokenSource limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(Limit);
        TimedBatch[] last = [];
        for (int trial = 0, size = FirstBatch; trial < MostTrials; trial++, size *= Growth)
        {
            List<(IDevice Device, CostedBed[] Batch)> work = Deal(size);
            TimedBatch[] timed = TimeAll(work, limit.Token);
            cancellation.ThrowIfCancellationRequested();

            // A trial that is cut short still shows that the beds take at least so long.
            bool isFinished = timed.All(batch => batch.IsFinished);
            last = trial == 0 || isFinished || Rate(timed) < Rate(last) ? timed : last;
            bool isAmple = size >= AmpleBatch && timed.Any(batch => batch.Seconds > AmpleTime * Limit.TotalSeconds);
            if (!isFinished || isAmple || work.Sum(it => it.Batch.Length) >= bedsInSweep)
            {
                break;
            }
        }

        return last;
    }

    /// <summary>A batch for each worker. The beds repeat where a device has more lanes than there are beds.</summary>
    private List<(IDevice, CostedBed[])> Deal(int size)
    {
        IDevice[] workers = [.. devices.SelectMany(device => Enumerable.Repeat(device, device.Workers))];
        double wanted = workers.Sum(device => (double)BedsFor(device));
        double most = Math.Clamp(MostRows / beds.Average(it => it.Cost.Rows), 1, Math.Max(bedsInSweep, 1));
        double share = Math.Min(most / wanted, 1);
        List<(IDevice, CostedBed[])> batches = [];
        int next = 0;
        foreach (IDevice device in workers.TakeWhile(_ => next < most))
        {
            int count = (int)Math.Ceiling(Math.Min(share * BedsFor(device), most - next));
            batches.Add((device, [.. Enumerable.Range(next, count).Select(i => beds[i % beds.Length])]));
            next += count;
        }

        return batches;

        int BedsFor(IDevice device) => device.IsGpu ? Math.Max(size, device.Lanes) : size;
    }

    private static TimedBatch[] TimeAll(List<(IDevice Device, CostedBed[] Batch)> work, CancellationToken limit)
    {
        Dictionary<IDevice, TimeSpan> before =
            work.Select(it => it.Device).Distinct().ToDictionary(device => device, device => device.Meter.InEmptyLanes);
        IEnumerable<Task<TimedBatch>> workers = work.Select(it => Task.Factory.StartNew(
            () => Time(it.Device, it.Batch, limit),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default));
        TimedBatch[] timed = Task.WhenAll(workers).GetAwaiter().GetResult();
        return [.. timed.Select((batch, index) => batch with { EmptyShare = EmptyShare(work[index].Device) })];

        double EmptyShare(IDevice device) => (device.Meter.InEmptyLanes - before[device]).TotalSeconds
            / timed.Where((_, index) => work[index].Device == device).Sum(batch => batch.Seconds);
    }
}
