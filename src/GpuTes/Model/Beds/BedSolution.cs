namespace GpuTes.Beds;

/// <summary>What a solver found for one bed, in SI units and kelvin. Energies are those of one tank.</summary>
internal sealed record BedSolution(CycleTotals Last)
{
    /// <summary>The last cycle. A schedule or a plant's series counts as one cycle.</summary>
    /// <remarks>A field, since a property would copy all its numbers for each one that is read.</remarks>
    public CycleTotals Last = Last;

    public int CyclesRun { get; init; }

    public int Cells { get; init; }

    public long Steps { get; init; }

    /// <summary>(Heat in − out − lost − change in store) / capacity, over the whole run.</summary>
    public double EnergyResidual { get; init; }

    public double? ErrorEstimate { get; set; }

    /// <summary>Why the bed did not converge, and what to do about it; null where it did.</summary>
    public string? Shortfall { get; set; }

    /// <summary>
    /// The share of the filler that swings by over half the span between the ends of the last cycle's phases.
    /// </summary>
    public double ActiveFraction { get; init; }

    /// <summary>The length of bed whose fluid is between 10 and 90 % of the span after the last charge.</summary>
    public double? ThermoclineThickness { get; init; }

    /// <summary>The mean swing in liquid fraction of the filler that can melt.</summary>
    public double? MeltedFraction { get; init; }

    /// <summary>The lowest fluid temperature at the end of any phase of the last cycle.</summary>
    public double ColdestFluid { get; init; }

    /// <summary>How far, as a share of the span, the solver's fit departs from the materials' own curves.</summary>
    public double PropertyFitError { get; init; }

    /// <summary>Whether a change of the cut-offs within the tolerance makes the result jump.</summary>
    public bool IsDiscontinuous { get; init; }

    /// <summary>
    /// The seconds in which a plant's tank was past both of its cut-offs, and so could not flow either way.
    /// </summary>
    public double LockedTime { get; init; }

    public PlantTotals? Plant { get; init; }

    /// <summary>Every cycle, where the cycle table was asked for.</summary>
    public IReadOnlyList<CycleTotals> Cycles { get; init; } = [];

    public IReadOnlyList<OutletSample> Outlet { get; init; } = [];

    public IReadOnlyList<ProfileSample> Profiles { get; init; } = [];

    public IReadOnlyList<PlantSample> PlantRows { get; init; } = [];
}

/// <summary>The outlet temperature at a time after the start of a phase. Standby has no outlet.</summary>
internal readonly record struct OutletSample(int Cycle, Phase Phase, double Time, double Temperature);

/// <summary>The bed at a time after the start of a phase, cell by cell from the bottom up.</summary>
/// <param name="Solid">A particle's mean temperature.</param>
/// <param name="LiquidFraction">Null where no layer melts.</param>
internal sealed record ProfileSample(
    int Cycle,
    Phase Phase,
    double Time,
    double[] Heights,
    double[] Fluid,
    double[] Solid,
    double[]? LiquidFraction);

/// <summary>A whole plant's energies over its series, all tanks together.</summary>
internal sealed record PlantTotals(double Supply, double Demand, double Direct, double Curtailed, double Unmet)
{
    /// <summary>
    /// What the heater gave to the load and the store. <see cref="Direct"/> includes the load's part.
    /// </summary>
    public double HeaterHeat { get; init; }

    /// <summary>The heater's power at the prices of its rows; zero where the series has none.</summary>
    public double PowerCost { get; init; }

    /// <summary>The same for the pump work.</summary>
    public double PumpCost { get; init; }

    public double? DemandMet => Demand > 0 ? 1 - Unmet / Demand : null;
}

/// <summary>One row of a plant's series: mean powers of the whole plant, and the store at the row's end.</summary>
/// <param name="Time">The row's start, from the start of the run.</param>
/// <param name="StateOfCharge">Heat held above cold, as a share of the heat held when all is hot.</param>
internal readonly record struct PlantSample(
    double Time,
    double Supply,
    double Demand,
    double Charge,
    double Discharge,
    double StateOfCharge)
{
    /// <summary>The heat that the heater gives to the load and the store.</summary>
    public double Heater { get; init; }
}
