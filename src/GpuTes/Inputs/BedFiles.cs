using GpuTes.Beds;
using GpuTes.Materials;

namespace GpuTes.Inputs;

/// <summary>
/// The tables that say how a bed starts and is run: an initial profile, a schedule, a plant's series.
/// </summary>
internal static class BedFiles
{
    private static readonly Interval Heights = new(-1e4, 1e4);
    private static readonly Interval Hours = new(-1e7, 1e7);
    private static readonly Interval MassFlows = new(-1e6, 1e6);
    private static readonly Interval Powers = new(0, 1e9);

    /// <summary>Kelvin against metres from the bottom. The rows may come in any order.</summary>
    public static Curve Profile(TextFile file)
    {
        CsvTable table = CsvTable.Parse(file, "z_m", "temperature_c");
        double[] heights = Column(table, "z_m", Heights, table.RowCount);
        double[] temperatures = Column(table, "temperature_c", Interval.Celsius, table.RowCount);
        int[] order = [.. Enumerable.Range(0, table.RowCount).OrderBy(row => heights[row])];
        for (int i = 1; i < order.Length; i++)
        {
            if (heights[order[i]] == heights[order[i - 1]])
            {
                throw new InputException(
                    $"{table.Place(order[i])}: z_m = {Excerpt.Of(heights[order[i]])} comes twice. "
                    + "For a step, set the two heights a millimetre apart.");
            }
        }

        return new Curve(
            Array.ConvertAll(order, row => heights[row]),
            Array.ConvertAll(order, row => Units.Kelvin(temperatures[row])));
    }

    public static Schedule Schedule(TextFile file)
    {
        CsvTable table = CsvTable.Parse(file, "time_h", "mass_flow_kg_s", "inlet_c");
        double[] times = Times(table);
        double[] flows = Column(table, "mass_flow_kg_s", MassFlows, table.RowCount - 1);
        double?[] cells = table.OptionalNumbers("inlet_c");

        // A standby row has no inlet, whatever its cell says.
        IEnumerable<double> inlets =
            flows.Select((flow, row) => flow == 0 ? 0 : Checked(table, "inlet_c", Interval.Celsius, row, cells[row]));
        return new Schedule(times, flows, [.. inlets.Select(Units.Kelvin)]);
    }

    /// <param name="withDemand">False where the sweep gives a steady demand: the series then holds 1 kW.</param>
    public static PowerSeries Series(TextFile file, bool withDemand)
    {
        CsvTable table = withDemand
            ? CsvTable.Parse(file, "time_h", "supply_kw", "demand_kw")
            : CsvTable.Parse(file, "time_h", "supply_kw");
        double[] times = Times(table);
        int rows = table.RowCount - 1;
        double[] supply = Column(table, "supply_kw", Powers, rows);
        double[] demand = withDemand ? Column(table, "demand_kw", Powers, rows) : [.. Enumerable.Repeat(1.0, rows)];
        return new PowerSeries(
            times,
            Array.ConvertAll(supply, power => power * Units.Kilowatt),
            Array.ConvertAll(demand, power => power * Units.Kilowatt));
    }

    /// <summary>Seconds from the first row. The last row only ends the run.</summary>
    private static double[] Times(CsvTable table)
    {
        double[] hours = Column(table, "time_h", Hours, table.RowCount);
        if (hours.Length < 2)
        {
            throw new InputException($"{table.Place(0)}: a row holds until the next. Add one with the end's time_h.");
        }

        for (int row = 1; row < hours.Length; row++)
        {
            if (hours[row] <= hours[row - 1])
            {
                throw new InputException(
                    $"{table.Place(row)}: time_h = {Excerpt.Of(hours[row])} is not after the row above "
                    + $"({Excerpt.Of(hours[row - 1])}). Sort the rows by time, and count hours on past midnight.");
            }
        }

        return Array.ConvertAll(hours, hour => (hour - hours[0]) * Units.Hour);
    }

    private static double[] Column(CsvTable table, string name, Interval range, int rows) =>
        [.. table.OptionalNumbers(name).Take(rows).Select((value, row) => Checked(table, name, range, row, value))];

    private static double Checked(CsvTable table, string name, Interval range, int row, double? cell) => cell switch
    {
        null => throw new InputException($"{table.Place(row)}: {name} has no value. Fill it in, or delete the row."),
        double value when range.Contains(value) => value,
        double value => throw new InputException($"{table.Place(row)}: {name} = {Excerpt.Of(value)} must be {range}."),
    };
}
