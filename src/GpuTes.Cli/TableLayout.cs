using Spectre.Console;

namespace GpuTes.Cli;

/// <summary>Fits a table of plain text to a width, without breaking a number or a name.</summary>
/// <param name="lines">The headers, then the rows.</param>
internal sealed class TableLayout(string[][] lines)
{
    /// <summary>Padding and border between two columns.</summary>
    private const int Gap = 3;

    /// <summary>Sentences wrap to no less than this.</summary>
    private const int NarrowestProse = 32;

    /// <summary>One table where all columns fit. Otherwise several, each starting with the first column.</summary>
    public IEnumerable<Table> Tables(int width)
    {
        List<int> columns = [0];
        for (int column = 1; column < lines[0].Length; column++)
        {
            if (columns.Count > 1 && columns.Append(column).Sum(i => LeastWidth(i) + Gap) >= width)
            {
                yield return TableOf(columns);
                columns = [0];
            }

            columns.Add(column);
        }

        yield return TableOf(columns);
    }

    private int FullWidth(int column) => lines.Max(line => line[column].Length);

    private int LeastWidth(int column) => lines.Any(line => line[column].Contains(' '))
        ? Math.Min(FullWidth(column), NarrowestProse)
        : FullWidth(column);

    private Table TableOf(List<int> columns)
    {
        Table table = new Table().Border(TableBorder.Simple);
        foreach (int column in columns)
        {
            bool isNumeric = lines.Skip(1).All(line => line[column] == "" || double.TryParse(line[column], out _));
            table.AddColumn(new TableColumn(new Text(lines[0][column], new Style(decoration: Decoration.Bold)))
            {
                Alignment = isNumeric ? Justify.Right : Justify.Left,
                NoWrap = LeastWidth(column) == FullWidth(column),
            });
        }

        foreach (string[] line in lines.Skip(1))
        {
            table.AddRow(columns.Select(column => new Text(line[column])));
        }

        return table;
    }
}
