using GpuTes.Beds;
using GpuTes.Sweeps;

namespace GpuTes.Results;

/// <summary>The table with one row a bed: its id, its inputs, its status and its metrics.</summary>
internal sealed class BedsTable
{
    private readonly InputColumn[] inputs;
    private readonly int[] constantInputs;
    private readonly int[] varyingInputs;
    private readonly int statusColumn;

    // A metric that is also an input shares the input's column, and fills it only where the sweep gives no value.
    private readonly (Func<BedModel, BedSolution, double?> Of, int Column)[] metrics;

    public BedsTable(Sweep sweep)
    {
        inputs = [.. sweep.Columns];
        constantInputs = [.. Enumerable.Range(0, inputs.Length).Where(i => inputs[i].IsConstant)];
        varyingInputs = [.. Enumerable.Range(0, inputs.Length).Where(i => !inputs[i].IsConstant)];
        statusColumn = 1 + inputs.Length;
        List<ResultColumn> columns =
        [
            BedId,
            .. inputs.Select(input => Metrics.Find(input.Name)?.Column
                ?? new ResultColumn(input.Name, input.Unit, input.Meaning, input.Kind)),
            .. StatusColumns,
        ];
        columns.AddRange([.. Metrics.All.Select(metric => metric.Column).Except(columns)]);
        metrics = [.. Metrics.All.Select(metric => (metric.Of, ResultRows.IndexOf(columns, metric.Name)))];
        Columns = columns;
    }

    public static ResultColumn BedId { get; } =
        new("bed_id", "", "The bed's place in the sweep, from 0; the last axis runs fastest", ColumnKind.Integer);

    public static IReadOnlyList<ResultColumn> StatusColumns { get; } =
    [
        new("status", "", "ok, not-converged, invalid (this combination cannot exist) or failed", ColumnKind.Text),
        new("message", "", "Why the status is not ok", ColumnKind.Text),
        new("warnings", "", "Codes, with commas between, for what the model may miss in this bed", ColumnKind.Text),
        new("device", "", "The device that solved the bed", ColumnKind.Text),
    ];

    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The rows of consecutive beds. An outcome with a metric that is not finite becomes a failure.</summary>
    public ResultRows Rows(long firstId, IReadOnlyList<BedPoint> points, Span<BedOutcome> outcomes)
    {
        ResultRows rows = new(Columns, points.Count);
        foreach (int input in constantInputs)
        {
            SetInput(rows, 0, points[0], input);
            rows.Cells(1 + input).Fill(rows.Cells(1 + input)[0]);
        }

        for (int row = 0; row < points.Count; row++)
        {
            BedPoint point = points[row];
            rows.Set(0, row, firstId + row);
            foreach (int input in varyingInputs)
            {
                SetInput(rows, row, point, input);
            }

            ref BedOutcome outcome = ref outcomes[row];
            if (!TrySetMetrics(rows, row, point, outcome.Solution))
            {
                outcome = BedOutcome.NotFinite(outcome.Device);
                TrySetMetrics(rows, row, point, null);
            }

            SetStatus(rows, row, point, outcome);
        }

        return rows;
    }

    private void SetInput(ResultRows rows, int row, BedPoint point, int input)
    {
        if (inputs[input].Kind == ColumnKind.Text)
        {
            rows.Set(1 + input, row, point.Text(input));
        }
        else
        {
            rows.Set(1 + input, row, GivenNumber(point, input));
        }
    }

    private static double? GivenNumber(BedPoint point, int input) =>
        point.Number(input) is double value && double.IsFinite(value) ? value : null;

    private bool TrySetMetrics(ResultRows rows, int row, BedPoint point, BedSolution? solution)
    {
        BedModel? bed = point.Bed;
        foreach ((Func<BedModel, BedSolution, double?> of, int column) in metrics)
        {
            double? value = column < statusColumn ? GivenNumber(point, column - 1) : null;
            value ??= solution is null ? null : of(bed!, solution);
            if (!double.IsFinite(value.GetValueOrDefault()))
            {
                return false;
            }

            rows.Set(column, row, value);
        }

        return true;
    }

    private void SetStatus(ResultRows rows, int row, BedPoint point, in BedOutcome outcome)
    {
        BedModel? bed = point.Bed;
        rows.Set(statusColumn, row, bed is null ? BedStatus.Invalid : outcome.Status);
        rows.Set(statusColumn + 1, row, bed is null ? point.WhyInvalid : outcome.Message);
        rows.Set(statusColumn + 2, row, outcome.Solution is null ? null : Warnings.Of(bed!, outcome.Solution));
        rows.Set(statusColumn + 3, row, outcome.Device);
    }
}
