namespace GpuTes.Kernels;

/// <summary>Stops a flow once its outlet has reached the cut-off, and no better fluid is on its way.</summary>
/// <remarks>
/// The stop shows only in a step that has run over it. Upwind keeps a share of that step. March drops it and takes a
/// shorter one, since a share of a step would spread the front.
/// </remarks>
internal static class Cutoff<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>At a step scale of 1, a flush of less than this share of the capacity is not worth a step.</summary>
    private const double LeastFlush = 1e-6;

    /// <summary>A mask of the lanes in which an enthalpy is at or beyond the cut-off.</summary>
    [MethodImpl(Hot.Inline)]
    public static T IsReached(in Bundle<T, TSlots> bundle, int direction, T enthalpy) =>
        1 - Lane.Less(Lane.Sign<T>(direction) * (enthalpy - bundle.ControlOf(direction).Cutoff), 0);

    [MethodImpl(Hot.Call)]
    public static void Judge(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        step.Stops = step.IsAccepted * leg.IsStopping;

        T atStart = IsReached(bundle, direction, Best(direction, step.OutletCourse.Start, step.WatchedCourse.Start));
        if (T.AnyPositive(step.IsProbe))
        {
            FindBestStanding(bundle, direction, step.IsProbe);
            T stood = IsReached(bundle, direction, leg.BestStanding);
            Lane.Set(ref atStart, step.IsProbe, T.Max(stood, IsReached(bundle, direction, step.Watched)));
        }

        T atEnd = IsReached(bundle, direction, Best(direction, step.OutletCourse.End, step.WatchedCourse.End));
        T reaches = T.Max(atStart, (1 - step.IsProbe) * atEnd);
        reaches *= (step.IsAccepted - step.Stops) * Lane.Positive(step.Flow);
        if (T.AnyPositive(reaches))
        {
            T x = T.Max(When(bundle, direction, step.OutletCourse), When(bundle, direction, step.WatchedCourse));
            x = Lane.Select(atStart, 0, x);
            Stop(bundle, direction, reaches, x);
            NoteRefusal(bundle, direction, reaches * atStart * (1 - Lane.Less(leg.TimeLeft.Value, leg.Duration)));
        }
    }

    /// <summary>A row that has been all but refused leaves the outlet as the last flow left it.</summary>
    [MethodImpl(Hot.Call)]
    public static void ForgetBriefFlow(in Bundle<T, TSlots> bundle, int direction)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        ref PhaseSums<T> sums = ref bundle.SumsOf(direction);
        T isBrief = bundle.Step.Stops * Lane.Less(sums.Nominal.Value - leg.NominalBefore, bundle.Control.LeastFlow);
        Lane.Set(ref sums.EndOutlet, isBrief * leg.HadOutlet, leg.OutletBefore);
    }

    [MethodImpl(Hot.Inline)]
    private static T Best(int direction, T one, T other) => direction > 0 ? T.Min(one, other) : T.Max(one, other);

    [MethodImpl(Hot.Inline)]
    private static void FindBestStanding(in Bundle<T, TSlots> bundle, int direction, T mask)
    {
        T best = Best(direction, bundle.Leg.Standing, Cells<T, TSlots>.BestFluid(bundle, direction, 0));
        Lane.Set(ref bundle.Leg.BestStanding, mask, Lid.PassAtCutoff(bundle, best));
    }

    /// <summary>The share of the step after which a value is at or beyond the cut-off.</summary>
    [MethodImpl(Hot.Call)]
    private static T When(in Bundle<T, TSlots> bundle, int direction, in Parabola<T> course) =>
        Lane.Select(IsReached(bundle, direction, course.Start), 0, course.Reaches(bundle.ControlOf(direction).Cutoff));

    /// <summary>Ends the flow at a share x of the step.</summary>
    [MethodImpl(Hot.Call)]
    private static void Stop(in Bundle<T, TSlots> bundle, int direction, in T reaches, in T x)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref Step<T> step = ref bundle.Step;
        Lane.Set(ref step.OutletCourse.End, reaches, step.OutletCourse.At(x));
        Lane.Set(ref step.OutletCourse.Bulge, reaches, step.OutletCourse.Bulge * x * x);
        if (bundle.Has(Features.Upwind))
        {
            Lane.Set(ref step.Share, reaches, x * step.Share);
            Lane.Set(ref step.Elapsed, reaches, x * step.Length);
            step.Stops += reaches;
            return;
        }

        // A row goes on in standby at once. A cycle's phase needs a last step, however short, to end with.
        T time = x * step.Length;
        if (bundle.Has(Features.Series) && T.AnyPositive(reaches * step.IsProbe))
        {
            time += PrepareFlush(bundle, direction, reaches * step.IsProbe);
        }

        T atOnce = bundle.Has(Features.Series) ? reaches * (1 - Lane.Positive(time)) : 0;
        step.Stops += atOnce;
        step.IsAccepted -= reaches;
        leg.IsStopping += reaches;
        Lane.Set(ref leg.NeedsProbe, reaches, 0);
        Lane.Set(ref leg.TimeToStop, reaches, time);
        if (bundle.Models(Features.Plant))
        {
            Dispatch<T, TSlots>.PrepareStop(bundle, direction, reaches - atOnce);
        }
    }

    /// <summary>A row whose probe is beyond the cut-off still drives the better gas out of the pores.</summary>
    /// <remarks>
    /// That gas is little, but a year has thousands of such rows. It comes from the last two transfer units, while
    /// the outlet falls in a straight line from the standing gas towards the probe's. This is an estimate on any mesh.
    /// </remarks>
    /// <returns>The time that this takes.</returns>
    [MethodImpl(Hot.Call)]
    private static T PrepareFlush(in Bundle<T, TSlots> bundle, int direction, in T mask)
    {
        ref Step<T> step = ref bundle.Step;
        (T sign, T cutoff) = (Lane.Sign<T>(direction), bundle.ControlOf(direction).Cutoff);
        T standing = bundle.Leg.BestStanding;
        T isShort = Lane.Saturate(Lane.Ratio(sign * (cutoff - standing), sign * (step.Watched - standing)));
        T depth = T.Min(2 * step.Flow / bundle.Progress.Flow.Conductance, 1);
        T throughput = mask * (1 - step.Weights.Held) * bundle.Tank.Held * depth * isShort;
        T matters = Lane.Less(LeastFlush * bundle.Resolution.StepScale * bundle.Resolution.StepScale, throughput);
        T outlet = cutoff + (step.Outlet - step.Watched);
        Lane.Set(ref step.OutletCourse.Start, matters, outlet);
        Lane.Set(ref step.OutletCourse.End, matters, outlet);
        Lane.Set(ref step.OutletCourse.Bulge, matters, 0);
        return T.Min(matters * Lane.Ratio(throughput, step.Flow), bundle.Leg.TimeLeft.Value);
    }

    /// <summary>
    /// A leg that does not flow at all ends at the fluid that stood at its outlet. If that was short of the cut-off, it
    /// met the cut-off while it was flushed out. Otherwise an earlier flow's outlet stands.
    /// </summary>
    [MethodImpl(Hot.Call)]
    private static void NoteRefusal(in Bundle<T, TSlots> bundle, int direction, in T isRefused)
    {
        if (!T.AnyPositive(isRefused))
        {
            return;
        }

        if (T.AnyPositive(isRefused - bundle.Step.IsProbe))
        {
            FindBestStanding(bundle, direction, isRefused);
        }

        ref PhaseSums<T> sums = ref bundle.SumsOf(direction);
        T standing = Lid.PassAtCutoff(bundle, bundle.Leg.Standing);
        T stoodBeyond = IsReached(bundle, direction, bundle.Leg.BestStanding);
        T atCutoff = bundle.ControlOf(direction).Cutoff + (bundle.Step.Outlet - bundle.Step.Watched);
        T outlet = Lane.Select(stoodBeyond, standing, atCutoff);
        Lane.Set(ref sums.EndOutlet, isRefused * (1 - sums.HasOutlet), outlet);
        sums.HasOutlet = T.Max(sums.HasOutlet, isRefused);

        T hasBetter = Lane.Less(4 * T.Epsilon, Lane.Abs(bundle.Step.Outlet - bundle.Step.Watched));
        T isHeldBack = isRefused * T.Max(hasBetter, 1 - stoodBeyond);
        T nearness = Lane.Ratio(1, Lane.Abs(bundle.Step.Watched - bundle.ControlOf(direction).Cutoff));
        ref Results<T> results = ref bundle.Results;
        ref T nearest = ref direction > 0 ? ref results.NearestRefusedCharge : ref results.NearestRefusedDischarge;
        nearest = T.Max(nearest, isHeldBack * nearness);

        // That flush has left the inlet's fluid at the other end.
        T hasFlushed = isRefused * (1 - stoodBeyond);
        Lane.Set(ref bundle.History.Kind, hasFlushed, bundle.Leg.Kind);
        Lane.Set(ref bundle.History.Entering, hasFlushed, bundle.Step.Entering);
        Lane.Set(ref bundle.History.Flow, hasFlushed, bundle.Step.Flow);
    }
}
