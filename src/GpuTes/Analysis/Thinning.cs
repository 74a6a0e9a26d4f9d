namespace GpuTes.Analysis;

/// <summary>Keeps a chart or a list to as many points as a reader can see.</summary>
internal static class Thinning
{
    /// <summary>Up to so many items, evenly spread, the first and the last among them.</summary>
    public static T[] Evenly<T>(IReadOnlyList<T> items, int count) => items.Count <= count
        ? [.. items]
        : [.. Enumerable.Range(0, count).Select(i => items[(int)((items.Count - 1L) * i / Math.Max(count - 1, 1))])];
}
