namespace GpuTes.Results;

/// <summary>Consecutive beds, from <paramref name="First"/> up to but without <paramref name="End"/>.</summary>
internal readonly record struct BedRange(long First, long End)
{
    public long Count => End - First;

    /// <summary>The same beds in the fewest ranges.</summary>
    /// <param name="ranges">In rising order.</param>
    public static List<BedRange> Joined(IEnumerable<BedRange> ranges)
    {
        List<BedRange> joined = [];
        foreach (BedRange range in ranges)
        {
            if (joined is [.., BedRange last] && last.End == range.First)
            {
                joined[^1] = last with { End = range.End };
            }
            else
            {
                joined.Add(range);
            }
        }

        return joined;
    }

    public bool Contains(long bedId) => First <= bedId && bedId < End;

    public bool Overlaps(BedRange other) => First < other.End && other.First < End;

    /// <summary>The stretches of this range that none of the others covers.</summary>
    /// <param name="others">In the order of their first beds.</param>
    public IEnumerable<BedRange> Without(IEnumerable<BedRange> others)
    {
        long next = First;
        foreach (BedRange other in others.Where(Overlaps))
        {
            if (other.First > next)
            {
                yield return new BedRange(next, other.First);
            }

            next = Math.Max(next, other.End);
        }

        if (next < End)
        {
            yield return new BedRange(next, End);
        }
    }

    public override string ToString() => Count == 1 ? $"{First}" : $"{First}-{End - 1}";
}
