using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Ends a leg within a step. A stop shows only once a pass has run over it, so that lane takes the pass back, moves its
/// leg's end to the stop, and goes again.
/// </summary>
internal static class Stops<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    private const double Never = 2 * Progress.MostStepsInPass;

    /// <summary>Copies the state of each bundle in which some lane could yet meet a stop.</summary>
    [MethodImpl(Hot.Loop)]
    public static void KeepState(TSlots slots, in Layout layout, in Launch launch)
    {
        for (int index = 0; index < launch.Bundles; index++)
        {
            TSlots bundle = slots.From(index * layout.Size);
            if (!T.AnyPositive(Lane.IfPositive(bundle[Progress.Stopped], 0, bundle[Progress.PassSteps])))
            {
                continue;
            }

            TSlots state = bundle.From(layout.State);
            TSlots spare = bundle.From(layout.Spare);
            for (int slot = 0, size = layout.StateSize; slot < size; slot++)
            {
                spare[slot] = state[slot];
            }
        }
    }

    [MethodImpl(Hot.Loop)]
    public static void TakeBackOverruns(TSlots bundle, in Layout layout, in Launch launch)
    {
        T atCutoff = StepsToCutoff(bundle, launch);
        T atHeat = StepsToHeatWanted(bundle, launch);
        T stop = Lane.IfPositive(bundle[Progress.Stopped], Never, T.Min(atCutoff, atHeat));
        T overrun = T.IfLess(stop, Never, 1, 0);
        if (!T.AnyPositive(overrun))
        {
            return;
        }

        T reason = T.IfLess(atHeat, atCutoff, StopReason.HeatDelivered, StopReason.Cutoff);
        Replace(bundle, Progress.Stopped, overrun, reason);
        Replace(bundle, Progress.End, overrun, bundle[Progress.Clock]);
        Replace(bundle, Progress.End + 1, overrun, bundle[Progress.Clock + 1] + stop);
        Replace(bundle, Progress.PassSteps, overrun, 0);
        TSlots state = bundle.From(layout.State);
        TSlots spare = bundle.From(layout.Spare);
        for (int slot = 0, size = layout.StateSize; slot < size; slot++)
        {
            Replace(state, slot, overrun, spare[slot]);
        }

        Replace(bundle, Progress.EndOutlet, overrun, OutletBeforePass(bundle, layout, launch));
    }

    /// <summary>
    /// The outlet, should the stop come before the pass's first step. A gas flushes the pores in no time on this scale.
    /// So a cut-off leaves the fluid that stood at the outlet, or if that was short of it, was met during the flush.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static T OutletBeforePass(TSlots bundle, in Layout layout, in Launch launch)
    {
        T sign = launch.Sign<T>();
        T cutoff = bundle[launch.Leg + LegSlot.Cutoff];
        T start = bundle[Progress.Lines];
        T standing = bundle[layout.Cell(launch.LastCell(layout))];
        T excess = standing - bundle[BedSlot.Ambient];
        standing = T.SubtractProduct(standing, bundle[launch.Leg + LegSlot.StreamLidLoss], excess);
        T atStop = Lane.IfPositive(sign * (standing - cutoff), standing, cutoff);
        return Lane.IfPositive(sign * (start - cutoff), atStop, start);
    }

    [MethodImpl(Hot.Loop)]
    private static T StepsToCutoff(TSlots bundle, in Launch launch)
    {
        T sign = launch.Sign<T>();
        T cutoff = bundle[launch.Leg + LegSlot.Cutoff];
        T steps = bundle[Progress.PassSteps];
        T done = 0;
        T stop = Never;
        for (int step = 0; step < TPass.Steps; step++)
        {
            T share = Lane.Saturate(steps - done);
            T roomAtStart = sign * (cutoff - bundle[Progress.Lines + 2 * step]);
            T roomAtEnd = sign * (cutoff - bundle[Progress.Lines + 2 * step + 1]);
            stop = T.Min(stop, Crossing(roomAtStart, roomAtEnd, done, share));
            done += 1;
        }

        return stop;
    }

    [MethodImpl(Hot.Loop)]
    private static T StepsToHeatWanted(TSlots bundle, in Launch launch)
    {
        T sign = launch.Sign<T>();
        T inlet = bundle[launch.Leg + LegSlot.Inlet];
        T room = bundle[launch.Leg + LegSlot.HeatWanted] - sign * (bundle[Progress.Heat] + bundle[Progress.Heat + 1]);
        T steps = bundle[Progress.PassSteps];
        T done = 0;
        T stop = Never;
        for (int step = 0; step < TPass.Steps; step++)
        {
            T share = Lane.Saturate(steps - done);
            T roomAtEnd = T.SubtractProduct(room, sign * share, inlet - bundle[Progress.Outlets + step]);
            stop = T.Min(stop, Crossing(room, roomAtEnd, done, share));
            room = roomAtEnd;
            done += 1;
        }

        return stop;
    }

    /// <summary>When a margin that is linear over a step runs out, in steps from the start of the pass.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Crossing(T atStart, T atEnd, T stepsBefore, T share)
    {
        T ahead = T.Max(atStart, 0);
        T fraction = ahead / T.Max(ahead - T.Min(atEnd, 0), Lane.Tiny);
        T when = Lane.IfPositive(T.Min(atStart, atEnd), Never, T.AddProduct(stepsBefore, share, fraction));
        return Lane.IfPositive(share, when, Never);
    }

    [MethodImpl(Hot.Inline)]
    private static void Replace(TSlots bundle, int slot, T where, T value) =>
        bundle[slot] = Lane.IfPositive(where, value, bundle[slot]);
}
