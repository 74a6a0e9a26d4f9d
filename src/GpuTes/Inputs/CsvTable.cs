using System.Runtime.InteropServices;

namespace GpuTes.Inputs;

/// <summary>A table of named columns, read from a delimited file as people and spreadsheets save it.</summary>
/// <remarks>
/// The header is the first row that has the required names, so title rows may stand above it. Names match by their
/// letters and digits alone: "Time (h)" is time_h.
/// </remarks>
internal sealed class CsvTable
{
    /// <summary>How many rows may stand above the header.</summary>
    private const int TitleRows = 100;

    /// <summary>The semicolon is first, so that a file of one column keeps its decimal commas.</summary>
    private const string Delimiters = ";,\t| ";

    private readonly CsvRecord header;
    private readonly string[] names;
    private readonly List<CsvRecord> rows;
    private readonly CsvNumbers numbers;

    /// <param name="records">The rows below the header.</param>
    public CsvTable(string path, CsvRecord header, IEnumerable<CsvRecord> records, char delimiter)
    {
        Path = path;
        this.header = header;
        names = Array.ConvertAll(header.Cells, Fold);

        // Text right below the header gives units, and text at the end is footnotes.
        // Files that were joined end to end repeat their header.
        rows =
        [
            .. records.Where(row => !row.IsComment && !row.Cells.SequenceEqual(header.Cells))
                .SkipWhile(row => row.IsText)
                .Take(Limits.Rows + 1),
        ];
        CollectionsMarshal.SetCount(rows, rows.FindLastIndex(row => !row.IsText) + 1);
        CheckShape();
        numbers = new CsvNumbers(rows.SelectMany(row => row.Cells), delimiter);
    }

    public string Path { get; }

    /// <summary>The columns' names as the file spells them.</summary>
    public IReadOnlyList<string> Header => header.Cells;

    public int RowCount => rows.Count;

    public static CsvTable Parse(TextFile file, params string[] required) =>
        Find(file, cells => CountOf(required, cells) == required.Length) ?? throw NoHeader(file, required);

    /// <summary>The table below the first row that passes as its header; null where none does.</summary>
    public static CsvTable? Find(TextFile file, Func<string[], bool> isHeader)
    {
        (CsvRecord header, char chosen) = Delimiters
            .Select(delimiter => (Header: HeaderOf(file, delimiter, isHeader), delimiter))
            .MaxBy(found => found.Header.Cells?.Length ?? 0);
        if (header.Cells is null)
        {
            return null;
        }

        IEnumerable<CsvRecord> below = CsvRecord.Split(file.Text, chosen).Where(record => record.Line > header.Line);
        return new CsvTable(file.Path, header, below, chosen);
    }

    /// <summary>A column's name as it is compared.</summary>
    public static string Fold(string name) => string.Concat(Names.Fold(name).Where(char.IsLetterOrDigit));

    public bool Has(string name) => names.Contains(Fold(name));

    /// <summary>The file and line of a row, to start a message with.</summary>
    public string Place(int row) => $"{Path}:{rows[row].Line}";

    public string[] Texts(string name)
    {
        int column = IndexOf(name);
        return [.. rows.Select(row => row[column])];
    }

    /// <summary>The first column whose top cell passes a test; null where none does.</summary>
    public string[]? ColumnLike(Predicate<string> test) =>
        Array.FindIndex(rows[0].Cells, test) is >= 0 and int column ? [.. rows.Select(row => row[column])] : null;

    /// <summary>A column in which every row has a number.</summary>
    public double[] Numbers(string name) =>
    [
        .. OptionalNumbers(name).Select((value, row) =>
            value ?? throw new InputException($"{Place(row)}: {name} has no value. Fill it in, or delete the row.")),
    ];

    /// <summary>A column that may have empty cells.</summary>
    public double?[] OptionalNumbers(string name)
    {
        string[] cells = Texts(name);
        double?[] values = new double?[cells.Length];
        for (int row = 0; row < cells.Length; row++)
        {
            values[row] = numbers.Read(cells[row], out string whyNot);
            if (values[row] is null && !CsvNumbers.IsMissing(cells[row]))
            {
                throw new InputException($"{Place(row)}: {name} = \"{Excerpt.Of(cells[row])}\" {whyNot}");
            }
        }

        return values;
    }

    private static IEnumerable<CsvRecord> Top(TextFile file, char delimiter) =>
        CsvRecord.Split(file.Text, delimiter).Take(TitleRows);

    private static CsvRecord HeaderOf(TextFile file, char delimiter, Func<string[], bool> isHeader)
    {
        CsvRecord[] top = [.. Top(file, delimiter)];
        CsvRecord header = top.Where(row => isHeader(row.Cells)).OrderBy(row => row.IsComment).FirstOrDefault();

        // Spaces also stand within names, so they count only where they split the rows alike.
        return delimiter != ' ' || (top.Length > 0 && top[^1].Cells.Length == header.Cells?.Length) ? header : default;
    }

    private static int CountOf(string[] required, string[] cells) =>
        required.Select(Fold).Intersect(cells.Select(Fold)).Count();

    private static InputException NoHeader(TextFile file, string[] required)
    {
        CsvRecord nearest = Delimiters
            .SelectMany(delimiter => Top(file, delimiter))
            .OrderByDescending(record => CountOf(required, record.Cells))
            .FirstOrDefault();
        string wanted = $"The header must name {string.Join(", ", required)}.";
        if (nearest.Cells is null)
        {
            return new InputException($"{file.Path}: the file is empty. {wanted}");
        }

        string missing = required.First(name => CountOf([name], nearest.Cells) == 0);
        string found = Excerpt.Of(string.Join(", ", nearest.Cells));
        return new InputException($"{file.Path}:{nearest.Line}: no column {missing} in \"{found}\". {wanted}");
    }

    private void CheckShape()
    {
        if (rows.Count == 0)
        {
            throw new InputException($"{Path}:{header.Line}: there are no rows of numbers below the header.");
        }

        if (rows.Count > Limits.Rows)
        {
            throw new InputException(
                $"{Path}: the file is over the limit of {Wording.Count(Limits.Rows)} rows. "
                + "Average it over longer steps.");
        }

        int width = Array.FindLastIndex(header.Cells, name => name != "") + 1;
        if (rows.FindIndex(row => Array.FindLastIndex(row.Cells, cell => cell != "") >= width) is >= 0 and int wide)
        {
            throw new InputException(
                $"{Place(wide)}: the row has more cells than the header's {width}. "
                + "Name every column; with decimal commas, separate the cells with semicolons.");
        }
    }

    private int IndexOf(string name)
    {
        string folded = Fold(name);
        int column = Array.IndexOf(names, folded);
        if (column < 0)
        {
            throw new InputException($"{Path}:{header.Line}: the header has no column {name}. Add it.");
        }

        return Array.LastIndexOf(names, folded) == column
            ? column
            : throw new InputException($"{Path}:{header.Line}: two columns are named {name}. Rename or delete one.");
    }
}
