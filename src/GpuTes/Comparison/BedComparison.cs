using GpuTes.Beds;
using static System.FormattableString;

namespace GpuTes.Comparison;

/// <summary>A measured profile or time series beside the model's. Points are metres or hours, and °C.</summary>
/// <param name="IsInitial">A profile at time 0 shows the model's input, and is left out of the mean.</param>
internal sealed record CurveComparison(
    string Name,
    Deviation Deviation,
    bool IsInitial,
    (double X, double Celsius)[] Measured,
    (double X, double Celsius)[] Modelled);

/// <summary>One solved bed beside a file of measurements.</summary>
internal sealed class BedComparison
{
    private const int DrawnPoints = 301;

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
            .. measurements.Readings
                .GroupBy(reading => measurements.AreProfiles
                    ? (reading.Medium, reading.Phase, reading.Time)
                    : (reading.Medium, reading.Phase, reading.Position))
                .OrderBy(curve => curve.Key)
                .Select(curve => Compare([.. curve])),
        ];
        Deviation[] predicted = [.. Curves.Where(curve => !curve.IsInitial).Select(curve => curve.Deviation)];
        Mean = Deviation.Mean(predicted.Length > 0 ? predicted : [.. Curves.Select(curve => curve.Deviation)]);
    }

    public BedModel Bed { get; }

    public string? Warnings { get; }

    public IReadOnlyList<CurveComparison> Curves { get; }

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

    private CurveComparison Compare(Reading[] readings)
    {
        Reading first = readings[0];
        bool isProfile = measurements.AreProfiles;
        (double, double)[] thetas =
            Array.ConvertAll(readings, reading => (Theta(reading.Temperature), Theta(Predict(reading))));
        (double, double)[] measured = Array.ConvertAll(readings, reading =>
            (isProfile ? HeightOf(reading) : ClockOf(reading) / Units.Hour, Units.Celsius(reading.Temperature)));
        (double, double)[] modelled =
            [.. Enumerable.Range(0, DrawnPoints).Select(i => Draw(first, i / (DrawnPoints - 1.0)))];
        bool isInitial =
            isProfile && ClockOf(first) == 0 && (Bed.Design.Operation.Cycles == 1 || !Bed.Design.Operation.IsCyclic);
        return new CurveComparison(NameOf(first), Deviation.Of(thetas), isInitial, measured, modelled);
    }

    /// <summary>
    /// A point of the model's curve, a share of the way along the bed or through the cycle. NaN is a gap.
    /// </summary>
    private (double X, double Celsius) Draw(Reading like, double share)
    {
        double clock = measurements.AreProfiles ? ClockOf(like) : share * history.Duration;
        double height = measurements.AreProfiles ? share * Bed.Design.Tank.Height : HeightOf(like);
        double kelvin = history.Temperature(like.Medium, clock, height, like.Phase) ?? double.NaN;
        return (measurements.AreProfiles ? height : clock / Units.Hour, Units.Celsius(kelvin));
    }

    private double Predict(Reading reading) =>
        history.Temperature(reading.Medium, ClockOf(reading), HeightOf(reading), reading.Phase)
        ?? throw new InputException($"{reading.Place}: the bed has no flow then, so no outlet. Delete the row.");

    private double ClockOf(Reading reading) => history.Clock(reading.Phase, reading.Time) ?? throw new InputException(
        Invariant($"{reading.Place}: {reading.Time / Units.Hour:G4} h is outside the simulated ")
        + (reading.Phase?.ToString().ToLowerInvariant() ?? Invariant($"0 to {history.Duration / Units.Hour:G4} h"))
        + ". Lengthen the run, or delete the row.");

    private double HeightOf(Reading reading) => measurements.HeightOf(reading, Bed.Design);

    private double Theta(double temperature) => Bed.Design.Flow.Theta(temperature);

    private string NameOf(Reading reading)
    {
        string where = measurements.AreProfiles ? Invariant($" at {reading.Time / Units.Hour:G4} h")
            : reading.Medium == Medium.Outlet ? ""
            : Invariant($" at {HeightOf(reading):G3} m");
        return $"{reading.Medium}{where}{(reading.Phase is { } phase ? $" of the {phase}" : "")}".ToLowerInvariant();
    }
}
