using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Guesses, from a bed's dimensionless numbers, how finely it must be solved.</summary>
/// <remarks>A wrong guess costs time and not accuracy: error control refines until the solutions agree.</remarks>
internal static class FirstMesh
{
    /// <summary>
    /// A front is 1/√sharpness wide, and takes this many cells across that width at the default tolerance.
    /// </summary>
    private const double CellsPerWidth = 3;

    /// <summary>Below this sharpness a front spans much of the bed, and is no reason to tie steps to cells.</summary>
    private const double WidestFront = 16;

    /// <summary>A cut-off lies in the front's tail, and its error adds up from cycle to cycle.</summary>
    private const double CellsForCutoff = 20;

    /// <summary>Fluid alone is shifted exactly, so a sharper front than this needs no more cells.</summary>
    private const double SharpestOfFluid = 3000;

    /// <summary>A quarter of each of these is the coarsest that still tells something of the error.</summary>
    private const int LeastCells = 16;
    private const int LeastCellsOfZone = 4;
    private const int LeastShells = 8;

    /// <summary>A profile, given or recorded, has details; and a melting front moves by whole cells.</summary>
    private const int CellsForDetail = 48;

    /// <summary>
    /// A zone with this many times less heat capacity than another takes that many times fewer cells.
    /// </summary>
    private const double ThinZone = 4;

    private const double CellsInLayer = 3;
    private const int MostForDetail = 512;

    /// <summary>
    /// A plant takes steps in each row on any mesh, and they cause most of its error. So steps that are this much finer
    /// cost little, and spare most a refinement.
    /// </summary>
    private const double PlantFineness = 1.5;

    /// <summary>The steps of the shortest phase, where the step follows the fluid.</summary>
    private const double LeastSteps = 8;

    /// <summary>The cells that go with a step scale of 1.</summary>
    private const double UsualCells = 32;

    public static Discretisation Of(PackedBed bed)
    {
        SolverOptions solver = bed.Design.Solver;
        bool isDouble = solver.Precision == Precision.Double;
        bool isResolved = bed.Design.Model.Particle == ParticleModel.Resolved;
        if (solver.FixedCells is int given)
        {
            const int MostShells = 64;
            int shells = Math.Max((int)Math.Ceiling(1.5 * Math.Sqrt(given)), bed.Model.Melts ? given / 4 : 0);
            shells = isResolved ? Math.Min(shells, MostShells) : 1;
            return new(Given(bed.Model.Zones, given) with { Shells = shells }, UsualCells / given, isDouble);
        }

        // The error is of second order in everything.
        double fineness = Math.Sqrt(SolverOptions.DefaultTolerance / solver.Target);
        double cells = Cells(bed, fineness);
        Mesh mesh = new(
            CellsOf(bed, 0, cells),
            CellsOf(bed, 1, cells),
            CellsOf(bed, 2, cells),
            Shells: isResolved ? OnLadder((bed.Model.Melts ? 2 : 1) * LeastShells * Math.Max(fineness, 1)) : 1);
        bool isPlant = bed.Has(Features.Plant);
        double steps = Math.Max(StepsForSplitting(bed), isPlant ? PlantFineness * UsualCells : 0);
        double stepsInCell = Math.Max(steps / mesh.Cells, 1);
        return new(mesh, StepScale: 1 / Math.Max(fineness, isPlant ? PlantFineness : 1), isDouble)
        {
            StepsInCell = stepsInCell,
            KeepsPace = stepsInCell == 1 && bed.Scales.Sharpness > WidestFront,
        };
    }

    /// <summary>The steps in a transit with which a fluid's conduction can be split from its exchange.</summary>
    /// <remarks>
    /// The two together shape a layer √(k/hA) deep at each end of the bed. Steps in which the fluid settles miss that
    /// layer, all by about the same error: up to four times the square of its depth.
    /// </remarks>
    private static double StepsForSplitting(PackedBed bed)
    {
        BedScales scales = bed.Scales;
        double squaredDepth = scales.FluidConductance / bed.Flow(bed.Model.DesignFlow) / scales.Ntu;
        return 4 * squaredDepth > bed.Design.Solver.Target / 2 ? scales.Ntu / scales.HeldShare : 0;
    }

    private static double Cells(PackedBed bed, double fineness)
    {
        (BedScales scales, BedDesign design) = (bed.Scales, bed.Design);
        bool hasCutoff = bed.Has(Features.Cutoffs);
        double sharpness = bed.Model.HasFiller ? scales.Sharpness : Math.Min(scales.Sharpness, SharpestOfFluid);
        double front = CellsPerWidth * Math.Sqrt(sharpness / Math.Min(scales.LongestPhase, 1));
        double cells = fineness * Math.Min(front + (hasCutoff ? CellsForCutoff : 0), 2 * sharpness);
        if (scales.FollowsFluid)
        {
            cells = Math.Max(cells, LeastSteps * scales.HeldShare / scales.ShortestPhase);
            cells = Math.Max(cells, InletJump.CellsNeeded(bed));
        }

        // Whether a flow starts can depend on the thin layer that a short phase has left at the inlet.
        cells = Math.Max(cells, hasCutoff ? Math.Min(CellsInLayer / scales.ShortestPhase, MostForDetail) : 0);

        // A melting front sharpens until it is about one transfer unit wide.
        cells = Math.Max(cells, bed.Model.Melts ? Math.Min(Math.Min(scales.Ntu, scales.Sharpness), MostForDetail) : 0);
        cells = Math.Max(cells, Math.Min(CellsForSkin(bed), MostForDetail));
        cells = Math.Max(cells, bed.Has(Features.FluidConduction | Features.Plant) ? UsualCells : 0);
        bool hasDetail = design.Output.ProfilePoints > 0
            || design.Operation.InitialProfile is { IsConstant: false }
            || (bed.Model.Melts && design.Model.Particle != ParticleModel.Resolved);
        return Math.Max(cells, hasDetail ? CellsForDetail : LeastCells);
    }

    /// <summary>In standby a lid cools a skin √(αt) deep, which is the first to be seen at the outlet.</summary>
    private static double CellsForSkin(PackedBed bed)
    {
        double diffusivity = bed.Tank.Conduction.Value;
        double depth = Math.Sqrt(diffusivity * bed.Design.Operation.StandbyTime);
        double cooling = bed.Tank.Lid.Value * depth / diffusivity * Math.Abs(Levels.Hot - bed.Tank.Ambient.Value);
        return bed.Design.Output.OutletPoints > 0 && cooling > 5 * bed.Design.Solver.Target ? CellsInLayer / depth : 0;
    }

    private static int CellsOf(PackedBed bed, int zone, double cells) => zone >= bed.Model.Zones.Length ? 0
        : bed.Model.Zones.Length == 1 ? OnLadder(cells * (1 - 1e-9))
        : CellsOfLayer(bed, zone, cells);

    private static int CellsOfLayer(PackedBed bed, int zone, double cells)
    {
        if (bed.Scales.FollowsFluid)
        {
            // The fluid must cross each cell in one step, so all are about as high as those of the thinnest zone.
            double thinnest = bed.Model.Zones.Min(each => each.Fraction);
            double whole = Math.Min(OnLadder(cells * thinnest) / thinnest, 8 * cells);
            return LeastCellsOfZone * Math.Max(
                1, (int)Math.Round(whole * bed.Model.Zones[zone].Fraction / LeastCellsOfZone));
        }

        // Zones of like heat capacity take the same count, so that a sweep over layers falls into few batches.
        double own = Capacity(bed, zone);
        double largest = Enumerable.Range(0, bed.Model.Zones.Length).Max(each => Capacity(bed, each));
        int count = OnLadder(cells * largest / (bed.Tank.Held.Value + bed.Tank.Sensible.Value) * (1 - 1e-9));
        for (; own < largest / ThinZone && count >= ThinZone * LeastCellsOfZone; own *= ThinZone)
        {
            count = OnLadder(count / ThinZone);
        }

        return count;
    }

    private static double Capacity(PackedBed bed, int zone) =>
        (bed.Tank.Held.Value + bed.Sensible(zone)) * bed.Model.Zones[zone].Fraction;

    /// <summary>
    /// Rounds up to 4, 8, 12, 16, 24, 32 and so on, so that the beds of a sweep fall into few batches.
    /// </summary>
    private static int OnLadder(double count)
    {
        int rung = count <= LeastCellsOfZone ? LeastCellsOfZone : 2 * LeastCellsOfZone;
        while (rung < count && rung < Workload.MaxCells)
        {
            rung = int.IsPow2(rung) ? rung * 3 / 2 : rung * 4 / 3;
        }

        return rung;
    }

    /// <summary>The user's cells, shared out by height. Each zone has at least one.</summary>
    private static Mesh Given(Zone[] zones, int cells)
    {
        cells = Math.Max(cells, zones.Length);
        int second = zones.Length < 2 ? cells : Boundary(zones[0].Fraction, 1, cells - zones.Length + 1);
        int third = zones.Length < 3 ? cells : Boundary(1 - zones[2].Fraction, second + 1, cells - 1);
        return new Mesh(second, third - second, cells - third, Shells: 1);

        int Boundary(double depth, int least, int most) => Math.Clamp((int)Math.Round(depth * cells), least, most);
    }
}
