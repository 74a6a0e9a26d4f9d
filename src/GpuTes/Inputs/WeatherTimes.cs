using System.Globalization;
using System.Text.RegularExpressions;

namespace GpuTes.Inputs;

/// <summary>Finds a weather file's step from its stamps, and checks that every row follows by that step.</summary>
/// <remarks>
/// A typical year takes each month from another year, so years are not read. Dates are placed in a leap year, and
/// 29 February may be there or not.
/// </remarks>
internal static partial class WeatherTimes
{
    private const double Minute = 60;
    private const double Day = 24 * Units.Hour;
    private const double Year = 366 * Day;
    private const double FirstOfMarch = 60 * Day;
    private const int LeapYear = 2000;

    /// <summary>Hours that were rounded for print, as 0.08 and 0.17, still make even steps.</summary>
    private const double Slack = 0.15;

    private const string Remedy = "Or set weather_step_h, which takes the rows as they come.";

    /// <summary>Seconds a row.</summary>
    public static double Step(CsvTable table)
    {
        if (table.RowCount < 2)
        {
            throw new InputException($"{table.Place(0)}: one row does not tell how long it lasts. Set weather_step_h.");
        }

        // 01/02 may be read either way round. The wrong way jumps by months, so the right one has the fewest faults.
        Steps steps = Readings(table).Select(stamps => new Steps(stamps.Seconds, stamps.Period))
            .MinBy(reading => reading.Faults.Count)
            ?? throw new InputException(
                $"{table.Path}: no times were found. Add a column time_h or one like 2024-01-31 13:00. {Remedy}");
        if (steps.Faults is [int row, ..])
        {
            double gap = steps.Gaps[row - 1];
            throw new InputException($"{table.Place(row)}: " + gap switch
            {
                double.NaN => $"the date or time cannot be read. Write it like 2024-01-31 13:00. {Remedy}",
                <= 0 => $"the time is not after the row above. Sort the rows, and use standard time all year. {Remedy}",
                _ => $"the row comes {Spelt(gap)} after the one above, where most take {Spelt(steps.Usual)}. "
                    + $"Fill the gap, or put the rows in order. {Remedy}",
            });
        }

        return Math.Max(Math.Round(steps.Gaps.Average()), 1);
    }

    private static string Spelt(double seconds) => seconds >= Units.Hour
        ? $"{Excerpt.Of(Math.Round(seconds / Units.Hour, 2))} h"
        : $"{Excerpt.Of(Math.Round(seconds / Minute, 2))} min";

    /// <summary>
    /// The ways to read the stamps, each with the time after which it starts again. NaN is unreadable.
    /// </summary>
    private static IEnumerable<(double[] Seconds, double Period)> Readings(CsvTable table)
    {
        if (table.Has("time_h"))
        {
            return [(Array.ConvertAll(table.Numbers("time_h"), hours => hours * Units.Hour), double.PositiveInfinity)];
        }

        double[]? clock = Clock(table);
        if (clock is not null && table.Has("month") && table.Has("day"))
        {
            IEnumerable<double> days = table.Numbers("month").Zip(table.Numbers("day"), Midnight);
            return [([.. days.Zip(clock, (day, time) => day + time)], Year)];
        }

        if (table.ColumnLike(Date().IsMatch) is string[] dates)
        {
            return [(Stamps(dates, clock, dayFirst: false), Year), (Stamps(dates, clock, dayFirst: true), Year)];
        }

        return clock is null ? [] : [(clock, clock.Max() <= Day ? Day : double.PositiveInfinity)];
    }

    /// <summary>Seconds since midnight, from Hour and Minute or from a column with a time of day.</summary>
    private static double[]? Clock(CsvTable table)
    {
        string[]? times = table.ColumnLike(Time().IsMatch);
        if (table.Has("hour") && !Time().IsMatch(table.Texts("hour")[0]))
        {
            double[] minutes = table.Has("minute") ? table.Numbers("minute") : new double[table.RowCount];
            return [.. table.Numbers("hour").Zip(minutes, (hour, minute) => hour * Units.Hour + minute * Minute)];
        }

        return times is null ? null : Array.ConvertAll(times, TimeOfDay);
    }

    private static double[] Stamps(string[] dates, double[]? clock, bool dayFirst) =>
    [
        .. dates.Select(text => Date().Match(text)).Select((date, row) => (clock?[row] ?? 0) + date switch
        {
            { Success: false } => double.NaN,
            _ when date.Groups["month"].Success => Midnight(Part(date, "month"), Part(date, "day")),
            _ => Midnight(Part(date, dayFirst ? "second" : "first"), Part(date, dayFirst ? "first" : "second")),
        }),
    ];

    private static double Midnight(double month, double day) =>
        month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(LeapYear, (int)month)
            ? (new DateOnly(LeapYear, (int)month, (int)day).DayOfYear - 1) * Day
            : double.NaN;

    /// <summary>In universal time where the stamp has an offset, so that a change to summer time is no gap.</summary>
    private static double TimeOfDay(string text)
    {
        if (Time().Match(text) is not { Success: true } time)
        {
            return double.NaN;
        }

        string half = time.Groups["half"].Value.ToUpperInvariant();
        double hour = half == "" ? Part(time, "hour") : Part(time, "hour") % 12 + (half == "P" ? 12 : 0);
        double sign = time.Groups["sign"].Value == "-" ? -1 : 1;
        double offset = sign * (Part(time, "offsetHour") * 60 + Part(time, "offsetMinute"));
        return hour * Units.Hour + (Part(time, "minute") - offset) * Minute + Part(time, "second");
    }

    private static double Part(Match match, string name) =>
        match.Groups[name] is { Success: true } part ? int.Parse(part.ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex("""
        ^( [0-9]{4} [-/.] (?<month>[0-9]{1,2}) [-/.] (?<day>[0-9]{1,2})
         | [0-9]{4} (?<month>[0-9]{2}) (?<day>[0-9]{2}) (?=:)
         | (?<first>[0-9]{1,2}) [-/.] (?<second>[0-9]{1,2}) [-/.] [0-9]{2,4} )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Date();

    [GeneratedRegex("""
        ^[0-9]{8} : (?<hour>[0-9]{2}) (?<minute>[0-9]{2})$
        | (^|[\sT]) (?<hour>[0-9]{1,2}) : (?<minute>[0-9]{2}) (: (?<second>[0-9]{2}) ([.,][0-9]+)?)?
          \s* ((?<half>[AaPp]) \.? \s? [Mm] | (?<sign>[-+]) (?<offsetHour>[0-9]{2}) :? (?<offsetMinute>[0-9]{2})?)?
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Time();

    /// <summary>The time from each row to the next, and the rows that do not follow by the usual one.</summary>
    private sealed class Steps
    {
        public Steps(double[] stamps, double period)
        {
            Gaps = [.. stamps.Zip(stamps.Skip(1), (before, after) => after - before)
                .Select(gap => gap < -period / 2 ? gap + period : gap)];
            double[] forward = [.. Gaps.Where(gap => gap > 0).Order().DefaultIfEmpty(Units.Hour)];
            Usual = forward[(forward.Length - 1) / 2];
            for (int i = 0; i < Gaps.Length; i++)
            {
                bool entersMarch = period == Year && Math.Abs(stamps[i + 1] - FirstOfMarch) <= Day;
                Gaps[i] -= entersMarch && IsUsual(Gaps[i] - Day) ? Day : 0;
                if (!IsUsual(Gaps[i]))
                {
                    Faults.Add(i + 1);
                }
            }
        }

        public double[] Gaps { get; }

        /// <summary>The median.</summary>
        public double Usual { get; }

        public List<int> Faults { get; } = [];

        private bool IsUsual(double gap) => Math.Abs(gap - Usual) <= Slack * Usual;
    }
}
