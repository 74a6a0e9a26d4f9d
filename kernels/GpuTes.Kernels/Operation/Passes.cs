namespace GpuTes.Kernels;

/// <summary>Takes a plain bed through the uneventful parts of a phase, several steps a pass.</summary>
/// <remarks>A pass in which the outlet meets a threshold or the cut-off is undone, and left to single steps.</remarks>
internal static class Passes<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    /// <remarks>Lanes that need a single step go first, or they would fall a whole run of passes behind.</remarks>
    /// <returns>The passes taken. Where that is none, only those lanes are left active in the step.</returns>
    [MethodImpl(Hot.Call)]
    public static int Run(in Bundle<T, TSlots> bundle, int direction, int most)
    {
        T perStep = Lane.Ratio(1, bundle.Step.WholeLength);
        T steps = StepsAhead(bundle, perStep);
        T isSingle = Lane.Select(steps, 0, bundle.Step.IsActive);
        if (T.AnyPositive(isSingle))
        {
            (bundle.Step.IsActive, bundle.Step.Length) = (isSingle, isSingle * bundle.Step.Length);
            return 0;
        }

        LinearCell<T> linear = Coefficients(bundle, bundle.Step.WholeLength);
        (int passes, bool hasKept) = (0, false);
        do
        {
            bool measures = T.AnyPositive(steps * bundle.Leg.IsMeasured);
            if (measures && MayBeUndone(bundle, direction))
            {
                KeepForUndo(bundle);
                hasKept = true;
            }

            TPass.Run(bundle, direction, Lane.Positive(steps), linear);
            if (measures)
            {
                steps = Measure(bundle, direction, steps);
            }

            AddHeat(bundle, direction, steps);
            steps = StepsAhead(bundle, perStep);
        }
        while (++passes < most && T.AnyPositive(steps));
        if (hasKept)
        {
            Cells<T, TSlots>.ClearChanges(bundle);
        }

        return passes;
    }

    [MethodImpl(Hot.Call)]
    public static LinearCell<T> Coefficients(in Bundle<T, TSlots> bundle, in T length)
    {
        StepSize<T, TSlots>.Weigh(bundle, length, isProbe: 0, out Weights<T> weights);
        CellBalance<T>.Of(bundle, 0, length, weights, out CellBalance<T> balance);
        return LinearCell<T>.Of(balance, bundle.Zone(0).Inside);
    }

    /// <summary>
    /// The steps of the next pass. A phase's last step, and one that holds a sample, are taken singly.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static T StepsAhead(in Bundle<T, TSlots> bundle, T perStep)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        T time = Sampler<T, TSlots>.TimeAhead(bundle);
        T flush = bundle.Step.FlushLeft;
        time = Lane.Select(flush, T.Min(time, Lane.Ratio(flush, leg.Flow)), time);
        T steps = Lane.Ceiling(Lane.Clamp(time * perStep - StepSize<T, TSlots>.Stretch, 0, TPass.Length));

        // The outlet's trace needs a step to start from.
        T hasTrace = bundle.Has(Features.Upwind) ? 1 : T.Max(bundle.History.HasTrend, 1 - leg.IsMeasured);
        steps = Lane.Select(hasTrace * leg.IsOpen * leg.Flow, T.IfLess(steps, TPass.Length, 0, steps), 0);
        return Lane.Select(leg.NeedsProbe + leg.IsStopping + leg.SingleSteps, 0, steps);
    }

    /// <summary>With upwind, a pass's outlets lie between the temperatures of as many cells as it has steps.</summary>
    [MethodImpl(Hot.Call)]
    private static bool MayBeUndone(in Bundle<T, TSlots> bundle, int direction)
    {
        const double Rounding = 1e-5;
        if (!bundle.Has(Features.Upwind) || bundle.Layout.Cells <= TPass.Steps)
        {
            return true;
        }

        Node<T, TSlots> cell = bundle.OutletCell(direction);
        (T low, T high) = (cell.Enthalpy, cell.Enthalpy);
        for (int left = TPass.Steps; left >= 0; left--)
        {
            T filler = cell.After(bundle.Layout.NodeSize).Enthalpy;
            (low, high) = (T.Min(low, T.Min(cell.Enthalpy, filler)), T.Max(high, T.Max(cell.Enthalpy, filler)));
            cell = cell.After(-direction * bundle.Layout.CellSize);
        }

        (low, high) = (low - Rounding, high + Rounding);
        T threshold = bundle.ControlOf(direction).Threshold;
        T crosses = Lane.Less(low, threshold) * Lane.Less(threshold, high) * (1 - bundle.Leg.IsSpent);
        return T.AnyPositive(crosses + Cutoff<T, TSlots>.IsReached(bundle, direction, direction > 0 ? high : low));
    }

    [MethodImpl(Hot.Call)]
    private static void AddHeat(in Bundle<T, TSlots> bundle, int direction, in T steps)
    {
        ref Step<T> step = ref bundle.Step;
        TSlots outlets = bundle.Arrays.From(bundle.Layout.PassOutlets);
        T drops = 0;
        for (int index = 0; index < TPass.Steps; index++)
        {
            drops += step.Inlet - outlets[index];
        }

        T time = steps * step.WholeLength;
        T heat = Lane.Select(steps, step.Flow * step.WholeLength, 0) * Lane.Sign<T>(direction) * drops;
        bundle.SumsOf(direction).Heat.Add(heat);
        bundle.Results.Steps.Add(steps);
        bundle.Leg.TimeLeft.Add(0 - time);
        Lane.Set(ref bundle.History.Age, steps, step.Age += time);
        Lane.Set(ref bundle.History.FlushLeft, steps, step.FlushLeft -= time * step.Flow);
        Lane.Set(ref bundle.History.Kind, steps, bundle.Leg.Kind);
    }

    /// <returns>The steps that stand.</returns>
    [MethodImpl(Hot.Call)]
    private static T Measure(in Bundle<T, TSlots> bundle, int direction, in T steps)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref History<T> history = ref bundle.History;
        TSlots outlets = bundle.Arrays.From(bundle.Layout.PassOutlets);
        T length = bundle.Step.WholeLength;
        bool isUpwind = bundle.Has(Features.Upwind);
        Trace<T> trace = isUpwind ? new() { End = bundle.OutletCell(direction).Enthalpy } : TraceAfter(outlets, length);

        T inlet = bundle.Step.Inlet;
        T start = isUpwind ? outlets[0] : history.Outlet.End;
        (T low, T high, T drops) = (T.Min(start, trace.End), T.Max(start, trace.End), 0);
        for (int index = 0; index < TPass.Steps; index++)
        {
            T outlet = outlets[index];
            (low, high) = (T.Min(low, outlet), T.Max(high, outlet));
            drops += inlet - outlet;
        }

        T entropy = EntropyDrops(bundle, outlets, drops, high - low);
        T worst = direction > 0 ? high : low;
        T isSpent = Totals<T, TSlots>.IsSpent(bundle, direction, worst);
        T wasSpent = Totals<T, TSlots>.IsSpent(bundle, direction, direction > 0 ? low : high);
        T crosses = (isSpent - wasSpent) * (1 - leg.IsSpent);
        T isMeasured = Lane.Positive(steps) * leg.IsMeasured;
        T isUndone = isMeasured * T.Max(crosses, Cutoff<T, TSlots>.IsReached(bundle, direction, worst));
        if (T.AnyPositive(isUndone))
        {
            Undo(bundle, isUndone);
        }

        T stands = isMeasured - isUndone;
        T throughput = stands * bundle.Step.Flow * length * Lane.Sign<T>(direction);
        leg.IsSpent = direction > 0 ? T.Max(leg.IsSpent, stands * isSpent) : leg.IsSpent;
        T good = stands * (1 - T.Max(isSpent, leg.IsSpent));
        ref PhaseSums<T> sums = ref bundle.SumsOf(direction);
        sums.Entropy.Add(Lane.Select(stands, throughput * entropy, 0));
        sums.GoodTime.Add(good * steps * length);
        sums.GoodHeat.Add(good * throughput * drops);
        T time = stands * steps * length;
        Totals<T, TSlots>.AddMeasures(bundle, direction, stands, time, time * bundle.Step.Flow, trace.End);
        if (!isUpwind)
        {
            Remember(bundle, stands, trace);
        }

        return Lane.Select(isUndone, 0, steps);
    }

    /// <summary>
    /// The sum over a pass. An outlet that hardly moves, as in a gas with upwind, is taken at its mean.
    /// </summary>
    [MethodImpl(Hot.Call)]
    private static T EntropyDrops(in Bundle<T, TSlots> bundle, TSlots outlets, in T drops, in T range)
    {
        const double Negligible = 2e-5;
        T inlet = bundle.Step.Inlet;
        T atInlet = bundle.Fluid.Entropy(inlet);
        T atMean = TPass.Length * (atInlet - bundle.Fluid.Entropy(inlet - drops / TPass.Length));
        T moves = Lane.Less(Negligible, range);
        T sum = 0;
        for (int index = T.AnyPositive(moves) ? 0 : TPass.Steps; index < TPass.Steps; index++)
        {
            sum += atInlet - bundle.Fluid.Entropy(outlets[index]);
        }

        return Lane.Select(moves, sum, atMean);
    }

    [MethodImpl(Hot.Call)]
    private static Trace<T> TraceAfter(TSlots outlets, in T length)
    {
        T perTwo = Lane.Ratio(0.5, length);
        T before = outlets[TPass.Steps - 2];
        Trace<T> trace = new() { Mean = before, Difference = (before - outlets[TPass.Steps - 3]) * perTwo };
        return trace.Then(outlets[TPass.Steps - 1], length, perTwo, reach: 2.0 / 3);
    }

    [MethodImpl(Hot.Call)]
    private static void Remember(in Bundle<T, TSlots> bundle, in T mask, in Trace<T> trace)
    {
        ref History<T> history = ref bundle.History;
        history.Outlet.Set(mask, trace);
        history.Watched.Set(mask, trace);
        Lane.Set(ref history.Length, mask, bundle.Step.WholeLength);
        Lane.Set(ref history.LengthBefore, mask, bundle.Step.WholeLength);
    }

    /// <summary>A pass works in place, so the nodes' changes are free to hold the old enthalpies.</summary>
    [MethodImpl(Hot.Call)]
    private static void KeepForUndo(in Bundle<T, TSlots> bundle)
    {
        int size = bundle.Layout.NodeSize;
        Node<T, TSlots> node = bundle.Cell(0);
        for (int left = bundle.Layout.Nodes; left > 0; left--)
        {
            node.Change = node.Enthalpy;
            node = node.After(size);
        }
    }

    [MethodImpl(Hot.Call)]
    private static void Undo(in Bundle<T, TSlots> bundle, in T mask)
    {
        Lane.Set(ref bundle.Leg.SingleSteps, mask, TPass.Length);
        Node<T, TSlots> node = bundle.Cell(0);
        for (int left = bundle.Layout.Nodes; left > 0; left--)
        {
            Lane.Set(ref node.Enthalpy, mask, node.Change);
            if (bundle.Has(Features.Upwind))
            {
                Lane.Set(ref node.Remainder, mask, 0);
            }

            node = node.After(bundle.Layout.NodeSize);
        }
    }
}
