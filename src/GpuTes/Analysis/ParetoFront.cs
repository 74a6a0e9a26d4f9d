namespace GpuTes.Analysis;

/// <summary>The beds that no other beats on both of two scores, kept as beds stream past. Higher is better.</summary>
internal sealed class ParetoFront
{
    /// <summary>By falling first score, and so by rising second score.</summary>
    private readonly List<(long BedId, double First, double Second)> front = [];

    public IReadOnlyList<(long BedId, double First, double Second)> Beds => front;

    /// <summary>Of beds that tie on both scores the lowest id stays, so the order of arrival does not matter.</summary>
    public void Offer(long bedId, double first, double second)
    {
        if (double.IsNaN(first) || double.IsNaN(second))
        {
            return;
        }

        int place = CountAtLeast(first);
        if (place > 0)
        {
            (long rivalId, double rivalFirst, double rivalSecond) = front[place - 1];
            bool winsTie = rivalFirst == first && rivalSecond == second && bedId < rivalId;
            if (rivalSecond >= second && !winsTie)
            {
                return;
            }

            place -= rivalFirst == first ? 1 : 0;
        }

        int end = place;
        while (end < front.Count && front[end].Second <= second)
        {
            end++;
        }

        front.RemoveRange(place, end - place);
        front.Insert(place, (bedId, first, second));
    }

    private int CountAtLeast(double first)
    {
        (int low, int high) = (0, front.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = front[middle].First >= first ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
