using System.Diagnostics;
using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Results;
using GpuTes.Solver;
using Serilog;

namespace GpuTes.Runs;

/// <summary>One thread's loop: claim beds, prepare them, solve them on its device, and pass them on.</summary>
internal sealed class BatchWorker<T>(
    Assignment<T> work, BedQueue queue, DeviceHealth health, BatchSize size, BatchSolver solver, ILogger log)
{
    private const double SlowBedSeconds = 60;

    private readonly IDevice device = health.Device;

    /// <param name="fail">Takes an error that ends the run, before anyone can take the run for finished.</param>
    public void Run(Action<Exception> fail)
    {
        while (health.WhyRetired is null && queue.Claim(health, size.Wanted) is Claim claim)
        {
            long start = device.Meter.BeginBatch();
            try
            {
                if (health.WhyRetired is null)
                {
                    Process(claim);
                }
            }
            catch (OperationCanceledException) when (claim.Token.IsCancellationRequested && !claim.IsSettled)
            {
                // Another device has solved the beds, or the run has been stopped.
            }
            catch (Exception error)
            {
                fail(error);
            }
            finally
            {
                device.Meter.EndBatch(start);
                queue.Close(claim);
            }
        }
    }

    private void Process(Claim claim)
    {
        Batch batch = Prepare(claim);
        queue.Shorten(claim, batch.Items.Count);
        try
        {
            long start = Stopwatch.GetTimestamp();
            BedOutcome[] outcomes = solver.Solve(batch.Beds, claim.Token);
            for (int bed = 0; bed < outcomes.Length; bed++)
            {
                batch.Outcomes[batch.Places[bed]] = outcomes[bed];
            }

            size.Learn(batch.Cost, Stopwatch.GetElapsedTime(start));
            health.Succeeded();
        }
        catch (Exception error) when (error is DeviceException or OutOfMemoryException)
        {
            health.Failed(
                batch.Items.Count,
                error as DeviceException ?? new($"{device.Name} failed: {error.Message}", outOfMemory: true));
            return;
        }

        PassOn(batch, queue.Settle(claim));
    }

    /// <summary>Takes the claim's beds from the first on, until the batch is full.</summary>
    private Batch Prepare(Claim claim)
    {
        Batch batch = new(claim.Beds);
        long[] ids = batch.Ids;

        // What is prepared beyond a full batch is wasted, so a block is just enough to share among the host's threads.
        const int BlockOfOneThread = 16;
        const int BlockOfEachThread = 1024;
        int block = device.Host.Count == 1 ? BlockOfOneThread : BlockOfEachThread * device.Host.Count;
        (T Item, BedModel? Bed, BedCost Cost)[] prepared = new (T, BedModel?, BedCost)[Math.Min(block, ids.Length)];
        for (int place = 0; place < ids.Length && !size.IsFull(batch.Beds.Count, batch.Cost); place++)
        {
            if (place % block == 0)
            {
                claim.Token.ThrowIfCancellationRequested();
                device.Host.For(Math.Min(block, ids.Length - place), PrepareBlock);
            }

            (T item, BedModel? bed, BedCost cost) = prepared[place % block];
            batch.Items.Add(item);
            if (cost.WhyRefused is string why)
            {
                batch.Outcomes[place] = BedOutcome.Failure(why);
            }
            else if (bed is not null)
            {
                AnnounceIfSlow(ids[place], cost);
                batch.Beds.Add(bed);
                batch.Places.Add(place);
                batch.Cost += cost;
            }
        }

        return batch;

        void PrepareBlock(int from, int to)
        {
            for (int index = from; index < to; index++)
            {
                T item = work.Prepare(ids[batch.Items.Count + index]);
                BedModel? bed = work.BedOf(item);
                prepared[index] = (item, bed, bed is null ? default : BedCost.Of(bed));
            }
        }
    }

    private void PassOn(Batch batch, List<BedRange> solved)
    {
        long most = size.Piece(batch.Items.Count, batch.Cost);
        List<BedRange> pieces = [];
        foreach (BedRange range in solved)
        {
            for (long first = range.First; first < range.End; first += most)
            {
                pieces.Add(new BedRange(first, Math.Min(first + most, range.End)));
            }
        }

        device.Host.For(pieces.Count, (from, to) => pieces[from..to].ForEach(Finish), piece: 1);

        void Finish(BedRange piece)
        {
            int start = Array.BinarySearch(batch.Ids, piece.First);
            Range places = start..(start + (int)piece.Count);
            work.Finish(piece.First, batch.Items[places], batch.Outcomes[places]);
        }
    }

    private void AnnounceIfSlow(long bedId, BedCost cost)
    {
        if (cost.SecondsInLane > SlowBedSeconds && work.ShouldAnnounceSlowBed())
        {
            log.Warning(
                "Bed {BedId} takes some {Minutes:0} min, and others may too. "
                + "Shorter phases, fewer cycles or cells, and \"march\" in place of \"upwind\" are quicker.",
                bedId, cost.SecondsInLane / 60);
        }
    }

    /// <summary>The items of a claim, and those that are beds to solve, with their places among the items.</summary>
    private sealed class Batch
    {
        public Batch(List<BedRange> claimed)
        {
            int count = (int)claimed.Sum(range => range.Count);
            (Ids, Outcomes) = (new long[count], new BedOutcome[count]);
            (Items, Beds, Places) = (new(count), new(count), new(count));
            int place = 0;
            foreach (BedRange range in claimed)
            {
                for (long id = range.First; id < range.End; id++)
                {
                    Ids[place++] = id;
                }
            }
        }

        public long[] Ids { get; }

        public List<T> Items { get; }

        public BedOutcome[] Outcomes { get; }

        public List<BedModel> Beds { get; }

        public List<int> Places { get; }

        public BedCost Cost { get; set; }
    }
}
