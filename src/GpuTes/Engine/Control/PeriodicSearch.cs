using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>Judges how far a lane is from its periodic state, and takes it there faster than cycling would.</summary>
/// <remarks>
/// A small change in one cycle proves nothing: a sharp front in a short cycle spreads by a ten-thousandth of the way a
/// cycle. The distance is that change times the cycles that the bed's slowest mode takes to decay.
/// </remarks>
internal sealed class PeriodicSearch(Berth berth)
{
    /// <summary>The distance that counts as arrived, as a share of the tolerance.</summary>
    private const double Allowance = 0.2;

    /// <summary>Cycles that run as they would in life before any jump, where the user has asked to see them.</summary>
    private const int CyclesOnShow = 100;

    private readonly Anderson anderson = new(Size(berth));
    private readonly double[] before = new double[Size(berth)];
    private readonly double[] after = new double[Size(berth)];
    private readonly double[] weights = new double[Size(berth)];

    /// <summary>The mean difference from the periodic state, as a share of the span.</summary>
    public double Distance { get; private set; }

    public void Begin()
    {
        Job job = berth.Job!;
        KernelBed bed = job.Bed;
        Layout layout = berth.Layout;
        int index = 0;
        for (int cell = 0; cell < layout.Cells; cell++)
        {
            int zone = layout.ZoneOf(cell);
            double filler = bed.Capacity(zone) / job.Mesh.CellsOf(zone);
            weights[index++] = bed.Held / layout.Cells / bed.Model.Capacity;
            for (int shell = 0; shell < layout.Shells; shell++)
            {
                weights[index++] = filler * berth.Column[layout.Shell(shell) + ShellSlot.Volume] / bed.Model.Capacity;
            }
        }

        anderson.Begin(weights);
        Read(before);
    }

    public bool HasArrived(in CycleTotals cycle)
    {
        Read(after);
        double change = 0;
        for (int i = 0; i < after.Length; i++)
        {
            change += weights[i] * Math.Abs(after[i] - before[i]);
        }

        Distance = change == 0 ? 0 : Math.Min(change * SettlingCycles(cycle), 1);
        return Distance <= Allowance * berth.Job!.Bed.Design.Solver.Target;
    }

    /// <summary>Sets the state from which the next cycle starts.</summary>
    /// <returns>Whether that is another than the one that this cycle ended in.</returns>
    public bool Jump(int cycle)
    {
        BedDesign design = berth.Job!.Bed.Design;
        bool isOnShow = (design.Output.CycleTable || design.Output.RecordsAllCycles)
            && cycle < Math.Min(CyclesOnShow, design.Operation.MaxCycles / 2);
        if (isOnShow || !anderson.Extrapolate(before, after))
        {
            after.CopyTo(before, 0);
            return false;
        }

        Write(before);
        Read(before);
        double heat = 0;
        for (int i = 0; i < after.Length; i++)
        {
            heat += weights[i] * (before[i] - after[i]);
        }

        berth.Credit(heat * berth.Job.Bed.Model.Capacity);
        return true;
    }

    private static int Size(Berth berth) => berth.Layout.Cells * (1 + berth.Layout.Shells);

    /// <summary>
    /// The sum of three times: for the front to spread across the part of the bed that no phase flushes, for the fluid
    /// to carry the bed's heat, and for the filler to take it up. Conduction and losses only shorten them.
    /// </summary>
    private double SettlingCycles(in CycleTotals cycle)
    {
        const double LeastUnflushed = 0.1;
        KernelBed bed = berth.Job!.Bed;
        BedModel model = bed.Model;
        double charge = cycle.Charge.Nominal / model.Capacity;
        double discharge = cycle.Discharge.Nominal / model.Capacity;
        double unflushed = Math.Max(1 - Math.Max(charge, discharge), LeastUnflushed);
        double fillerShare = 1 - model.FluidMass * model.EnthalpySpan / model.Capacity;
        double ntu = model.Ntu(model.DesignFlow);
        double spreading = ntu * Math.Pow(unflushed / (Math.PI * fillerShare), 2);
        double rate = charge + discharge > 0 ? (charge + discharge) / (spreading + 1 + 1 / ntu) : 0;

        Operation operation = bed.Design.Operation;
        Tank tank = bed.Design.Tank;
        double time = cycle.Charge.Duration + cycle.Discharge.Duration + operation.StandbyTime;
        return 1 + 1 / (rate + time * tank.WallU * tank.WallArea * bed.Design.Flow.Span / model.Capacity);
    }

    private void Read(double[] state)
    {
        Layout layout = berth.Layout;
        int fields = 1 + layout.Shells;
        bool compensates = layout.Has(Effects.Compensation);
        for (int cell = 0, index = 0; cell < layout.Cells; cell++)
        {
            for (int field = 0, slot = layout.Cell(cell); field < fields; field++, slot++)
            {
                double carried = compensates && field > 0 ? berth.Column[slot + layout.Shells] : 0;
                state[index++] = berth.Column[slot] + carried;
            }
        }
    }

    /// <summary>Writes a state, held within the range of the bed's inputs.</summary>
    private void Write(double[] state)
    {
        Job job = berth.Job!;
        KernelBed bed = job.Bed;
        Layout layout = berth.Layout;
        (double Low, double High) fluid = (bed.Fluid.Enthalpy(bed.Coldest), bed.Fluid.Enthalpy(bed.Hottest));
        for (int zone = 0, index = 0; zone < bed.Fillers.Length; zone++)
        {
            double low = FillerLevels.Enthalpy(bed.Model.Zones[zone], bed.Coldest);
            double high = FillerLevels.Enthalpy(bed.Model.Zones[zone], bed.Hottest);
            for (int cell = job.Mesh.FirstCellOf(zone), end = job.Mesh.FirstCellOf(zone + 1); cell < end; cell++)
            {
                int slot = layout.Cell(cell);
                berth.Column[slot] = Math.Clamp(state[index++], fluid.Low, fluid.High);
                for (int field = 1; field < layout.SlotsPerCell; field++)
                {
                    berth.Column[slot + field] = field <= layout.Shells ? Math.Clamp(state[index++], low, high) : 0;
                }
            }
        }
    }
}
