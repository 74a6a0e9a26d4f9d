using System.Globalization;
using GpuTes.Results;

namespace GpuTes.Runs;

/// <summary>One of several equal shares of a sweep, which follow from the bed count alone.</summary>
internal readonly record struct Shard(int Index, int Count)
{
    public const int MaxCount = 100_000;

    /// <summary>Cost varies along a sweep, so a shard takes up to this many blocks from all over it.</summary>
    private const int MaxBlocks = 16;

    /// <summary>A smaller block would make small batches and small files.</summary>
    private const int SmallestBlock = 1024;

    public static Shard Whole => new(0, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, NumberStyles.None, null, out int index)
        && int.TryParse(second, NumberStyles.None, null, out int count)
        && index < count
        && count <= MaxCount
            ? new Shard(index, count)
            : throw new InputException(
                $"--shard {text} must be I/N, with I from 0 to N - 1 and N up to {MaxCount}. The first of 4 is 0/4.");

    /// <summary>Those of so many shards that have any of these beds.</summary>
    public static List<Shard> WithAnyOf(List<BedRange> beds, int count, long bedCount) =>
    [
        .. Enumerable.Range(0, count)
            .Select(index => new Shard(index, count))
            .Where(shard => shard.Ranges(bedCount).Exists(range => beds.Exists(range.Overlaps))),
    ];

    /// <summary>This shard's beds, in rising order.</summary>
    public List<BedRange> Ranges(long bedCount)
    {
        int rounds = Count == 1 ? 1 : (int)Math.Clamp(bedCount / Count / SmallestBlock, 1, MaxBlocks);
        long blocks = (long)rounds * Count;
        List<BedRange> ranges = [];
        for (long round = 0; round < rounds; round++)
        {
            // The order turns with each round, lest a shard meet the same value of an axis every time.
            long block = round * Count + (Index + round) % Count;
            ranges.Add(new BedRange(StartOf(block), StartOf(block + 1)));
        }

        ranges.RemoveAll(range => range.Count == 0);
        return ranges;

        // block · bedCount / blocks, in a way that cannot overflow.
        long StartOf(long block) => block * (bedCount / blocks) + block * (bedCount % blocks) / blocks;
    }

    /// <summary>This shard's beds that none of the parts holds.</summary>
    public List<BedRange> Missing(long bedCount, IEnumerable<Part> parts) =>
        [.. Ranges(bedCount).SelectMany(range => range.Without(parts.Select(part => part.Beds)))];

    public override string ToString() => $"{Index}/{Count}";
}
