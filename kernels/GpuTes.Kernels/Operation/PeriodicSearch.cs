namespace GpuTes.Kernels;

/// <summary>Judges how far a bed is from its periodic state, and takes it there faster than cycling would.</summary>
/// <remarks>
/// A cycle's drift is its end state less its start. By Anderson's acceleration, the next cycle starts from the mixture
/// of recent end states whose drifts cancel best. The changes in drift from cycle to cycle are kept orthonormal, with
/// heat capacities as weights, so the mixture's coefficients are plain inner products.
/// </remarks>
internal static class PeriodicSearch<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>
    /// A change in drift that is this close to a mixture of the earlier ones holds nothing but rounding.
    /// </summary>
    private const double LeastNovelty = 1e-3;

    /// <summary>A leap may be this many drifts long, until one has made the drift grow.</summary>
    private const double AnyReach = 1e6;

    /// <summary>Against less heat than this, rounding alone would look like a drift.</summary>
    private const double LeastHeat = 0.003;

    /// <summary>After so many cycles with no lesser drift, the search has met rounding or the mesh's noise.</summary>
    private const double Patience = 2 * Layout.SearchDepth;

    /// <summary>The share of <see cref="Control{T}.PeriodicWithin"/> by which skipped cycles may move a bed.</summary>
    private const double SkippedShare = 0.1;

    /// <summary>Finds the mean difference from the periodic state, as a share of the span.</summary>
    /// <remarks>
    /// A small drift proves nothing: a sharp front in a short cycle spreads by a ten-thousandth of the way a cycle. So
    /// it is multiplied by the cycles that the bed's slowest mode takes to decay. The efficiencies feel the drift as a
    /// share of the charged heat, which is added.
    /// </remarks>
    /// <returns>A mask of the lanes that have arrived, or that come no closer.</returns>
    [MethodImpl(Hot.Call)]
    public static T Judge(in Bundle<T, TSlots> bundle, T mask)
    {
        ref Results<T> results = ref bundle.Results;
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        T drift = Drift(bundle);
        T distance = T.Min(drift * (SettlingCycles(bundle) + 1 / Charged(bundle)), 1);
        Lane.Set(ref results.Drift, mask, drift);
        Lane.Set(ref results.DistanceFromPeriodic, mask, distance);

        // A given state lacks the fluid that the last flow left at the inlet, so its first cycle is not judged.
        T unjudged = Lane.Mask<T>(bundle.Has(Features.GivenState));
        mask *= 1 - Lane.Less(results.CyclesRun, unjudged);
        T isEarly = 1 - Lane.Less(T.Max(bundle.Control.ExtrapolatesFrom, unjudged), results.CyclesRun);
        T improves = mask * T.Max(Lane.Less(drift, cycle.LeastDrift), isEarly);
        Lane.Set(ref cycle.LeastDrift, improves, drift);
        Lane.Set(ref cycle.BestCycle, improves, results.CyclesRun);
        T stalls = Lane.Less(cycle.BestCycle + Patience, results.CyclesRun) * Lane.Less(drift, 4 * cycle.LeastDrift);
        return mask * T.Max(1 - Lane.Less(bundle.Control.PeriodicWithin, distance), stalls);
    }

    /// <summary>Goes on to the last of a given number of cycles, where those before it would change nothing.</summary>
    /// <remarks>
    /// Without a cut-off, a cycle never moves two states further apart. So no later drift exceeds this one.
    /// </remarks>
    [MethodImpl(Hot.Call)]
    public static void SkipRepeats(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref Results<T> results = ref bundle.Results;
        T skipped = bundle.Control.Cycles - 1 - results.CyclesRun;
        T distance = Drift(bundle) * skipped / Charged(bundle);
        T skips = mask * Lane.Less(distance, SkippedShare * bundle.Control.PeriodicWithin);
        results.DistanceFromPeriodic += Lane.Select(skips, distance, 0);
        results.CyclesRun += skips * skipped;
    }

    /// <summary>Learns from the cycle that has ended, and moves the lanes of a mask to a better start.</summary>
    [MethodImpl(Hot.Call)]
    public static void Extrapolate(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        T learns = mask * (1 - Lane.Less(bundle.Results.CyclesRun, bundle.Control.ExtrapolatesFrom));
        int newest = 1 + bundle.Cursor.Rounds % Layout.SearchDepth;
        T drift = Difference(bundle, learns, newest);

        // Melting and cut-offs make a cycle nonlinear. Where the drift then grows, the earlier cycles have misled.
        T allowed = bundle.Has(Features.Melting | Features.Cutoffs) ? cycle.LatestDrift : 4 * cycle.LatestDrift;
        T hasGrown = learns * Lane.Less(allowed, drift);
        T keeps = 1 - hasGrown;
        T reach = Lane.Select(hasGrown, T.Min(cycle.Reach, cycle.Leap) * (1.0 / 8), T.Max(2 * cycle.Reach, 0.5));
        Lane.Set(ref cycle.Reach, learns, Lane.Select(cycle.LatestDrift, T.Min(reach, AnyReach), AnyReach));
        T whole = Dot(bundle, newest, newest);
        for (int other = 1; other <= Layout.SearchDepth; other++)
        {
            if (other != newest)
            {
                Combine(bundle, other, keeps, other, 0);
                Combine(bundle, newest, 1, other, 0 - Dot(bundle, newest, other));
            }
        }

        T novel = Dot(bundle, newest, newest);
        T isNovel = learns * Lane.Positive(cycle.LatestDrift) * Lane.Less(LeastNovelty * LeastNovelty * whole, novel);
        Combine(bundle, newest, Lane.Select(isNovel, Lane.Ratio(1, T.Sqrt(novel)), 0), newest, 0);
        Lane.Set(ref cycle.LatestDrift, learns, drift);
        Leap(bundle, learns - RunsPlainCycles(bundle, learns, drift, whole), drift);
    }

    /// <summary>A mask of the lanes that run plain cycles, since extrapolation brings them no closer.</summary>
    /// <remarks>
    /// A melting front moves on by a like distance in each cycle, and can slow down before it speeds up again.
    /// Extrapolation returns to that least drift again and again. Unlike noise, the drift changes little from cycle to
    /// cycle, and while it does so the search's patience lasts.
    /// </remarks>
    /// <param name="drift">Squared, as is its change since the cycle before.</param>
    [MethodImpl(Hot.Call)]
    private static T RunsPlainCycles(in Bundle<T, TSlots> bundle, in T mask, in T drift, in T change)
    {
        const double CyclesToTell = 4;
        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        T isStuck = mask * Lane.Less(cycle.BestCycle + (Patience - CyclesToTell), bundle.Results.CyclesRun);
        isStuck *= Lane.Mask<T>(bundle.Models(Features.Melting));
        cycle.BestCycle += isStuck * Lane.Less(4 * change, drift);
        return isStuck;
    }

    [MethodImpl(Hot.Inline)]
    private static T Charged(in Bundle<T, TSlots> bundle) =>
        Lane.Clamp(bundle.Results.Cycle.Charge.Heat.Value, LeastHeat, 1);

    [MethodImpl(Hot.Call)]
    private static T Drift(in Bundle<T, TSlots> bundle)
    {
        TSlots start = bundle.Arrays.From(bundle.Layout.CycleStart);
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        Node<T, TSlots> node = bundle.Cell(0);
        T drift = 0;
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            drift = T.AddProduct(drift, Lane.Abs(capacities[index]), Lane.Abs(node.Enthalpy - start[index]));
            node = node.After(bundle.Layout.NodeSize);
        }

        return drift;
    }

    /// <summary>
    /// The sum of three times: for the front to spread across the part of the bed that no phase flushes, for the fluid
    /// to carry the bed's heat, and for the filler to take it up. Losses and conduction shorten them. A wall
    /// adds the time of its slowest mode, which is its first.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static T SettlingCycles(in Bundle<T, TSlots> bundle)
    {
        const double LeastUnflushed = 0.1;
        ref readonly CycleSums<T> sums = ref bundle.Results.Cycle;
        (T charge, T discharge) = (sums.Charge.Nominal.Value, sums.Discharge.Nominal.Value);
        T unflushed = T.Max(1 - T.Max(charge, discharge), LeastUnflushed) * (1 / Math.PI);
        T spreading = bundle.Control.Sharpness * unflushed * unflushed;
        T rate = (charge + discharge) / (spreading + 1 + Lane.Ratio(1, bundle.Control.Sharpness));
        T time = sums.Charge.Duration.Value + sums.Discharge.Duration.Value + bundle.Control.StandbyTime;
        T ofWall = bundle.Models(Features.WallModes) ? Lane.Ratio(1, bundle.SideMode(0).Rate * time) : 0;
        return ofWall + Lane.Ratio(1, T.AddProduct(rate, time, bundle.Tank.Wall + bundle.Tank.Conduction));
    }

    /// <summary>A drift and an end state for each node. Pair 0 is the latest cycle's; the others are changes.</summary>
    [MethodImpl(Hot.Inline)]
    private static TSlots Pair(in Bundle<T, TSlots> bundle, int pair) =>
        bundle.Arrays.From(bundle.Layout.Search + 2 * pair * bundle.Layout.Nodes);

    /// <summary>Puts this cycle's change from the one before into a pair, and returns its squared drift.</summary>
    [MethodImpl(Hot.Call)]
    private static T Difference(in Bundle<T, TSlots> bundle, in T mask, int pair)
    {
        TSlots start = bundle.Arrays.From(bundle.Layout.CycleStart);
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        TSlots latest = Pair(bundle, 0);
        TSlots change = Pair(bundle, pair);
        Node<T, TSlots> node = bundle.Cell(0);
        T squared = 0;
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            T drift = node.Enthalpy - start[index];
            squared = T.AddProduct(squared, Lane.Abs(capacities[index]) * drift, drift);
            change[2 * index] = drift - latest[2 * index];
            change[2 * index + 1] = node.Enthalpy - latest[2 * index + 1];
            Lane.Set(ref latest[2 * index], mask, drift);
            Lane.Set(ref latest[2 * index + 1], mask, node.Enthalpy);
            node = node.After(bundle.Layout.NodeSize);
        }

        return squared;
    }

    /// <summary>The inner product of two pairs' drifts.</summary>
    [MethodImpl(Hot.Call)]
    private static T Dot(in Bundle<T, TSlots> bundle, int pair, int other)
    {
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        TSlots first = Pair(bundle, pair);
        TSlots second = Pair(bundle, other);
        T sum = 0;
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            sum = T.AddProduct(sum, Lane.Abs(capacities[index]) * first[2 * index], second[2 * index]);
        }

        return sum;
    }

    /// <summary>Scales a pair, and adds a multiple of another.</summary>
    [MethodImpl(Hot.Call)]
    private static void Combine(in Bundle<T, TSlots> bundle, int pair, in T scale, int other, in T multiple)
    {
        if (!T.AnyPositive(Lane.Differ<T>(scale, 1) + Lane.Abs(multiple)))
        {
            return;
        }

        TSlots target = Pair(bundle, pair);
        TSlots source = Pair(bundle, other);
        for (int slot = 0; slot < 2 * bundle.Layout.Nodes; slot++)
        {
            target[slot] = T.AddProduct(scale * target[slot], multiple, source[slot]);
        }
    }

    [MethodImpl(Hot.Call)]
    private static void Leap(in Bundle<T, TSlots> bundle, in T mask, in T drift)
    {
        for (int pair = 1; pair <= Layout.SearchDepth; pair++)
        {
            T coefficient = Lane.Select(mask, Dot(bundle, 0, pair), 0);
            TSlots change = Pair(bundle, pair);
            Node<T, TSlots> node = bundle.Cell(0);
            for (int index = 0; index < bundle.Layout.Nodes; index++)
            {
                node.Change = T.SubtractProduct(node.Change, coefficient, change[2 * index + 1]);
                node = node.After(bundle.Layout.NodeSize);
            }
        }

        ref CycleState<T> cycle = ref bundle.Progress.Cycle;
        Lane.Set(ref cycle.Leap, mask, T.Sqrt(Lane.Ratio(SquaredChange(bundle), drift)));
        ApplyWithinRange(bundle, T.Min(Lane.Ratio(cycle.Reach, cycle.Leap), 1));
        Cells<T, TSlots>.ClearChanges(bundle);
    }

    [MethodImpl(Hot.Call)]
    private static T SquaredChange(in Bundle<T, TSlots> bundle)
    {
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        Node<T, TSlots> node = bundle.Cell(0);
        T sum = 0;
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            sum = T.AddProduct(sum, Lane.Abs(capacities[index]) * node.Change, node.Change);
            node = node.After(bundle.Layout.NodeSize);
        }

        return sum;
    }

    /// <summary>
    /// No leap takes a node further out of the range of the inputs. Its heat is no part of the balance.
    /// </summary>
    [MethodImpl(Hot.Call)]
    private static void ApplyWithinRange(in Bundle<T, TSlots> bundle, in T share)
    {
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        Node<T, TSlots> node = bundle.Cell(0);
        T heat = 0;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                for (int shell = -1; shell < bundle.Layout.Shells; shell++)
                {
                    T before = node.Enthalpy;
                    T lowest = T.Min(before, shell < 0 ? bundle.Fluid.Lowest : filler.Lowest);
                    T highest = T.Max(before, shell < 0 ? bundle.Fluid.Highest : filler.Highest);
                    node.Enthalpy = Lane.Clamp(T.AddProduct(before, share, node.Change), lowest, highest);
                    heat = T.AddProduct(heat, capacities[0], node.Enthalpy - before);
                    capacities = capacities.From(1);
                    node = node.After(bundle.Layout.NodeSize);
                }
            }
        }

        int wallNodes = bundle.Layout.Nodes - NodeOrder.Wall(0, bundle.Layout.Cells, bundle.Layout.Shells);
        for (int index = 0; index < wallNodes; index++)
        {
            heat = T.AddProduct(heat, capacities[index] * share, node.Change);
            node.Enthalpy = T.AddProduct(node.Enthalpy, share, node.Change);
            node = node.After(bundle.Layout.NodeSize);
        }

        bundle.Results.Balance.Add(heat);
    }
}
