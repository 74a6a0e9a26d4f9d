namespace GpuTes.Kernels;

/// <summary>Tries one step of the open legs, and keeps as much of it as the flow's control accepts.</summary>
internal static class Stepper<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Lanes whose flow runs down go first, with those in standby. Returns the direction.</summary>
    [MethodImpl(Hot.Call)]
    public static int Prepare(in Bundle<T, TSlots> bundle)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        T upwards = leg.IsOpen * Lane.Less(leg.Kind, 0);
        int direction = T.AnyPositive(leg.IsOpen - upwards) ? 1 : -1;
        step.IsActive = direction > 0 ? leg.IsOpen - upwards : upwards;

        T begins = step.IsActive * leg.IsNew;
        if (T.AnyPositive(begins * leg.IsMeasured))
        {
            Lane.Set(ref leg.Standing, begins, Outlet<T, TSlots>.Standing(bundle, direction));
        }

        T flow = bundle.Models(Features.Plant) ? Dispatch<T, TSlots>.Flow(bundle, direction) : leg.Flow;
        Lane.Set(ref step.Flow, step.IsActive, flow);
        if (T.AnyPositive(Lane.Differ(step.Flow, bundle.Progress.Flow.Flow)))
        {
            FlowLaws<T, TSlots>.Follow(bundle);
        }

        T turns = Lane.Differ(leg.Kind * Lane.Positive(step.Flow), bundle.History.Kind);
        step.Age = Lane.Select(turns, 0, bundle.History.Age);
        step.FlushLeft = Lane.Select(step.Age, bundle.History.FlushLeft, bundle.Resolution.Flush);
        StepSize<T, TSlots>.Choose(bundle);
        if (GatheredSteps<T, TSlots>.AreOn(bundle))
        {
            GatheredSteps<T, TSlots>.Lengthen(bundle);
        }

        step.Inlet = leg.Inlet.At(T.SubtractProduct(leg.TimeLeft.Value, 0.5, step.Length));
        if (bundle.Models(Features.Schedule) && bundle.Has(Features.VariableProperties))
        {
            step.Inlet = bundle.Fluid.Enthalpy(step.Inlet);
        }

        if (T.AnyPositive(begins + step.IsProbe))
        {
            if (bundle.Models(Features.LayeredLids))
            {
                LayeredLid<T, TSlots>.NoteOutlet(bundle, direction, share: 0);
            }

            Lane.Set(ref leg.FirstOutlet, begins + step.IsProbe, Lid.Pass(bundle, leg.Standing));
        }

        leg.IsNew -= begins;
        return direction;
    }

    [MethodImpl(Hot.Call)]
    public static void Try(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        StepSize<T, TSlots>.Weigh(bundle, step.Length, step.IsProbe, out step.Weights);
        step.Loss = 0;
        bool hasParts = HasParts(bundle);
        if (hasParts)
        {
            GatheredSteps<T, TSlots>.Begin(bundle);
        }

        // March conducts before the flow, and upwind after each part. One call serves both, for a GPU's short kernel.
        bool isUpwind = bundle.Has(Features.Upwind);
        T time = isUpwind ? 0 : step.Length;
        bool flows = true;
        do
        {
            if (bundle.Models(Features.Split))
            {
                Splitting<T, TSlots>.Run(bundle, time);
            }

            if (!flows)
            {
                return;
            }

            step.HeatedInside = Heats(bundle) ? InsideHeater<T, TSlots>.BeforeFlow(bundle) : 0;
            Advection<T, TSlots>.Run(bundle, direction);
            time = hasParts ? GatheredSteps<T, TSlots>.TimeOfConduction(bundle) : step.Length;
            flows = hasParts && GatheredSteps<T, TSlots>.Next(bundle);
        }
        while (isUpwind);
    }

    /// <summary>Judges the step that has been tried, and books what is accepted of it.</summary>
    [MethodImpl(Hot.Call)]
    public static void Keep(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        Judge(bundle, direction);
        if (Heats(bundle))
        {
            InsideHeater<T, TSlots>.AfterFlow(bundle);
        }

        if (bundle.Models(Features.Split) && !bundle.Has(Features.Upwind))
        {
            Splitting<T, TSlots>.AfterFlow(bundle);
        }

        if (bundle.Layout.TakesSamples)
        {
            Sampler<T, TSlots>.Take(bundle, direction);
        }

        if (T.AnyPositive(step.IsAccepted))
        {
            Totals<T, TSlots>.AddStep(bundle, direction);
            EndLag(bundle);
            Cells<T, TSlots>.Apply(bundle, step.Share);
        }
        else
        {
            Cells<T, TSlots>.ClearChanges(bundle);
        }

        if (bundle.Models(Features.Series) && T.AnyPositive(step.Stops))
        {
            Cutoff<T, TSlots>.ForgetBriefFlow(bundle, direction);
        }

        MoveOn(bundle);
    }

    [MethodImpl(Hot.Inline)]
    private static bool Heats(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.HeatsInside) && T.AnyPositive(bundle.Step.IsActive * bundle.Leg.Heating);

    [MethodImpl(Hot.Inline)]
    private static bool HasParts(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.Upwind) && T.AnyPositive(bundle.Step.MoreParts);

    /// <summary>Decides which lanes keep the step, and how much of it.</summary>
    [MethodImpl(Hot.Call)]
    private static void Judge(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        step.IsAccepted = step.IsActive;
        step.Share = 1;
        step.Elapsed = step.Length;
        step.Stops = 0;
        if (bundle.Models(Features.Plant))
        {
            Dispatch<T, TSlots>.Judge(bundle, direction);
        }

        if (T.AnyPositive(step.IsActive * bundle.Leg.IsMeasured * step.Flow))
        {
            Outlet<T, TSlots>.Follow(bundle, direction);
            if (HasParts(bundle))
            {
                GatheredSteps<T, TSlots>.Judge(bundle, direction);
            }

            if (bundle.Has(Features.Cutoffs))
            {
                Cutoff<T, TSlots>.Judge(bundle, direction);
            }
        }

        // A gas that the probe took as flushed must be so, or it would show in the next step's mean outlet.
        T settles = step.IsAccepted * step.IsProbe * (1 - Lane.Positive(step.Weights.Held));
        if (bundle.Models(Features.Series) && bundle.Has(Features.Cutoffs) && T.AnyPositive(settles))
        {
            T carried = Cells<T, TSlots>.SettleFluid(bundle, direction, settles * step.Weights.Fluid);
            if (bundle.Has(Features.Plant))
            {
                Dispatch<T, TSlots>.SpareFlow(bundle, direction, settles, carried);
            }
        }

        bundle.Leg.NeedsProbe -= step.IsAccepted * step.IsProbe;
        step.IsAccepted *= 1 - step.IsProbe;
        step.Share = Lane.Select(step.IsAccepted, step.Share, 0);
        step.Elapsed = Lane.Select(step.IsAccepted, step.Elapsed, 0);
        T runsOut = step.IsAccepted * step.IsLast * (1 - step.Stops);
        step.EndsLeg = bundle.Has(Features.Series) ? runsOut : runsOut + step.Stops;
    }

    /// <summary>A gas ends a step at its mean over that step. At the end of a phase it catches up.</summary>
    [MethodImpl(Hot.Inline)]
    private static void EndLag(in Bundle<T, TSlots> bundle)
    {
        ref readonly Step<T> step = ref bundle.Step;
        T ends = step.EndsLeg * bundle.Leg.EndsPhase * bundle.Leg.IsMeasured * Lane.Positive(step.Flow * step.Age);
        if (bundle.Has(Features.CellMetrics) && T.AnyPositive(ends * step.Weights.Lag))
        {
            T lead = Outlet<T, TSlots>.FluidShareAt(bundle, 1) - 1;
            Cells<T, TSlots>.AdvanceFluid(bundle, Lane.Select(ends * step.Length, lead, 0));
        }
    }

    [MethodImpl(Hot.Call)]
    private static void MoveOn(in Bundle<T, TSlots> bundle)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        ref History<T> history = ref bundle.History;
        T hasMoved = Lane.Positive(step.Elapsed);
        Lane.Set(ref history.Kind, hasMoved, leg.Kind * Lane.Positive(step.Flow));
        Lane.Set(ref history.Age, hasMoved, step.Age + step.Elapsed);
        history.Rest = StepSize<T, TSlots>.RestAfterStep(bundle);
        Lane.Set(ref history.Flow, hasMoved, step.Flow);
        Lane.Set(ref history.Entering, hasMoved, step.Entering);
        Lane.Set(ref history.LengthBefore, hasMoved, history.Length);
        Lane.Set(ref history.Length, hasMoved, step.Length);

        leg.TimeLeft.Add(0 - step.Elapsed);
        leg.SingleSteps = T.Max(leg.SingleSteps - step.IsAccepted, 0);
        leg.IsOpen -= step.EndsLeg;
        Lane.Set(ref leg.Flow, step.Stops, 0);
        Lane.Set(ref leg.IsStopping, step.Stops, 0);
        if (T.AnyPositive(step.FlushLeft))
        {
            // What left with the jump says nothing of the outlet's trend after it.
            T left = T.SubtractProduct(step.FlushLeft, step.Flow, step.Elapsed);
            T isFlushed = Lane.Positive(step.FlushLeft) * (1 - Lane.Positive(left));
            Lane.Set(ref history.HasTrend, isFlushed, 0);
            Lane.Set(ref history.FlushLeft, hasMoved, left);
        }
    }
}
