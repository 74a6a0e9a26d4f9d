using System.Runtime.InteropServices;
using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Turns a bed's log into the rows of its tables. <see cref="LogEntry"/> gives the format.</summary>
internal sealed class LogReader
{
    private readonly Job job;
    private readonly PackedBed bed;
    private (int Number, Phase Kind, double Length, int Outlets, int Profiles) phase;
    private double[]? heights;
    private double plantTime;

    public LogReader(Job job, List<double> log)
    {
        (this.job, bed) = (job, job.Bed);
        for (Span<double> rest = CollectionsMarshal.AsSpan(log); !rest.IsEmpty;)
        {
            Span<double> entry = rest[1..];
            int length = (int)rest[0] switch
            {
                LogEntry.Phase => ReadPhase(entry),
                LogEntry.Outlet => ReadOutlet(entry),
                LogEntry.Profile => ReadProfile(entry),
                LogEntry.Cycle => ReadCycle(entry),
                LogEntry.PlantRow => ReadPlantRow(entry),
                _ => ReadState(entry),
            };
            rest = entry[length..];
        }
    }

    // Each is null where the log has no such entry.
    public List<CycleTotals>? Cycles { get; private set; }

    public List<OutletSample>? Outlet { get; private set; }

    public List<ProfileSample>? Profiles { get; private set; }

    public List<PlantSample>? PlantRows { get; private set; }

    /// <inheritdoc cref="Job.EndState"/>
    public float[]? State { get; private set; }

    private int ReadPhase(Span<double> entry)
    {
        Phase kind = entry[0] > 0 ? Phase.Charge : entry[0] < 0 ? Phase.Discharge : Phase.Standby;
        phase = ((int)entry[1], kind, SolutionReader.AsGiven(entry[2], bed.Design.Operation.TimeOf(kind)), 0, 0);
        return 3;
    }

    private int ReadOutlet(Span<double> entry)
    {
        double time = phase.Length * phase.Outlets++ / (bed.Design.Output.OutletPoints - 1);
        (Outlet ??= []).Add(new OutletSample(phase.Number, phase.Kind, time, bed.Fluid.Temperature(entry[0])));
        return 1;
    }

    private int ReadProfile(Span<double> entry)
    {
        int cells = job.Mesh.Cells;
        (double[] fluid, double[] solid, double[] liquid) = (new double[cells], new double[cells], new double[cells]);
        for (int cell = 0; cell < cells; cell++)
        {
            Reading<OneDouble> reading =
                entry.As<Reading<OneDouble>>((cells - 1 - cell) * Size.Of<Reading<OneDouble>>());
            fluid[cell] = bed.Fluid.Span.Kelvin(reading.Fluid.Value, bed.Design.Flow);
            solid[cell] = bed.Fluid.Span.Kelvin(reading.Filler.Value, bed.Design.Flow);
            liquid[cell] = Math.Min(reading.LiquidFraction.Value, 1);
        }

        double time = phase.Length * phase.Profiles++ / (bed.Design.Output.ProfilePoints - 1);
        (Profiles ??= []).Add(new ProfileSample(
            phase.Number, phase.Kind, time, heights ??= Heights(), fluid, solid, bed.Model.Melts ? liquid : null));
        return cells * Size.Of<Reading<OneDouble>>();
    }

    private int ReadCycle(Span<double> entry)
    {
        (Cycles ??= []).Add(SolutionReader.Totals(bed, entry.As<CycleSums<OneDouble>>()));
        return Size.Of<CycleSums<OneDouble>>();
    }

    private int ReadPlantRow(Span<double> entry)
    {
        Plant plant = bed.Design.Operation.Plant!;
        PlantRows ??= [];
        (double duration, double supply, double demand) = plant.Row(PlantRows.Count);
        double perHeat = bed.Model.Capacity * plant.Tanks / duration;
        double ofWall = (bed.Model.HeldMass - bed.Model.FluidMass) * bed.Model.EnthalpySpan / bed.Model.Capacity;
        bool charges = supply + plant.HeaterHeat(PlantRows.Count) > demand;
        (double charge, double discharge) = charges ? (perHeat * entry[0], 0.0) : (0.0, perHeat * entry[0]);
        double stateOfCharge = entry[2] / (1 + ofWall + bed.WallCapacity);
        PlantRows.Add(new PlantSample(plantTime, supply, demand, charge, discharge, stateOfCharge)
        {
            Heater = perHeat * entry[1],
        });
        plantTime += duration;
        return 3;
    }

    private int ReadState(Span<double> entry)
    {
        State = new float[entry.Length];
        for (int node = 0; node < entry.Length; node++)
        {
            State[node] = (float)entry[node];
        }

        return entry.Length;
    }

    /// <summary>Of the cells' centres, from the bottom up.</summary>
    private double[] Heights()
    {
        List<double> centres = new(job.Mesh.Cells);
        double floor = 0;
        for (int zone = job.Mesh.Zones - 1; zone >= 0; zone--)
        {
            double height = bed.Design.Tank.Height * job.Width(zone);
            for (int cell = 0; cell < job.Mesh.CellsOf(zone); cell++)
            {
                centres.Add(floor + (cell + 0.5) * height);
            }

            floor += job.Mesh.CellsOf(zone) * height;
        }

        return [.. centres];
    }
}
