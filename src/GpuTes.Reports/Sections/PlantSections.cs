using GpuTes.Beds;
using GpuTes.Reports.Exploring;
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
            ("supply", supply, TraceStyle.Line, 4),
            ("demand", demand, TraceStyle.Line, 6),
            ("charging", charge, TraceStyle.Line, 2),
            ("discharging", discharge, TraceStyle.Line, 0),
            ("curtailed", curtailed, TraceStyle.Dashed, 3),
            ("unmet", unmet, TraceStyle.Dashed, 1),
        ];
    }

    public static IEnumerable<Section?> Of(Histories histories)
    {
        if (histories.Beds is not [History bed]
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
        int SpanOf(int row) => (int)(edges[row] / length + 1e-9);

        int[][] spans = [.. Enumerable.Range(0, supply.Length).GroupBy(SpanOf).Select(Enumerable.ToArray)];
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

    private double Energy(double[] power, int[] rows) => rows.Sum(row => power[row] * (edges[row + 1] - edges[row]));

    private CurveFigure BalanceOf(int[] rows, double length, string which)
    {
        int[][] steps = [.. rows.Chunk((rows.Length + MaxSteps - 1) / MaxSteps)];
        (double start, double unit) = (edges[rows[0]], length > Day ? Day : 1);
        double[] times = [0, .. steps.Select(step => (edges[step[^1] + 1] - start) / unit)];
        double MeanOf(double[] power, int[] step) => Energy(power, step) / (edges[step[^1] + 1] - edges[step[0]]);

        Trace[] traces =
        [
            .. flows.Select(flow => Trace.Steps(flow.Name, times, [.. steps.Select(it => MeanOf(flow.Power, it))]) with
            {
                Style = flow.Style,
                Colour = flow.Colour,
            }),
        ];
        return new CurveFigure(length > Day ? "Time (days)" : "Time (h)", "Heat flow of the whole plant (kW)", traces)
        {
            Note = histories.Note($"{which}, from the start of day {(int)(start / Day) + 1} of the run."),
        };
    }

    private Section? Store()
    {
        double[] days = [.. Thinning.Evenly(edges[1..], MaxPoints).Select(hours => hours / Day)];
        Trace trace = new(null, days, Thinning.Evenly(stateOfCharge, MaxPoints));
        CurveFigure figure = new("Time (days)", "State of charge", [trace])
        {
            Note = histories.Note("The heat held above cold, as a share of that held when the whole bed is hot."),
        };
        return new Section("state-of-charge", "Store", "The state of charge").Showing([], [new View([], figure)]);
    }
}
