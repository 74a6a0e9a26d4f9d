using GpuTes.Beds;
using GpuTes.Results;

namespace GpuTes.Runs;

/// <summary>Where the items to solve come from, and where they go. All three are called on many threads.</summary>
/// <param name="BedOf">Null for an item that needs no solving, whose outcome stays empty.</param>
/// <param name="Finish">Takes the first id of a batch, and its items and their outcomes in order.</param>
internal sealed record Assignment<T>(
    Func<long, T> Prepare,
    Func<T, BedModel?> BedOf,
    Action<long, IReadOnlyList<T>, BedOutcome[]> Finish)
{
    private int announcements;

    /// <summary>True for the first caller alone.</summary>
    public bool ShouldAnnounceSlowBed() => Interlocked.Increment(ref announcements) == 1;
}
