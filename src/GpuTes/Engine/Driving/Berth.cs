using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>What a lane's latest leg did.</summary>
/// <param name="Totals">But for the pump's work, since only the driver knows the true flow of a plant.</param>
/// <param name="Steps">As run, after any stop.</param>
/// <param name="Stopped">A <see cref="StopReason"/>, or 0.</param>
/// <param name="Outlet">The outlet's enthalpy at the end, as a level.</param>
/// <param name="Trend">Its change at the end, for each joule of the legs' parcels.</param>
internal readonly record struct LegOutcome(
    PhaseTotals Totals, double Loss, double Steps, int Stopped, double Outlet, double Trend);

/// <summary>One lane of a batch, and the books of the job that is in it. It is used again for the next job.</summary>
internal sealed class Berth(Column column, Layout layout)
{
    public readonly Column Column = column;
    public readonly Layout Layout = layout;

    private LegOutcome outcome;
    private double storeAtStart;
    private double netHeat;
    private long steps;

    /// <summary>The latest leg, if it only flushed the pores: it met its cut-off, and took no step.</summary>
    private (Phase Phase, double Inlet)? flush;

    /// <summary>Null while the lane is free.</summary>
    public Job? Job { get; private set; }

    public Survey Survey { get; } = new(column, layout);

    /// <summary>Null where the job records nothing.</summary>
    public Recording? Recording { get; private set; }

    /// <summary>The leg to run next. One without steps leaves the lane idle.</summary>
    public Leg Leg;

    /// <summary>The outlet's change per step as the next leg begins, where that carries on from the last.</summary>
    public double Trend { get; set; }

    public ref readonly LegOutcome Outcome => ref outcome;

    /// <summary>Whether the latest leg's outlet came to its cut-off, and did not start beyond it.</summary>
    public bool MetCutoff => outcome.Outlet == Column[Layout.Leg((int)Leg.Phase) + LegSlot.Cutoff];

    /// <summary>
    /// The enthalpy at the outlet as the latest leg began, where a flush from that end had just brought it there. The
    /// cells know nothing of a flush.
    /// </summary>
    public double? FlushedOutlet { get; private set; }

    /// <summary>J above cold, by the balance of all legs so far.</summary>
    public double StoredHeat => storeAtStart + netHeat;

    public void Load(Job job)
    {
        Job = job;
        BedWriter.Write(Column, Layout, job.Bed, job.Mesh);
        (storeAtStart, netHeat, steps, Trend, flush) = (SumStore(), 0, 0, 0, null);
        Recording = Recording.For(job);
        Survey.Reset();
    }

    public void WriteTable(in Leg leg)
    {
        SchemeKind scheme = Job!.Shape.VariantFor(leg.Flows).Scheme;
        LegWriter.Write(Column, Layout.Leg((int)leg.Phase), Job.Bed, Job.Mesh, scheme, leg);
    }

    public void BeginLeg()
    {
        Column.SetSum(Progress.End, Leg.Steps);
        Column[Progress.Trend] = Trend;
    }

    public void EndLeg(Duties duties)
    {
        ref readonly Leg leg = ref Leg;
        if (leg.Steps == 0)
        {
            return;
        }

        KernelBed bed = Job!.Bed;
        int stopped = (int)Column[Progress.Stopped];
        double taken = stopped == 0 ? leg.Steps : Column.Sum(Progress.End);
        double perStep = leg.MassFlow * bed.Model.EnthalpySpan * leg.StepTime;
        double signed = Leg.DirectionOf(leg.Phase) * perStep;
        double heat = Column.Sum(Progress.Heat);
        double loss = leg.Parcel * Column.Sum(Progress.Lost);
        netHeat += perStep * heat - loss;
        steps += (long)Math.Ceiling(taken);
        PhaseTotals totals = !leg.Flows
            ? default
            : new(taken * leg.StepTime, signed * heat, taken * perStep, 0, 0, 0, 0, null);
        if (leg.Flows && duties.HasFlag(Duties.Measure))
        {
            totals = totals with
            {
                Exergy = signed * (heat - bed.Design.Tank.Ambient * Column.Sum(Progress.Entropy)),
                GoodTime = Math.Min(leg.StepTime * Column.Sum(Progress.GoodSteps), totals.Duration),
                GoodHeat = signed * Column.Sum(Progress.GoodHeat),
                EndOutlet = bed.OutletTemperature(Column[Progress.EndOutlet]),
            };
        }

        double trend = Column[Progress.Trend] / leg.Parcel;
        outcome = new LegOutcome(totals, loss, taken, stopped, Column[Progress.EndOutlet], trend);
        FlushedOutlet = flush is { } before && leg.Flows && before.Phase != leg.Phase
            ? bed.Fluid.Enthalpy(before.Inlet)
            : null;
        flush = null;
        if (taken == 0 && MetCutoff)
        {
            flush = (leg.Phase, leg.Inlet);
            Job.NoteStart(miss: Math.Abs(Column[Progress.Lines] - outcome.Outlet), leg.Parcel);
        }
    }

    /// <summary>The latest leg's totals, with the pump's work, where the flow was as planned.</summary>
    public PhaseTotals TotalsAtSteadyFlow() => Leg.Flows
        ? outcome.Totals with { PumpWork = outcome.Totals.Duration * Job!.Bed.Model.PumpPower(Leg.MassFlow) }
        : default;

    /// <summary>Books heat that was put into the state by hand, and so is no part of the energy balance.</summary>
    public void Credit(double heat) => storeAtStart += heat;

    /// <summary>J above cold, summed from the host's copy of the cells.</summary>
    public double SumStore()
    {
        KernelBed bed = Job!.Bed;
        Mesh mesh = Job.Mesh;
        double store = 0;
        for (int zone = 0; zone < bed.Fillers.Length; zone++)
        {
            int first = Layout.Cell(mesh.FirstCellOf(zone));
            int cells = mesh.CellsOf(zone);
            store += bed.Held / mesh.Cells * (SumField(first, cells) - cells * Level.Cold);
            for (int shell = 0; shell < Layout.Shells; shell++)
            {
                double carried = Layout.Has(Effects.Compensation)
                    ? SumField(first + 1 + Layout.Shells + shell, cells)
                    : 0;
                double capacity = bed.Capacity(zone) / cells * Column[Layout.Shell(shell) + ShellSlot.Volume];
                store += capacity * (SumField(first + 1 + shell, cells) + carried - cells * Level.Cold);
            }
        }

        return store;
    }

    /// <summary>Hands the job its solution and frees the lane. The host's copy of the state must be current.</summary>
    public void Finish(in CycleTotals last, int cycles, string? shortfall = null, PlantTotals? plant = null)
    {
        Job job = Job!;
        job.Solution = new BedSolution(last)
        {
            CyclesRun = cycles,
            Cells = job.Mesh.Cells,
            Steps = steps,
            EnergyResidual = job.IsReported ? (StoredHeat - SumStore()) / job.Bed.Model.Capacity : 0,
            Shortfall = shortfall,
            ActiveFraction = job.IsReported ? Survey.ActiveFraction(job) : 0,
            MeltedFraction = job.IsReported ? Survey.MeltedFraction(job) : null,
            ThermoclineThickness = Survey.Thickness,
            ColdestFluid = Level.Temperature(Survey.ColdestFluid, job.Bed.Design.Flow),
            PropertyFitError = job.Bed.FitError,
            Plant = plant,
            Cycles = (IReadOnlyList<CycleTotals>?)Recording?.Cycles ?? [],
            Outlet = (IReadOnlyList<OutletSample>?)Recording?.Outlet ?? [],
            Profiles = (IReadOnlyList<ProfileSample>?)Recording?.Profiles ?? [],
            PlantRows = (IReadOnlyList<PlantSample>?)Recording?.PlantRows ?? [],
        };
        (Job, Recording, Leg) = (null, null, default);
    }

    private double SumField(int first, int cells)
    {
        double sum = 0;
        for (int cell = 0; cell < cells; cell++)
        {
            sum += Column[first + cell * Layout.SlotsPerCell];
        }

        return sum;
    }
}
