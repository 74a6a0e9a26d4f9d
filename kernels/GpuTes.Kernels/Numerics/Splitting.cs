namespace GpuTes.Kernels;

/// <summary>Conduction, lids and a wall that touches the filler act between the steps of the flow.</summary>
/// <remarks>
/// With march they take half of a step before the flow and half after, which is second order (Strang, 1968). Upwind is
/// of first order anyway, and there they take the whole step after the flow, by the backward Euler rule.
/// </remarks>
internal static class Splitting<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>March's first half of a step of this time, or upwind's whole.</summary>
    [MethodImpl(Hot.Call)]
    public static void Run(in Bundle<T, TSlots> bundle, in T time)
    {
        bool isUpwind = bundle.Has(Features.Upwind);
        if (isUpwind && !T.AnyPositive(time))
        {
            return;
        }

        ref readonly Exposure<T> pending = ref bundle.Progress.Pending;
        Over(bundle, isUpwind ? time : 0.5 * time, out Exposure<T> exposure);
        exposure.Time += pending.Time;
        exposure.Throughput += pending.Throughput;
        exposure.Lid += pending.Lid;
        Expose(bundle, exposure, damps: Lane.Mask<T>(isUpwind));
    }

    /// <summary>March's second half waits for the next step, unless the cells are about to be read.</summary>
    [MethodImpl(Hot.Call)]
    public static void AfterFlow(in Bundle<T, TSlots> bundle)
    {
        ref Step<T> step = ref bundle.Step;
        T endsPhase = step.EndsLeg * bundle.Leg.EndsPhase;
        T isRead = bundle.Layout.TakesProfiles > 0 ? step.IsAccepted : endsPhase;
        if (T.AnyPositive(isRead))
        {
            Over(bundle, 0.5 * isRead * step.Length, out Exposure<T> exposure);
            Expose(bundle, exposure, damps: endsPhase);
        }

        ref Exposure<T> pending = ref bundle.Progress.Pending;
        Over(bundle, 0.5 * (step.Share * (1 - isRead)) * step.Length, out Exposure<T> rest);
        Lane.Set(ref pending.Time, step.IsAccepted, rest.Time);
        Lane.Set(ref pending.Throughput, step.IsAccepted, rest.Throughput);
        Lane.Set(ref pending.Lid, step.IsAccepted, rest.Lid);
    }

    [MethodImpl(Hot.Inline)]
    private static void Over(in Bundle<T, TSlots> bundle, T time, out Exposure<T> exposure)
    {
        exposure.Time = time;
        exposure.Throughput = time * bundle.Step.Flow;
        exposure.Lid = time * bundle.Tank.Lid * bundle.Progress.Flow.LidShare;
    }

    /// <summary>Adds the heat that reaches the ambient to the step's loss.</summary>
    [MethodImpl(Hot.Call)]
    private static void Expose(in Bundle<T, TSlots> bundle, in Exposure<T> exposure, in T damps)
    {
        Lids<T> lids;
        Meet(bundle, -1, exposure, out lids.Top);
        Meet(bundle, 1, exposure, out lids.Bottom);
        (lids.TopHeat, lids.BottomHeat) = (0, 0);
        if (bundle.Has(Features.Conduction))
        {
            Conduction<T, TSlots>.Run(bundle, exposure, damps, ref lids);
        }

        bundle.Step.Loss += Absorb(bundle, -1, exposure, lids.Top, lids.TopHeat)
            + Absorb(bundle, 1, exposure, lids.Bottom, lids.BottomHeat);
        if (bundle.Has(Features.WallOnFiller))
        {
            bundle.Step.Loss += SideWall<T, TSlots>.DrawOnFiller(bundle, exposure.Time);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void Meet(in Bundle<T, TSlots> bundle, int direction, in Exposure<T> exposure, out HeatSink<T> lid)
    {
        (T share, T temperature) = (1, bundle.Tank.Ambient);
        if (bundle.Has(Features.LayeredLids))
        {
            HeatSink<T> layers = LayeredLid<T, TSlots>.Meet(bundle, direction, exposure.Lid / bundle.Tank.Lid);
            (share, temperature) = (layers.Conductance, layers.Temperature);
        }

        (lid.Conductance, lid.Temperature) = (share * exposure.Lid, temperature);
    }

    /// <returns>The part of a lid's heat that reaches the ambient.</returns>
    [MethodImpl(Hot.Inline)]
    private static T Absorb(
        in Bundle<T, TSlots> bundle, int direction, in Exposure<T> exposure, in HeatSink<T> lid, T heat) =>
        bundle.Has(Features.LayeredLids)
            ? LayeredLid<T, TSlots>.Absorb(
                bundle, direction, exposure.Lid / bundle.Tank.Lid, lid.Temperature + Lane.Ratio(heat, lid.Conductance))
            : heat;
}
