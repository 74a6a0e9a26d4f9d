namespace GpuTes.Analysis;

/// <summary>The beds that no other beats on both of two scores, kept as beds stream past. Higher is better.</summary>
/// <remarks>Newcomers are sifted in batches, so that a front of a million beds costs no more than sorting it.</remarks>
internal sealed class ParetoFront
{
    private const int LeastBatch = 16;

    /// <summary>The front as last sifted, by falling first and so by rising second score; then the newcomers.</summary>
    private readonly List<(long BedId, double First, double Second)> beds = [];
    private int sifted;

    /// <summary>By falling first score. Of beds that tie on both scores, the one with the lowest id.</summary>
    public IReadOnlyList<(long BedId, double First, double Second)> Beds
    {
        get
        {
            Sift();
            return beds;
        }
    }

    public void Offer(long bedId, double first, double second)
    {
        if (double.IsNaN(first) || double.IsNaN(second) || IsBeaten(first, second))
        {
            return;
        }

        beds.Add((bedId, first, second));
        if (beds.Count > 2 * sifted + LeastBatch)
        {
            Sift();
        }
    }

    /// <summary>Of the beds with a higher first score, the last has the best second.</summary>
    private bool IsBeaten(double first, double second)
    {
        (int low, int high) = (0, sifted);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = beds[middle].First > first ? (middle + 1, high) : (low, middle);
        }

        return low > 0 && beds[low - 1].Second >= second;
    }

    private void Sift()
    {
        beds.Sort((a, b) => (b.First, b.Second, a.BedId).CompareTo((a.First, a.Second, b.BedId)));
        sifted = 0;
        for (int i = 0; i < beds.Count; i++)
        {
            if (sifted == 0 || beds[i].Second > beds[sifted - 1].Second)
            {
                beds[sifted++] = beds[i];
            }
        }

        beds.RemoveRange(sifted, beds.Count - sifted);
    }
}
