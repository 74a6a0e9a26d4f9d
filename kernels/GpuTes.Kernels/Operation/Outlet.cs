namespace GpuTes.Kernels;

/// <summary>The outlet within a step, from which cut-offs, thresholds and samples are all read.</summary>
/// <remarks>
/// March knows the outlet's mean over each step. Before a new flow's first step, a short step that is not kept, the
/// probe, finds where it starts from.
/// </remarks>
internal static class Outlet<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The fluid at the outlet as a leg begins.</summary>
    /// <remarks>
    /// Where the flow turns, it is what entered there last, mixed with what conduction brought from the end cell.
    /// A trickle that conduction outweighs counts as no flow.
    /// </remarks>
    [MethodImpl(Hot.Call)]
    public static T Standing(in Bundle<T, TSlots> bundle, int direction)
    {
        T standing = Cells<T, TSlots>.FluidAtOutlet(bundle, direction, 0);
        if (bundle.Has(Features.Upwind))
        {
            return standing;
        }

        ref readonly History<T> history = ref bundle.History;
        int zone = direction > 0 ? bundle.Layout.Zones - 1 : 0;
        Exposure<T> second = new() { Time = 1, Throughput = history.Flow };
        T conductance = 2 * bundle.Zone(zone).InFluid.Over(second) / bundle.Resolution.Width(zone);
        T conducted = Lane.Ratio(conductance, conductance + history.Flow);
        T atInlet = Lane.Lerp(history.Entering, bundle.OutletCell(direction).Enthalpy, conducted);
        T wasStream = Lane.Less(bundle.Tank.Conduction, history.Flow);
        return T.IfLess(wasStream * history.Kind * Lane.Sign<T>(direction), 0, atInlet, standing);
    }

    /// <summary>The share of its change that takes the fluid to a time within the step, with its lag undone.</summary>
    [MethodImpl(Hot.Inline)]
    public static T FluidShareAt(in Bundle<T, TSlots> bundle, T x)
    {
        ref readonly Step<T> step = ref bundle.Step;
        T lag = step.Weights.Lag;
        T behind = lag * bundle.History.Length;
        T share = Lane.Ratio(T.AddProduct(behind, x, step.Length), T.AddProduct(behind, 1 - lag, step.Length));

        // In a new flow's first step the fluid has no lag yet, and a gas settles at once.
        return Lane.Select(step.Age, share, Lane.Lerp(x, Lane.Positive(x), 2 * lag));
    }

    [MethodImpl(Hot.Call)]
    public static void Follow(in Bundle<T, TSlots> bundle, int direction)
    {
        if (bundle.Has(Features.Upwind))
        {
            FollowUpwind(bundle, direction);
            return;
        }

        ref Step<T> step = ref bundle.Step;
        ref History<T> history = ref bundle.History;
        T counts = step.IsAccepted * bundle.Leg.IsMeasured * Lane.Positive(step.Flow) * (1 - bundle.Leg.IsStopping);
        T probes = counts * step.IsProbe;
        T steps = counts - probes;
        T two = T.Max(step.Length + history.Length, 0.5 * step.Length);
        T perTwo = Lane.Ratio(1, two);
        T reach = Lane.Select(history.HasTrend, Lane.Ratio(two, T.Max(two + history.LengthBefore, 0.5 * two)), 0);

        Extend(ref history.Outlet, ref step.OutletCourse, step.Outlet, step.Length, perTwo, reach, steps, probes);
        if (bundle.Has(Features.Cutoffs))
        {
            Extend(
                ref history.Watched, ref step.WatchedCourse, step.Watched, step.Length, perTwo, reach, steps, probes);
        }

        Lane.Set(ref history.Length, probes, 0 - step.Length);
        Lane.Set(ref history.HasTrend, counts, steps);
        if (bundle.Models(Features.Plant))
        {
            Lane.Set(ref history.Trend, probes, Lane.Select(step.Age, history.Trend, 0));
            T slopeAtEnd = 2 * (history.Outlet.End - step.Outlet) - (2.0 / 3) * step.OutletCourse.Bulge;
            Lane.Set(ref history.Trend, steps, Lane.Ratio(slopeAtEnd, step.Flow * step.Length));
        }
    }

    [MethodImpl(Hot.Call)]
    private static void Extend(
        ref Trace<T> trace,
        ref Parabola<T> course,
        in T mean,
        in T length,
        in T perTwo,
        in T reach,
        in T steps,
        in T probes)
    {
        Trace<T> next = trace.Then(mean, length, perTwo, reach);
        Parabola<T> through =
            Parabola<T>.Through(Lane.Select(reach, trace.End, mean + mean - next.End), mean, next.End);
        Lane.Set(ref course.Start, steps, through.Start);
        Lane.Set(ref course.End, steps, through.End);
        Lane.Set(ref course.Bulge, steps, through.Bulge);
        trace.Set(steps, next);
        trace.Set(probes, new Trace<T> { Mean = mean, End = mean });
    }

    /// <summary>What leaves in an upwind step is the fluid that stood at the outlet as it began.</summary>
    [MethodImpl(Hot.Call)]
    private static void FollowUpwind(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        step.OutletCourse = Parabola<T>.Straight(step.Outlet, Lid.Pass(bundle, bundle.OutletCell(direction).Trial));
        if (bundle.Has(Features.Cutoffs))
        {
            step.WatchedCourse = Parabola<T>.Straight(
                Lid.PassAtCutoff(bundle, Cells<T, TSlots>.BestFluid(bundle, direction, 0)),
                Lid.PassAtCutoff(bundle, Cells<T, TSlots>.BestFluid(bundle, direction, 1)));
        }
    }
}
