namespace GpuTes.Kernels;

/// <summary>Takes beds through the rows of a schedule or of a plant's series. Rows of one kind make a phase.</summary>
/// <remarks>
/// A cut-off takes many steps, and each lane meets it in another row. So the lanes wait for each other only at the end
/// of a run: of rows in which none of them changes its kind, and so its direction.
/// </remarks>
internal static class Series<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>A mask of the lanes that have ended a row, and need not wait to begin the next.</summary>
    [MethodImpl(Hot.Inline)]
    public static T GoesOn(in Bundle<T, TSlots> bundle) => Lane.Select(bundle.Leg.RowsLeft, 1 - bundle.Leg.IsOpen, 0);

    /// <summary>Ends the rows that have run, and opens the next. Returns false after the last.</summary>
    [MethodImpl(Hot.Call)]
    public static bool Advance(in Bundle<T, TSlots> bundle)
    {
        ref Leg<T> leg = ref bundle.Leg;
        (T mask, T beginsPhase) = (GoesOn(bundle), 0);
        (bool endsRun, int first) = (!T.AnyPositive(mask), bundle.Cursor.Legs);
        if (endsRun)
        {
            (mask, beginsPhase) = (1, first == 0 ? 1 : leg.EndsPhase);
        }

        if (bundle.Has(Features.CellMetrics) && T.AnyPositive(beginsPhase))
        {
            T begins = Lane.Mask<T>(first == 0);
            CellMetrics<T, TSlots>.Observe(bundle, beginsPhase, begins, beginsPhase * Lane.Positive(leg.Kind));
        }

        if (first > 0 && bundle.Has(Features.Plant))
        {
            PlantRows<T, TSlots>.End(bundle, mask);
        }

        if (endsRun && first == bundle.Layout.Rows)
        {
            Legs<T, TSlots>.CountCycle(bundle, 1);
            return false;
        }

        if (endsRun)
        {
            BeginRun(bundle, first, beginsPhase);
        }

        leg.RowsLeft -= mask;
        OpenRow(bundle, mask, beginsPhase);
        return true;
    }

    /// <summary>A schedule's flow, or a plant's surplus: positive for a charge and negative for a discharge.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Load(in Bundle<T, TSlots> bundle, in Row<T> row) =>
        bundle.Has(Features.Plant) ? PlantRows<T, TSlots>.Surplus(bundle, row) : bundle.Control.SupplyScale * row.Flow;

    [MethodImpl(Hot.Inline)]
    private static T KindOf(T load) => Lane.Positive(load) - Lane.Less(load, 0);

    [MethodImpl(Hot.Call)]
    private static T KindOfRow(in Bundle<T, TSlots> bundle, int row) => KindOf(Load(bundle, bundle.Row(row)));

    /// <summary>Looks ahead for the run's end. It also ends where the series repeats.</summary>
    [MethodImpl(Hot.Call)]
    private static void BeginRun(in Bundle<T, TSlots> bundle, int first, in T beginsPhase)
    {
        ref Leg<T> leg = ref bundle.Leg;
        T kind = KindOfRow(bundle, first);
        (int end, T rows, T changes) = (first, 0, 0);
        do
        {
            (end, rows) = (end + 1, rows + 1);
            changes = end == bundle.Layout.Rows ? 1 : Lane.Differ(kind, KindOfRow(bundle, end));
        }
        while (!T.AnyPositive(changes) && end % bundle.Layout.SeriesRows != 0);
        (bundle.Cursor.Legs, leg.RowsLeft, leg.RunEndsPhase, leg.Kind) = (end, rows, changes, kind);
        if (bundle.Layout.TakesSamples && T.AnyPositive(beginsPhase))
        {
            BeginPhase(bundle, first, beginsPhase);
        }
    }

    /// <remarks>The other lanes keep their row, so what follows from it alone needs no mask.</remarks>
    [MethodImpl(Hot.Call)]
    private static void OpenRow(in Bundle<T, TSlots> bundle, in T mask, in T beginsPhase)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref readonly CycleSums<T> sums = ref bundle.Results.Cycle;
        bundle.LoadRow(mask, bundle.Cursor.Legs - 1, before: leg.RowsLeft);
        ref readonly Row<T> row = ref bundle.Progress.Row;
        T continues = (1 - beginsPhase) * Lane.Positive(leg.Flow);
        Lane.Set(ref leg.Restarts, mask, 1 - beginsPhase - continues);
        leg.IsMeasured = 1;
        leg.EndsPhase = Lane.Select(leg.RowsLeft, 0, leg.RunEndsPhase);
        T nominal = Lane.Select(leg.Kind, sums.Charge.Nominal.Value, sums.Discharge.Nominal.Value);
        Lane.Set(ref leg.NominalBefore, mask, nominal);
        Lane.Set(ref leg.HadOutlet, mask, Lane.Select(leg.Kind, sums.Charge.HasOutlet, sums.Discharge.HasOutlet));
        Lane.Set(ref leg.OutletBefore, mask, Lane.Select(leg.Kind, sums.Charge.EndOutlet, sums.Discharge.EndOutlet));
        continues *= bundle.Has(Features.Plant)
            ? PlantRows<T, TSlots>.Begin(bundle, mask, row)
            : BeginScheduleRow(bundle, mask, row);

        // With a new flow the fluid in the pores settles anew, which can delay a cut-off.
        T settles = bundle.Has(Features.Cutoffs) ? mask * (1 - continues) : 0;
        Lane.Set(ref bundle.History.FlushLeft, settles, bundle.Resolution.Flush);
        Legs<T, TSlots>.Open(bundle, mask, row.Length, continues);
    }

    /// <inheritdoc cref="PlantRows{T, TSlots}.Begin"/>
    [MethodImpl(Hot.Call)]
    private static T BeginScheduleRow(in Bundle<T, TSlots> bundle, in T mask, in Row<T> row)
    {
        ref Leg<T> leg = ref bundle.Leg;
        T flow = Lane.Abs(Load(bundle, row));
        T first = Lane.Select(flow, bundle.Control.LevelOfKelvin.At(row.Inlet), Levels.Cold);
        T last = Lane.Select(flow, bundle.Control.LevelOfKelvin.At(row.EndInlet), Levels.Cold);
        T jumps = Lane.Differ(first, leg.Inlet.Intercept);
        T isSame = (1 - Lane.Differ(flow, leg.Flow)) * (1 - jumps);
        Lane.Set(ref bundle.History.FlushLeft, mask * jumps, bundle.Resolution.Flush);
        Lane.Set(ref leg.Flow, mask, flow);
        leg.Inlet = new() { Intercept = last, Slope = (first - last) / row.Length };
        return isSame;
    }

    /// <summary>Numbers the phase among those of its kind, and looks ahead for its length.</summary>
    [MethodImpl(Hot.Call)]
    private static void BeginPhase(in Bundle<T, TSlots> bundle, int first, in T mask)
    {
        ref Sampling<T> sampling = ref bundle.Progress.Sampling;
        T kind = bundle.Leg.Kind;
        sampling.IsOn = 1;
        sampling.Charges += mask * Lane.Positive(kind);
        sampling.Standbys += mask * (1 - Lane.Abs(kind));
        sampling.Discharges += mask * Lane.Less(kind, 0);
        T number = Lane.Select(kind, sampling.Charges, T.IfLess(kind, 0, sampling.Discharges, sampling.Standbys));

        Sum<T> length = default;
        T goesOn = mask;
        for (int row = first; row < bundle.Layout.Rows && T.AnyPositive(goesOn); row++)
        {
            goesOn *= 1 - Lane.Differ(kind, KindOfRow(bundle, row));
            length.Add(goesOn * bundle.Row(row).Length);
        }

        Sampler<T, TSlots>.BeginPhase(bundle, mask, kind, number, length.Value);
    }
}
