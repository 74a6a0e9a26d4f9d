namespace GpuTes.Inputs;

/// <summary>The warnings about a schedule's inlet temperatures, which drive the bed as they stand.</summary>
/// <param name="flows">Of each row, in kg/s.</param>
/// <param name="inlets">Of each row, in kelvin.</param>
internal sealed class InletDoubts(ScheduleColumns columns, double[] flows, double[] inlets, WorkingRange span)
{
    private readonly int[] flowing = [.. Enumerable.Range(0, flows.Length).Where(row => flows[row] != 0)];

    private CsvTable Table => columns.Table;

    public IEnumerable<string> OfAnySchedule()
    {
        if (span.LooksLikeKelvin(columns.Inlets[0], flowing.Select(row => inlets[row])))
        {
            yield return WorkingRange.KelvinWarning(Table.HeaderPlace, columns.Inlets[0].Quoted);
        }
        else if (Array.FindAll(flowing, row => span.IsFarFrom(inlets[row])) is [int first, ..] far)
        {
            yield return $"{Cell(first)} is far outside cold_c to hot_c, in {Wording.Counted(far.Length, "row")} from "
                + "here on. If it is no true inlet, mend it or the unit in its header.";
        }
    }

    public IEnumerable<string> OfLog(bool isDirectionGiven)
    {
        if (flowing.Length > 0 && !isDirectionGiven && flows.Min() >= 0
            && flowing.Max(row => inlets[row]) < (span.Cold + span.Hot) / 2)
        {
            yield return $"{Table.HeaderPlace}: {columns.Flow.Quoted} is never negative, so its cold fluid enters at "
                + "the top. If it is a discharge from the bottom, set positive_flow = \"discharge\".";
        }

        double[] values = Array.ConvertAll(flowing, row => inlets[row]);
        if (SensorTrace.IsNoisy(values) && SensorTrace.FinalRun(values) is >= SensorTrace.LongRun and int run)
        {
            yield return $"{Cell(flowing[^run])} stays the same from here on, as if its sensor were dead. If it is, "
                + "end the file here.";
        }
    }

    private string Cell(int row) =>
        $"{Table.Place(row)}: {columns.InletOf(row).Quoted} = {Excerpt.Of(Table.Text(columns.InletOf(row), row))}";
}
