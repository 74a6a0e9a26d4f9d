using System.Buffers;
using System.Collections;
using System.Runtime.InteropServices;

namespace GpuTes.Results;

/// <summary>Consecutive rows of a result table, held column by column.</summary>
public sealed class ResultRows : IReadOnlyList<ResultRow>
{
    private readonly List<string> words = [];
    private readonly Dictionary<string, int> codes = [];
    private readonly int[] latestCodes;
    private readonly ArrayPool<double> pool;

    // Every cell is a double: NaN stands for null, and a text for its index in the words. Many columns have one value
    // in all rows, and get their cells only when those are asked for.
    private readonly double[]?[] cells;
    private readonly double[] uniformCells;

    /// <summary>Rows whose cells are undefined until they are set.</summary>
    /// <param name="pool">Lends the columns' memory; null for the shared pool.</param>
    internal ResultRows(IReadOnlyList<ResultColumn> columns, int count, ArrayPool<double>? pool = null)
    {
        (Columns, Count, this.pool) = (columns, count, pool ?? ArrayPool<double>.Shared);
        cells = new double[columns.Count][];
        uniformCells = new double[columns.Count];
        latestCodes = new int[columns.Count];
    }

    /// <summary>The columns that these rows hold.</summary>
    public IReadOnlyList<ResultColumn> Columns { get; }

    /// <summary>The number of rows.</summary>
    public int Count { get; }

    /// <summary>The row at an index from 0.</summary>
    public ResultRow this[int index] =>
        index >= 0 && index < Count ? new ResultRow(this, index) : throw new ArgumentOutOfRangeException(nameof(index));

    /// <summary>A whole numeric column, with NaN where a row has no value. A flag is 0 or 1.</summary>
    /// <exception cref="InputException">There is no such column, or it holds text.</exception>
    public ReadOnlySpan<double> Numbers(string column) => Cells(IndexOf(column, isText: false));

    /// <summary>A whole text column.</summary>
    /// <exception cref="InputException">There is no such column, or it holds numbers.</exception>
    public string?[] Texts(string column)
    {
        int index = IndexOf(column, isText: true);
        string?[] texts = new string?[Count];
        for (int row = 0; row < Count; row++)
        {
            texts[row] = TextAt(index, row);
        }

        return texts;
    }

    /// <inheritdoc/>
    public IEnumerator<ResultRow> GetEnumerator() => Enumerable.Range(0, Count).Select(i => this[i]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    internal static int IndexOf(IReadOnlyList<ResultColumn> columns, string name)
    {
        for (int i = 0; i < columns.Count; i++)
        {
            if (columns[i].Name == name)
            {
                return i;
            }
        }

        string guess = Names.Suggestion(name, columns.Select(column => column.Name));
        throw new InputException($"No column \"{name}\".{guess}");
    }

    internal bool Has(string column) => Columns.Any(it => it.Name == column);

    internal int IndexOf(string column, bool isText)
    {
        int index = IndexOf(Columns, column);
        return isText == (Columns[index].Kind == ColumnKind.Text)
            ? index
            : throw new InputException($"Column \"{column}\" holds {(isText ? "numbers" : "text")}.");
    }

    /// <remarks>Adding zero turns −0, which a phase without heat can give, into 0.</remarks>
    internal static double CellOf(double? value) => (value ?? double.NaN) + 0.0;

    internal double CellOf(int column, string? text) => text is null ? double.NaN : CodeOf(column, text);

    internal Span<double> Cells(int column) => (cells[column] ?? Expand(column)).AsSpan(0, Count);

    /// <summary>The cell of every row, where the column is known to have just one.</summary>
    internal double? UniformCell(int column) => cells[column] is null ? uniformCells[column] : null;

    internal string? TextAt(int column, int row) => WordOf(Cells(column)[row]);

    internal string? WordOf(double cell) => double.IsNaN(cell) ? null : words[(int)cell];

    internal void Set(int column, int row, double? value) => Cells(column)[row] = CellOf(value);

    internal void Set(int column, int row, string? text) => Cells(column)[row] = CellOf(column, text);

    /// <summary>Sets a whole column, from a cell for each row or from one for all.</summary>
    internal void SetColumn(int column, ReadOnlySpan<double> source)
    {
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(source);
        if (!bits.IsEmpty && !bits.ContainsAnyExcept(bits[0]))
        {
            uniformCells[column] = source[0];
            Release(column);
        }
        else
        {
            source.CopyTo(Cells(column));
        }
    }

    internal int CodeOf(int column, ReadOnlySpan<char> text)
    {
        // A column mostly repeats its last value, which spares the hashing.
        ref int code = ref latestCodes[column];
        if (code < words.Count && text.SequenceEqual(words[code]))
        {
            return code;
        }

        if (!codes.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out code))
        {
            code = words.Count;
            words.Add(text.ToString());
            codes.Add(words[code], code);
        }

        return code;
    }

    /// <summary>A copy of some rows.</summary>
    internal static ResultRows Copy(IReadOnlyList<ResultColumn> columns, IReadOnlyList<(ResultRows Rows, int Row)> rows)
    {
        ResultRows copy = new(columns, rows.Count);
        for (int column = 0; column < columns.Count; column++)
        {
            for (int i = 0; i < rows.Count; i++)
            {
                (ResultRows source, int row) = rows[i];
                if (columns[column].Kind == ColumnKind.Text)
                {
                    copy.Set(column, i, source.TextAt(column, row));
                }
                else
                {
                    copy.Set(column, i, source.Cells(column)[row]);
                }
            }
        }

        return copy;
    }

    /// <summary>Hands the memory on to later rows. These rows must not be used again.</summary>
    internal void Release()
    {
        for (int column = 0; column < cells.Length; column++)
        {
            Release(column);
        }
    }

    private void Release(int column)
    {
        if (Interlocked.Exchange(ref cells[column], null) is { } own)
        {
            pool.Return(own);
        }
    }

    /// <remarks>Several threads may read the same rows.</remarks>
    private double[] Expand(int column)
    {
        double[] all = pool.Rent(Count);
        all.AsSpan(0, Count).Fill(uniformCells[column]);
        return Interlocked.CompareExchange(ref cells[column], all, null) ?? all;
    }
}
