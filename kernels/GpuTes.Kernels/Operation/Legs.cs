namespace GpuTes.Kernels;

/// <summary>Opens legs.</summary>
internal static class Legs<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The caller has set the leg's kind, flow and inlet, and whether it is measured.</summary>
    /// <param name="duration">A leg of no length stays closed.</param>
    /// <param name="continues">A mask of the lanes whose flow goes on as it was, and so needs no probe.</param>
    [MethodImpl(Hot.Call)]
    public static void Open(in Bundle<T, TSlots> bundle, in T mask, in T duration, in T continues)
    {
        ref Leg<T> leg = ref bundle.Leg;
        T opens = Lane.Positive(duration);
        Lane.Set(ref leg.IsOpen, mask, opens);
        Lane.Set(ref leg.IsNew, mask, opens);
        Lane.Set(ref leg.Duration, mask, duration);
        leg.TimeLeft.Set(mask, duration);
        Lane.Set(ref leg.FlowAtCutoff, mask, FlowAtCutoff(bundle));
        leg.LidShareAtCutoff = Lid.Share(bundle.Tank.Lid, leg.FlowAtCutoff);
        Lane.Set(ref leg.IsSpent, mask, 0);
        Lane.Set(ref leg.SingleSteps, mask, 0);
        T probes = bundle.Has(Features.Upwind) ? 0 : opens * leg.IsMeasured * Lane.Positive(leg.Flow) * (1 - continues);
        Lane.Set(ref leg.NeedsProbe, mask, probes);
        bundle.Progress.Sampling.LegEnd.Add(mask * duration);
    }

    /// <summary>The inlet of a charge, or of a discharge.</summary>
    [MethodImpl(Hot.Inline)]
    public static Line<T> InletOf(T kind) => new() { Intercept = T.IfLess(kind, 0, Levels.Cold, Levels.Hot) };

    /// <summary>Closes the books of a cycle or a series.</summary>
    [MethodImpl(Hot.Call)]
    public static void CountCycle(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref Results<T> results = ref bundle.Results;
        results.Balance.Add(Lane.Select(mask, results.Cycle.Net, 0));
        results.CyclesRun += mask;
        if (bundle.Has(Features.CycleTable))
        {
            bundle.Append(mask, LogEntry.Cycle);
            for (int slot = 0; slot < bundle.Layout.CycleSumsSize; slot++)
            {
                bundle.Append(mask, bundle.ResultSlots[slot]);
            }
        }
    }

    [MethodImpl(Hot.Inline)]
    private static T FlowAtCutoff(in Bundle<T, TSlots> bundle)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        T drop =
            Lane.Select(
                leg.Kind, Levels.Hot - bundle.Control.Charge.Cutoff, bundle.Control.Discharge.Cutoff - Levels.Cold);
        return bundle.Models(Features.Plant) ? T.Min(Lane.Ratio(leg.Power, drop), leg.Flow) : leg.Flow;
    }
}
