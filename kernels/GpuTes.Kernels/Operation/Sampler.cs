namespace GpuTes.Kernels;

/// <summary>Logs outlets and profiles at evenly spaced times of a phase, as the steps pass them.</summary>
internal static class Sampler<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <param name="kind">1 for a charge, −1 for a discharge and 0 for standby, which has no outlet.</param>
    [MethodImpl(Hot.Call)]
    public static void BeginPhase(in Bundle<T, TSlots> bundle, in T mask, in T kind, in T number, in T length)
    {
        ref Sampling<T> sampling = ref bundle.Progress.Sampling;
        Lane.Set(ref sampling.PhaseLength, mask, length);
        Lane.Set(ref sampling.OutletsTaken, mask, Lane.Select(Lane.Abs(kind), 0, OutletPoints(bundle)));
        Lane.Set(ref sampling.ProfilesTaken, mask, 0);
        sampling.LegEnd.Set(mask, 0);
        bundle.Append(mask, LogEntry.Phase);
        bundle.Append(mask, kind);
        bundle.Append(mask, number);
        bundle.Append(mask, length);
    }

    /// <summary>The time until the next sample or the leg's end, whichever comes first.</summary>
    [MethodImpl(Hot.Inline)]
    public static T TimeAhead(in Bundle<T, TSlots> bundle)
    {
        T left = bundle.Leg.TimeLeft.Value;
        if (!bundle.Layout.TakesSamples)
        {
            return left;
        }

        ref readonly Sampling<T> sampling = ref bundle.Progress.Sampling;
        T next = T.Min(
            TimeOf(bundle, sampling.OutletsTaken, OutletPoints(bundle)),
            TimeOf(bundle, sampling.ProfilesTaken, ProfilePoints(bundle)));
        return T.Min(left, Lane.Select(sampling.IsOn, next - Now(bundle), Lane.Huge));
    }

    /// <summary>Takes the samples within the step that has just been accepted.</summary>
    [MethodImpl(Hot.Call)]
    public static void Take(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Sampling<T> sampling = ref bundle.Progress.Sampling;
        T due;
        while (T.AnyPositive(due = IsDue(bundle, sampling.OutletsTaken, OutletPoints(bundle), out T x)))
        {
            bundle.Append(due, LogEntry.Outlet);
            T isFirst = 1 - Lane.Positive(sampling.OutletsTaken * sampling.PhaseLength);
            bundle.Append(due, Lane.Select(isFirst, bundle.Leg.FirstOutlet, OutletAt(bundle, direction, x)));
            sampling.OutletsTaken += due;
        }

        while (T.AnyPositive(due = IsDue(bundle, sampling.ProfilesTaken, ProfilePoints(bundle), out T x)))
        {
            LogProfile(bundle, due, x);
            sampling.ProfilesTaken += due;
        }
    }

    [MethodImpl(Hot.Inline)]
    private static T OutletPoints(in Bundle<T, TSlots> bundle) => bundle.InputSlots[bundle.Layout.SampleCounts];

    [MethodImpl(Hot.Inline)]
    private static T ProfilePoints(in Bundle<T, TSlots> bundle) => bundle.InputSlots[bundle.Layout.SampleCounts + 1];

    /// <summary>The time since the phase began.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Now(in Bundle<T, TSlots> bundle)
    {
        ref readonly Sum<T> end = ref bundle.Progress.Sampling.LegEnd;
        return end.High - bundle.Leg.TimeLeft.High + (end.Low - bundle.Leg.TimeLeft.Low);
    }

    [MethodImpl(Hot.Inline)]
    private static T TimeOf(in Bundle<T, TSlots> bundle, T taken, T points) =>
        T.IfLess(taken, points, bundle.Progress.Sampling.PhaseLength * Lane.Ratio(taken, points - 1), Lane.Huge);

    /// <summary>A mask of the lanes whose next sample lies within the step, at a share x of it.</summary>
    [MethodImpl(Hot.Call)]
    private static T IsDue(in Bundle<T, TSlots> bundle, in T taken, in T points, out T x)
    {
        ref readonly Step<T> step = ref bundle.Step;
        ref readonly Sampling<T> sampling = ref bundle.Progress.Sampling;
        T ahead = TimeOf(bundle, taken, points) - Now(bundle);
        T endsPhase = step.EndsLeg * bundle.Leg.EndsPhase;
        T isLast = 1 - Lane.Less(taken + 1, points);
        x = Lane.Select(isLast, 1, Lane.Saturate(Lane.Ratio(ahead, step.Elapsed)));
        T hasCome =
            (1 - isLast) * (1 - Lane.Less(T.AddProduct(step.Elapsed, 4 * T.Epsilon, sampling.PhaseLength), ahead));
        return sampling.IsOn * step.IsAccepted * Lane.Less(taken, points) * T.Max(hasCome, endsPhase);
    }

    /// <remarks>It takes x by value, since the ahead-of-time compiler would otherwise leave this method out.</remarks>
    [MethodImpl(Hot.Call)]
    private static T OutletAt(in Bundle<T, TSlots> bundle, int direction, T x)
    {
        ref readonly Step<T> step = ref bundle.Step;
        T standing = Cells<T, TSlots>.FluidAtOutlet(bundle, direction, Outlet<T, TSlots>.FluidShareAt(bundle, x));
        return Lane.Select(step.Flow, step.OutletCourse.At(x), standing);
    }

    [MethodImpl(Hot.Call)]
    private static void LogProfile(in Bundle<T, TSlots> bundle, in T due, in T x)
    {
        T fillerShare = x * bundle.Step.Share;
        T fluidShare = Outlet<T, TSlots>.FluidShareAt(bundle, x) * bundle.Step.Share;
        fluidShare = Lane.Select(bundle.Step.Length, fluidShare, fillerShare);
        bundle.Append(due, LogEntry.Profile);
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                Reading<T> reading = Reading<T>.Of(bundle, zone, bundle.Cell(cell), fluidShare, fillerShare);
                bundle.Append(due, reading.Fluid);
                bundle.Append(due, reading.Filler);
                bundle.Append(due, reading.LiquidFraction);
            }
        }
    }
}
