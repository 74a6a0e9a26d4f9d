using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>Adds a pass to the leg's sums, which are compensated: a leg may have a billion steps.</summary>
internal static class Ledger<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    [MethodImpl(Hot.Inline)]
    public static void AddHeat(TSlots bundle, in Launch launch)
    {
        T inlet = bundle[launch.Leg + LegSlot.Inlet];
        T left = bundle[Progress.PassSteps];
        T active = Lane.IfPositive<T>(left, 1, 0);
        T heat = 0;
        for (int step = 0; step < TPass.Steps; step++)
        {
            heat = T.AddProduct(heat, Lane.Saturate(left), inlet - bundle[Progress.Outlets + step]);
            left -= 1;
        }

        Add(bundle, Progress.Heat, heat, active);
        Add(bundle, Progress.Lost, bundle[Progress.PassLoss], active);
        Add(bundle, Progress.Clock, TPass.Length, active);
    }

    [MethodImpl(Hot.Loop)]
    public static void BeginMeasures(TSlots bundle, in Launch launch) =>
        bundle[Progress.InletEntropy] = Entropy(bundle, bundle[launch.Leg + LegSlot.Inlet]);

    [MethodImpl(Hot.Loop)]
    public static void AddMeasures(TSlots bundle, in Launch launch)
    {
        AddEntropy(bundle, launch);
        AddGoodSteps(bundle, launch);
    }

    [MethodImpl(Hot.Loop)]
    private static void AddEntropy(TSlots bundle, in Launch launch)
    {
        T atInlet = bundle[Progress.InletEntropy];
        T left = bundle[Progress.PassSteps];
        T active = Lane.IfPositive<T>(left, 1, 0);
        T sum = 0;
        for (int step = 0; step < TPass.Steps; step++)
        {
            sum = T.AddProduct(sum, Lane.Saturate(left), atInlet - Entropy(bundle, bundle[Progress.Outlets + step]));
            left -= 1;
        }

        Add(bundle, Progress.Entropy, sum, active);
    }

    [MethodImpl(Hot.Loop)]
    private static void AddGoodSteps(TSlots bundle, in Launch launch)
    {
        T sign = launch.Sign<T>();
        T inlet = bundle[launch.Leg + LegSlot.Inlet];
        T threshold = bundle[launch.Leg + LegSlot.Threshold];
        T spoiled = bundle[Progress.Spoiled];
        T left = bundle[Progress.PassSteps];
        T active = Lane.IfPositive<T>(left, 1, 0);
        T steps = 0;
        T heat = 0;
        for (int step = 0; step < TPass.Steps; step++)
        {
            T atStart = sign * (threshold - bundle[Progress.Lines + 2 * step]);
            T atEnd = sign * (threshold - bundle[Progress.Lines + 2 * step + 1]);
            T above = T.Max(atStart, 0) + T.Max(atEnd, 0);
            T below = T.Min(atStart, 0) + T.Min(atEnd, 0);
            T good = Lane.Saturate(left) * above / T.Max(above - below, Lane.Tiny);
            if (launch.Direction > 0)
            {
                // A charge is good only until its outlet first passes the threshold.
                good = Lane.IfPositive(atStart, T.SubtractProduct(good, spoiled, good), 0);
                spoiled = Lane.IfPositive(left, T.IfLess(below, 0, 1, spoiled), spoiled);
            }

            steps += good;
            heat = T.AddProduct(heat, good, inlet - bundle[Progress.Outlets + step]);
            left -= 1;
        }

        bundle[Progress.Spoiled] = spoiled;
        Add(bundle, Progress.GoodSteps, steps, active);
        Add(bundle, Progress.GoodHeat, heat, active);
    }

    [MethodImpl(Hot.Inline)]
    private static T Entropy(TSlots bundle, T level)
    {
        T u = (level - bundle[BedSlot.EntropyCentre]) / (level + bundle[BedSlot.EntropyOffset]);
        T correction = Polynomial.Cubic(bundle.From(BedSlot.EntropyCubic), level);
        return T.AddProduct(correction, bundle[BedSlot.EntropyScale], Lane.Atanh(u));
    }

    [MethodImpl(Hot.Inline)]
    private static void Add(TSlots bundle, int sum, T term, T active)
    {
        T high = bundle[sum];
        T low = T.AddProduct(bundle[sum + 1], active, term);
        Lane.Carry(ref high, ref low, active);
        bundle[sum] = high;
        bundle[sum + 1] = low;
    }
}
