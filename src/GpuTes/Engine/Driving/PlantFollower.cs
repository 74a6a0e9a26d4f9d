using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Serves a plant: a surplus charges the tank and a deficit discharges it, at the flow that the power asks for.
/// </summary>
/// <remarks>
/// A step moves one parcel whatever the flow, so a leg simply ends when the heat wanted has moved, or the most fluid
/// that may flow. The flow itself, which sets the film and the time for losses, is estimated from the outlet.
/// </remarks>
internal sealed class PlantFollower(Berth berth, Job job, Plant plant) : Follower(berth, job)
{
    /// <summary>The flow is estimated anew each time the front has crossed this many cells.</summary>
    private const double CellsPerLeg = 4;

    /// <summary>
    /// A trickle can reach the cut-off through losses alone, so this many times its power may try again.
    /// </summary>
    private const double RetryFactor = 2;

    private readonly LidSkin skin = new(berth);
    private Phase blocked = Phase.Standby;
    private double blockedPower;

    /// <summary>W that one tank is asked to take or give.</summary>
    private double power;

    private int latestRow = -1;
    private (double Duration, double Supply, double Demand) latest;
    private double legTime;
    private bool endsFlush;
    private double clock;
    private double movedInRow;
    private PlantTotals totals;

    public override int Rows => plant.Rows;

    protected override PlantTotals? PlantTotals => totals;

    protected override Phase KindOf(int row)
    {
        (_, double supply, double demand) = Row(row);
        return supply > demand ? Phase.Charge : supply < demand ? Phase.Discharge : Phase.Standby;
    }

    protected override double DurationOf(int row) => Row(row).Duration;

    protected override void EnterRow(int row)
    {
        (_, double supply, double demand) = Row(row);
        (power, movedInRow) = (Math.Abs(supply - demand) / plant.Tanks, 0);
        if (Doing != Phase.Standby && (Doing != blocked || power > RetryFactor * blockedPower))
        {
            blocked = Phase.Standby;
        }

        if (Doing == Phase.Charge)
        {
            skin.Forget();
        }

        Doing = Doing == blocked || Job.Bed.Design.Flow.MassFlowOf(Doing) == 0 ? Phase.Standby : Doing;
    }

    protected override void PlanFlow()
    {
        BedModel model = Job.Bed.Model;
        Flow flow = model.Design.Flow;
        Layout layout = Berth.Layout;
        bool charges = Doing == Phase.Charge;
        double most = flow.MassFlowOf(Doing);
        double outlet = Continues ? Berth.Outcome.Outlet : Berth.Column[layout.Cell(charges ? layout.Cells - 1 : 0)];
        double carried = FlowAt(outlet, most) * model.EnthalpySpan;
        double cellsCrossed = carried * TimeLeft * layout.Cells / (Job.Resolution.SensibleCapacity + Job.Bed.Held);

        // A flow that has just started takes one step first, which shows its outlet.
        legTime = TimeLeft / Math.Ceiling(cellsCrossed / (Continues ? CellsPerLeg : 1));

        // The outlet half-way through the leg gives its mean flow.
        double massFlow = FlowAt(outlet + Trend * carried * legTime / 2, most);
        Leg leg = StepSize.Plan(Job, Doing, massFlow, charges ? flow.Hot : flow.Cold, legTime);
        double perStep = massFlow * model.EnthalpySpan * leg.StepTime;
        double steps = leg.Steps * most / massFlow;
        endsFlush = skin.ToFlush > 0 && skin.ToFlush < steps * perStep;
        Berth.Leg = leg with { Steps = endsFlush ? skin.ToFlush / perStep : steps };
        Berth.WriteTable(leg);
        if (skin.ToFlush > 0)
        {
            Berth.Column[layout.Leg((int)Doing) + LegSlot.Cutoff] = -Level.OutOfReach;
        }

        Berth.Column[layout.Leg((int)Doing) + LegSlot.HeatWanted] = power * legTime / perStep;
    }

    /// <summary>Each row is asked for several times running.</summary>
    private (double Duration, double Supply, double Demand) Row(int row)
    {
        if (row != latestRow)
        {
            (latestRow, latest) = (row, plant.Row(row));
        }

        return latest;
    }

    /// <summary>kg/s that carry the power wanted, with the outlet at this level of enthalpy.</summary>
    private double FlowAt(double outlet, double most)
    {
        double gap = Doing == Phase.Charge ? Level.Hot - outlet : outlet - Level.Cold;
        return gap > 0 ? Math.Min(power / (gap * Job.Bed.Model.EnthalpySpan), most) : most;
    }

    protected override PhaseTotals Settle(in LegOutcome outcome)
    {
        BedModel model = Job.Bed.Model;
        PhaseTotals leg = outcome.Totals;
        double mass = leg.Nominal / model.EnthalpySpan;
        bool flushed = endsFlush && outcome.Stopped == 0;
        double duration = outcome.Stopped == StopReason.Cutoff || flushed
            ? Math.Min(Math.Max(leg.Heat / power, mass / model.Design.Flow.MassFlowOf(Doing)), legTime)
            : legTime;
        skin.ToFlush = flushed ? 0 : Math.Max(skin.ToFlush - leg.Nominal, 0);
        if (outcome.Stopped == StopReason.Cutoff
            && !(Doing == Phase.Discharge && outcome.Steps == 0 && skin.TryFlush()))
        {
            (blocked, blockedPower, Doing) = (Doing, power, Phase.Standby);
        }

        movedInRow += leg.Heat * plant.Tanks;
        return duration == 0 || leg.Duration == 0 ? leg with { Duration = duration } : leg with
        {
            Duration = duration,
            PumpWork = duration * model.PumpPower(mass / duration),
            GoodTime = duration * leg.GoodTime / leg.Duration,
        };
    }

    protected override void LeaveRow(int row)
    {
        (double duration, double supply, double demand) = Row(row);
        double missed = Math.Max(power * plant.Tanks * duration - movedInRow, 0);
        bool hasSurplus = supply > demand;
        totals = new PlantTotals(
            totals.Supply + supply * duration,
            totals.Demand + demand * duration,
            totals.Direct + Math.Min(supply, demand) * duration,
            totals.Curtailed + (hasSurplus ? missed : 0),
            totals.Unmet + (hasSurplus ? 0 : missed));
        if (Job.IsReported && Job.Bed.Design.Output.PlantTable)
        {
            BedModel model = Job.Bed.Model;
            double moved = movedInRow / duration;
            (double charged, double discharged) = hasSurplus ? (moved, 0.0) : (0.0, moved);
            double full = model.Capacity + (model.HeldMass - model.FluidMass) * model.EnthalpySpan;
            Berth.Recording!.PlantRows.Add(
                new PlantSample(clock, supply, demand, charged, discharged, Berth.StoredHeat / full));
        }

        clock += duration;
    }
}
