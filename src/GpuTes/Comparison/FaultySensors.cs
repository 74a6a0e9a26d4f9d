using GpuTes.Beds;
using GpuTes.Inputs;

namespace GpuTes.Comparison;

/// <summary>Finds the readings that a broken thermometer gave, by what any bed of this kind must do.</summary>
internal sealed class FaultySensors(BedModel bed, string path, List<string> warnings)
{
    /// <summary>So many equal readings in a row may be a fault.</summary>
    private const int LeastRun = 5;

    /// <summary>A sensor that changes by this share of the span has seen the front,</summary>
    private const double Swing = 0.2;

    /// <summary>and one that stays within this share has not.</summary>
    private const double Calm = 0.05;

    private readonly double span = bed.Highest - bed.Lowest;

    /// <summary>The sound readings, in their order.</summary>
    /// <param name="readings">Each sensor's in the order of time.</param>
    public Reading[] Remove(IReadOnlyList<Reading> readings)
    {
        Reading[][] sensors =
        [
            .. readings.GroupBy(reading => reading.Sensor).Select(Possible).Select(WithoutSpikes)
                .Where(own => own.Length > 0),
        ];
        bool hasNoise = sensors.Any(own => SensorTrace.IsNoisy(Temperatures(own)));
        Reading[] arrivals = [.. sensors.SelectMany(Arrival)];
        HashSet<Reading> sound =
            [.. sensors.Where(own => !MissesFront(own, arrivals)).SelectMany(own => WithoutStuck(own, hasNoise))];
        return [.. readings.Where(sound.Contains)];
    }

    private static double[] Temperatures(Reading[] own) => Array.ConvertAll(own, reading => reading.Temperature);

    private static double Spread(Reading[] own) =>
        own.Max(reading => reading.Temperature) - own.Min(reading => reading.Temperature);

    private static string Celsius(Reading reading) => $"{Wording.Number(Units.Celsius(reading.Temperature))} °C";

    /// <summary>An open thermocouple reads the end of its scale. Kelvin taken as °C has its own warning.</summary>
    private Reading[] Possible(IEnumerable<Reading> own)
    {
        double margin = new WorkingRange(bed.Lowest, bed.Highest).Margin;
        double least = Math.Min(bed.Lowest, bed.Design.Tank.Ambient) - margin;
        double most = Math.Max(bed.Highest, bed.Design.Tank.Ambient) + margin;
        ILookup<bool, Reading> isPossible = own.ToLookup(reading => reading.Temperature >= least
            && reading.Temperature <= most + (IsCode(reading) ? 0 : Units.ZeroCelsius));
        if (isPossible[false].ToArray() is [Reading first, ..] outliers)
        {
            Warn(first, $"is far outside the bed's temperatures in {Wording.Counted(outliers.Length, "row")} from here "
                + "on, which are skipped. If they are true, check its unit, hot_c and cold_c.");
        }

        return [.. isPossible[true]];

        static bool IsCode(Reading reading) => MissingCode.Is(Math.Round(Units.Celsius(reading.Temperature), 6));
    }

    /// <summary>A spike is one reading far from the two before and the two after it, which agree.</summary>
    private Reading[] WithoutSpikes(Reading[] own)
    {
        ILookup<bool, Reading> isSpike = own.Index().ToLookup(it => IsSpike(it.Index), it => it.Item);
        if (isSpike[true].ToArray() is [Reading first, ..] spikes)
        {
            string count = Wording.Counted(spikes.Length, "such reading");
            Warn(first, $"jumps to {Celsius(first)} and back. {count} skipped.");
        }

        return [.. isSpike[false]];

        bool IsSpike(int place) => place >= 2 && place < own.Length - 2 && IsJump(own[place - 1], own[place])
            && Spread([own[place - 2], own[place - 1], own[place + 1], own[place + 2]]) < Calm * span;
    }

    /// <summary>A sensor's first reading that shows the front; none where it never does.</summary>
    private IEnumerable<Reading> Arrival(Reading[] own) => own.Where(reading => IsJump(own[0], reading)).Take(1);

    /// <summary>Whether a sensor never changes, or stays as the bed started, while the front passes it.</summary>
    private bool MissesFront(Reading[] own, Reading[] arrivals)
    {
        double start = bed.InitialTemperature(0);
        bool isStill = Spread(own) == 0 || own.All(reading => Math.Abs(reading.Temperature - start) < Calm * span);
        bool misses = own.Length >= LeastRun && isStill
            && arrivals.Any(other => other.Time <= own[^1].Time && IsDownstream(other.Sensor, own[0].Sensor));
        if (misses)
        {
            Warn(own[0], $"stays at {Celsius(own[0])} from here on while the front passes it, so it is taken as dead "
                + "and skipped. Check the sensor and its height.");
        }

        return misses;
    }

    /// <summary>Leaves out equal readings that end a noisy log, or that start or end with a jump.</summary>
    private IEnumerable<Reading> WithoutStuck(Reading[] own, bool hasNoise)
    {
        (int Start, int End)[] stuck =
            [.. SensorTrace.Runs(Temperatures(own)).Where(run => IsStuck(run.Start, run.End))];
        if (stuck is [(int first, int after), ..])
        {
            string extent = after == own.Length ? "from here on" : $"from here to line {own[after - 1].Line}";
            string again = stuck.Length > 1 ? ", and sticks again later" : "";
            Warn(own[first], $"stays at {Celsius(own[first])} {extent}{again}, so it is taken as dead and skipped. "
                + "Check the sensor.");
        }

        return own.Except(stuck.SelectMany(run => own[run.Start..run.End]));

        bool IsStuck(int start, int end)
        {
            bool hasFrozen = hasNoise && end == own.Length && end - start >= SensorTrace.LongRun;
            bool hasJump = start > 0
                && (IsJump(own[start - 1], own[start]) || (end < own.Length && IsJump(own[start], own[end])));
            return hasFrozen || (end - start >= LeastRun && hasJump && !IsPlateau(own[start].Temperature));
        }
    }

    private bool IsJump(Reading from, Reading to) => Math.Abs(to.Temperature - from.Temperature) > Swing * span;

    /// <summary>Whether a sound sensor may rest here: at an inlet's temperature, or where the filler melts.</summary>
    private bool IsPlateau(double temperature)
    {
        IEnumerable<double> steps = bed.Design.Operation.Schedule is { EndInlets: null } schedule
            ? schedule.Inlets.Where((_, row) => schedule.MassFlows[row] != 0)
            : [];
        IEnumerable<double> melting = bed.Zones.Select(zone => zone.Filler.Melting?.Temperature).OfType<double>();
        double[] levels = [bed.Lowest, bed.Highest, bed.Design.Flow.Cold, bed.Design.Flow.Hot, .. steps, .. melting];
        return Array.Exists(levels, level => Math.Abs(temperature - level) < 0.02 * span);
    }

    /// <summary>Only in a bed that starts even must a front pass the one sensor to reach the other.</summary>
    private bool IsDownstream(Sensor sensor, Sensor of) =>
        bed.Design.Operation is { InitialProfile: null or { IsConstant: true } } operation
        && (operation.Cycles == 1 || !operation.IsCyclic)
        && sensor.Medium != Medium.Outlet
        && FromInlet(sensor) > FromInlet(of);

    private double FromInlet(Sensor sensor) => sensor.Medium == Medium.Outlet ? 1
        : Sensor.EntersAtBottom(bed.Design.Operation) ? sensor.ShareOfHeight(bed.Design)
        : 1 - sensor.ShareOfHeight(bed.Design);

    private void Warn(Reading first, string what) =>
        warnings.Add($"{path}:{first.Line}: \"{Excerpt.Of(first.Sensor.Column)}\" {what}");
}
