using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Guesses, from a bed's dimensionless numbers, the mesh that it needs and the size of march's parcel.
/// </summary>
/// <remarks>A wrong guess costs time and not accuracy: error control refines until two meshes agree.</remarks>
internal readonly struct Resolution
{
    private const int LeastCells = 8;

    /// <summary>Steps that the shortest phase gets on the mesh for the default tolerance.</summary>
    private const double LeastSteps = 8;

    /// <summary>A front is 1/√NTU wide, and takes this many cells across that width at the default tolerance.</summary>
    private const double CellsPerWidth = 3;

    /// <summary>
    /// Below this share of the heat capacity, the held fluid is too little to be worth moving cell by cell.
    /// </summary>
    private const double SlightShare = 0.02;

    /// <summary>After this many transfer units, nothing worth resolving is left of the inlet's jump.</summary>
    private const double JumpReach = 10;

    /// <summary>A bed with no flow has no front: only its initial profile and its lids ask for cells.</summary>
    private const int StandingCells = 32;

    /// <summary>
    /// Beyond this many cells, a floor on the resistance is left for error control to find out about.
    /// </summary>
    private const int MostCellsForFloors = 256;

    /// <summary>A row that moves less than a cell has a small parcel, and meets the floor sooner.</summary>
    private const double SeriesCellsPerNtu = 0.75;

    public Resolution(KernelBed bed)
    {
        BedModel model = bed.Model;
        BedDesign design = bed.Design;
        double filler = double.MaxValue;
        for (int zone = 0; zone < bed.Fillers.Length; zone++)
        {
            double slope = bed.Fillers[zone].SteepestSlope;
            filler = Math.Min(filler, bed.Capacity(zone) / (model.Zones[zone].Fraction * slope));
        }

        SensibleCapacity = filler;
        double tightness = SolverOptions.DefaultTolerance / design.Solver.Target;
        double least = LeastCellsFor(bed);
        if (model.DesignFlow == 0)
        {
            (Cells, DefaultCells) = (OnLadder(Math.Max(StandingCells * Math.Sqrt(tightness), least)), StandingCells);
            return;
        }

        double ratio = bed.Held / filler;
        double share = ratio / (1 + ratio);
        (double shortest, double longest) = Transits(bed, filler + bed.Held);
        double ntu = model.Ntu(model.DesignFlow);
        double sharpness = 1 / (1 / ntu + Dispersion(bed) * (1 + ratio) * (1 + ratio));
        double smooth = Math.Min(CellsPerWidth * Math.Sqrt(sharpness / Math.Min(longest, 1)), 2 * sharpness);
        DefaultCells = Math.Max(smooth, LeastCells);
        smooth = DefaultCells * Math.Sqrt(tightness);

        // Either way, the coarser mesh too should need no floor on its resistance.
        double shifting = Math.Max(Math.Max(smooth, sharpness * Math.Abs(1 - ratio)), LeastSteps * share / shortest);
        double unfloored = design.Operation.IsCyclic ? sharpness * ratio * (1 - ratio) : SeriesCellsPerNtu * ntu;
        double mixing = Math.Max(Math.Max(smooth, unfloored), 8 * ratio * DefaultCells * tightness);
        double reach = ntu * Math.Min(shortest, 1);

        // Mixed into a gas's first step, the held fluid loses exergy that it would have carried out.
        double exergyLost = share * Math.Exp(-2 * reach) * Math.Min(1, 0.5 / ntu)
            / Math.Min(reach, Math.Min(shortest, 1));
        bool jumpIsBrief = shortest > share * Math.Max(30, 5 * design.Output.OutletPoints)
            && exergyLost < design.Solver.Target / 10;
        bool shiftingPays = design.Solver.Cells is not null || shifting * shifting < ratio * mixing * mixing;
        Shifts = ratio >= 1 || bed.Effects.HasFlag(Effects.FluidConduction)
            || (reach < JumpReach && (share >= SlightShare || !jumpIsBrief))
            || (share >= SlightShare && shiftingPays);
        double needed = Math.Max(smooth, Shifts ? LeastSteps * share / shortest : 0);
        Cells = OnLadder(Math.Max(Math.Min(Shifts ? shifting : mixing, Math.Max(needed, MostCellsForFloors)), least));
        IsSmooth = bed.Kind == FillerKind.Plain && !Shifts && share < SlightShare / 20 && design.Operation.IsCyclic
            && !design.Operation.HasCutoff;
    }

    /// <summary>The finer of the first two meshes.</summary>
    public int Cells { get; }

    /// <summary>
    /// Whether march's parcel is the fluid held in a cell, as with a liquid, so that advection is exact.
    /// </summary>
    public bool Shifts { get; }

    /// <summary>
    /// Whether the error falls evenly with the square of the cells, as in a plain gas bed with no cut-off.
    /// </summary>
    public bool IsSmooth { get; }

    /// <summary>J of a bed full of the filler that warms fastest, without latent heat.</summary>
    public double SensibleCapacity { get; }

    private double DefaultCells { get; }

    /// <summary>
    /// J of march's parcel: a cell's filler, so that the front crosses a cell a step, or less in a short leg.
    /// </summary>
    /// <param name="throughput">J that the whole leg carries.</param>
    public double Parcel(KernelBed bed, int cells, double throughput)
    {
        // The rows of a series are pieces of a longer phase, and need no steps of their own.
        double brief = bed.Design.Operation.IsCyclic ? throughput * DefaultCells / LeastSteps : double.MaxValue;
        double front = Math.Min(SensibleCapacity / bed.Fluid.Curve.SteepestSlope, brief);
        return (Shifts ? bed.Held : Math.Max(bed.Held, front)) / cells;
    }

    /// <summary>That many cells, or a few more where that keeps the inlet's jump sharp.</summary>
    public int AtLeast(KernelBed bed, int cells) =>
        Shifts ? InletJump.Align(bed, cells, cells, Math.Min(cells + cells / 4, Workload.MaxCells)) : cells;

    /// <summary>That many cells, or a few less where that keeps the inlet's jump sharp.</summary>
    public int AtMost(KernelBed bed, int cells) =>
        Shifts ? InletJump.Align(bed, cells, cells - cells / 5, cells) : cells;

    /// <summary>Below this, meshes are too coarse for their differences to tell their errors.</summary>
    private static double LeastCellsFor(KernelBed bed)
    {
        const int ForCurves = 48;
        const int ForThinnestZone = 4;

        // A profile, given or recorded, has details. A melting front, and a plant's stops, move by whole cells.
        BedDesign design = bed.Design;
        bool followsCurves = design.Output.ProfilePoints > 0 || design.Operation.InitialProfile is { IsConstant: false }
            || bed.Model.Melts || design.Operation.Plant is not null;
        double least = followsCurves ? ForCurves
            : bed.Kind == FillerKind.Resolved ? 4 * LeastCells
            : bed.Kind == FillerKind.Plain ? LeastCells
            : 2 * LeastCells;
        foreach (Zone zone in bed.Model.Zones)
        {
            least = Math.Max(least, Math.Min(ForThinnestZone / zone.Fraction, MostCellsForFloors));
        }

        return least;
    }

    /// <summary>Rounds up to 8, 12, 16, 24, 32 and so on, so that beds of a sweep fall into few batches.</summary>
    private static int OnLadder(double cells)
    {
        int rung = LeastCells;
        while (rung < cells && rung < Workload.MaxCells)
        {
            rung = int.IsPow2(rung) ? rung * 3 / 2 : rung * 4 / 3;
        }

        return rung;
    }

    /// <summary>How often the front crosses the bed in the shorter and in the longer phase.</summary>
    private static (double Shortest, double Longest) Transits(KernelBed bed, double capacity)
    {
        Operation operation = bed.Design.Operation;
        double scale = bed.Model.EnthalpySpan / capacity;
        double charge = scale * operation.ChargeTime * bed.Design.Flow.MassFlowOf(Phase.Charge);
        double discharge = scale * operation.DischargeTime * bed.Design.Flow.MassFlowOf(Phase.Discharge);
        double longest = Math.Max(charge, discharge);
        return !operation.IsCyclic || longest == 0 ? (1, 1)
            : (charge == 0 || discharge == 0 ? longest : Math.Min(charge, discharge), longest);
    }

    /// <summary>1/Pe of the zone that conducts least.</summary>
    private static double Dispersion(KernelBed bed)
    {
        BedModel model = bed.Model;
        if (!model.Conducts)
        {
            return 0;
        }

        double least = double.MaxValue;
        foreach (Zone zone in model.Zones)
        {
            least = Math.Min(least, model.EffectiveConductivity(zone, model.DesignFlow));
        }

        return least * bed.Design.Tank.Section / (bed.Design.Tank.Height * model.DesignFlow * model.MeanSpecificHeat);
    }
}
