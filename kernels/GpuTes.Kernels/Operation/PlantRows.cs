namespace GpuTes.Kernels;

/// <summary>Sets what a plant asks of its store in a row, and books what happens beside the store.</summary>
internal static class PlantRows<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>A tank that is this close to both of its cut-offs, as a share of the span, hardly flows.</summary>
    private const double LockedWithin = 0.01;

    /// <summary>The supply and the heater's heat, less the demand.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Surplus(in Bundle<T, TSlots> bundle, in Row<T> row)
    {
        T supply = bundle.Control.SupplyScale * row.Supply + Heater(bundle, row);
        T surplus = supply - bundle.Control.DemandScale * row.Demand;
        return T.IfLess(4 * T.Epsilon * supply, Lane.Abs(surplus), surplus, 0);
    }

    /// <summary>Sets the flow and the inlet of the lanes in a mask.</summary>
    /// <returns>A mask of the lanes for which nothing changes.</returns>
    [MethodImpl(Hot.Call)]
    public static T Begin(in Bundle<T, TSlots> bundle, in T mask, in Row<T> row)
    {
        ref Leg<T> leg = ref bundle.Leg;
        ref readonly Control<T> control = ref bundle.Control;
        (T supply, T demand) = (control.SupplyScale * row.Supply, control.DemandScale * row.Demand);
        (T heater, T power) = (Heater(bundle, row), Lane.Abs(Surplus(bundle, row)));
        T direct = T.Min(supply + heater, demand);
        bundle.Results.Direct.Add(mask * direct * row.Length);
        leg.OwnPower = Lane.Select(heater * leg.Kind, T.Max(supply - demand, 0), power);
        if (bundle.Has(Features.Market))
        {
            Totals<T, TSlots>.Buy(bundle, mask * (direct - T.Min(supply, demand)) * row.Length);
        }

        if (bundle.Has(Features.HeatsInside))
        {
            Lane.Set(ref leg.Heating, mask, power - leg.OwnPower);
            power = leg.OwnPower;
        }

        T isSame = 1 - Lane.Differ(power, leg.Power);
        leg.Power = power;
        Lane.Set(ref leg.Spared, mask, 0);
        T most = Lane.Select(leg.Kind, control.Charge.Flow, control.Discharge.Flow);
        Lane.Set(ref leg.Flow, mask, Lane.Positive(power) * most);
        leg.Inlet = Legs<T, TSlots>.InletOf(leg.Kind);
        return isSame;
    }

    [MethodImpl(Hot.Call)]
    public static void End(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref readonly Leg<T> leg = ref bundle.Leg;
        T hasStopped = mask * Lane.Positive(leg.Power) * (1 - Lane.Positive(leg.Flow));

        // The end cells mostly show that the tank is not locked, which spares the search for its best fluid.
        (T bottom, T top) = (bundle.OutletCell(1).Enthalpy, bundle.OutletCell(-1).Enthalpy);
        if (bundle.Has(Features.CellMetrics) && T.AnyPositive(hasStopped * IsLocked(bundle, bottom, top)))
        {
            T coldest = Cells<T, TSlots>.BestFluid(bundle, 1, 0);
            T hottest = Cells<T, TSlots>.BestFluid(bundle, -1, 0);
            bundle.Results.LockedTime += hasStopped * IsLocked(bundle, coldest, hottest) * leg.Duration;
        }

        if (bundle.Has(Features.PlantTable))
        {
            Log(bundle, mask);
        }
    }

    /// <summary>The heat a second that the heater can give.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Heater(in Bundle<T, TSlots> bundle, in Row<T> row) =>
        bundle.Has(Features.Market) ? T.IfLess(row.Price, bundle.Control.BuyBelow, bundle.Control.Heater, 0) : 0;

    [MethodImpl(Hot.Inline)]
    private static T IsLocked(in Bundle<T, TSlots> bundle, T coldest, T hottest) =>
        Cutoff<T, TSlots>.IsReached(bundle, 1, coldest + LockedWithin)
        * Cutoff<T, TSlots>.IsReached(bundle, -1, hottest - LockedWithin);

    [MethodImpl(Hot.Call)]
    private static void Log(in Bundle<T, TSlots> bundle, in T mask)
    {
        ref Sampling<T> before = ref bundle.Progress.Sampling;
        ref readonly CycleSums<T> sums = ref bundle.Results.Cycle;
        T charged = Since(ref before.ChargedBefore, mask, sums.Charge.Heat)
            + Since(ref before.InsideBefore, mask, sums.HeatedInside);
        bundle.Append(mask, LogEntry.PlantRow);
        bundle.Append(mask, charged + Since(ref before.DischargedBefore, mask, sums.Discharge.Heat));
        bundle.Append(mask, Since(ref before.HeaterBefore, mask, bundle.Results.HeaterHeat));
        T net = sums.Charge.Heat.High + sums.HeatedInside.High - sums.Discharge.Heat.High - sums.Loss.High;
        T rest = sums.Charge.Heat.Low + sums.HeatedInside.Low - sums.Discharge.Heat.Low;
        bundle.Append(mask, bundle.Results.Balance.Value + net + rest);
    }

    /// <summary>The rise of a sum since it was last kept. The lanes of the mask keep it anew.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Since(ref Sum<T> kept, T mask, in Sum<T> now)
    {
        T rise = now.High - kept.High + (now.Low - kept.Low);
        kept.Set(mask, now);
        return rise;
    }
}
