using GpuTes.Results;

namespace GpuTes.Runs;

/// <summary>The beds that wait for a device, lowest first. A worker claims some, and hands back what it left.</summary>
internal sealed class BedQueue
{
    private readonly PriorityQueue<BedRange, long> ranges = new();
    private readonly object turn = new();
    private int openClaims;

    public BedQueue(IEnumerable<BedRange> beds)
    {
        foreach (BedRange range in beds)
        {
            Add(range);
        }
    }

    public long Waiting { get; private set; }

    /// <summary>Null once all is done. While others hold claims it waits, since they may hand beds back.</summary>
    public BedRange? Claim(int most)
    {
        lock (turn)
        {
            while (ranges.Count == 0 && openClaims > 0)
            {
                Monitor.Wait(turn);
            }

            if (!ranges.TryDequeue(out BedRange range, out _))
            {
                return null;
            }

            while (range.Count < most && ranges.TryPeek(out BedRange next, out _) && next.First == range.End)
            {
                range = range with { End = ranges.Dequeue().End };
            }

            long end = Math.Min(range.End, range.First + most);
            Waiting -= range.Count;
            openClaims++;
            Add(range with { First = end });
            return range with { End = end };
        }
    }

    /// <summary>Returns the end of a claim that its worker will not solve.</summary>
    public void HandBack(BedRange beds)
    {
        lock (turn)
        {
            Add(beds);
            Monitor.PulseAll(turn);
        }
    }

    public void CloseClaim()
    {
        lock (turn)
        {
            openClaims--;
            Monitor.PulseAll(turn);
        }
    }

    private void Add(BedRange range)
    {
        if (range.Count > 0)
        {
            ranges.Enqueue(range, range.First);
            Waiting += range.Count;
        }
    }
}
