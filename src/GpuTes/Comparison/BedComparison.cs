using GpuTes.Beds;
using GpuTes.Inputs;
using static System.FormattableString;

namespace GpuTes.Comparison;

/// <summary>A measured profile or time series beside the model's. Points are metres or hours, and °C.</summary>
/// <param name="IsInitial">A profile at time 0 shows the model's input, and is left out of the mean.</param>
/// <param name="Residuals">For each measured point, the kelvin by which it lies above the model.</param>
internal sealed record CurveComparison(
    string Name,
    Deviation Deviation,
    bool IsInitial,
    Reading[] Readings,
    (double X, double Celsius)[] Measured,
    (double X, double Celsius)[] Modelled,
    double[] Residuals);

/// <summary>One solved bed beside a file of measurements.</summary>
internal sealed class BedComparison
{
    private const int DrawnPoints = 301;

    /// <summary>Another way to read the file is suggested where it would leave under this share of the error.</summary>
    private const double MuchCloser = 0.3;

    private readonly Measurements measurements;
    private readonly History history;

    public BedComparison(BedModel bed, BedSolution solution, Measurements measurements)
    {
        this.measurements = measurements;
        history = new History(solution);
        Bed = bed;
        Warnings = Beds.Warnings.Of(bed, solution);
        Curves =
        [
            .. Covered()
                .GroupBy(reading => measurements.AreProfiles
                    ? (reading.Medium, reading.Phase, reading.Time, null)
                    : (reading.Medium, reading.Phase, reading.Sensor.Position, reading.Sensor.Name))
                .OrderBy(curve => curve.Key)
                .Select(curve => Compare([.. curve])),
        ];
        Predicted = Curves.All(curve => curve.IsInitial) ? Curves : [.. Curves.Where(curve => !curve.IsInitial)];
        Mean = Deviation.Mean([.. Predicted.Select(curve => curve.Deviation)]);
        Notes.AddRange(KelvinWarnings());
        if (FitsBetterUpsideDown())
        {
            Notes.Add($"{measurements.Path}: the readings lie far closer to the bed with their positions upside down. "
                + "A height counts up from the bottom, and a depth down from the top, as in depth_m or "
                + "\"T depth 0.5 m\". A charge enters at the top.");
        }
    }

    public BedModel Bed { get; }

    /// <summary>The model's own.</summary>
    public string? Warnings { get; }

    /// <summary>What this bed shows to be amiss with the file, each with its place.</summary>
    public List<string> Notes { get; } = [];

    public IReadOnlyList<CurveComparison> Curves { get; }

    /// <summary>The curves that count: all but the initial one, unless there is no other.</summary>
    public IReadOnlyList<CurveComparison> Predicted { get; }

    public Deviation Mean { get; }

    /// <summary>The bed as it must be solved for a comparison.</summary>
    /// <param name="startFromMeasured">Whether the measured profile at time 0 becomes the bed's initial state.</param>
    public static BedModel Prepare(BedDesign design, Measurements measurements, bool startFromMeasured)
    {
        Operation operation = design.Operation;
        if (operation.Plant is not null)
        {
            throw new InputException("A plant cannot be compared. Give the measured flows as a schedule instead.");
        }

        if (startFromMeasured)
        {
            operation = operation with { InitialProfile = measurements.InitialProfile(design) };
        }

        bool needsProfiles = measurements.Readings.Any(reading => reading.Medium != Medium.Outlet);
        OutputOptions output = History.Recording(operation, needsProfiles);
        return new BedModel(design with { Operation = operation, Output = output });
    }

    /// <summary>The readings for which the bed has a temperature. The others get a note.</summary>
    private Reading[] Covered()
    {
        ILookup<bool, Reading> isInRun = measurements.Readings.ToLookup(reading => ClockOf(reading) is not null);
        ILookup<bool, Reading> hasValue = isInRun[true].ToLookup(reading => Predict(reading) is not null);
        ILookup<bool, Reading> isEarly = isInRun[false].ToLookup(reading => TimeOf(reading) < 0);
        Note([.. isEarly[true]], Outside, "Shift the times if the run starts sooner.");
        Note([.. isEarly[false]], Outside, "Lengthen the run to use them.");
        Note([.. hasValue[false]], _ => "the bed has no flow then, so no outlet", "To use them, give a height.");
        return hasValue.Contains(true) ? [.. hasValue[true]] : throw new InputException(string.Join('\n', Notes));

        string Outside(Reading reading) => Invariant($"{TimeOf(reading) / Units.Hour:G4} h is outside the simulated ")
            + (reading.Phase?.ToString().ToLowerInvariant() ?? Invariant($"0 to {history.Duration / Units.Hour:G4} h"));

        void Note(Reading[] skipped, Func<Reading, string> why, string remedy)
        {
            if (skipped.Length > 0)
            {
                Reading first = skipped.MinBy(reading => reading.Line);
                Notes.Add($"{measurements.Place(first)}: {why(first)}. "
                    + $"{Wording.Counted(skipped.Length, "such reading")} skipped. {remedy}");
            }
        }
    }

    /// <summary>For each column that would lie much closer to the model if it were 273 K lower.</summary>
    private IEnumerable<string> KelvinWarnings() => Curves
        .SelectMany(curve => curve.Readings.Zip(curve.Residuals))
        .Where(point => point.First.Sensor.IsCelsius)
        .GroupBy(point => point.First.Sensor.Column, point => point.Second)
        .Where(column => column.Sum(error => Math.Abs(error - Units.ZeroCelsius)) < MuchCloser * column.Sum(Math.Abs))
        .Select(column => WorkingRange.KelvinWarning(measurements.Path, $"\"{Excerpt.Of(column.Key)}\""));

    /// <summary>An error of under a twentieth of the span needs no such explanation.</summary>
    private bool FitsBetterUpsideDown()
    {
        (Reading Reading, double Residual)[] inside =
        [
            .. Predicted.SelectMany(curve => curve.Readings.Zip(curve.Residuals))
                .Where(point => point.First.Medium != Medium.Outlet),
        ];
        double error = inside.Sum(point => Math.Abs(point.Residual));
        return error > 0.05 * Bed.Design.Flow.Span * inside.Length
            && inside.Sum(point => Math.Abs(Mirrored(point.Reading))) < MuchCloser * error;

        double Mirrored(Reading reading) =>
            reading.Temperature - Predict(reading, Bed.Design.Tank.Height - HeightOf(reading))!.Value;
    }

    private CurveComparison Compare(Reading[] readings)
    {
        Reading first = readings[0];
        bool isProfile = measurements.AreProfiles;
        (double Measured, double Modelled)[] pairs =
            Array.ConvertAll(readings, reading => (reading.Temperature, Predict(reading)!.Value));
        (double, double)[] measured = Array.ConvertAll(readings, reading =>
            (isProfile ? HeightOf(reading) : ClockOf(reading)!.Value / Units.Hour, Units.Celsius(reading.Temperature)));
        (double, double)[] modelled =
            [.. Enumerable.Range(0, DrawnPoints).Select(i => Draw(first, i / (DrawnPoints - 1.0)))];
        bool isInitial =
            isProfile && ClockOf(first) == 0 && (Bed.Design.Operation.Cycles == 1 || !Bed.Design.Operation.IsCyclic);
        return new CurveComparison(
            NameOf(first),
            Deviation.Of(Array.ConvertAll(pairs, pair => (Theta(pair.Measured), Theta(pair.Modelled)))),
            isInitial,
            readings,
            measured,
            modelled,
            Array.ConvertAll(pairs, pair => pair.Measured - pair.Modelled));
    }

    /// <summary>
    /// A point of the model's curve, a share of the way along the bed or through the cycle. NaN is a gap.
    /// </summary>
    private (double X, double Celsius) Draw(Reading like, double share)
    {
        double clock = measurements.AreProfiles ? ClockOf(like)!.Value : share * history.Duration;
        double height = measurements.AreProfiles ? share * Bed.Design.Tank.Height : HeightOf(like);
        double kelvin = history.Temperature(like.Medium, clock, height, like.Phase) ?? double.NaN;
        return (measurements.AreProfiles ? height : clock / Units.Hour, Units.Celsius(kelvin));
    }

    private double? Predict(Reading reading, double? height = null) =>
        history.Temperature(reading.Medium, ClockOf(reading)!.Value, height ?? HeightOf(reading), reading.Phase);

    private double? ClockOf(Reading reading) => history.Clock(reading.Phase, TimeOf(reading));

    private double TimeOf(Reading reading) => measurements.TimeOf(reading, Bed.Design);

    private double HeightOf(Reading reading) => measurements.HeightOf(reading, Bed.Design);

    private double Theta(double temperature) => Bed.Design.Flow.Theta(temperature);

    private string NameOf(Reading reading)
    {
        string own = measurements.AreProfiles || reading.Sensor.Name is null or "" ? "" : $"{reading.Sensor.Name}: ";
        string where = measurements.AreProfiles ? Invariant($" at {TimeOf(reading) / Units.Hour:G4} h")
            : reading.Medium == Medium.Outlet ? ""
            : Invariant($" at {HeightOf(reading):G3} m");
        string when = reading.Phase is { } phase ? $" of the {phase}" : "";
        return own + $"{reading.Medium}{where}{when}".ToLowerInvariant();
    }
}
