namespace GpuTes.Kernels;

/// <summary>What the beds of a batch have in common, and so what work a kernel can leave out.</summary>
[Flags]
internal enum Features
{
    None = 0,

    /// <summary>The scheme is upwind, and not march.</summary>
    Upwind = 1 << 0,

    /// <summary>Cycles of one lumped filler, with constant properties, no losses and no conduction.</summary>
    Plain = 1 << 1,

    VariableProperties = 1 << 2,
    ResolvedParticles = 1 << 3,
    FirstZoneMelts = 1 << 4,
    SecondZoneMelts = 1 << 5,
    ThirdZoneMelts = 1 << 6,
    Melting = FirstZoneMelts | SecondZoneMelts | ThirdZoneMelts,
    FluidConduction = 1 << 7,
    FillerConduction = 1 << 8,
    Conduction = FluidConduction | FillerConduction,
    Lids = 1 << 9,

    /// <summary>The flow in a duct may be laminar or turbulent.</summary>
    Transition = 1 << 10,

    Cutoffs = 1 << 11,
    StartsHot = 1 << 12,

    /// <summary>The inputs hold each node's first enthalpy.</summary>
    GivenState = 1 << 13,
    Periodic = 1 << 14,
    Schedule = 1 << 15,
    Plant = 1 << 16,
    Series = Schedule | Plant,

    /// <summary>
    /// The metrics that describe the cells are wanted: the active share, the thermocline and the like.
    /// </summary>
    CellMetrics = 1 << 17,
    CycleTable = 1 << 18,
    PlantTable = 1 << 19,
    RecordsAllCycles = 1 << 20,

    /// <summary>Conduction along the bed follows the temperature.</summary>
    VariableConduction = 1 << 21,

    /// <summary>The side wall has temperatures of its own.</summary>
    WallModes = 1 << 22,
    LayeredLids = 1 << 23,

    /// <summary>The side wall draws on the filler, and not on the fluid.</summary>
    WallOnFiller = 1 << 24,

    /// <summary>All that acts between the steps of the flow.</summary>
    Split = Conduction | LayeredLids | WallOnFiller,

    /// <summary>The tank holds fluid alone. Its filler is a stand-in that takes no heat.</summary>
    NoFiller = 1 << 25,

    /// <summary>A plant has a heater, or prices.</summary>
    Market = 1 << 26,
    HeatsInside = 1 << 27,

    /// <summary>The log ends with each node's last enthalpy.</summary>
    LogsState = 1 << 28,

    /// <summary>Of a given number of cycles, those that would only repeat the one before are left out.</summary>
    SkipsRepeats = 1 << 29,
}
