using GpuTes.Beds;
using GpuTes.Results;

namespace GpuTes.Reports;

/// <summary>One bed's rows of the outlet, profiles, cycles and plant tables, as far as it has them.</summary>
/// <param name="Label">Tells it from the other beds in a legend.</param>
/// <param name="Colour">Its place in the palette, which for a material is the same in every chart.</param>
internal sealed record BedHistory(
    long BedId, string Label, int Colour, BedModel Bed, Dictionary<string, ResultRows> Tables)
{
    /// <summary>The rows of one phase, cycle by cycle.</summary>
    public IGrouping<double, ResultRow>[] Cycles(string table, string phase) =>
    [
        .. (Tables.GetValueOrDefault(table) ?? Enumerable.Empty<ResultRow>())
            .Where(row => row.Text("phase") == phase)
            .GroupBy(row => row.Number("cycle")!.Value),
    ];

    public static double[] Column(IEnumerable<ResultRow> rows, string column) =>
        [.. rows.Select(row => row.Number(column) ?? double.NaN)];
}
