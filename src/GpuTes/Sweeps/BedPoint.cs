using GpuTes.Beds;

namespace GpuTes.Sweeps;

/// <summary>One bed of a sweep: its inputs, and its model unless that combination cannot exist.</summary>
internal sealed class BedPoint(InputColumn[] columns, Settings settings, BedModel? bed, string? whyInvalid)
{
    public BedModel? Bed => bed;

    public string? WhyInvalid => whyInvalid;

    public Settings Settings => settings;

    /// <summary>The value in a column of numbers, integers or flags (0 or 1); null where the bed has none.</summary>
    public double? Number(int column) => columns[column].ValueOf(this);

    /// <summary>The value in any column, as the user would write it; null where the bed has none.</summary>
    public string? Text(int column) => Number(column) is double value ? columns[column].Label(value) : null;
}
