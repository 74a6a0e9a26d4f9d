namespace GpuTes.Kernels;

/// <summary>Sets a plant's flow, so that it carries the power that is asked for.</summary>
/// <remarks>
/// The flow follows from the outlet that is expected in the middle of the step. Where the power then comes out close,
/// the step's changes are scaled to give it exactly. Otherwise the step is tried again with a better flow. The
/// elasticity, d ln(power)/d ln(flow), is 1 where the outlet does not depend on the flow, and less at a low NTU.
/// </remarks>
internal static class Dispatch<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    // At a step scale of 1: the share by which the power may miss, and that by which this may move the outlet.
    private const double PowerAllowance = 0.01;
    private const double OutletAllowance = 0.001;

    private const double MostTries = 8;
    private const double LeastElasticity = 0.05;
    private const double MostElasticity = 4;

    [MethodImpl(Hot.Call)]
    public static T Flow(in Bundle<T, TSlots> bundle, int direction)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        ref readonly Step<T> step = ref bundle.Step;
        ref readonly History<T> history = ref bundle.History;
        T sign = Lane.Sign<T>(direction);
        T outlet;
        if (bundle.Has(Features.Upwind))
        {
            outlet = Lid.Pass(bundle, bundle.OutletCell(direction).Enthalpy);
        }
        else
        {
            T cutoff = bundle.ControlOf(direction).Cutoff;
            T first = Lane.Select(leg.Restarts, cutoff, leg.Standing);
            first = sign * T.Min(sign * Lane.Select(history.Kind * sign, history.Outlet.End, first), sign * cutoff);
            T throughput = step.Flow * T.Min(step.WholeLength, leg.TimeLeft.Value);
            outlet =
                Lane.Select(leg.NeedsProbe, first, T.AddProduct(history.Outlet.End, 0.5 * throughput, history.Trend));
        }

        return Lane.Select((step.Tries + leg.IsStopping) * leg.Flow, step.Flow, FlowFor(bundle, direction, outlet));
    }

    [MethodImpl(Hot.Call)]
    public static void Judge(in Bundle<T, TSlots> bundle, int direction)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        T flows = step.IsActive * Lane.Positive(step.Flow);
        T power = step.Flow * Lane.Sign<T>(direction) * (step.Inlet - step.Outlet);
        T wanted = Lane.Ratio(leg.Power, power);
        T most = Lane.Ratio(leg.Flow, step.Flow);
        T factor = T.Min(wanted, most);
        step.MeetsPower = flows * (1 - Lane.Less(most, wanted));

        // The power rises with the flow. So if the flow at the cut-off falls short, any that would do is beyond it.
        T isBeyond = Cutoff<T, TSlots>.IsReached(bundle, direction, step.Watched) * Lane.Less(1, factor)
            * (1 - Lane.Less(step.Flow, leg.FlowAtCutoff)) * (1 - leg.IsStopping);
        isBeyond = bundle.Has(Features.Upwind) ? 0 : isBeyond;
        T elasticity = Elasticity(bundle, flows, power);
        T allowance = Allowance(bundle);
        T misses = flows * Lane.Less(allowance, Lane.Abs(factor - 1));
        T triesAgain = misses * (1 - isBeyond) * Lane.Less(step.Tries, MostTries);
        triesAgain *= 1 - leg.IsStopping * Lane.Less(most, 1 + allowance);
        if (T.AnyPositive(triesAgain))
        {
            CorrectFlow(bundle, triesAgain * (1 - leg.IsStopping), power, wanted, elasticity);
            triesAgain -= CorrectStop(bundle, direction, triesAgain * leg.IsStopping);
        }

        Lane.Set(ref step.Tries, step.IsActive, triesAgain * (step.Tries + 1));
        step.IsAccepted -= triesAgain;
        step.MeetsPower *= 1 - misses * Lane.Less(1, factor) * (1 - leg.IsStopping);
        Lane.Set(ref step.Share, flows * (1 - leg.IsStopping), T.Min(factor, 1 + allowance));
        MakeUpMiss(bundle, flows * (1 - leg.IsStopping) * (1 - misses), wanted, most, elasticity);

        // The step to a cut-off must move the fluid that it was cut to. So there the time gives way instead.
        T time = T.Min(step.Length / factor, leg.TimeLeft.Value);
        Lane.Set(ref step.Elapsed, flows * leg.IsStopping, time);
    }

    /// <summary>Gives the step to the cut-off its own flow, in place of that of the step that ran over.</summary>
    [MethodImpl(Hot.Call)]
    public static void PrepareStop(in Bundle<T, TSlots> bundle, int direction, in T mask)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        T flow = FlowFor(bundle, direction, step.OutletCourse.Mean);

        // At a high NTU the outlet follows the fluid that has passed, and at a low one the heat.
        T stretch = Lane.Lerp(1, Lane.Ratio(step.Flow, flow), T.Min(bundle.History.Elasticity, 1));
        Lane.Set(ref leg.TimeToStop, mask, T.Min(stretch * leg.TimeToStop, leg.TimeLeft.Value));
        Lane.Set(ref step.Flow, mask, flow);
    }

    /// <summary>Notes how much less must flow, since the gas that a probe has taken as flushed leaves first.</summary>
    /// <param name="heat">What that gas carries out beyond the stream which follows it.</param>
    [MethodImpl(Hot.Inline)]
    public static void SpareFlow(in Bundle<T, TSlots> bundle, int direction, T mask, T heat)
    {
        T sign = Lane.Sign<T>(direction);
        Lane.Set(ref bundle.Leg.Spared, mask, Lane.Ratio(sign * heat, sign * (bundle.Step.Inlet - bundle.Step.Outlet)));
    }

    /// <summary>What the true flow offers beyond the step's, which is constant.</summary>
    /// <remarks>
    /// The true flow is the power over the stream's drop. Its mean exceeds the flow at the mean drop by the drop's
    /// variance. The flow that the gas in the pores has spared is taken off.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    public static T FurtherThroughput(in Bundle<T, TSlots> bundle, T throughput, T heat)
    {
        ref readonly Step<T> step = ref bundle.Step;
        T change = Lane.Ratio(Lane.Abs(step.OutletCourse.End - step.OutletCourse.Start) * throughput, heat);
        T variance = bundle.Has(Features.Upwind) ? 0 : step.MeetsPower * T.Min(change * change, 1) * (1.0 / 12);
        T spared = T.Min(bundle.Leg.Spared, T.Max(throughput - heat, 0));
        bundle.Leg.Spared -= Lane.Select(throughput, spared, 0);
        return Lane.Select(throughput, throughput * variance - spared, 0);
    }

    [MethodImpl(Hot.Inline)]
    private static T FlowFor(in Bundle<T, TSlots> bundle, int direction, T outlet)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        return T.Min(Lane.Ratio(leg.Power, Lane.Sign<T>(direction) * (leg.Inlet.Intercept - outlet)), leg.Flow);
    }

    /// <summary>A miss of the power moves the outlet by (1 − elasticity)/elasticity times as much.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Allowance(in Bundle<T, TSlots> bundle)
    {
        (T scale, T elasticity) = (bundle.Resolution.StepScale, bundle.History.Elasticity);
        T forOutlet = Lane.Ratio(OutletAllowance * scale * scale * elasticity, Lane.Abs(1 - elasticity));
        return T.Max(T.Min(PowerAllowance * scale * T.Min(scale, 1), forOutlet), 100 * T.Epsilon);
    }

    /// <summary>By the secant through the latest two tries. It is kept for later first tries.</summary>
    [MethodImpl(Hot.Call)]
    private static T Elasticity(in Bundle<T, TSlots> bundle, in T flows, in T power)
    {
        ref readonly Step<T> step = ref bundle.Step;
        T flowChange = 1 - Lane.Ratio(step.TriedFlow, step.Flow);
        T secant = Lane.Ratio((1 - Lane.Ratio(step.TriedPower, power)) * flowChange, flowChange * flowChange);
        secant = Lane.Clamp<T>(secant, LeastElasticity, MostElasticity);
        Lane.Set(ref bundle.History.Elasticity, flows * (1 - bundle.Leg.IsStopping) * step.Tries, secant);
        return Lane.Select(step.Tries, secant, bundle.History.Elasticity);
    }

    /// <summary>Moves flow and outlet to where the elasticity puts them, once the changes are scaled.</summary>
    /// <param name="wanted">The factor on the power that is asked for.</param>
    /// <param name="most">The largest factor on the flow.</param>
    [MethodImpl(Hot.Call)]
    private static void MakeUpMiss(in Bundle<T, TSlots> bundle, in T mask, in T wanted, in T most, in T elasticity)
    {
        ref Step<T> step = ref bundle.Step;
        T needed = 1 + (wanted - 1) / elasticity;
        T onFlow = T.Min(needed, most);
        T onPower = T.AddProduct(1, elasticity, onFlow - 1);
        T onDrop = Lane.Select(mask, onPower / onFlow, 1);
        T shift = (step.Inlet - step.Outlet) * (1 - onDrop);
        Lane.Set(ref step.MeetsPower, mask, 1 - Lane.Less(most, needed));
        Lane.Set(ref step.Share, mask, onPower);
        step.Flow /= onDrop;
        step.Outlet += shift;
        step.Watched += shift;
    }

    /// <summary>The flow at the cut-off is tried before any above it.</summary>
    [MethodImpl(Hot.Call)]
    private static void CorrectFlow(in Bundle<T, TSlots> bundle, in T mask, in T power, in T wanted, in T elasticity)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        T factor = Lane.Clamp(1 + (wanted - 1) / elasticity, 0.25 * T.Min(wanted, 1), 4);
        T most = T.IfLess(step.Flow, leg.FlowAtCutoff, leg.FlowAtCutoff, leg.Flow);
        Lane.Set(ref step.TriedFlow, mask, step.Flow);
        Lane.Set(ref step.TriedPower, mask, power);
        Lane.Set(ref step.Flow, mask, T.Min(step.Flow * factor, most));
    }

    /// <summary>The step to the cut-off has a known mean outlet, and so a known flow. Its length gives way.</summary>
    /// <returns>A mask of the lanes in which it cannot.</returns>
    [MethodImpl(Hot.Call)]
    private static T CorrectStop(in Bundle<T, TSlots> bundle, int direction, in T mask)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref readonly Step<T> step = ref bundle.Step;
        T sign = Lane.Sign<T>(direction);
        T mean = step.OutletCourse.Mean;
        T rise = T.Min(bundle.History.Elasticity, 1) * sign * (mean - step.OutletCourse.Start);
        T factor = Lane.Clamp<T>(Lane.Ratio(rise, rise + sign * (step.Outlet - mean)), 0.5, 1.5);
        T time = T.Min(factor * leg.TimeToStop, leg.TimeLeft.Value);

        // A step that does not flush the pores shows the fluid that stood there, which lags behind the outlet's course.
        T flushes = Lane.Less(bundle.Tank.Held, step.Flow * step.Length);
        T changes = mask * flushes * Lane.Positive(rise) * Lane.Differ(time, leg.TimeToStop) * Lane.Less(step.Tries, 2);
        Lane.Set(ref leg.TimeToStop, changes, time);
        return mask - changes;
    }
}
