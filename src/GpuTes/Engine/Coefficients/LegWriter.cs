using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>Turns a leg's flow, film, losses and conduction into the dimensionless table that the kernels read.</summary>
internal readonly ref struct LegWriter
{
    /// <summary>Explicit conduction stays bounded while a cell gives away less than all of its excess.</summary>
    private const double ConductionLimit = 0.8;

    /// <summary>Chebyshev's four points, as shares of a range.</summary>
    private static readonly double[] FilmPoints = [0.03806, 0.30866, 0.69134, 0.96194];

    private readonly Column column;
    private readonly KernelBed bed;
    private readonly Mesh mesh;
    private readonly Leg leg;
    private readonly SchemeKind scheme;

    /// <summary>Turns W/K into parcels a step for each unit of level.</summary>
    private readonly double perConductance;

    /// <summary>The fluid held in a cell, in parcels.</summary>
    private readonly double held;

    private LegWriter(Column column, KernelBed bed, Mesh mesh, SchemeKind scheme, in Leg leg)
    {
        this.column = column;
        this.bed = bed;
        this.mesh = mesh;
        this.scheme = scheme;
        this.leg = leg;
        perConductance = bed.Design.Flow.Span * leg.StepTime / leg.Parcel;
        held = bed.Held / (mesh.Cells * leg.Parcel);
    }

    /// <summary>How far into a step the scheme takes the temperatures that drive the exchange.</summary>
    private double Lag => scheme switch
    {
        SchemeKind.March => 0.5,
        SchemeKind.Upwind => 0,
        _ => 1,
    };

    /// <summary>The largest share of its excess temperature that a stream can lose without overshooting.</summary>
    private double WholeExcess => 1 / bed.Fluid.Curve.SteepestSlope;

    public static void Write(Column column, int table, KernelBed bed, Mesh mesh, SchemeKind scheme, in Leg leg) =>
        new LegWriter(column, bed, mesh, scheme, leg).Write(table);

    private void Write(int table)
    {
        BedModel model = bed.Model;
        double flow = leg.MassFlow * model.MeanSpecificHeat;
        WriteLimits(table);
        column[table + LegSlot.Advection] = scheme == SchemeKind.Upwind ? perConductance * flow : Math.Min(held, 1);
        Stiffness stiffest = default;
        for (int zone = 0; zone < bed.Fillers.Length; zone++)
        {
            (double fluid, double filler) = WriteZone(Layout.Exchange(table, zone), zone);
            stiffest = new(Math.Max(stiffest.Fluid, fluid), Math.Max(stiffest.Filler, filler));
        }

        if (bed.Kind == FillerKind.Plain)
        {
            return;
        }

        double lid = bed.Design.Tank.LidU * bed.Design.Tank.Section;
        column[table + LegSlot.StreamLidLoss] = leg.Flows ? Math.Min(lid / (flow + lid), WholeExcess) : 0;
        column[table + LegSlot.FluidUptake] = 1 / held;
        column[table + LegSlot.FluidPart] = LongestPart(stiffest.Fluid);
        column[table + LegSlot.FillerPart] = LongestPart(stiffest.Filler);
    }

    /// <summary>A hair over 1/n, so that rounding leaves no sliver of a step for an extra part.</summary>
    private static double LongestPart(double stiffness) =>
        1.00001 / Math.Max(1, Math.Ceiling(stiffness / ConductionLimit));

    private void WriteLimits(int table)
    {
        const double Hair = 1e-6;
        Flow flow = bed.Design.Flow;
        column[table + LegSlot.Inlet] = bed.Fluid.Enthalpy(leg.Inlet);
        column[table + LegSlot.HeatWanted] = Level.OutOfReach * Level.OutOfReach;
        column[table + LegSlot.Cutoff] = leg.Flows && bed.Model.Cutoff(leg.Phase) is { } cutoff
            ? bed.Fluid.Enthalpy(cutoff)
            : Leg.DirectionOf(leg.Phase) * Level.OutOfReach;
        double threshold = leg.Phase == Phase.Charge ? flow.Cold + 0.1 * flow.Span : bed.Model.Useful;
        column[table + LegSlot.Threshold] = threshold == flow.Hot ? Level.Hot - Hair : bed.Fluid.Enthalpy(threshold);
    }

    private Stiffness WriteZone(int exchange, int index)
    {
        Zone zone = bed.Model.Zones[index];
        FillerLevels filler = bed.Fillers[index];
        int cells = mesh.CellsOf(index);
        double uptake = leg.Parcel * cells / bed.Capacity(index);
        double perResistance = cells / (perConductance * bed.Model.Surface * zone.Fraction);
        double film = perResistance / bed.Model.FilmCoefficient(leg.MassFlow);
        double length = bed.Design.Model.Particle == ParticleModel.Lumped ? 0 : zone.ConductionLength;
        double inside = perResistance * length / zone.SolidConductivity;
        double wall = perConductance * bed.Design.Tank.WallU * bed.Design.Tank.WallArea * zone.Fraction / cells;
        double spread = scheme == SchemeKind.March ? Math.Max(held * (1 - held), 0) * uptake * uptake / 2 : 0;
        column[exchange + ExchangeSlot.Uptake] = uptake;

        double excess = 0;
        for (int regime = 0; regime < (bed.Kind <= FillerKind.Linear ? 1 : FillerLevels.Regimes); regime++)
        {
            double slope = filler.Slope(regime);
            double fillerLag = slope * (Lag * uptake - slope * spread);
            double resistance = film + inside + FluidLag(1, wall) + fillerLag;
            double floor = scheme == SchemeKind.March ? Math.Max(bed.Fluid.Curve.SteepestSlope, uptake * slope) : 0;
            double gain = 1 / Math.Max(resistance, floor);
            column[exchange + ExchangeSlot.Gains + regime] = gain;
            if (bed.Kind == FillerKind.Melting)
            {
                (double intercept, double rise) = filler.LineOf(regime);
                column.Write(exchange + ExchangeSlot.HeatLines + 2 * regime, [-gain * intercept, -gain * rise]);
            }
            else if (bed.Kind >= FillerKind.Varying)
            {
                column[exchange + ExchangeSlot.Floors + regime] = floor;
                column[exchange + ExchangeSlot.LineLags + regime] = fillerLag;
            }

            if (regime == 0 && floor > resistance && bed.Kind != FillerKind.Resolved)
            {
                // The floor spreads the front as this much conduction would, so that much less is needed.
                double capacity = 1 + held * uptake * slope;
                excess = (floor - resistance) / (capacity * capacity);
            }
        }

        if (bed.Kind == FillerKind.Plain)
        {
            return default;
        }

        column[exchange + ExchangeSlot.WallLoss] =
            scheme == SchemeKind.March && wall > 0 ? Math.Min(1 - Math.Exp(-wall / 2), WholeExcess) : wall;
        column[exchange + ExchangeSlot.Capacity] = 1 / uptake;
        if (bed.Kind >= FillerKind.Varying)
        {
            column[exchange + ExchangeSlot.FillerLag] = Lag * uptake;
            column[exchange + ExchangeSlot.DelaySpread] = spread;
            column[exchange + ExchangeSlot.Inside] = inside;
            column[exchange + ExchangeSlot.InsideMelted] = perResistance * length / zone.LiquidConductivity - inside;
            double lumped = bed.Kind == FillerKind.Resolved ? 0 : inside;
            WriteFilm(exchange + ExchangeSlot.Film, film, perResistance, lumped, wall);
        }

        return bed.Conducts ? WriteConduction(exchange, index, uptake * filler.SteepestSlope, excess) : default;
    }

    /// <summary>How far the fluid that drives the exchange has cooled, for each unit of heat.</summary>
    private double FluidLag(double slope, double wall) =>
        scheme == SchemeKind.Rest ? slope / (1 + wall * slope) : Lag * slope;

    /// <summary>The cubic through the resistance at four temperatures, by Newton's divided differences.</summary>
    private void WriteFilm(int cubic, double meanFilm, double perResistance, double inside, double wall)
    {
        BedModel model = bed.Model;
        if (!bed.Design.Model.VariableProperties)
        {
            column.Write(cubic, [meanFilm + inside + FluidLag(1, wall), 0, 0, 0]);
            return;
        }

        Span<double> x = stackalloc double[Polynomial.CubicTerms];
        Span<double> terms = stackalloc double[Polynomial.CubicTerms];
        for (int i = 0; i < x.Length; i++)
        {
            double temperature = double.Lerp(bed.Fluid.Low, bed.Hottest, FilmPoints[i]);
            x[i] = bed.Fluid.Enthalpy(temperature);
            terms[i] = perResistance / model.FilmCoefficient(leg.MassFlow, temperature)
                + inside + FluidLag(bed.Fluid.Curve.Slope(x[i]), wall);
        }

        for (int order = 1; order < x.Length; order++)
        {
            for (int i = x.Length - 1; i >= order; i--)
            {
                terms[i] = (terms[i] - terms[i - 1]) / (x[i] - x[i - order]);
            }
        }

        for (int point = x.Length - 2; point >= 0; point--)
        {
            for (int i = point; i < x.Length - 1; i++)
            {
                terms[i] -= x[point] * terms[i + 1];
            }
        }

        column.Write(cubic, terms);
    }

    private Stiffness WriteConduction(int exchange, int index, double fillerResponse, double excess)
    {
        Tank tank = bed.Design.Tank;
        double height = bed.CellHeight(mesh, index);
        (double inFluid, double inFiller) = bed.Model.AxialConductivity(bed.Model.Zones[index], leg.MassFlow);
        double total = perConductance * (inFluid + inFiller) * tank.Section / height;
        double scale = total > excess ? (total - excess) / (inFluid + inFiller) : 0;
        double lid = leg.Flows ? 0 : perConductance * tank.LidU * tank.Section;
        lid = total > 0 ? lid / (1 + lid / (2 * total)) : lid;
        double fluidLid = inFluid > inFiller ? lid : 0;
        column[exchange + ExchangeSlot.FluidConductance] = scale * inFluid;
        column[exchange + ExchangeSlot.FillerConductance] = scale * inFiller;
        column[exchange + ExchangeSlot.FluidLid] = fluidLid;
        column[exchange + ExchangeSlot.FillerLid] = lid - fluidLid;
        return new Stiffness(
            2 * Math.Max(scale * inFluid, fluidLid) * bed.Fluid.Curve.SteepestSlope / held,
            2 * Math.Max(scale * inFiller, lid - fluidLid) * fillerResponse);
    }

    /// <summary>The shares of their excess that a cell's fluid and filler would conduct away in a whole step.</summary>
    private readonly record struct Stiffness(double Fluid, double Filler);
}
