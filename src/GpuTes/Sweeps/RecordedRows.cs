using GpuTes.Beds;

namespace GpuTes.Sweeps;

/// <summary>About how many rows one bed adds to each table beside its own, before it is solved.</summary>
internal readonly record struct RecordedRows(double Outlet, double Profiles, double Cycles, double Plant)
{
    private const int TypicalCells = 64;
    private const int TypicalCyclesToPeriodic = 20;

    public double Total => Outlet + Profiles + Cycles + Plant;

    public static RecordedRows Of(Operation operation, SolverOptions solver, OutputOptions output)
    {
        double cycles = operation.Cycles ?? Math.Min(operation.MaxCycles, TypicalCyclesToPeriodic);
        double recordedCycles = output.RecordsAllCycles ? cycles : 1;
        double phases = output.OutletPoints + output.ProfilePoints == 0 ? 0 : operation switch
        {
            { Schedule: Schedule schedule } => Turns(schedule.MassFlows),
            { Plant: Plant plant } => (double)plant.Repeats * Turns(plant.Series.Supply.Zip(
                plant.Series.Demand, (supply, demand) => plant.SupplyScale * supply - plant.DemandScale * demand)),
            _ => recordedCycles * Enum.GetValues<Phase>().Count(phase => operation.TimeOf(phase) > 0),
        };
        return new RecordedRows(
            phases * output.OutletPoints,
            phases * output.ProfilePoints * (solver.FixedCells ?? TypicalCells),
            output.CycleTable ? cycles : 0,
            output.PlantTable ? operation.Plant!.Rows : 0);
    }

    /// <summary>The number of runs of one sign.</summary>
    private static int Turns(IEnumerable<double> flows) =>
        1 + flows.Zip(flows.Skip(1)).Count(pair => Math.Sign(pair.First) != Math.Sign(pair.Second));
}
