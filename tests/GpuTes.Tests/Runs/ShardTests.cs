using CsCheck;
using GpuTes.Results;
using GpuTes.Runs;

namespace GpuTes.Tests.Runs;

public sealed class ShardTests
{
    [Fact]
    public void Shards_share_out_every_bed_once_and_evenly() =>
        Gen.Select(Gen.OneOf(Gen.Long[1, 50], Gen.Long[1, 100_000], Gen.Long[1, 1_000_000_000]), Gen.Int[1, 40]).Sample(
            (beds, count) =>
            {
                var shards = Enumerable.Range(0, count).Select(index => new Shard(index, count).Ranges(beds)).ToList();

                var all = shards.SelectMany(ranges => ranges).OrderBy(range => range.First);
                Assert.Equal([new BedRange(0, beds)], BedRange.Joined(all));
                Assert.All(shards, ranges => Assert.InRange(ranges.Sum(range => range.Count) - beds / count, -16, 16));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 200);

    [Theory]
    [InlineData("4/4")]
    [InlineData("-1/4")]
    [InlineData("0/0")]
    [InlineData("2")]
    [InlineData("a/b")]
    public void A_shard_that_does_not_exist_is_refused(string text) =>
        Assert.Contains("from 0", Assert.Throws<InputException>(() => Shard.Parse(text)).Message);
}
