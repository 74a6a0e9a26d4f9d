namespace GpuTes.Kernels;

/// <summary>
/// Takes beds through their cycles. The lanes keep step from phase to phase, but each counts its own.
/// </summary>
/// <remarks>
/// Samples are spread over a phase as it is run. So where a cut-off sets its length, or the periodic search sets which
/// cycle is the last, the cycle is run first and then again from the same start.
/// </remarks>
internal static class Cycles<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    private const int Phases = 3;

    /// <summary>Ends the phase that has run, and opens the next. Returns false when every bed has finished.</summary>
    [MethodImpl(Hot.Call)]
    public static bool Advance(in Bundle<T, TSlots> bundle)
    {
        ref Cursor cursor = ref bundle.Cursor;
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        T observes = cycle.HasCellMetrics * Lane.Positive(bundle.Leg.Duration);
        T begins = 0;
        T afterCharge = observes * Lane.Positive(bundle.Leg.Kind);
        bool endsCycle = cursor.Legs == Phases || cursor.Rounds == 0;

        // One call serves both a phase's end and a cycle's start, which keeps a GPU's kernel short.
        for (int turn = endsCycle ? 2 : 1; turn > 0; turn--)
        {
            if (T.AnyPositive(observes))
            {
                CellMetrics<T, TSlots>.Observe(bundle, observes, begins, afterCharge);
            }

            if (turn == 2)
            {
                if (!NextCycle(bundle))
                {
                    return false;
                }

                (observes, begins, afterCharge) = (cycle.HasCellMetrics, cycle.HasCellMetrics, 0);
            }
        }

        OpenPhase(bundle, (bundle.Has(Features.StartsHot) ? -1 : 1) * (1 - cursor.Legs));
        cursor.Legs++;
        return true;
    }

    [MethodImpl(Hot.Call)]
    private static bool NextCycle(in Bundle<T, TSlots> bundle)
    {
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        if (bundle.Cursor.Rounds == 0)
        {
            cycle.IsRunning = 1;
        }
        else
        {
            EndCycle(bundle);
        }

        if (!T.AnyPositive(cycle.IsRunning))
        {
            return false;
        }

        BeginCycle(bundle);
        bundle.Cursor.Rounds++;
        bundle.Cursor.Legs = 0;
        return true;
    }

    [MethodImpl(Hot.Call)]
    private static void BeginCycle(in Bundle<T, TSlots> bundle)
    {
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        for (int slot = 0; slot < bundle.Layout.CycleSumsSize; slot++)
        {
            Lane.Set(ref bundle.ResultSlots[slot], cycle.IsRunning, 0);
        }

        cycle.IsLast = T.Max(cycle.IsLast, 1 - Lane.Less(bundle.Results.CyclesRun + 1, bundle.Control.Cycles));
        if (bundle.Has(Features.SkipsRepeats))
        {
            // A last cycle is measured, which costs several others. So the lanes take theirs together.
            cycle.Waits = T.AnyPositive(cycle.IsRunning * (1 - cycle.IsLast)) ? cycle.IsRunning * cycle.IsLast : 0;
            cycle.IsRunning -= cycle.Waits;
        }

        bool measuresAll =
            bundle.Has(Features.Cutoffs | Features.Periodic | Features.CycleTable | Features.RecordsAllCycles);
        bundle.Leg.IsMeasured = measuresAll ? 1 : cycle.IsLast;
        bundle.Leg.EndsPhase = 1;
        T mayBeLast = bundle.Has(Features.Periodic) ? 1 : cycle.IsLast;
        cycle.HasCellMetrics = bundle.Has(Features.CellMetrics) ? cycle.IsRunning * mayBeLast : 0;
        if (bundle.Layout.TakesSamples)
        {
            T isForeseen = bundle.Has(Features.Cutoffs) ? 0 : IsRecorded(bundle);
            bundle.Progress.Sampling.IsOn = cycle.IsRunning * T.Max(cycle.IsRepeated, isForeseen);
            cycle.KindAtStart = bundle.History.Kind;
            cycle.FlowAtStart = bundle.History.Flow;
            cycle.EnteringAtStart = bundle.History.Entering;
            cycle.StepsAtStart = bundle.Results.Steps;
        }

        if (bundle.Layout.TakesSamples || bundle.Has(Features.Periodic | Features.SkipsRepeats))
        {
            Cells<T, TSlots>.KeepAsCycleStart(bundle);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static T IsRecorded(in Bundle<T, TSlots> bundle) => bundle.Has(Features.RecordsAllCycles)
        ? 1
        : bundle.Progress.Cycle.IsLast;

    /// <param name="direction">1 for the charge, −1 for the discharge and 0 for standby.</param>
    [MethodImpl(Hot.Call)]
    private static void OpenPhase(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref readonly CycleState<T> cycle = ref bundle.Progress.Cycle;
        T duration = direction == 0 ? bundle.Control.StandbyTime : bundle.ControlOf(direction).Time;
        T opens = cycle.IsRunning * Lane.Positive(duration);
        if (!T.AnyPositive(opens))
        {
            leg.Duration = 0;
            return;
        }

        leg.Flow = direction == 0 ? 0 : bundle.ControlOf(direction).Flow;
        leg.Kind = Lane.Sign<T>(direction) * Lane.Positive(leg.Flow);
        leg.Inlet = Legs<T, TSlots>.InletOf(leg.Kind);
        Lane.Set(ref bundle.History.Age, opens, 0);
        Lane.Set(ref bundle.History.Rest, opens, 0);
        if (bundle.Layout.TakesSamples)
        {
            T asRun = direction > 0 ? cycle.ChargeTime : cycle.DischargeTime;
            T length = Lane.Select(cycle.IsRepeated * leg.Flow, asRun, duration);
            T records = opens * bundle.Progress.Sampling.IsOn;
            Sampler<T, TSlots>.BeginPhase(bundle, records, leg.Kind, bundle.Results.CyclesRun + 1, length);
        }

        Legs<T, TSlots>.Open(bundle, mask: 1, opens * duration, continues: 0);
    }

    [MethodImpl(Hot.Call)]
    private static void EndCycle(in Bundle<T, TSlots> bundle)
    {
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        if (bundle.Has(Features.Periodic))
        {
            T ends = PeriodicSearch<T, TSlots>.Judge(bundle, cycle.IsRunning * (1 - cycle.IsRepeated));
            cycle.IsLast = T.Max(cycle.IsLast, ends);
        }

        if (bundle.Layout.TakesSamples)
        {
            cycle.IsRepeated = cycle.IsRunning * IsRecorded(bundle) * (1 - bundle.Progress.Sampling.IsOn);
            Rewind(bundle, cycle.IsRepeated);
        }

        T counts = cycle.IsRunning - cycle.IsRepeated;
        Legs<T, TSlots>.CountCycle(bundle, counts);
        cycle.IsRunning -= counts * cycle.IsLast;
        if (bundle.Has(Features.Periodic) && T.AnyPositive(cycle.IsRunning))
        {
            PeriodicSearch<T, TSlots>.Extrapolate(bundle, counts * cycle.IsRunning);
        }

        if (bundle.Has(Features.SkipsRepeats) && T.AnyPositive(cycle.IsRunning))
        {
            PeriodicSearch<T, TSlots>.SkipRepeats(bundle, cycle.IsRunning);
        }

        cycle.IsRunning += cycle.Waits;
    }

    [MethodImpl(Hot.Call)]
    private static void Rewind(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        ref Results<T> results = ref bundle.Results;
        cycle.ChargeTime = results.Cycle.Charge.Duration.Value;
        cycle.DischargeTime = results.Cycle.Discharge.Duration.Value;
        Lane.Set(ref bundle.History.Kind, mask, cycle.KindAtStart);
        Lane.Set(ref bundle.History.Flow, mask, cycle.FlowAtStart);
        Lane.Set(ref bundle.History.Entering, mask, cycle.EnteringAtStart);
        results.Steps.Set(mask, cycle.StepsAtStart);
        Cells<T, TSlots>.ReturnToCycleStart(bundle, mask);
    }
}
