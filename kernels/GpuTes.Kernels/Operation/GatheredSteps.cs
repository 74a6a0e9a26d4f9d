namespace GpuTes.Kernels;

/// <summary>Takes several of upwind's short steps as the parts of one, which is judged and booked once.</summary>
/// <remarks>
/// The parts add up in the nodes' changes. A step in which the outlet meets a threshold or the cut-off is dropped, and
/// its parts are taken one by one.
/// </remarks>
internal static class GatheredSteps<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public const int MostParts = 16;

    /// <summary>A plain bed has passes, a plant's flow changes with each step, and shells outweigh the gain.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool AreOn(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.Upwind) && !bundle.Has(Features.Plain | Features.Plant | Features.ResolvedParticles);

    /// <summary>Lengthens the chosen step. A leg's last step, and one that holds a sample, stay single.</summary>
    [MethodImpl(Hot.Call)]
    public static void Lengthen(in Bundle<T, TSlots> bundle)
    {
        const double Most = MostParts;
        ref Step<T> step = ref bundle.Step;
        ref readonly Leg<T> leg = ref bundle.Leg;
        T time = Sampler<T, TSlots>.TimeAhead(bundle);
        T steps = Lane.Ratio(time, step.WholeLength) - StepSize<T, TSlots>.Stretch;
        T isSingle = 1 - step.IsActive + leg.SingleSteps + Lane.Abs(leg.Inlet.Slope);
        step.MoreParts = Lane.Select(isSingle, 0, Lane.Ceiling(Lane.Clamp<T>(steps, 1, Most)) - 1);
        step.Length = T.AddProduct(step.Length, step.MoreParts, step.Length);
    }

    /// <summary>Gives the step the length of its first part.</summary>
    [MethodImpl(Hot.Call)]
    public static void Begin(in Bundle<T, TSlots> bundle)
    {
        ref Parts<T> parts = ref bundle.Progress.Parts;
        (parts.Length, parts.Left, parts.Drops, parts.Entropies, parts.Frictions) = (bundle.Step.Length, 0, 0, 0, 0);
        while (T.AnyPositive(bundle.Step.MoreParts - parts.Left))
        {
            parts.Left += 1;
        }

        SetLengthOfPart(bundle);
    }

    /// <summary>The time for which conduction acts in the present part.</summary>
    /// <remarks>A filler conducts once for all parts. In a fluid, that would show at the outlet.</remarks>
    [MethodImpl(Hot.Inline)]
    public static T TimeOfConduction(in Bundle<T, TSlots> bundle) => bundle.Has(Features.FluidConduction)
        ? bundle.Step.Length
        : Lane.Select(bundle.Progress.Parts.Left, 0, bundle.Progress.Parts.Length);

    /// <summary>Notes a part. After the last, it gives the step its length and means and returns false.</summary>
    [MethodImpl(Hot.Call)]
    public static bool Next(in Bundle<T, TSlots> bundle)
    {
        ref Step<T> step = ref bundle.Step;
        ref Parts<T> parts = ref bundle.Progress.Parts;
        parts.Drops += Lane.Select(step.Length, step.Inlet - step.Outlet, 0);
        parts.Entropies += Lane.Select(step.Length, bundle.Fluid.Entropy(step.Outlet), 0);
        parts.Frictions += Lane.Select(step.Length, step.Friction, 0);
        if (T.AnyPositive(parts.Left))
        {
            parts.Left -= 1;
            SetLengthOfPart(bundle);
            return true;
        }

        T perPart = 1 / (step.MoreParts + 1);
        step.Length = parts.Length;
        Lane.Set(ref step.Outlet, step.MoreParts, T.SubtractProduct(step.Inlet, perPart, parts.Drops));
        Lane.Set(ref step.Friction, step.MoreParts, perPart * parts.Frictions);
        parts.Entropies *= perPart;
        return false;
    }

    /// <summary>Drops the steps of several parts in which the outlet meets the threshold or the cut-off.</summary>
    [MethodImpl(Hot.Call)]
    public static void Judge(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        (T start, T end) = (Lid.Pass(bundle, bundle.OutletCell(direction).Enthalpy), step.OutletCourse.End);
        T crosses = Lane.Differ(
            Totals<T, TSlots>.IsSpent(bundle, direction, start), Totals<T, TSlots>.IsSpent(bundle, direction, end));
        T stops = Cutoff<T, TSlots>.IsReached(bundle, direction, direction > 0 ? T.Max(start, end) : T.Min(start, end));
        T meets = T.AddProduct(stops, crosses, 1 - bundle.Leg.IsSpent);
        T isDropped = Lane.Positive(step.MoreParts * step.Flow * bundle.Leg.IsMeasured * meets);
        step.IsAccepted -= isDropped;
        Lane.Set(ref bundle.Leg.SingleSteps, isDropped, step.MoreParts + 1);
    }

    /// <summary>A lane with fewer parts than others waits first, so that all end with one of their own.</summary>
    [MethodImpl(Hot.Inline)]
    private static void SetLengthOfPart(in Bundle<T, TSlots> bundle)
    {
        ref Step<T> step = ref bundle.Step;
        ref readonly Parts<T> parts = ref bundle.Progress.Parts;
        T own = Lane.Select(step.MoreParts, step.WholeLength, parts.Length);
        step.Length = T.IfLess(step.MoreParts, parts.Left, 0, own);
    }
}
