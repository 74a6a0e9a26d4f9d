using System.Collections.Concurrent;
using GpuTes.Materials;

namespace GpuTes.Beds;

/// <summary>Reasons to doubt that the model describes a bed, as short codes.</summary>
internal static class Warnings
{
    private static readonly Warning[] Table =
    [
        new("correlation-range", "The heat-transfer correlation is used outside its range.", CorrelationFails),
        PropertyWarnings.FluidRange,
        PropertyWarnings.FillerRange,
        new("fluid-freezes", "Losses cool the fluid below its freezing point.", FluidFreezes),
        new("fluid-boils", "The fluid probably boils at this pressure. Raise pressure_pa.", FluidBoils),
        PropertyWarnings.Condenses,
        PropertyWarnings.Expands,
        PropertyWarnings.Constant,
        PropertyWarnings.Peaks,
        new("biot", "Conduction inside the filler matters. Try particle = \"resolved\".", ParticleMatters),
        new("peclet", "Conduction along the bed matters. Try axial_conduction = true.", ConductionMatters),
        new("wall-lag", "The wall's heat capacity matters, and is given no lag. Give wall_h_w_m2k.", WallLagMatters),
        new("tank-to-particle", "The tank is under 20 particles wide, so fluid bypasses along the wall.", IsNarrow),
        new("pressure-drop", "The pressure drop is large beside pressure_pa.", PressureDropIsLarge),
        new("coarse-mesh", "The fixed mesh smears the front. Raise cells, or let march choose them.", MeshSmears),
        new("property-fit", "The solver's fit of a property curve is coarser than the tolerance.", FitIsCoarse),
        new("cut-off-at-start", "A phase hardly flows, since its outlet starts at or past its cut-off.", StopsAtOnce),
        new("locked", "The tank stands idle between its cut-offs for a time. Set them further apart.", IsLocked),
        new("discontinuous", "The result jumps with a small change of the cut-offs.", Jumps),
    ];

    /// <summary>The text of each combination of warnings that has occurred, by its bits.</summary>
    private static readonly ConcurrentDictionary<int, string> Texts = new();

    public static IReadOnlyList<Warning> All => Table;

    /// <summary>The codes that apply, separated by commas; null for none.</summary>
    /// <param name="solution">Null for the warnings that are known before solving.</param>
    public static string? Of(BedModel bed, BedSolution? solution)
    {
        int bits = 0;
        for (int i = 0; i < Table.Length; i++)
        {
            bits |= Table[i].Applies(bed, solution) ? 1 << i : 0;
        }

        return bits == 0 ? null : Texts.GetOrAdd(bits, Join);
    }

    private static string Join(int bits) =>
        string.Join(',', Table.Where((_, i) => (bits >> i & 1) != 0).Select(warning => warning.Code));

    private static bool CorrelationFails(BedModel bed, BedSolution? solution)
    {
        double discharge = bed.Design.Flow.DischargeMassFlow ?? 0;
        return bed.HasFiller && (Fails(bed.DesignFlow) || Fails(discharge));

        bool Fails(double massFlow) => massFlow > 0 && !bed.CorrelationHolds(massFlow);
    }

    /// <summary>
    /// Only losses take a bed below its lowest input, and the margin keeps rounding from counting as one.
    /// </summary>
    private static bool FluidFreezes(BedModel bed, BedSolution? solution) =>
        solution?.ColdestFluid < bed.Design.Flow.Fluid.FreezingPoint - 0.01
        && bed.Design.Tank.LosesHeat;

    private static bool FluidBoils(BedModel bed, BedSolution? solution) =>
        bed.Fluid.VapourPressure(bed.Highest) > bed.Design.Flow.Pressure;

    /// <summary>
    /// A lumped particle needs Bi below 0.1. The correction assumes a particle that warms steadily, which fails where
    /// the front passes in about the time that heat takes to enter one, and where a melting front moves inside.
    /// </summary>
    private static bool ParticleMatters(BedModel bed, BedSolution? solution) => bed.Design.Model.Particle switch
    {
        ParticleModel.Lumped => bed.HasFiller && bed.Biot > 0.1,
        ParticleModel.Corrected => bed.Biot > 1 && (bed.Melts || bed.Ntu(bed.DesignFlow) < 10),
        _ => false,
    };

    /// <summary>Conduction adds 2/Pe to the front's variance in a transit, and 2αt/H² in standby.</summary>
    private static bool ConductionMatters(BedModel bed, BedSolution? solution)
    {
        if (bed.Conducts)
        {
            return false;
        }

        Tank tank = bed.Design.Tank;
        double standby = bed.Design.Operation.StandbyTime * bed.Design.Flow.Span / bed.Capacity;
        double transit = 1 / (bed.DesignFlow * bed.MeanSpecificHeat);
        double conductivity = 0;
        foreach (Zone zone in bed.Zones)
        {
            conductivity += zone.Fraction * bed.EffectiveConductivity(zone, bed.DesignFlow);
        }

        // Cut-offs keep the front in the tank, where it widens cycle after cycle, to cost some seven times as much.
        double variance = 2 * conductivity * tank.Section / tank.Height * (transit + standby);
        bool accumulates = bed.Design.Operation is { HasCutoff: true, Cycles: not 1 };
        return Widens(bed, variance, by: 1.25, least: accumulates ? 0.0015 : 0.01);
    }

    /// <summary>
    /// A heat capacity C behind a film hA adds 2 C²/(hA·ṁ·cp) to the variance of the front's arrival.
    /// </summary>
    private static bool WallLagMatters(BedModel bed, BedSolution? solution)
    {
        Tank tank = bed.Design.Tank;
        if (bed.Wall is not null || tank.WallHeatCapacity == 0 || bed.DesignFlow == 0)
        {
            return false;
        }

        double wall = tank.WallHeatCapacity * tank.WallArea;
        double share = wall / (wall + bed.Capacity / bed.Design.Flow.Span);
        double ntu = WallFilm.Of(bed) * tank.WallArea / (bed.DesignFlow * bed.MeanSpecificHeat);
        return Widens(bed, 2 * share * share / ntu, by: 1.1, least: 0.01);
    }

    private static bool IsNarrow(BedModel bed, BedSolution? solution) =>
        bed.Design.Packing.Kind == PackingKind.Spheres && bed.Design.Tank.Diameter < 20 * bed.Design.Packing.Size;

    /// <summary>A gas expands as its pressure falls, which the model neglects. A liquid only loads the tank.</summary>
    private static bool PressureDropIsLarge(BedModel bed, BedSolution? solution)
    {
        Flow flow = bed.Design.Flow;
        double drop = bed.PressureDrop(Math.Max(bed.DesignFlow, flow.DischargeMassFlow ?? 0));
        return drop > (bed.Fluid.IsGas ? 0.1 : 1) * flow.Pressure;
    }

    /// <summary>
    /// A first-order scheme adds about 1/cells to the front's variance. March adds none, but needs two cells in the
    /// front's standard deviation, and with a liquid a cell for every four transfer units.
    /// </summary>
    private static bool MeshSmears(BedModel bed, BedSolution? solution)
    {
        SolverOptions solver = bed.Design.Solver;
        if (solver.FixedCells is not int cells || bed.DesignFlow == 0)
        {
            return false;
        }

        return solver.Scheme == Scheme.March && bed.HasFiller
            ? cells * Math.Sqrt(FrontVariance(bed)) < 2 || (!bed.Fluid.IsGas && bed.Ntu(bed.DesignFlow) > 4 * cells)
            : Widens(bed, 1.0 / cells, by: 1.1, least: 0.01);
    }

    private static bool FitIsCoarse(BedModel bed, BedSolution? solution) =>
        solution?.PropertyFitError > 5 * bed.Design.Solver.Target;

    private static bool StopsAtOnce(BedModel bed, BedSolution? solution) =>
        solution is not null
        && (solution.Last.Charge.IsRefused || solution.Last.Discharge.IsRefused || BriefFlow.IsIn(bed, solution.Last));

    /// <summary>
    /// A thermocline that fills the whole tank is too warm at the bottom to charge, and too cool at the top to
    /// discharge.
    /// </summary>
    private static bool IsLocked(BedModel bed, BedSolution? solution) =>
        solution?.LockedTime > 0.05 * bed.Design.Operation.Plant?.Duration;

    private static bool Jumps(BedModel bed, BedSolution? solution) => solution?.IsDiscontinuous == true;

    /// <summary>Whether a variance widens the front by a factor, and by over a least share of the height.</summary>
    private static bool Widens(BedModel bed, double variance, double by, double least)
    {
        double own = FrontVariance(bed);
        return Math.Sqrt(own + variance) > Math.Max(by * Math.Sqrt(own), Math.Sqrt(own) + least);
    }

    /// <summary>The variance over H² that finite heat transfer gives a front as it crosses the bed.</summary>
    private static double FrontVariance(BedModel bed)
    {
        double fillerShare = 1 / (1 + bed.CapacityRatio);
        return bed.HasFiller ? 2 * fillerShare * fillerShare / bed.Ntu(bed.DesignFlow) : 0;
    }
}

/// <summary>One reason for doubt: its code in the results, its meaning for a reader, and its test.</summary>
internal sealed record Warning(string Code, string Meaning, Func<BedModel, BedSolution?, bool> Applies)
{
    /// <summary>Sentences on its cause in some beds, such as which material; null where the meaning says all.</summary>
    public Func<BedModel[], IEnumerable<string>>? Particulars { get; init; }
}
