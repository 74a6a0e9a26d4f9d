using GpuTes.Analysis;

namespace GpuTes.Cli;

/// <summary>Prints beds and findings.</summary>
internal static class Listings
{
    private const int BedsAfterARun = 5;

    public static void Print(this Terminal terminal, BedListing listing) =>
        terminal.PrintTable([.. listing.Columns.Select(column => column.Name)], listing.Rows);

    /// <summary>The answer in words, then the best beds: one of each material where the sweep compares them.</summary>
    public static void Print(this Terminal terminal, Shortlist list)
    {
        Array.ForEach(Findings.Of(list), terminal.PrintProse);
        if (list.Best.Count > 0)
        {
            IEnumerable<long> beds = list.Materials is null ? list.Best.Take(BedsAfterARun) : list.BestOfEachMaterial;
            terminal.Print(list.Listing(beds, isWide: false));
        }
    }
}
