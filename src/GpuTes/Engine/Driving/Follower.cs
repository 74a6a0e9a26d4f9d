using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>One lane's way through a series. Consecutive rows of one kind make a phase.</summary>
internal abstract class Follower
{
    private readonly int[] phasesOfKind = new int[3];
    private Phase? flowed;
    private Phase kind = Phase.Standby;
    private PhaseTotals charge;
    private PhaseTotals discharge;
    private double loss;
    private int rowsDone;
    private int? lastCharge;
    private double restTime;
    private Leg rest;

    protected Follower(Berth berth, Job job)
    {
        berth.Load(job);
        (Berth, Job, IsBetweenPhases) = (berth, job, job.IsReported);
    }

    public abstract int Rows { get; }

    /// <summary>A series is one long cycle, so all of its phases are recorded.</summary>
    public bool IsRecording => Berth.Recording?.TakesSamples == true;

    /// <summary>Whether a phase has just ended, and the job wants the thermometers read.</summary>
    public bool IsBetweenPhases { get; private set; }

    protected Berth Berth { get; }

    protected Job Job { get; }

    /// <summary>Seconds of the present row that have yet to run.</summary>
    protected double TimeLeft { get; private set; }

    /// <summary>What the bed does for the rest of the row.</summary>
    protected Phase Doing { get; set; }

    /// <summary>Whether the flow carries on from the berth's latest leg, and has not stopped or turned.</summary>
    protected bool Continues => flowed == Doing;

    /// <summary>The outlet's change for each joule carried, as far as it is known.</summary>
    protected double Trend => Continues ? Berth.Outcome.Trend : 0;

    protected CycleTotals Totals => new(charge, discharge, loss);

    /// <summary>The last row that charges. Only the thermocline after it is reported.</summary>
    private int LastCharge => lastCharge ??= Enumerable.Range(0, Rows).Last(row => KindOf(row) == Phase.Charge);

    public static Follower For(Berth berth, Job job) => job.Bed.Design.Operation.Plant is { } plant
        ? new PlantFollower(berth, job, plant)
        : new ScheduleFollower(berth, job, job.Bed.Design.Operation.Schedule!);

    public bool Wants(Phase phase) => TimeLeft > 0 && Doing == phase;

    public void BeginRow(int row)
    {
        if (row >= Rows)
        {
            return;
        }

        if (row == 0 || KindOf(row) != kind)
        {
            BeginPhase(row);
        }

        (TimeLeft, Doing) = (DurationOf(row), kind);
        EnterRow(row);
    }

    public void BeginLeg(Phase phase)
    {
        if (!Wants(phase))
        {
            Berth.Leg = default;
            return;
        }

        if (phase == Phase.Standby)
        {
            PlanRest();
        }
        else
        {
            PlanFlow();
        }

        Berth.Trend = Trend * Berth.Leg.Parcel;
    }

    public void EndLeg()
    {
        const double Rounding = 1e-9;
        if (Berth.Leg.Steps == 0)
        {
            return;
        }

        ref readonly LegOutcome outcome = ref Berth.Outcome;
        double duration = TimeLeft;
        loss += outcome.Loss;
        flowed = Doing;
        if (Doing != Phase.Standby)
        {
            ref PhaseTotals sum = ref Doing == Phase.Charge ? ref charge : ref discharge;
            PhaseTotals totals = Settle(outcome);
            if (outcome.Steps > 0 || sum.EndOutlet is null || Berth.MetCutoff)
            {
                sum = sum.Then(totals);
            }

            duration = totals.Duration;
        }

        duration = duration > TimeLeft * (1 - Rounding) ? TimeLeft : duration;
        TimeLeft -= duration;
        if (IsRecording)
        {
            Berth.Recording!.Pass(duration);
        }
    }

    public void EndRow(int row)
    {
        if (row < Rows)
        {
            LeaveRow(row);
            rowsDone = row + 1;
            IsBetweenPhases = Job.IsReported && (row == Rows - 1 || KindOf(row + 1) != kind);
        }
    }

    public void Observe()
    {
        if (IsBetweenPhases)
        {
            Berth.Survey.Observe(Job, afterCharge: kind == Phase.Charge && rowsDone > LastCharge);
            IsBetweenPhases = false;
        }
    }

    public void Finish()
    {
        if (Job.Bed.Design.Output.CycleTable)
        {
            Berth.Recording!.Cycles.Add(Totals);
        }

        Berth.Finish(Totals, cycles: 1, plant: PlantTotals);
    }

    protected virtual PlantTotals? PlantTotals => null;

    protected abstract Phase KindOf(int row);

    protected abstract double DurationOf(int row);

    protected abstract void EnterRow(int row);

    protected virtual void LeaveRow(int row)
    {
    }

    /// <summary>Sets the berth's next leg, a charge or a discharge, and writes its table.</summary>
    protected abstract void PlanFlow();

    /// <summary>
    /// Decides what follows that leg, and returns what it adds to the totals. Its duration comes off the row.
    /// </summary>
    protected abstract PhaseTotals Settle(in LegOutcome outcome);

    /// <summary>Rows mostly have one length, so the table of the rest before is often still right.</summary>
    private void PlanRest()
    {
        if (TimeLeft != restTime)
        {
            (restTime, rest) = (TimeLeft, StepSize.Plan(Job, Phase.Standby, 0, Job.Bed.Design.Flow.Cold, TimeLeft));
            Berth.WriteTable(rest);
        }

        Berth.Leg = rest;
    }

    private void BeginPhase(int first)
    {
        kind = KindOf(first);
        int number = ++phasesOfKind[(int)kind];
        if (Berth.Recording is not { TakesSamples: true } recording)
        {
            return;
        }

        double duration = 0;
        for (int row = first; row < Rows && KindOf(row) == kind; row++)
        {
            duration += DurationOf(row);
        }

        recording.BeginPhase(number, kind, duration);
    }
}
