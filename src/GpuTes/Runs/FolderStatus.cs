using GpuTes.Results;

namespace GpuTes.Runs;

/// <summary>How far a folder is, by its files and locks. The manifest cannot know of a kill or of damage.</summary>
/// <param name="Missing">The beds that no sound part holds.</param>
/// <param name="UnfinishedShards">By the shard count of the last sharded run; none where there was none.</param>
internal sealed record FolderStatus(
    string State, List<BedRange> Missing, List<Part> Damaged, List<Shard> AtWork, List<Shard> UnfinishedShards)
{
    public static FolderStatus Of(ResultFolder folder, CancellationToken cancellation)
    {
        List<Part> damaged = PartInventory.Damaged(folder.Path, folder.Inventory.Parts, cancellation);
        List<BedRange> missing = Shard.Whole.Missing(folder.BedCount, folder.Inventory.Parts.Except(damaged));
        List<Shard> atWork = ShardsAtWork(folder.Path);
        string state = missing.Count == 0 ? RunState.Complete
            : atWork.Count > 0 ? RunState.Running
            : folder.Manifest.State is RunState.Interrupted or RunState.Failed ? folder.Manifest.State
            : "incomplete";
        return new FolderStatus(
            state, missing, damaged, atWork, Shard.WithAnyOf(missing, folder.Manifest.Shards ?? 0, folder.BedCount));
    }

    private static List<Shard> ShardsAtWork(string folder)
    {
        if (!Directory.Exists(Path.Combine(folder, DurableFile.WorkFolder)))
        {
            return [];
        }

        try
        {
            using IDisposable gate = FolderLock.Gate(folder);
            return FolderClaim.AtWork(folder);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Who may not write to a folder cannot test its locks.
            return [];
        }
    }
}
