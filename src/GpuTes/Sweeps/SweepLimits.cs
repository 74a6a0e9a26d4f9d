using GpuTes.Inputs;

namespace GpuTes.Sweeps;

/// <summary>Refuses a sweep that is too large to run or to store, before any work.</summary>
internal static class SweepLimits
{
    /// <summary>Checks the limits, and returns the number of beds.</summary>
    public static long Check(SweepSpace space, SweepFiles files, BedFactory factory)
    {
        double beds = space.IsSampled
            ? space.Middle[Keys.Samples]
            : space.Axes.Aggregate(1.0, (all, axis) => all * axis.Count);
        if (beds > Limits.Beds)
        {
            Axis longest = space.Axes.MaxBy(axis => axis.Count)!;
            throw new InputException(longest.Entry.Says(
                $"the axes make {Wording.Count(beds)} beds, over the limit of {Wording.Count(Limits.Beds)}. "
                + $"Take fewer values of {longest.Name} ({longest.Count}) or others, or use [sampling]."));
        }

        double plantRows = space.HasPlant
            ? files.Series.Max(series => series.Supply.Length) * space.Highest(Keys.Repeats)
            : 0;
        if (plantRows > Limits.Rows)
        {
            throw space[Keys.Repeats]!.Entry.Refused(
                $"makes {Wording.Count(plantRows)} rows, over the limit of {Wording.Count(Limits.Rows)}. Lower it.");
        }

        Settings largest = new(space, Array.ConvertAll(space.Axes, axis => axis.Highest));
        double rows = RecordedRows.Of(factory.Operation(largest), factory.Solver(largest), factory.Output).Total;
        if (rows > Limits.RecordedRowsPerBed || rows * beds > Limits.RecordedRows)
        {
            Axis asked = space.Given.Where(axis => axis.Key.Section == Section.Output).MaxBy(axis => axis[0])!;
            throw asked.Entry.Refused(
                $"records some {Wording.Count(rows)} rows a bed, {Wording.Count(rows * beds)} in all. The limits are "
                + $"{Wording.Count(Limits.RecordedRowsPerBed)} and {Wording.Count(Limits.RecordedRows)}. "
                + "Record fewer points or cycles, or only the best beds in a second sweep.");
        }

        return (long)beds;
    }
}
