using GpuTes.Beds;

namespace GpuTes.Inputs;

/// <summary>What a sweep says about reading its schedule. Null leaves a choice to the reader.</summary>
internal sealed record ScheduleOptions
{
    public string? FlowColumn { get; init; }

    public string? InletColumn { get; init; }

    public string? DischargeInletColumn { get; init; }

    /// <summary>Whether a positive flow is a discharge.</summary>
    public bool? IsReversed { get; init; }

    /// <summary>Whether the inlet runs linearly from row to row.</summary>
    public bool? FollowsInlet { get; init; }

    /// <summary>The kg/s under which a flow counts as none.</summary>
    public double? StandbyBelow { get; init; }

    /// <summary>The sweep's temperatures, by which the inlets are judged.</summary>
    public WorkingRange? Span { get; init; }
}

/// <summary>A schedule, from a table of periods or from a logger's samples.</summary>
internal sealed class ScheduleFile
{
    private static readonly Interval MassFlows = new(-1e6, 1e6);
    private static readonly string[] ManualNames = ["time_h", ColumnRole.Flow.Name, ColumnRole.Inlet.Name];

    public ScheduleFile(TextFile file, ScheduleOptions options, Remarks remarks)
    {
        List<string> warnings = remarks.Warnings;
        ScheduleColumns columns = new(file, options, ManualNames, warnings);
        CsvTable table = columns.Table;
        bool isLog = options.FollowsInlet
            ?? (!ManualNames.All(table.Has) && (columns.HasSensors || table.RowCount >= CsvTable.LoggedRows));
        if (isLog)
        {
            SkipDropouts(columns, warnings);
        }

        TimedTable timed = new(table, isLog ? RowKind.LoggedPeriods : RowKind.Periods, null, warnings);
        RowEdges edges = new(timed, columns.Flow, columns.InletOf(table.RowCount - 1));
        double[] flows = Flows(columns, edges, options.StandbyBelow, warnings);

        // A standby row has no inlet, whatever its cell says.
        double[] inlets = [.. flows.Select((flow, row) => flow == 0 ? Units.ZeroCelsius : InletIn(row))];
        if (options.Span is WorkingRange span)
        {
            InletDoubts doubts = new(columns, flows, inlets, span);
            warnings.AddRange(doubts.OfAnySchedule());
            warnings.AddRange(isLog ? doubts.OfLog(isDirectionGiven: options.IsReversed is not null) : []);
        }

        string between = isLog ? "linear between rows" : "in steps";
        remarks.Took(table, timed.Source, $"{columns}, {between}", edges.ToString());
        Schedule = new Schedule(edges.Seconds, flows, inlets) { EndInlets = isLog ? [.. inlets.Select(EndOf)] : null };
        (File, Origin, FirstTime) = (file, timed.Origin, timed.FirstTime);
        InletColumns = [.. columns.Inlets.Select(inlet => inlet.Text)];

        double InletIn(int row) => table.Checked(columns.InletOf(row), row, Interval.Kelvin);

        // Where the flow stops or turns, the next sample is of another stream.
        double EndOf(double start, int row)
        {
            int next = row + 1;
            bool goesOn = next < flows.Length
                ? flows[next] * flows[row] > 0
                : next < table.RowCount && columns.SignedFlow(next) * flows[row] > 0 && columns.HasInlet(next);
            return goesOn ? InletIn(next) : start;
        }
    }

    public Schedule Schedule { get; }

    public TextFile File { get; }

    /// <inheritdoc cref="TimedTable.Origin"/>
    public TimeOrigin? Origin { get; }

    /// <inheritdoc cref="TimedTable.FirstTime"/>
    public double FirstTime { get; }

    /// <summary>The headers that are no sensors, where the same file holds the measurements.</summary>
    public IReadOnlyList<string> InletColumns { get; }

    /// <summary>Leaves out a log's samples without a flow or an inlet, but for the last, which ends the run.</summary>
    private static void SkipDropouts(ScheduleColumns columns, List<string> warnings)
    {
        CsvTable table = columns.Table;
        HashSet<int> codedFlows = [.. MissingCode.Rows(table.NumbersOrNulls(columns.Flow))];
        Dictionary<Heading, HashSet<int>> codedInlets = columns.Inlets.Distinct()
            .ToDictionary(inlet => inlet, inlet => MissingCode.Rows(table.NumbersOrNulls(inlet)).ToHashSet());
        int[] dropouts = [.. Enumerable.Range(0, table.RowCount - 1).Where(IsDropout)];

        // Where no sample has a value, the first is refused by its cell.
        if (dropouts is [int first, ..] && dropouts.Length < table.RowCount - 1)
        {
            warnings.Add($"{table.Place(first)}: {columns.Flow.Quoted} or {columns.InletOf(first).Quoted} has no "
                + $"value in {Wording.Counted(dropouts.Length, "row")} from here on. The schedule skips them.");
            table.Remove(dropouts);
        }

        bool IsDropout(int row) => table.NumberOrNull(columns.Flow, row) switch
        {
            null or -999 or -9999 or 9999 or >= 1e30 or <= -1e30 => true,
            0 => false,
            _ => codedFlows.Contains(row) || codedInlets[columns.InletOf(row)].Contains(row) || !columns.HasInlet(row),
        };
    }

    private static double[] Flows(ScheduleColumns columns, RowEdges edges, double? standbyBelow, List<string> warnings)
    {
        (CsvTable table, Heading flow) = (columns.Table, columns.Flow);
        int[] rows = [.. Enumerable.Range(0, edges.Rows)];
        double[] flows = Array.ConvertAll(rows, row => columns.SignOf(row) * table.Checked(flow, row, MassFlows));
        MissingCode.Warn(table, flow, table.NumbersOrNulls(flow)[..edges.Rows], warnings);

        double limit = standbyBelow ?? MeterNoise.Limit(flows, edges);
        int[] noise = MeterNoise.RowsBelow(flows, limit);
        if (standbyBelow is null && noise is [int first, ..])
        {
            warnings.Add($"{table.Place(first)}: flows below {Wording.Number(limit)} kg/s, in "
                + $"{Wording.Counted(noise.Length, "row")} from here on, are taken as a meter's noise in standby. "
                + "To keep them, set standby_below_kg_s = 0.");
        }

        return Array.ConvertAll(flows, value => value == 0 || Math.Abs(value) < limit ? 0 : value);
    }
}
