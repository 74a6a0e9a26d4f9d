using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// A bed as the kernels see it, on any mesh: its materials as levels, and the least physics that it needs.
/// </summary>
internal sealed class KernelBed
{
    /// <summary>
    /// How far below its lowest input, as a share of the span, the properties of a cooling bed are fitted.
    /// </summary>
    private const double CoolingMargin = 0.25;

    private readonly Resolution resolution;

    public KernelBed(BedModel model)
    {
        Model = model;
        BedDesign design = model.Design;
        Tank tank = design.Tank;
        bool loses = tank.WallU > 0 || tank.LidU > 0;
        Coldest = loses ? Math.Min(model.Lowest, tank.Ambient) : model.Lowest;
        Hottest = loses ? Math.Max(model.Highest, tank.Ambient) : model.Highest;
        double low = Math.Max(Coldest, model.Lowest - CoolingMargin * design.Flow.Span);
        Fluid = FluidLevels.Of(model, low, Hottest);
        Held = model.HeldMass * model.EnthalpySpan;
        Fillers = new FillerLevels[model.Zones.Length];
        FitError = Fluid.Curve.Error;
        bool varies = design.Model.VariableProperties;
        for (int index = 0; index < Fillers.Length; index++)
        {
            Zone zone = model.Zones[index];
            Fillers[index] = FillerLevels.Of(zone, design, low, Hottest);
            FitError = Math.Max(FitError, Fillers[index].FitError);
            varies |= design.Model.Particle == ParticleModel.Corrected
                && zone.LiquidConductivity != zone.SolidConductivity;
            (double inFluid, double inFiller) = model.AxialConductivity(zone, model.DesignFlow);
            Effects |= zone.Filler.Melting is null ? Effects.None : Layout.MeltingIn(index);
            Effects |= inFluid > 0 ? Effects.FluidConduction : Effects.None;
            Effects |= inFiller > 0 ? Effects.FillerConduction : Effects.None;
        }

        // Where nothing conducts, the lids of a standing bed draw on the filler, and conduction's loop does that.
        Effects |= !Conducts && tank.LidU > 0 && Duty.Of(design).StandsStill ? Effects.FillerConduction : Effects.None;
        Effects |= design.Model.VariableProperties ? Effects.VariableProperties : Effects.None;
        Effects |= tank.WallU > 0 ? Effects.WallLoss : Effects.None;
        Effects |= design.Solver.Scheme == Scheme.Upwind ? Effects.Compensation : Effects.None;
        Kind = design.Model.Particle == ParticleModel.Resolved ? FillerKind.Resolved
            : varies ? FillerKind.Varying
            : model.Melts ? FillerKind.Melting
            : loses || Conducts || Fillers.Length > 1 ? FillerKind.Linear
            : FillerKind.Plain;
        resolution = new Resolution(this);
    }

    public BedModel Model { get; }

    public BedDesign Design => Model.Design;

    public FillerKind Kind { get; }

    public ref readonly Resolution Resolution => ref resolution;

    public Effects Effects { get; }

    public bool Conducts => (Effects & (Effects.FluidConduction | Effects.FillerConduction)) != 0;

    public FluidLevels Fluid { get; }

    /// <summary>One for each zone.</summary>
    public FillerLevels[] Fillers { get; }

    /// <summary>J that take the held fluid, and the wall with it, from cold to hot.</summary>
    public double Held { get; }

    /// <summary>Kelvin. No true temperature lies outside these two.</summary>
    public double Coldest { get; }

    public double Hottest { get; }

    public double FitError { get; }

    /// <summary>J that take a zone's filler from cold to hot.</summary>
    public double Capacity(int zone) => Model.Zones[zone].Mass * Model.Zones[zone].Model.EnthalpySpan;

    /// <summary>
    /// Kelvin at an enthalpy of the outlet, whose straight line may run a little past the true range.
    /// </summary>
    public double OutletTemperature(double enthalpy) => Math.Clamp(Fluid.Temperature(enthalpy), Coldest, Hottest);

    public Mesh MeshOf(int cells)
    {
        Zone[] zones = Model.Zones;
        cells = Math.Max(cells, zones.Length);
        int second = zones.Length < 2 ? cells : Boundary(zones[0].Fraction, 1, cells - zones.Length + 1);
        int third = zones.Length < 3 ? cells : Boundary(1 - zones[2].Fraction, second + 1, cells - 1);
        return new Mesh(cells, second, third, Kind == FillerKind.Resolved ? ShellsFor(cells) : 1);

        int Boundary(double depth, int least, int most) => Math.Clamp((int)Math.Round(depth * cells), least, most);
    }

    /// <summary>
    /// Twice the cells must at least halve the shells' error, or the error estimate would miss it. That error is second
    /// order, but first order with a melting front.
    /// </summary>
    private int ShellsFor(int cells)
    {
        const int MostShells = 64;
        return Math.Min(Math.Max((int)Math.Ceiling(1.5 * Math.Sqrt(cells)), Model.Melts ? cells / 4 : 0), MostShells);
    }

    public Shape ShapeOf(Mesh mesh, bool isDouble)
    {
        Operation operation = Design.Operation;
        Programme programme = !operation.IsCyclic ? Programme.Series
            : operation.StartsHot ? Programme.HotStart
            : Programme.ColdStart;
        return new Shape(
            mesh,
            Design.Solver.Scheme == Scheme.Upwind ? SchemeKind.Upwind : SchemeKind.March,
            Kind,
            Effects,
            isDouble,
            programme,
            ChargeRests: Design.Flow.MassFlowOf(Phase.Charge) == 0,
            DischargeRests: Design.Flow.MassFlowOf(Phase.Discharge) == 0);
    }

    /// <summary>The depth of a zone's cells in metres.</summary>
    public double CellHeight(Mesh mesh, int zone) =>
        Design.Tank.Height * Model.Zones[zone].Fraction / mesh.CellsOf(zone);

    /// <summary>The heights of the cells' centres, from the bottom up.</summary>
    public void Heights(Mesh mesh, Span<double> heights)
    {
        double floor = 0;
        int index = 0;
        for (int zone = Fillers.Length - 1; zone >= 0; zone--)
        {
            double cellHeight = CellHeight(mesh, zone);
            int cells = mesh.CellsOf(zone);
            for (int cell = 0; cell < cells; cell++)
            {
                heights[index++] = floor + (cell + 0.5) * cellHeight;
            }

            floor += cells * cellHeight;
        }
    }
}
