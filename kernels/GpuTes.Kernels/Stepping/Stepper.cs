using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The kernel: takes beds through a leg, pass by pass. All it knows is in the slots, so it can resume.
/// </summary>
internal static class Stepper<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    /// <returns>Whether every bed is known to have finished its leg.</returns>
    [MethodImpl(Hot.Loop)]
    public static bool Advance(TSlots slots, in Layout layout, in Launch launch)
    {
        for (int bundle = 0; bundle < launch.Bundles && (launch.Duties & Duties.Measure) != 0; bundle++)
        {
            Ledger<T, TSlots, TPass>.BeginMeasures(slots.From(bundle * layout.Size), launch);
        }

        for (int pass = 0; pass < launch.Passes; pass++)
        {
            if (!PlanPass(slots, layout, launch))
            {
                return true;
            }

            if ((launch.Duties & Duties.Watch) != 0)
            {
                Stops<T, TSlots, TPass>.KeepState(slots, layout, launch);
            }

            TPass.Run(slots, layout, launch);
            for (int bundle = 0; bundle < launch.Bundles; bundle++)
            {
                FinishPass(slots.From(bundle * layout.Size), layout, launch);
            }
        }

        return false;
    }

    [MethodImpl(Hot.Inline)]
    private static bool PlanPass(TSlots slots, in Layout layout, in Launch launch)
    {
        T longest = 0;
        for (int index = 0; index < launch.Bundles; index++)
        {
            TSlots bundle = slots.From(index * layout.Size);
            T left = bundle[Progress.End] - bundle[Progress.Clock]
                + (bundle[Progress.End + 1] - bundle[Progress.Clock + 1]);
            T steps = Lane.Clamp(left, 0, TPass.Length);
            bundle[Progress.PassSteps] = steps;
            longest = T.Max(longest, steps);
        }

        return T.AnyPositive(longest);
    }

    [MethodImpl(Hot.Inline)]
    private static void FinishPass(TSlots bundle, in Layout layout, in Launch launch)
    {
        if (launch.Duties != Duties.None)
        {
            Outlet<T, TSlots, TPass>.DrawLines(bundle);
            if ((launch.Duties & Duties.Watch) != 0)
            {
                Stops<T, TSlots, TPass>.TakeBackOverruns(bundle, layout, launch);
            }

            Outlet<T, TSlots, TPass>.Remember(bundle);
            if ((launch.Duties & Duties.Measure) != 0)
            {
                Ledger<T, TSlots, TPass>.AddMeasures(bundle, launch);
            }
        }

        Ledger<T, TSlots, TPass>.AddHeat(bundle, launch);
    }
}
