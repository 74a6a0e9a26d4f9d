using GpuTes.Analysis;
using GpuTes.Beds;
using GpuTes.Reports.Figures;
using GpuTes.Results;

namespace GpuTes.Reports.Sections;

/// <summary>The chosen plant through time: its power balance over a day and a week, and its state of charge.</summary>
internal sealed class PlantSections
{
    private const double Day = 24;
    private const double Week = 7 * Day;

    /// <summary>More rows than this are merged, so that a series by the minute does not swell the page.</summary>
    private const int MaxSteps = 700;
    private const int MaxPoints = 9000;

    /// <summary>Over more days than this, the daily swings blur into a band.</summary>
    private const double CrowdedDays = 60;

    private readonly Histories histories;
    private readonly double[] edges;
    private readonly double[] stateOfCharge;
    private readonly double[] supply;
    private readonly double[] unmet;
    private readonly (string Name, double[] Power, TraceStyle Style, int Colour)[] flows;

    private PlantSections(Histories histories, Plant plant, ResultRows rows)
    {
        this.histories = histories;
        double[] Column(string name) => rows.Numbers(name).ToArray();

        double[] starts = Column("time_h");
        edges = [.. starts, starts[^1] + plant.Row(plant.Rows - 1).Duration / Units.Hour];
        (stateOfCharge, supply) = (Column("state_of_charge"), Column("supply_kw"));
        double[] demand = Column("demand_kw");
        (double[] charge, double[] discharge) = (Column("charge_kw"), Column("discharge_kw"));
        unmet = [.. demand.Select((power, row) => Math.Max(0, power - supply[row] - discharge[row]))];
        double[] curtailed = [.. supply.Select((power, row) => Math.Max(0, power - demand[row] - charge[row]))];
        flows =
        [
            ("supply used directly", [.. supply.Zip(demand, Math.Min)], TraceStyle.Stacked, Palette.Orange),
            ("from the store", discharge, TraceStyle.Stacked, Palette.SkyBlue),
            ("unmet demand", unmet, TraceStyle.Stacked, Palette.Vermilion),
            ("into the store", charge, TraceStyle.Stacked, Palette.Green),
            ("curtailed supply", curtailed, TraceStyle.Stacked, Palette.Purple),
            ("demand", demand, TraceStyle.Line, Palette.Black),
        ];
    }

    public static IEnumerable<Section?> Of(Histories histories)
    {
        if (histories.Beds is not [BedHistory bed]
            || bed.Tables.GetValueOrDefault(Tables.Plant) is not { Count: > 0 } rows)
        {
            return [];
        }

        PlantSections plant = new(histories, bed.Bed.Design.Operation.Plant!, rows);
        return [plant.Balance(), plant.Store()];
    }

    private Section? Balance()
    {
        Section section = new("power", "Power", "The power balance");
        View[] weeks = edges[^1] - edges[0] > Day ? [.. Spans(Week, "week")] : [];
        if (weeks.Length > 0)
        {
            section.Prints["power-week"] = weeks[0].Figure;
        }

        return section.Showing(["Over"], [.. Spans(Day, "day"), .. weeks]);
    }

    /// <summary>The span with the median supply, and the one with the most unmet demand.</summary>
    private IEnumerable<View> Spans(double length, string name)
    {
        int[][] spans = RowsOfEach(length);
        bool lastIsCutShort = spans.Length > 1 && edges[^1] - edges[spans[^1][0]] < 0.99 * length;
        spans = lastIsCutShort ? spans[..^1] : spans;

        // Rounded, so that the repeats of one day tie and the middle one, well past the start, is taken.
        int[] typical = spans.OrderBy(rows => (float)Energy(supply, rows)).ElementAt(spans.Length / 2);
        int[] worst = spans.MaxBy(rows => Energy(unmet, rows))!;
        yield return new View([$"a typical {name}"], BalanceOf(typical, length, $"The {name} with the median supply"));
        if (worst != typical && Energy(unmet, worst) > 0)
        {
            yield return new View(
                [$"the worst {name}"], BalanceOf(worst, length, $"The {name} with the most unmet demand"));
        }
    }

    private int[][] RowsOfEach(double hours) =>
    [
        .. Enumerable.Range(0, supply.Length)
            .GroupBy(row => (int)(edges[row] / hours + 1e-9))
            .Select(Enumerable.ToArray),
    ];

    private double MeanOf(double[] values, int[] rows) => Energy(values, rows) / (edges[rows[^1] + 1] - edges[rows[0]]);

    private Trace DailyMeans()
    {
        int[][] days = Thinning.Evenly(RowsOfEach(Day), MaxPoints);
        double[] noons = [.. days.Select(rows => edges[rows[0]] / Day + 0.5)];
        double[] means = [.. days.Select(rows => MeanOf(stateOfCharge, rows))];
        return new Trace("daily mean", noons, means) { Colour = Palette.Black };
    }

    private double Energy(double[] power, int[] rows) => rows.Sum(row => power[row] * (edges[row + 1] - edges[row]));

    private CurveFigure BalanceOf(int[] rows, double length, string which)
    {
        int[][] steps = [.. rows.Chunk((rows.Length + MaxSteps - 1) / MaxSteps)];
        (double start, double unit) = (edges[rows[0]], length > Day ? Day : 1);
        double[] times = [0, .. steps.Select(step => (edges[step[^1] + 1] - start) / unit)];
        Trace[] traces =
        [
            .. flows.Select(flow => Trace.Steps(flow.Name, times, [.. steps.Select(it => MeanOf(flow.Power, it))]) with
            {
                Style = flow.Style,
                Colour = flow.Colour,
            }),
        ];
        return new CurveFigure(length > Day ? "Time (days)" : "Time (h)", "Heat flow, stacked (kW)", traces)
        {
            Note = histories.Note($"{which}, from the start of day {(int)(start / Day) + 1} of the run."),
        };
    }

    private Section? Store()
    {
        double[] days = [.. Thinning.Evenly(edges[1..], MaxPoints).Select(hours => hours / Day)];
        Trace rows = new(null, days, Thinning.Evenly(stateOfCharge, MaxPoints));
        Trace[] traces = days[^1] < CrowdedDays
            ? [rows]
            : [rows with { Name = "as it runs", Colour = Palette.SkyBlue }, DailyMeans()];
        CurveFigure figure = new("Time (days)", "State of charge", traces)
        {
            Note = histories.Note("The heat held above cold, as a share of that held when the whole bed is hot."),
        };
        return new Section("state-of-charge", "Store", "The state of charge").Showing([], [new View([], figure)]);
    }
}
