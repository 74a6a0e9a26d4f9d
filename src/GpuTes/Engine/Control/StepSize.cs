using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>Chooses each bed's own step for a leg.</summary>
internal static class StepSize
{
    public static Leg Plan(Job job, Phase phase, double massFlow, double inlet, double duration)
    {
        KernelBed bed = job.Bed;
        int cells = job.Mesh.Cells;
        double power = massFlow * bed.Model.EnthalpySpan;
        if (job.Shape.Scheme == SchemeKind.March && massFlow > 0)
        {
            // A fraction of a step spreads the front, and a slightly smaller parcel does not. So the parcel shrinks to
            // give whole steps, unless it is already just the held fluid.
            double throughput = power * duration;
            double whole = Math.Ceiling(throughput / job.Resolution.Parcel(bed, cells, throughput));
            double marches = Math.Min(whole, throughput * cells / bed.Held);
            return new Leg(phase, massFlow, inlet, throughput / marches, duration / marches, marches);
        }

        double least = job.Shape.Scheme == SchemeKind.Upwind
            ? duration / (bed.Design.Solver.Courant * UpwindLimit(bed, job.Mesh, massFlow))
            : RestSteps(bed, job.Mesh, duration);

        // Round inputs can give a whole number of steps, and rounding must not add one to it.
        double steps = Math.Ceiling((1 - 1e-12) * least);
        return new Leg(phase, massFlow, inlet, bed.Held / cells, duration / steps, steps);
    }

    /// <summary>The longest step in which neither fluid nor filler gives away more than its whole excess.</summary>
    private static double UpwindLimit(KernelBed bed, Mesh mesh, double massFlow)
    {
        BedModel model = bed.Model;
        BedDesign design = bed.Design;
        double film = Math.Max(
            model.FilmCoefficient(massFlow, bed.Fluid.Low), model.FilmCoefficient(massFlow, bed.Hottest));
        double wall = design.Tank.WallU * design.Tank.WallArea;
        double fastest = 0;
        for (int index = 0; index < model.Zones.Length; index++)
        {
            Zone zone = model.Zones[index];
            double inside = design.Model.Particle == ParticleModel.Corrected
                ? zone.ConductionLength / Math.Max(zone.SolidConductivity, zone.LiquidConductivity)
                : 0;
            double exchange = model.Surface * zone.Fraction / (1 / film + inside);
            double fromFluid = massFlow * model.MeanSpecificHeat
                + bed.Fluid.Curve.SteepestSlope * (exchange + wall * zone.Fraction) / mesh.CellsOf(index);
            fastest = Math.Max(fastest, fromFluid * mesh.Cells / bed.Held);
            fastest = Math.Max(fastest, exchange * bed.Fillers[index].SteepestSlope / bed.Capacity(index));
        }

        return 1 / (fastest * design.Flow.Span);
    }

    /// <summary>
    /// Rest is stable at any step but first order in it, so the steps for cooling and conduction grow with the square
    /// of the cells. A liquid also needs some to settle with the filler.
    /// </summary>
    private static double RestSteps(KernelBed bed, Mesh mesh, double duration)
    {
        const double FullyDecayed = 10;
        const int MostStepsPerCell = 16;
        BedModel model = bed.Model;
        Tank tank = bed.Design.Tank;
        double cells = mesh.Cells;
        double perCapacity = duration * bed.Design.Flow.Span / (model.Capacity + bed.Held);
        double decay = Math.Min(perCapacity * tank.WallU * tank.WallArea, FullyDecayed);
        double settling = model.Fluid.IsGas ? 1 : cells / 8;
        double conduction = 0;
        foreach (Zone zone in model.Zones)
        {
            (double inFluid, double inFiller) = model.AxialConductivity(zone, 0);
            double rate = (inFluid / bed.Held + inFiller / model.Capacity)
                * bed.Design.Flow.Span * tank.Section / tank.Height;
            conduction = Math.Max(conduction, 4 * rate * duration * cells * cells);
        }

        return Math.Max(Math.Max(settling, decay * cells * cells / 4), Math.Min(conduction, MostStepsPerCell * cells));
    }
}
