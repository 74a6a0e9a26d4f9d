using System.Buffers;
using GpuTes.Beds;
using GpuTes.Sweeps;

namespace GpuTes.Results;

/// <summary>The table with one row a bed: its id, its inputs, its status, its metrics and its formulas.</summary>
internal sealed class BedsTable
{
    /// <summary>So many beds stay in the processor's cache while one column after another is filled.</summary>
    private const int BedsInCache = 32;

    // The shared pool keeps far fewer arrays than there are in the batches that wait to be saved.
    private const int LongestPooledColumn = 2048;
    private const int PooledColumns = 16384;

    private readonly Lazy<ArrayPool<double>> pool =
        new(() => ArrayPool<double>.Create(LongestPooledColumn, PooledColumns));

    private readonly InputColumn[] inputs;
    private readonly int statusColumn;

    // A metric that is also an input shares the input's column, and fills it only where the sweep gives no value.
    private readonly (Func<BedModel, BedSolution, double?> Of, int Column)[] metrics;
    private readonly int[] emptyColumns;

    /// <summary>Null where the sweep has no economics, and the column is empty.</summary>
    private readonly int? costColumn;
    private readonly List<Formula> formulas = [];

    public BedsTable(Sweep sweep)
    {
        inputs = [.. sweep.Columns];
        statusColumn = 1 + inputs.Length;
        List<ResultColumn> columns =
        [
            BedId,
            .. inputs.Select(input => Metrics.Find(input.Name)?.Column
                ?? new ResultColumn(input.Name, input.Unit, input.Meaning, input.Kind)),
            .. StatusColumns,
        ];
        columns.AddRange([.. Metrics.All.Select(metric => metric.Column).Except(columns)]);
        IReadOnlyList<Metric> absent = sweep.HasPlant ? [] : Metrics.OfPlant;
        metrics = [.. Metrics.All.Except(absent).Select(metric => (metric.Of, ColumnOf(metric)))];
        costColumn = sweep.HasEconomics ? columns.Count : null;
        emptyColumns = [.. absent.Select(ColumnOf), .. sweep.HasEconomics ? [] : new[] { columns.Count }];
        columns.Add(LevelisedCost.Column);
        foreach (OwnColumn own in sweep.OwnColumns)
        {
            formulas.Add(new Formula(own, columns));
            columns.Add(formulas[^1].Column);
        }

        Columns = columns;

        int ColumnOf(Metric metric) => ResultRows.IndexOf(columns, metric.Name);
    }

    public static ResultColumn BedId { get; } =
        new("bed_id", "", "The bed's place in the sweep, from 0; the last axis runs fastest", ColumnKind.Integer);

    public static IReadOnlyList<ResultColumn> StatusColumns { get; } =
    [
        new("status", "", "ok, not-converged, invalid (this combination cannot exist) or failed", ColumnKind.Text),
        new("message", "", "Why the status is not ok", ColumnKind.Text),
        new("warnings", "", "Codes, with commas between, for what the model may miss in this bed", ColumnKind.Text),
        new("device", "", "The device that solved the bed", ColumnKind.Text),
        NullReasons.Column,
    ];

    /// <summary>What only solving can give. The other columns follow from these and from a bed's design.</summary>
    public static IReadOnlyList<ResultColumn> SolvedColumns { get; } =
        [BedId, .. StatusColumns, .. Metrics.All.Where(metric => !metric.IsExact).Select(metric => metric.Column)];

    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The columns that any formula reads.</summary>
    public IEnumerable<string> FormulaSources => formulas.SelectMany(formula => formula.Sources);

    private int ReasonColumn => statusColumn + 4;

    /// <summary>Null for a column that is not one of the user's.</summary>
    public Formula? FormulaOf(string column) => formulas.Find(formula => formula.Column.Name == column);

    /// <summary>Whether a column depends on solving the bed, and so has an error.</summary>
    public bool IsSolved(string column) => FormulaOf(column) is Formula own
        ? own.Sources.Any(IsSolved)
        : column == LevelisedCost.Column.Name || Metrics.Find(column) is { IsExact: false };

    /// <summary>The rows of consecutive beds. An outcome with a metric that is not finite becomes a failure.</summary>
    /// <param name="stored">For each bed that has them in place of an outcome, its <see cref="SolvedColumns"/>.</param>
    public ResultRows Rows(
        long firstId, IReadOnlyList<BedPoint> points, Span<BedOutcome> outcomes, StoredRows[]? stored = null)
    {
        ResultRows rows = new(Columns, points.Count, pool.Value);
        BedPoint[] beds = [.. points];
        double[] buffer = ArrayPool<double>.Shared.Rent(beds.Length);
        Span<double> cells = buffer.AsSpan(0, beds.Length);
        for (int row = 0; row < cells.Length; row++)
        {
            cells[row] = firstId + row;
        }

        rows.SetColumn(0, cells);
        foreach (int column in emptyColumns)
        {
            rows.SetColumn(column, [double.NaN]);
        }

        // Null for a bed without results.
        NullCauses?[] causes = new NullCauses?[beds.Length];
        for (int first = 0; first < beds.Length; first += BedsInCache)
        {
            Range block = first..Math.Min(first + BedsInCache, beds.Length);
            SetInputs(rows, block, beds.AsSpan(block));
            if (!SetMetrics(rows, block, beds.AsSpan(block), outcomes[block]))
            {
                // Again, to clear the earlier metrics of the beds that have now failed.
                SetMetrics(rows, block, beds.AsSpan(block), outcomes[block]);
            }

            for (int row = first; row < block.End.Value; row++)
            {
                causes[row] = SetStatus(rows, row, beds[row], outcomes[row]);
            }
        }

        if (stored is not null)
        {
            TakeStored(rows, beds, stored, causes);
        }

        SetLevelisedCost(rows, beds, causes, cells);
        SetFormulas(rows, causes, cells);
        SetNullReasons(rows, causes, cells);
        ArrayPool<double>.Shared.Return(buffer);
        return rows;
    }

    private void SetInputs(ResultRows rows, Range block, ReadOnlySpan<BedPoint> points)
    {
        for (int input = 0; input < inputs.Length; input++)
        {
            if (inputs[input].IsConstant && block.Start.Value == 0)
            {
                rows.SetColumn(1 + input, [CellOf(rows, input, points[0])]);
            }
            else if (!inputs[input].IsConstant)
            {
                Span<double> cells = rows.Cells(1 + input)[block];
                for (int row = 0; row < cells.Length; row++)
                {
                    cells[row] = CellOf(rows, input, points[row]);
                }
            }
        }
    }

    private double CellOf(ResultRows rows, int input, BedPoint point) => inputs[input].Kind == ColumnKind.Text
        ? rows.CellOf(1 + input, point.Text(input))
        : ResultRows.CellOf(GivenNumber(point, input));

    private static double? GivenNumber(BedPoint point, int input) =>
        point.Number(input) is double value && double.IsFinite(value) ? value : null;

    /// <summary>False where a metric was not finite, and has made its bed a failure.</summary>
    private bool SetMetrics(ResultRows rows, Range block, ReadOnlySpan<BedPoint> points, Span<BedOutcome> outcomes)
    {
        bool allAreFinite = true;
        foreach ((Func<BedModel, BedSolution, double?> of, int column) in metrics)
        {
            int input = column < statusColumn ? column - 1 : -1;
            allAreFinite &= Evaluate(of, input, points, outcomes, rows.Cells(column)[block]);
        }

        return allAreFinite;
    }

    /// <param name="input">The input whose value comes before the metric's; −1 for none.</param>
    private static bool Evaluate(
        Func<BedModel, BedSolution, double?> metric,
        int input,
        ReadOnlySpan<BedPoint> points,
        Span<BedOutcome> outcomes,
        Span<double> cells)
    {
        bool allAreFinite = true;
        for (int row = 0; row < cells.Length; row++)
        {
            if (input >= 0 && GivenNumber(points[row], input) is double given)
            {
                cells[row] = ResultRows.CellOf(given);
            }
            else if (outcomes[row].Solution is BedSolution solution
                && metric(points[row].Bed!, solution) is double value)
            {
                cells[row] = ResultRows.CellOf(value);
                if (!double.IsFinite(value))
                {
                    outcomes[row] = BedOutcome.NotFinite(outcomes[row].Device);
                    allAreFinite = false;
                }
            }
            else
            {
                cells[row] = double.NaN;
            }
        }

        return allAreFinite;
    }

    /// <returns>Why the bed lacks metrics; null where it has no results at all.</returns>
    private NullCauses? SetStatus(ResultRows rows, int row, BedPoint point, in BedOutcome outcome)
    {
        BedModel? bed = point.Bed;
        rows.Set(statusColumn, row, bed is null ? BedStatus.Invalid : outcome.Status);
        rows.Set(statusColumn + 1, row, bed is null ? point.WhyInvalid : outcome.Message);
        rows.Set(statusColumn + 2, row, outcome.Solution is null ? null : Warnings.Of(bed!, outcome.Solution));
        rows.Set(statusColumn + 3, row, outcome.Device);
        return outcome.Solution is null ? null : NullReasons.Of(bed!, outcome.Solution);
    }

    private void TakeStored(ResultRows rows, BedPoint[] points, StoredRows[] stored, NullCauses?[] causes)
    {
        int[] reused = [.. Enumerable.Range(0, points.Length).Where(row => stored[row].Count > 0)];
        foreach ((int source, ResultColumn solved) in SolvedColumns.Index().Skip(1))
        {
            int column = ResultRows.IndexOf(Columns, solved.Name);
            Span<double> cells = rows.Cells(column);
            foreach (int row in reused)
            {
                (ResultRows from, int place, _) = stored[row];
                cells[row] = solved.Kind == ColumnKind.Text
                    ? rows.CellOf(column, from.TextAt(source, place))
                    : from.Cells(source)[place];
            }
        }

        BedSolution unused = new(default);
        foreach (Metric metric in Metrics.All.Where(metric => metric.IsExact))
        {
            // A value that is there already is an input's.
            Span<double> cells = rows.Cells(ResultRows.IndexOf(Columns, metric.Name));
            foreach (int row in reused)
            {
                double given = cells[row];
                cells[row] = double.IsNaN(given) ? ResultRows.CellOf(metric.Of(points[row].Bed!, unused)) : given;
            }
        }

        foreach (int row in reused)
        {
            causes[row] = NullReasons.Of(points[row].Bed!, rows.TextAt(ReasonColumn, row));
        }
    }

    private void SetLevelisedCost(ResultRows rows, BedPoint[] points, NullCauses?[] causes, Span<double> cells)
    {
        if (costColumn is not int column)
        {
            return;
        }

        LevelisedCost levelised = new(rows);
        cells.Fill(double.NaN);
        for (int row = 0; row < cells.Length; row++)
        {
            if (causes[row] is not null)
            {
                (YearlyCost cost, NullCauses lacking) = levelised.Of(points[row].Bed!, row);
                cells[row] = lacking == NullCauses.None ? cost.PerMegawattHour : double.NaN;
                causes[row] |= lacking;
            }
        }

        rows.SetColumn(column, cells);
    }

    private void SetFormulas(ResultRows rows, NullCauses?[] causes, Span<double> cells)
    {
        for (int i = 0; i < formulas.Count; i++)
        {
            formulas[i].Evaluate(rows, cells);
            rows.SetColumn(Columns.Count - formulas.Count + i, cells);
            for (int row = 0; row < cells.Length; row++)
            {
                causes[row] |= double.IsNaN(cells[row]) ? NullCauses.Formula : NullCauses.None;
            }
        }
    }

    private void SetNullReasons(ResultRows rows, NullCauses?[] causes, Span<double> cells)
    {
        (NullCauses Causes, double Cell) latest = (NullCauses.None, double.NaN);
        for (int row = 0; row < cells.Length; row++)
        {
            NullCauses own = causes[row] ?? NullCauses.None;
            latest = own == latest.Causes ? latest : (own, rows.CellOf(ReasonColumn, NullReasons.TextOf(own)));
            cells[row] = latest.Cell;
        }

        rows.SetColumn(ReasonColumn, cells);
    }
}
