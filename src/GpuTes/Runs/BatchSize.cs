using GpuTes.Solver;

namespace GpuTes.Runs;

/// <summary>How many beds one worker takes at a time: enough to fill its lanes, in bounded time and memory.</summary>
/// <remarks>
/// GPUs share the beds among themselves as if there were no CPU, and the CPU's threads as if there were no GPU. So
/// each has batches that suit it, and whichever is left without work takes over the other's.
/// </remarks>
internal sealed class BatchSize
{
    /// <summary>How long a batch should take, so that progress moves and little is lost on a kill.</summary>
    private const double BatchSeconds = 2;

    /// <summary>The few beds that are refined fill their lanes only in a batch this many times the lanes.</summary>
    private const int AmpleFill = 32;
    private const int AmpleFillOfGpu = 8;

    /// <summary>How long a batch may take to be that large.</summary>
    private const double AmpleBatchSeconds = 120;

    /// <summary>Recorded rows in the batches of all CPU threads: some 150 MB, with the solutions behind them.</summary>
    private const double RowsInFlight = 1e6;

    /// <summary>Recorded rows that are passed on at a time: a few such pieces make a part.</summary>
    private const double RowsOfAPiece = 1e5;

    // What the host keeps while a bed is on a GPU, with the coarser solves that estimate its error.
    private const double BytesOfABed = 8e3;
    private const double BytesOfARow = 200;

    private readonly DeviceHealth health;
    private readonly IDevice device;

    /// <summary>This worker's part of the lanes of its kind. A GPU's workers each have all of its lanes.</summary>
    private readonly double share;
    private readonly long bedsAtStart;

    /// <summary>Full lanes, unless the work is so small that other workers would then have nothing.</summary>
    private readonly int smallest;

    /// <summary>Measured over estimated time of the last batch. Until there is one, the device may be slow.</summary>
    private double slowness;

    /// <summary>Batches double to their full size, so few beds are prepared before the code is optimised.</summary>
    private long largest;

    /// <param name="devices">All that are at work.</param>
    public BatchSize(DeviceHealth health, IEnumerable<IDevice> devices, long beds)
    {
        (this.health, device, bedsAtStart) = (health, health.Device, beds);
        share = device.Lanes / devices
            .Where(other => other.IsGpu == device.IsGpu)
            .Sum(other => (double)other.Lanes * (other.IsGpu ? 1 : other.Workers));
        smallest = (int)Math.Clamp(Math.Ceiling(beds * share), 1, device.Lanes);
        slowness = device is KernelSolver { IsGpu: false } ? 1 : 30;
        largest = Ample;
    }

    /// <summary>For the batches of all GPUs: a quarter of what the machine, container or job has, up to 8 GB.</summary>
    public double HostBytes { get; init; } = Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 4, 8e9);

    private int Ample => device.Lanes * (device.IsGpu ? AmpleFillOfGpu : AmpleFill);

    /// <summary>Half a fair share of what waits: batches shrink towards the end, so workers end together.</summary>
    public long Wanted(Backlog backlog)
    {
        // A GPU's second batch waits for what the other GPUs need to start, and never repeats their work.
        double forOtherGpus = Math.Min(bedsAtStart * (1 - share), device.Lanes * (1 / share - 1));
        if (device.IsGpu && backlog.DeviceIsBusy && (backlog.AreHeld || backlog.Beds <= Math.Ceiling(forOtherGpus)))
        {
            return 0;
        }

        double least = Math.Clamp(bedsAtStart * share / (device.IsGpu ? 2 : 1), 1, Ample);
        double rounds = Math.Ceiling(Math.Max(backlog.Beds * share / 2, least) / smallest);
        return (long)Math.Min(rounds * smallest, Math.Min(largest, health.LargestBatch));
    }

    /// <summary>Whether a batch that holds so many beds so far should take no more.</summary>
    public bool IsFull(int beds, BedCost cost)
    {
        bool fillsMemory = device.IsGpu
            ? beds * BytesOfABed + cost.Rows * BytesOfARow > HostBytes * share / device.Workers
            : cost.Rows > Math.Min(RowsOfAPiece, RowsInFlight * share);

        // More quick beds than that would only push each other out of the processor's cache.
        bool fillsCache = !device.IsGpu && beds >= Ample && cost.Updates < beds * Workload.Negligible;
        double seconds = beds < Ample ? AmpleBatchSeconds : BatchSeconds;
        return fillsMemory || (beds % smallest == 0 && (fillsCache || cost.Seconds * slowness > seconds));
    }

    /// <summary>The beds that are passed on at a time, so that not all of a GPU's rows wait for the disk.</summary>
    public int Piece(int beds, BedCost cost) => device.IsGpu
        ? (int)Math.Clamp(RowsOfAPiece * beds / Math.Max(cost.Rows, 1), 1, DeviceHealth.UsualBatch)
        : int.MaxValue;

    public void Learn(BedCost cost, TimeSpan time)
    {
        slowness = cost.Seconds > 0 ? time.TotalSeconds / cost.Seconds : slowness;
        largest = Math.Min(2 * largest, health.LargestBatch);
    }
}
