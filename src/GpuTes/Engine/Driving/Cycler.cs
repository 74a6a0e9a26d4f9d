using GpuTes.Beds;
using GpuTes.Kernels;
using static System.FormattableString;

namespace GpuTes.Engine;

/// <summary>What a lane needs from the batch in the coming cycle, beyond being advanced.</summary>
[Flags]
internal enum Needs
{
    None = 0,
    Cutoffs = 1,
    Measures = 2,
    Samples = 4,
    Survey = 8,

    /// <summary>The host's copy of the state, at the cycle's end.</summary>
    State = 16,
}

/// <summary>One lane's way through its cycles.</summary>
internal sealed class Cycler(Berth berth)
{
    private readonly Leg[] legs = new Leg[Layout.Legs];
    private PeriodicSearch? search;
    private Needs always;
    private Needs needs;
    private int cycle;
    private int lastCycle;
    private bool seeksPeriodic;
    private PhaseTotals charge;
    private PhaseTotals discharge;
    private double loss;

    public bool IsFree => berth.Job is null;

    public void Load(Job job)
    {
        berth.Load(job);
        foreach (Phase phase in job.Bed.Model.Phases)
        {
            if ((legs[(int)phase] = job.LegOf(phase)) is { Steps: > 0 } leg)
            {
                berth.WriteTable(leg);
            }
        }

        (Operation operation, OutputOptions output) = (job.Bed.Design.Operation, job.Bed.Design.Output);
        (cycle, lastCycle, seeksPeriodic) = (0, operation.Cycles ?? operation.MaxCycles, operation.Cycles is null);
        always = (operation.HasCutoff ? Needs.Cutoffs : Needs.None)
            | (output.CycleTable ? Needs.Measures : Needs.None)
            | (output.RecordsAllCycles ? Sampling : Needs.None)
            | (seeksPeriodic ? Needs.State : Needs.None);
        if (seeksPeriodic)
        {
            (search ??= new PeriodicSearch(berth)).Begin();
        }
    }

    private Needs Sampling => berth.Recording?.TakesSamples == true ? Needs.Measures | Needs.Samples : Needs.None;

    public Needs BeginCycle()
    {
        if (berth.Job is not { } job)
        {
            return needs = Needs.None;
        }

        (charge, discharge, loss) = (default, default, 0);
        return needs = ++cycle < lastCycle
            ? always
            : always | Needs.Measures | Sampling | (job.IsReported ? Needs.Survey | Needs.State : Needs.None);
    }

    /// <returns>Whether the lane has anything to do in this phase.</returns>
    public bool BeginPhase(Phase phase)
    {
        berth.Leg = IsFree ? default : legs[(int)phase];
        return berth.Leg.Steps > 0;
    }

    public void EndPhase(Phase phase)
    {
        // The totals of a cycle before the last matter only where something is needed of it.
        if (berth.Leg.Steps == 0 || needs == Needs.None)
        {
            return;
        }

        loss += berth.Outcome.Loss;
        if (phase != Phase.Standby)
        {
            (phase == Phase.Charge ? ref charge : ref discharge) = berth.TotalsAtSteadyFlow();
        }

        if ((needs & Needs.Samples) != 0)
        {
            double duration = berth.Outcome.Stopped == 0
                ? berth.Job!.Bed.Design.Operation.TimeOf(phase)
                : berth.Outcome.Totals.Duration;
            berth.Recording!.BeginPhase(cycle, berth.Leg.Flows ? phase : Phase.Standby, duration);
            berth.Recording.Pass(duration);
        }
    }

    public void Observe(bool afterCharge)
    {
        if ((needs & Needs.Survey) != 0)
        {
            berth.Survey.Observe(berth.Job!, afterCharge && berth.Leg.Steps > 0);
        }
    }

    /// <returns>Whether the host has changed the lane's state.</returns>
    public bool EndCycle()
    {
        if (berth.Job is not { } job || (cycle < lastCycle && always == Needs.None))
        {
            return false;
        }

        CycleTotals totals = new(charge, discharge, loss);
        if (job.Bed.Design.Output.CycleTable)
        {
            berth.Recording!.Cycles.Add(totals);
        }

        if (seeksPeriodic && search!.HasArrived(totals))
        {
            // One more cycle, which is measured and recorded.
            (seeksPeriodic, lastCycle) = (false, Math.Min(cycle + 1, lastCycle));
        }

        if (cycle < lastCycle)
        {
            return seeksPeriodic && search!.Jump(cycle);
        }

        job.DistanceFromPeriodic = job.Bed.Design.Operation.Cycles is null ? search!.Distance : 0;
        berth.Finish(totals, cycle, seeksPeriodic ? NotPeriodic(job) : null);
        return false;
    }

    private string NotPeriodic(Job job) =>
        Invariant($"After {cycle} cycles the bed may still be {job.DistanceFromPeriodic:G2} of the span ")
        + "from its periodic state. Raise max_cycles, or loosen tolerance.";
}
