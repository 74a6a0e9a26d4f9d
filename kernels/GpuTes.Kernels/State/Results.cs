namespace GpuTes.Kernels;

/// <summary>What the host reads of a bed.</summary>
internal struct Results<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The latest cycle, or the whole series.</summary>
    public CycleSums<T> Cycle;
    public Sum<T> Steps;
    public T CyclesRun;

    /// <summary>The heat that the bed should hold, by all that has entered and left in finished cycles.</summary>
    public Sum<T> Balance;
    public T EnergyResidual;

    /// <summary>
    /// The mean change over the last cycle, and the distance from the periodic state that it implies. With a given
    /// number of cycles, that is the most by which those that were skipped would have moved the bed.
    /// </summary>
    public T Drift;
    public T DistanceFromPeriodic;

    public T ActiveFraction;
    public T MeltedFraction;
    public T ColdestFluid;

    /// <summary>A share of the height; negative where nothing was charged.</summary>
    public T Thickness;

    /// <summary>A plant's supply that serves its demand without being stored.</summary>
    public Sum<T> Direct;

    /// <summary>
    /// What a heater has given to the load and the store; that, and the pump work, times their prices.
    /// </summary>
    public Sum<T> HeaterHeat;
    public Sum<T> HeaterCost;
    public Sum<T> PumpCost;

    /// <summary>The time in which a plant's tank was past both of its cut-offs.</summary>
    public T LockedTime;

    /// <summary>One over the least distance by which better fluid near the outlet failed to start a flow.</summary>
    public T NearestRefusedCharge;
    public T NearestRefusedDischarge;

    /// <summary>The slots of the log that this launch has filled.</summary>
    public T LogLength;
}

internal struct CycleSums<T>
    where T : unmanaged, ILanes<T>
{
    public PhaseSums<T> Charge;
    public PhaseSums<T> Discharge;
    public Sum<T> Loss;

    /// <summary>What a heater has given to the filler itself.</summary>
    public Sum<T> HeatedInside;

    /// <summary>The rise in stored heat.</summary>
    public readonly T Net
    {
        [MethodImpl(Hot.Inline)]
        get => Charge.Heat.Value - Discharge.Heat.Value - Loss.Value + HeatedInside.Value;
    }
}

/// <summary>What the fluid has done in one direction. Heat and entropy are positive when all goes as meant.</summary>
internal struct PhaseSums<T>
    where T : unmanaged, ILanes<T>
{
    public Sum<T> Duration;
    public Sum<T> Heat;
    public Sum<T> Nominal;
    public Sum<T> Entropy;
    public Sum<T> PumpWork;

    /// <summary>With variable properties, the pump work if all fluid were at the mean of hot and cold.</summary>
    public Sum<T> PumpWorkAtMean;
    public Sum<T> GoodTime;
    public Sum<T> GoodHeat;

    /// <summary>A plant's free supply that was not stored, or its demand that was not met.</summary>
    public Sum<T> Missed;

    /// <summary>A mask: a flow was asked for, so that there is an outlet.</summary>
    public T HasOutlet;
    public T EndOutlet;
}

/// <summary>The first slot of an entry in a bed's log, which says what follows.</summary>
internal static class LogEntry
{
    /// <summary>The phase's sign, its number and its length. Its samples follow, in the order of their times.</summary>
    public const int Phase = 0;

    /// <summary>The enthalpy at the outlet.</summary>
    public const int Outlet = 1;

    /// <summary>For each cell from the top: the fluid's temperature, the filler's, and its liquid fraction.</summary>
    public const int Profile = 2;

    /// <summary>A <see cref="CycleSums{T}"/>.</summary>
    public const int Cycle = 3;

    /// <summary>The heat that a plant's row has moved, the heater's heat, and the heat that is then stored.</summary>
    public const int PlantRow = 4;

    /// <summary>The enthalpy of each node, in the <see cref="NodeOrder"/>. Nothing follows it.</summary>
    public const int State = 5;
}
