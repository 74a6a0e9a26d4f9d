namespace GpuTes.Kernels;

/// <summary>Adds up what crosses the tank's boundary.</summary>
internal static class Totals<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    [MethodImpl(Hot.Call)]
    public static void AddStep(in Bundle<T, TSlots> bundle, int direction)
    {
        ref readonly Step<T> step = ref bundle.Step;
        ref PhaseSums<T> sums = ref bundle.SumsOf(direction);
        T sign = Lane.Sign<T>(direction);
        T throughput = step.Share * step.Flow * step.Length;
        T heat = throughput * sign * (step.Inlet - step.Outlet);
        sums.Heat.Add(heat);
        bundle.Results.Cycle.Loss.Add(step.Share * step.Loss);
        bundle.Results.Steps.Add(Lane.Select(step.Elapsed, step.MoreParts + 1, 0));
        if (bundle.Models(Features.Plant))
        {
            sums.Missed.Add((1 - step.MeetsPower) * T.Max(bundle.Leg.OwnPower * step.Elapsed - heat, 0));
            sums.Nominal.Add(Dispatch<T, TSlots>.FurtherThroughput(bundle, throughput, heat));
        }

        if (bundle.Models(Features.Market))
        {
            AddHeater(bundle, heat);
        }

        T flowed = Lane.Positive(throughput) * bundle.Leg.IsMeasured;
        if (T.AnyPositive(flowed))
        {
            T leaving = Lane.Select(step.MoreParts, bundle.Progress.Parts.Entropies, bundle.Fluid.Entropy(step.Outlet));
            T entropy = bundle.Fluid.Entropy(step.Inlet) - leaving;
            T good = flowed * GoodShare(bundle, direction, flowed);
            AddMeasures(bundle, direction, flowed, flowed * step.Elapsed, flowed * throughput, step.OutletCourse.End);
            sums.Entropy.Add(Lane.Select(flowed, throughput * sign * entropy, 0));
            sums.GoodTime.Add(good * step.Elapsed);
            sums.GoodHeat.Add(good * heat);
        }
    }

    [MethodImpl(Hot.Call)]
    public static void AddMeasures(
        in Bundle<T, TSlots> bundle, int direction, in T flowed, in T time, in T throughput, in T outlet)
    {
        ref PhaseSums<T> sums = ref bundle.SumsOf(direction);
        sums.Duration.Add(time);
        sums.Nominal.Add(throughput);
        T pumpWork = time * bundle.Progress.Flow.PumpPower;
        if (bundle.Models(Features.VariableProperties))
        {
            sums.PumpWorkAtMean.Add(pumpWork);
            pumpWork = time * bundle.Step.Friction * bundle.Step.Flow * bundle.Step.Flow;
        }

        sums.PumpWork.Add(pumpWork);
        if (bundle.Models(Features.Market))
        {
            bundle.Results.PumpCost.Add(pumpWork * bundle.Progress.Row.Price);
        }

        sums.HasOutlet = T.Max(sums.HasOutlet, flowed);
        Lane.Set(ref sums.EndOutlet, flowed, outlet);
    }

    /// <summary>Counts heat that a heater has given in the present row.</summary>
    [MethodImpl(Hot.Inline)]
    public static void Buy(in Bundle<T, TSlots> bundle, T heat)
    {
        bundle.Results.HeaterHeat.Add(heat);
        bundle.Results.HeaterCost.Add(heat * bundle.Progress.Row.Price);
    }

    /// <summary>A mask of the lanes in which an outlet is beyond the threshold.</summary>
    [MethodImpl(Hot.Inline)]
    public static T IsSpent(in Bundle<T, TSlots> bundle, int direction, T outlet) =>
        Lane.Positive(Lane.Sign<T>(direction) * (outlet - bundle.ControlOf(direction).Threshold));

    /// <summary>The free supply is stored first, so the heater gives what a charge takes beyond it.</summary>
    [MethodImpl(Hot.Call)]
    private static void AddHeater(in Bundle<T, TSlots> bundle, in T charged)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        T inside = bundle.Step.Share * bundle.Step.HeatedInside;
        T atInlet = T.IfLess(leg.OwnPower, leg.Power, T.Max(charged - leg.OwnPower * bundle.Step.Elapsed, 0), 0);
        bundle.Results.Cycle.HeatedInside.Add(inside);
        Buy(bundle, inside + atInlet);
    }

    /// <summary>A discharge is good while its outlet is useful, a charge until its outlet first rises.</summary>
    [MethodImpl(Hot.Call)]
    private static T GoodShare(in Bundle<T, TSlots> bundle, int direction, in T flowed)
    {
        ref readonly Parabola<T> course = ref bundle.Step.OutletCourse;
        T atStart = IsSpent(bundle, direction, course.Start);
        T atEnd = IsSpent(bundle, direction, course.End);
        T spent = atStart;
        if (T.AnyPositive(flowed * Lane.Differ(atStart, atEnd)))
        {
            spent = Lane.Lerp(atEnd, atStart, course.Reaches(bundle.ControlOf(direction).Threshold));
        }

        T good = Lane.Select(flowed, (1 - spent) * (1 - bundle.Leg.IsSpent), 0);
        if (direction > 0)
        {
            bundle.Leg.IsSpent = T.Max(bundle.Leg.IsSpent, flowed * Lane.Positive(spent));
        }

        return good;
    }
}
