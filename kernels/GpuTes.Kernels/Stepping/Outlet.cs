using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The outlet within a step, as a straight line: cut-offs, thresholds and records are all read from it.
/// </summary>
internal static class Outlet<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    /// <summary>Writes <see cref="Progress.Lines"/>. Those of a step that was not taken stay as they are.</summary>
    [MethodImpl(Hot.Loop)]
    public static void DrawLines(TSlots bundle)
    {
        T left = bundle[Progress.PassSteps];
        T age = bundle[Progress.Clock];
        T before = bundle[Progress.LatestOutlet];
        T trendBefore = bundle[Progress.Trend];
        for (int step = 0; step < TPass.Steps; step++)
        {
            T outlet = bundle[Progress.Outlets + step];
            T start = outlet;
            T end;
            if (TPass.OutletIsMean)
            {
                T trend = Lane.IfPositive(age, outlet - before, trendBefore);
                T slope = T.IfLess(age, 2, trend, Slope(trend, trendBefore));
                start = T.SubtractProduct(outlet, 0.5, slope);
                end = T.AddProduct(start, Lane.Saturate(left), slope);
                before = outlet;
                trendBefore = trend;
                age += 1;
            }
            else
            {
                end = bundle[Progress.Outlets + step + 1];
            }

            int line = Progress.Lines + 2 * step;
            bundle[line] = Lane.IfPositive(left, start, bundle[line]);
            bundle[line + 1] = Lane.IfPositive(left, end, bundle[line + 1]);
            left -= 1;
        }
    }

    /// <summary>Keeps what the next pass, and the leg's result, need of this pass's last step.</summary>
    [MethodImpl(Hot.Loop)]
    public static void Remember(TSlots bundle)
    {
        T left = bundle[Progress.PassSteps];
        T age = bundle[Progress.Clock];
        T latest = bundle[Progress.LatestOutlet];
        T trend = bundle[Progress.Trend];
        T end = bundle[Progress.EndOutlet];
        for (int step = 0; step < TPass.Steps; step++)
        {
            T outlet = bundle[Progress.Outlets + step];
            trend = Lane.IfPositive(T.Min(left, age), outlet - latest, trend);
            latest = Lane.IfPositive(left, outlet, latest);
            end = Lane.IfPositive(left, bundle[Progress.Lines + 2 * step + 1], end);
            left -= 1;
            age += 1;
        }

        bundle[Progress.LatestOutlet] = latest;
        bundle[Progress.Trend] = trend;
        bundle[Progress.EndOutlet] = end;
    }

    /// <summary>The slope in the middle of a step, from the changes over the two steps before.</summary>
    /// <remarks>
    /// A smooth front's slope never trebles in one step. Where it does, the inlet's own jump has arrived, and to
    /// extend that as a slope would overshoot and trip a cut-off that was never reached.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    private static T Slope(T trend, T trendBefore)
    {
        T most = trendBefore * 3;
        return Lane.Clamp(T.AddProduct(trend, 0.5, trend - trendBefore), T.Min(most, 0), T.Max(most, 0));
    }
}
