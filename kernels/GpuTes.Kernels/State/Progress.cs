namespace GpuTes.Kernels;

/// <summary>Where a bed stands in its life. With the cells, it is all that a kernel needs to resume.</summary>
internal struct Progress<T>
    where T : unmanaged, ILanes<T>
{
    public Leg<T> Leg;
    public Row<T> Row;
    public Step<T> Step;
    public Parts<T> Parts;
    public History<T> History;
    public FlowEffects<T> Flow;
    public CycleState<T> Cycle;
    public Sampling<T> Sampling;
    public PhasePlan<T> ChargePlan;
    public PhasePlan<T> DischargePlan;

    /// <summary>
    /// The second half of the latest step's conduction, which is done with the first half of the next.
    /// </summary>
    public Exposure<T> Pending;
}

/// <summary>The part of the progress that all lanes share, since they go from phase to phase together.</summary>
internal struct Cursor
{
    public const int Slots = 4;

    /// <summary>How many phases have begun in this cycle, or the rows of a series up to the end of its run.</summary>
    public int Legs;

    /// <summary>How many times the lanes have begun a cycle or the series.</summary>
    public int Rounds;
    public int IsStarted;
    public int IsFinished;
}

/// <summary>A stretch of time with one instruction: a phase of a cycle, or a row of a series.</summary>
internal struct Leg<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A mask: the leg has yet to end.</summary>
    public T IsOpen;

    /// <summary>1 for a charge, −1 for a discharge and 0 for standby.</summary>
    public T Kind;

    /// <summary>The flow, or the most that a plant may use. A cut-off sets it to zero.</summary>
    public T Flow;

    /// <summary>The heat a second that a plant asks of the flow, and the part of it that is no heater's.</summary>
    public T Power;
    public T OwnPower;

    /// <summary>The heat a second that a heater offers to the filler itself.</summary>
    public T Heating;

    /// <summary>The flow that the leg has with its outlet at the cut-off, and a lid's share at that flow.</summary>
    public T FlowAtCutoff;
    public T LidShareAtCutoff;

    /// <summary>The inlet's temperature, against the time that is left.</summary>
    public Line<T> Inlet;
    public T Duration;
    public Sum<T> TimeLeft;

    /// <summary>Masks: the leg's end is that of a phase; and more than its heat is added up.</summary>
    public T EndsPhase;
    public T IsMeasured;

    /// <summary>The rows that follow in the run, and a mask: the last of them ends a phase.</summary>
    public T RowsLeft;
    public T RunEndsPhase;

    /// <summary>Masks: no step has been tried yet; the row before was of this kind, and met the cut-off.</summary>
    public T IsNew;
    public T Restarts;

    /// <summary>The fluid that stood at the outlet as the leg began, before and after the lid.</summary>
    public T Standing;
    public T FirstOutlet;

    /// <summary>The best fluid that stood in the bed, past the lid, once a probe or a refusal has asked.</summary>
    public T BestStanding;

    /// <summary>From the <see cref="PhaseSums{T}"/> as a row began.</summary>
    public T NominalBefore;
    public T HadOutlet;
    public T OutletBefore;

    /// <summary>A mask: the outlet has not yet been found at the leg's flow.</summary>
    public T NeedsProbe;

    /// <summary>The heat that a plant's flow need not offer after all, until steps have booked it.</summary>
    public T Spared;

    /// <summary>A mask: the next step ends at the cut-off, after <see cref="TimeToStop"/>.</summary>
    public T IsStopping;
    public T TimeToStop;

    /// <summary>A mask: a charge's outlet has passed its threshold.</summary>
    public T IsSpent;

    /// <summary>How many steps must be taken one by one before the next pass of several.</summary>
    public T SingleSteps;
}

/// <summary>The step that is being tried. Its changes to the cells count only once it is accepted.</summary>
internal struct Step<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Masks: the lane takes part; it only probes the outlet; the step reaches the leg's end.</summary>
    public T IsActive;
    public T IsProbe;
    public T IsLast;

    public T Flow;
    public T Length;

    /// <summary>The length of a step that nothing cuts short.</summary>
    public T WholeLength;

    /// <summary>With upwind, how many whole steps are gathered in this one beyond the first.</summary>
    public T MoreParts;

    /// <summary>The time for which the bed has flowed this way, or stood still.</summary>
    public T Age;

    /// <summary>What is left of <see cref="Resolution{T}.Flush"/>. Until it is spent, steps follow the fluid.</summary>
    public T FlushLeft;
    public Weights<T> Weights;

    /// <summary>Enthalpies, as means over the step: before the first lid, after it, and after the second.</summary>
    public T Inlet;
    public T Entering;
    public T Outlet;

    /// <summary>The mean that the cut-off looks at: of the outlet, or of better fluid that is on its way.</summary>
    public T Watched;
    public T Loss;
    public T HeatedInside;

    /// <summary>With variable properties, the mean over the cells of <see cref="FlowTerm{T}.Friction"/>.</summary>
    public T Friction;

    /// <summary>The conductance with which the side wall draws on the fluid in this step.</summary>
    public T Wall;

    /// <summary>The same for a layered lid at the outlet, as a share of its film's.</summary>
    public HeatSink<T> OutletLid;

    /// <summary>The outlet and the watched fluid through the step.</summary>
    public Parabola<T> OutletCourse;
    public Parabola<T> WatchedCourse;

    /// <summary>Masks: the step is accepted; the flow stops after it; the leg ends with it.</summary>
    public T IsAccepted;
    public T Stops;
    public T EndsLeg;

    /// <summary>The share of the step's changes that counts, and the time that passes.</summary>
    public T Share;
    public T Elapsed;

    /// <summary>A mask: a plant gets all the power that it asks for.</summary>
    public T MeetsPower;

    /// <summary>
    /// How often a plant's flow has been corrected for this step, and the flow and power of the last try.
    /// </summary>
    public T Tries;
    public T TriedFlow;
    public T TriedPower;
}

/// <summary>A step of several parts, while they are taken.</summary>
internal struct Parts<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Of all parts together.</summary>
    public T Length;

    /// <summary>The parts that follow the present one, in the lane that has the most.</summary>
    public T Left;

    /// <summary>Sums of the stream's drop, the outlet's entropy and the friction. The entropy ends as a mean.</summary>
    public T Drops;
    public T Entropies;
    public T Frictions;
}

/// <summary>What is remembered of the latest steps.</summary>
internal struct History<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>1 after a step of a charge, −1 after one of a discharge, 0 after one without flow.</summary>
    public T Kind;
    public T Age;

    /// <summary>The time for which the bed has stood still, less what brief flows have undone of it.</summary>
    public T Rest;
    public T FlushLeft;
    public T Flow;
    public T Entering;

    /// <summary>The lengths of the latest step and the one before. That of a probe counts as negative.</summary>
    public T Length;
    public T LengthBefore;

    /// <summary>A mask: the traces hold more than one mean.</summary>
    public T HasTrend;
    public Trace<T> Outlet;
    public Trace<T> Watched;

    /// <summary>The outlet's change for each unit of heat that the flow offers, at the latest step's end.</summary>
    public T Trend;

    /// <summary>A plant's d ln(power)/d ln(flow), as its latest two tries found it.</summary>
    public T Elasticity;
}

/// <summary>A lane's place among its cycles.</summary>
internal struct CycleState<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Masks: the lane has cycles left; this is its last; it runs this one again to take samples.</summary>
    public T IsRunning;
    public T IsLast;
    public T IsRepeated;

    /// <summary>A mask: the lane has only its last cycle left, and sits this one out.</summary>
    public T Waits;

    /// <summary>A mask: the cells' swings are followed.</summary>
    public T HasCellMetrics;

    /// <summary>How long the phases last, as far as that is known.</summary>
    public T ChargeTime;
    public T DischargeTime;

    /// <summary>What must be restored, beside the cells, to run the cycle again.</summary>
    public T KindAtStart;
    public T FlowAtStart;
    public T EnteringAtStart;
    public Sum<T> StepsAtStart;

    /// <summary>The squared change over the cycle before, for the periodic search.</summary>
    public T LatestDrift;

    /// <summary>How far the search may extrapolate, and how far it last wanted to, in drifts.</summary>
    public T Reach;
    public T Leap;

    /// <summary>The least drift so far, and the cycle that had it.</summary>
    public T LeastDrift;
    public T BestCycle;
}

/// <summary>The samples of a phase, which are evenly spaced in time.</summary>
internal struct Sampling<T>
    where T : unmanaged, ILanes<T>
{
    public T IsOn;
    public T PhaseLength;

    /// <summary>When the leg ends, counted from the start of its phase.</summary>
    public Sum<T> LegEnd;
    public T OutletsTaken;
    public T ProfilesTaken;

    /// <summary>How many phases of each kind a series has begun.</summary>
    public T Charges;
    public T Standbys;
    public T Discharges;

    /// <summary>The heat that had moved, either way, before a plant's row.</summary>
    public Sum<T> ChargedBefore;
    public Sum<T> DischargedBefore;
    public Sum<T> InsideBefore;
    public Sum<T> HeaterBefore;
}
