namespace GpuTes.Results;

/// <summary>One bed's rows of every table. A table that its sweep does not record has no rows.</summary>
public sealed class BedResult
{
    internal BedResult(ResultRow row, Func<RecordedTable, ResultRows> rowsOf)
    {
        Row = row;
        Outlet = rowsOf(RecordedTable.Outlet);
        Profiles = rowsOf(RecordedTable.Profiles);
        Cycles = rowsOf(RecordedTable.Cycles);
        Plant = rowsOf(RecordedTable.Plant);
    }

    /// <summary>The bed's inputs, status and metrics: its row of the beds table.</summary>
    public ResultRow Row { get; }

    /// <summary>The outlet temperature against time.</summary>
    public ResultRows Outlet { get; }

    /// <summary>Temperatures against height and time.</summary>
    public ResultRows Profiles { get; }

    /// <summary>Energies and efficiencies, cycle by cycle.</summary>
    public ResultRows Cycles { get; }

    /// <summary>A plant's power balance against time.</summary>
    public ResultRows Plant { get; }
}
