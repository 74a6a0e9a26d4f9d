using GpuTes.Inputs;

namespace GpuTes.Sweeps;

/// <summary>Refuses a sweep that is too large to run or to store, before any work.</summary>
internal static class SweepLimits
{
    /// <summary>What error control typically picks, for counting profile rows before any bed is solved.</summary>
    public const int TypicalCells = 64;

    /// <summary>What the periodic state typically takes.</summary>
    public const int TypicalCycles = 20;

    /// <summary>Checks the limits, and returns the number of beds.</summary>
    public static long Check(SweepSpace space, SweepFiles files)
    {
        double beds = space.IsSampled ? space.Middle[Keys.Samples] : space.Axes.Aggregate(1.0, (all, axis) => all * axis.Count);
        if (beds > Limits.Beds)
        {
            Axis longest = space.Axes.MaxBy(axis => axis.Count)!;
            throw new InputException(longest.Entry.Says(
                $"the axes make {Excerpt.Count(beds)} beds, over the limit of {Excerpt.Count(Limits.Beds)}. "
                + $"Take fewer values of {longest.Name} ({longest.Count}) or others, or use [sampling]."));
        }

        double plantRows = space.HasPlant ? files.Series.Max(series => series.Supply.Length) * space.Highest(Keys.Repeats) : 0;
        if (plantRows > Limits.Rows)
        {
            throw space[Keys.Repeats]!.Entry.Refused(
                $"makes {Excerpt.Count(plantRows)} rows, over the limit of {Excerpt.Count(Limits.Rows)}. Repeat it less.");
        }

        double rows = RecordedRows(space, files, plantRows);
        if (rows > Limits.RecordedRowsPerBed || rows * beds > Limits.RecordedRows)
        {
            Axis asked = space.Given.Where(axis => axis.Key.Section == Section.Output).MaxBy(axis => axis[0])!;
            throw asked.Entry.Refused(
                $"and the rest of [output] record some {Excerpt.Count(rows)} rows a bed, {Excerpt.Count(rows * beds)} in all. "
                + $"The limits are {Excerpt.Count(Limits.RecordedRowsPerBed)} and {Excerpt.Count(Limits.RecordedRows)}. "
                + "Record fewer points or cycles, or only the best beds in a second sweep.");
        }

        return (long)beds;
    }

    /// <summary>Roughly the most rows that one bed records.</summary>
    private static double RecordedRows(SweepSpace space, SweepFiles files, double plantRows)
    {
        Settings bed = space.Middle;
        bool isPeriodic = space.ValuesOf(Keys.Cycles).Contains(0);
        double cycles = !space.IsCyclic ? 1 : Math.Max(space.Highest(Keys.Cycles), isPeriodic ? TypicalCycles : 1);

        // A day of hourly rows has about three phases.
        double allPhases = space.IsCyclic ? 3 * cycles : plantRows / 8 + files.Schedules.Sum(it => it.MassFlows.Length / 8);
        double phases = bed.IsOn(Keys.RecordedCycles) ? Math.Max(allPhases, 3) : 3;
        double cells = space[Keys.Cells]?.Highest ?? TypicalCells;
        return phases * (bed[Keys.OutletPoints] + bed[Keys.ProfilePoints] * cells)
            + cycles * bed[Keys.CycleTable]
            + plantRows * bed[Keys.PlantTable];
    }
}
