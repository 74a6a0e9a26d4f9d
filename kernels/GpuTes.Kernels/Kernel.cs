namespace GpuTes.Kernels;

/// <summary>A bed's whole life. All that it knows is in its bundle, so it can stop after any step and resume.</summary>
internal static class Kernel<T, TSlots, TPass>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TPass : struct, IPass<T>
{
    /// <param name="work">The most steps, passes and changes of leg in this call.</param>
    /// <returns>The work that is left over, which a last step of several parts makes negative.</returns>
    [MethodImpl(Hot.Call)]
    public static int Run(in Bundle<T, TSlots> bundle, int work)
    {
        ref Cursor cursor = ref bundle.Cursor;
        ref Results<T> results = ref bundle.Results;
        if (cursor.IsStarted == 0)
        {
            Start(bundle);
        }

        // A step is tried in one turn of this loop and judged in the next. A GPU's compiler would otherwise hold what
        // the two have in common in registers, which the loop over the cells needs.
        int triedDirection = 0;
        results.LogLength = 0;
        while (work > 0 && cursor.IsFinished == 0 && !IsLogFull(bundle))
        {
            if (triedDirection != 0)
            {
                Stepper<T, TSlots>.Keep(bundle, triedDirection);
                work -= GatheredSteps<T, TSlots>.AreOn(bundle) ? GatheredSteps<T, TSlots>.MostParts : 1;
                triedDirection = 0;
            }
            else if (T.AnyPositive(bundle.Leg.IsOpen) && !IsRowDue(bundle))
            {
                work -= Step(bundle, work, ref triedDirection);
            }
            else if (OpenNextLeg(bundle))
            {
                work--;
            }
            else
            {
                Finish(bundle);
            }
        }

        return work;
    }

    [MethodImpl(Hot.Call)]
    private static void Start(in Bundle<T, TSlots> bundle)
    {
        Cells<T, TSlots>.Initialise(bundle);
        bundle.Results.Balance.Add(Cells<T, TSlots>.StoredHeat(bundle));

        // No flow is negative, so the first step works out its coefficients.
        bundle.Progress.Flow.Flow = -1;
        bundle.History.Elasticity = 1;
        bundle.Cursor.IsStarted = 1;
    }

    /// <summary>Takes passes of several steps where it can, and returns their number. Otherwise tries a step.</summary>
    [MethodImpl(Hot.Inline)]
    private static int Step(in Bundle<T, TSlots> bundle, int work, ref int triedDirection)
    {
        bool repeats = TPass.Steps > 0 && !bundle.Has(Features.Upwind);
        int passes = repeats ? RepeatedPhase<T, TSlots, TPass>.Run(bundle) : 0;
        if (passes > 0)
        {
            return passes;
        }

        int direction = Stepper<T, TSlots>.Prepare(bundle);
        if (repeats && RepeatedPhase<T, TSlots, TPass>.Plan(bundle, direction))
        {
            return 1;
        }

        passes = TPass.Steps > 0 ? Passes<T, TSlots, TPass>.Run(bundle, direction, work) : 0;
        if (passes > 0)
        {
            return passes;
        }

        Stepper<T, TSlots>.Try(bundle, direction);
        triedDirection = direction;
        return 0;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsRowDue(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.Series) && T.AnyPositive(Series<T, TSlots>.GoesOn(bundle));

    [MethodImpl(Hot.Inline)]
    private static bool OpenNextLeg(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.Series) ? Series<T, TSlots>.Advance(bundle) : Cycles<T, TSlots>.Advance(bundle);

    [MethodImpl(Hot.Call)]
    private static void Finish(in Bundle<T, TSlots> bundle)
    {
        if (bundle.Has(Features.CellMetrics))
        {
            CellMetrics<T, TSlots>.Conclude(bundle);
        }

        if (bundle.Has(Features.LogsState))
        {
            Cells<T, TSlots>.Log(bundle);
        }

        bundle.Results.EnergyResidual = bundle.Results.Balance.Value - Cells<T, TSlots>.StoredHeat(bundle);
        bundle.Cursor.IsFinished = 1;
    }

    [MethodImpl(Hot.Inline)]
    private static bool IsLogFull(in Bundle<T, TSlots> bundle) => bundle.Layout.LogSize > 0
        && T.AnyPositive(bundle.Results.LogLength - bundle.InputSlots[bundle.Layout.LogRoom]);
}
