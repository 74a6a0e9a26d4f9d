using GpuTes.Materials;

namespace GpuTes.Inputs;

/// <summary>A bed's temperatures at the start.</summary>
/// <param name="Curve">Kelvin against metres from the bottom.</param>
/// <param name="Rows">From the bottom up.</param>
internal sealed record ProfileFile(Curve Curve, (string Place, double Height)[] Rows)
{
    private static readonly Interval Heights = new(-1e4, 1e4);

    /// <summary>The rows may come in any order.</summary>
    public static ProfileFile Read(TextFile file, WorkingRange? span, Remarks remarks)
    {
        (ColumnRole z, ColumnRole t) = (ColumnRole.Height, ColumnRole.Temperature);
        CsvTable table = TableFile.Find(
            file,
            remarks.Warnings,
            TableFile.Naming(z.Name, t.Name),
            cells => cells.Length > 1 && z.IsIn(cells) && t.IsIn(cells))
            ?? throw TableFile.NoHeader(file, z.Name, t.Name);
        Heading height = z.Require(table, table.Headings, remarks.Warnings);
        Heading temperature = t.Require(table, table.Headings, remarks.Warnings);
        if (height.IsDepth)
        {
            throw new InputException(
                $"{table.HeaderPlace}: {height.Quoted} counts from the top. Give z_m, the height above the bottom.");
        }

        (int Row, double Height, double Kelvin)[] points =
        [
            .. Enumerable.Range(0, table.RowCount)
                .Select(row => (
                    Row: row,
                    Height: table.Checked(height, row, Heights),
                    Kelvin: table.Checked(temperature, row, Interval.Kelvin)))
                .OrderBy(point => point.Height),
        ];
        for (int i = 1; i < points.Length; i++)
        {
            if (points[i].Height == points[i - 1].Height)
            {
                throw new InputException(
                    $"{table.Place(points[i].Row)}: {Excerpt.Of(height.Text)} = {table.Text(height, points[i].Row)} "
                    + "comes twice. For a step, set the two heights a millimetre apart.");
            }
        }

        double[] temperatures = Array.ConvertAll(points, point => point.Kelvin);
        if (span?.LooksLikeKelvin(temperature, temperatures) == true)
        {
            remarks.Warnings.Add(WorkingRange.KelvinWarning(table.HeaderPlace, temperature.Quoted));
        }

        remarks.Took(table, Remarks.Column("height", height), Remarks.Column("temperature", temperature));
        return new ProfileFile(
            new Curve(Array.ConvertAll(points, point => point.Height), temperatures),
            Array.ConvertAll(points, point => (table.Place(point.Row), point.Height)));
    }

    /// <summary>A file that reads back as this curve.</summary>
    public static string TextOf(Curve curve) => "z_m,temperature_c\n" + string.Concat(curve.Knots.ToArray().Zip(
        curve.Values.ToArray(),
        (height, kelvin) => $"{Excerpt.Of(height)},{Excerpt.Of(Math.Round(Units.Celsius(kelvin), 6))}\n"));

    /// <summary>Warns of heights outside the tallest bed, and refuses those that can only be in another unit.</summary>
    public void CheckAgainst(double tallest, List<string> warnings)
    {
        const double Slack = 0.02, OtherUnit = 10;
        (string Place, double Height)[] outside =
            Array.FindAll(Rows, row => row.Height < -Slack * tallest || row.Height > (1 + Slack) * tallest);
        if (outside is not [.., (string place, double height)] || Curve.Values.IndexOfAnyExcept(Curve.Values[0]) < 0)
        {
            return;
        }

        string message = $"{place}: the height of {Wording.Number(height)} m is outside the bed, which is at most "
            + $"{Wording.Number(tallest)} m high. Heights count up from the bottom; for another unit, name the column "
            + "z_cm or z_mm.";
        if (height > OtherUnit * tallest && 2 * outside.Length >= Rows.Length)
        {
            throw new InputException(message);
        }

        warnings.Add(message);
    }
}
