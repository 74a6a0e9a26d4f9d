using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>
/// Follows a schedule's flows and inlet temperatures. A cut-off stops the flow for the rest of its row.
/// </summary>
internal sealed class ScheduleFollower(Berth berth, Job job, Schedule schedule) : Follower(berth, job)
{
    private int present;

    public override int Rows => schedule.Times.Length - 1;

    protected override Phase KindOf(int row) => schedule.MassFlows[row] switch
    {
        > 0 => Phase.Charge,
        < 0 => Phase.Discharge,
        _ => Phase.Standby,
    };

    protected override double DurationOf(int row) => schedule.Times[row + 1] - schedule.Times[row];

    protected override void EnterRow(int row) => present = row;

    protected override void PlanFlow()
    {
        double massFlow = Math.Abs(schedule.MassFlows[present]);
        Berth.Leg = StepSize.Plan(Job, Doing, massFlow, schedule.Inlets[present], TimeLeft);
        Berth.WriteTable(Berth.Leg);
    }

    protected override PhaseTotals Settle(in LegOutcome outcome)
    {
        Doing = outcome.Stopped == 0 ? Doing : Phase.Standby;
        return Berth.TotalsAtSteadyFlow();
    }
}
