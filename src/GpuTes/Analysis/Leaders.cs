namespace GpuTes.Analysis;

/// <summary>The few beds with the highest scores, kept as beds stream past. A tie goes to the lower id.</summary>
internal sealed class Leaders(int count)
{
    /// <summary>The weakest leader comes out first.</summary>
    private readonly PriorityQueue<long, (double Score, long Seniority)> queue = new();

    private double threshold = double.NegativeInfinity;

    /// <summary>The best first.</summary>
    public IEnumerable<(long BedId, double Score)> Ranked => queue.UnorderedItems
        .OrderByDescending(item => item.Priority)
        .Select(item => (item.Element, item.Priority.Score));

    public void Offer(long bedId, double score)
    {
        if (double.IsNaN(score) || score < threshold)
        {
            return;
        }

        queue.Enqueue(bedId, (score, -bedId));
        if (queue.Count > count)
        {
            queue.TryDequeue(out _, out (double Score, long) dropped);
            threshold = dropped.Score;
        }
    }
}
