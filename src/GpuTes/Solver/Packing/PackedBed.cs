using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>A bed as the kernels see it, on any mesh.</summary>
internal sealed class PackedBed
{
    /// <summary>The distance from the periodic state that counts as arrived, as a share of the tolerance.</summary>
    private const double PeriodicShare = 0.2;

    /// <summary>Cycles that run as they would in life, where the user has asked to see them.</summary>
    private const int CyclesOnShow = 100;

    /// <summary>Of the design flow.</summary>
    private const double TrickleShare = 0.02;

    private readonly double[] inputs;

    /// <inheritdoc cref="TemperatureSpan.Of"/>
    public PackedBed(BedModel model, bool coolsFar = false)
    {
        Model = model;
        Fluid = FluidFit.Of(model, TemperatureSpan.Of(model, coolsFar));
        Features features = BedFeatures.Of(model);
        (Operation operation, OutputOptions output) = (Design.Operation, Design.Output);
        Series = SeriesTable.Of(operation);

        int zones = model.Zones.Length;
        (Mode[] side, Mode[] lid) = model.Wall is { } wall ? WallModes.Of(model, wall) : ([], []);
        (int rows, int modes) = (Series.Length / Layout.RowSize, Math.Max(side.Length, lid.Length));
        Mesh mesh = new(1, zones > 1 ? 1 : 0, zones > 2 ? 1 : 0, 1);
        int repeated = operation.Plant?.Rows ?? rows;
        Shape = new(mesh, features, output.OutletPoints, output.ProfilePoints, repeated, rows, modes);
        Layout layout = new(Shape);
        inputs = new double[layout.SampleCounts];
        ref Inputs<OneDouble> packed = ref inputs.AsSpan().As<Inputs<OneDouble>>();
        packed.Fluid = Fluid.Packed;
        packed.Tank = PackTank();
        FitError = Fluid.Error;
        for (int zone = 0; zone < zones; zone++)
        {
            FillerFit filler = FillerFit.Of(model.Zones[zone], Design, Fluid.Span);
            ref Zone<OneDouble> target =
                ref inputs.AsSpan().As<Zone<OneDouble>>(layout.FirstZone + zone * layout.ZoneSize);
            target = PackZone(model.Zones[zone], filler);
            packed.Tank.Sensible += model.Zones[zone].Fraction * target.Capacity / filler.MeanSlope;
            packed.Tank.Inside += model.Zones[zone].Fraction * target.Inside;
            OneDouble conduction = target.InFluid.Stagnant + target.InFiller.Stagnant;
            packed.Tank.Conduction = zone == 0 ? conduction : OneDouble.Min(packed.Tank.Conduction, conduction);
            FitError = Math.Max(FitError, filler.Error);
            packed.Tank.SpeedSpread =
                Math.Max(packed.Tank.SpeedSpread.Value, SpeedSpread(packed.Tank.Held.Value, target));
            if (layout.ZoneCurvesSize > 0)
            {
                inputs.AsSpan().As<ZoneCurves<OneDouble>>(layout.ZoneCurves + zone * layout.ZoneCurvesSize) =
                    ConductivityFit.Of(model, model.Zones[zone], filler, Fluid.Span);
            }

            if (Layout.HasPotentials(Features) && model.Zones[zone].Filler.Melting is not null)
            {
                inputs.AsSpan().As<ZoneWithPotential<OneDouble>>(layout.FirstZone + zone * layout.ZoneSize).Potential =
                    PotentialFit.Of(model.Zones[zone], filler.Packed, Design.Model.VariableProperties);
            }
        }

        WallCapacity = PackModes(side, Design.Tank.WallArea, inputs.AsSpan(layout.Modes))
            + 2 * PackModes(lid, Design.Tank.Section, inputs.AsSpan(layout.Modes + ModeCount * layout.ModeSize));
        new FlowFit(model, Fluid).Write(inputs, layout);
        Scales = new BedScales(this);
        packed.Control = PackControl();
    }

    public BedModel Model { get; }

    public BedDesign Design => Model.Design;

    public FluidFit Fluid { get; }

    /// <summary>With one cell a zone, and without the features that a <see cref="Job"/> adds.</summary>
    public Shape Shape { get; }

    public Features Features => Shape.Features;

    /// <inheritdoc cref="SeriesTable"/>
    public double[] Series { get; }

    /// <summary>An estimate that holds on any mesh, once <see cref="Workload.Likeness"/> has made it.</summary>
    public double? StepsForCell { get; set; }

    public BedScales Scales { get; }

    /// <inheritdoc cref="CurveFit.Error"/>
    public double FitError { get; }

    /// <inheritdoc cref="Shape.WallModes"/>
    public int ModeCount => Shape.WallModes;

    /// <summary>The heat that the modes of wall and lids store between cold and hot.</summary>
    public double WallCapacity { get; }

    /// <summary>All inputs but those that depend on the mesh.</summary>
    public ReadOnlySpan<double> Inputs => inputs;

    public ref readonly Tank<OneDouble> Tank => ref inputs.AsSpan().As<Inputs<OneDouble>>().Tank;

    /// <summary>Turns W/K into the kernels' conductance.</summary>
    public double PerConductance => Design.Flow.Span / Model.Capacity;

    public double PeriodicWithin => PeriodicShare * Design.Solver.Target;

    public bool ShowsCycles => Design.Output.CycleTable || Design.Output.RecordsAllCycles;

    private double Capsule => Model.ShellResistance > 0 ? Model.ShellResistance / (Model.Surface * PerConductance) : 0;

    /// <summary>Packs a bed for an estimate, and leaves that with it for <see cref="Take"/>.</summary>
    public static PackedBed Keep(BedModel model) => (PackedBed)(model.Packed ??= new PackedBed(model));

    /// <summary>Packs a bed for its solve. It keeps nothing, since a bed may be held for long afterwards.</summary>
    public static PackedBed Take(BedModel model)
    {
        PackedBed bed = model.Packed as PackedBed ?? new(model);
        model.Packed = null;
        return bed;
    }

    public bool Has(Features features) => (Features & features) != 0;

    public ref readonly Zone<OneDouble> Zone(int zone) =>
        ref inputs.AsSpan().As<Zone<OneDouble>>(Size.Of<Inputs<OneDouble>>() + zone * Layout.ZoneSizeFor(Features));

    /// <summary>The kernels' flow at so many kg/s.</summary>
    public double Flow(double massFlow) => massFlow * Model.EnthalpySpan / Model.Capacity;

    /// <summary>The heat capacity of a whole bed of a zone's filler, without latent heat.</summary>
    public double Sensible(int zone) =>
        Zone(zone).Capacity.Value
            / (Model.Zones[zone].Filler.Melting is null ? 1 : Zone(zone).Filler.SteepestSlope.Value);

    private Tank<OneDouble> PackTank() => new()
    {
        Held = Model.HeldMass * Model.EnthalpySpan / Model.Capacity,
        Inside = Capsule,
        Capsule = Capsule,
        Wall = PerConductance * (Model.Wall?.SideU ?? Design.Tank.WallU) * Design.Tank.WallArea,
        SteadyLid = PerConductance * (Model.Wall?.LidU ?? Design.Tank.LidU) * Design.Tank.Section,
        Lid = PerConductance * (Model.Wall is { HasLayers: true } ? Model.Wall.Film : Design.Tank.LidU)
            * Design.Tank.Section,
        Ambient = Level.Of(Design.Tank.Ambient, Design.Flow),
        AmbientEnthalpy = Fluid.Enthalpy(Design.Tank.Ambient),
        Initial = Design.Operation.StartsHot ? Levels.Hot : Levels.Cold,
        MeanEnthalpy = Fluid.MeanEnthalpy,
    };

    /// <summary>Modes beyond those given stay empty.</summary>
    /// <returns>The heat that the modes store.</returns>
    private double PackModes(Mode[] modes, double area, Span<double> slots)
    {
        double stored = 0;
        for (int index = 0; index < modes.Length; index++)
        {
            (Mode mode, double scale) = (modes[index], PerConductance * area);
            slots.As<WallMode<OneDouble>>(index * Size.Of<WallMode<OneDouble>>()) = new()
            {
                Rate = mode.Rate,
                Conductance = scale * mode.Capacity * mode.Rate,
                Stored = scale * mode.Stored,
                Lost = scale * (mode.Capacity - mode.Stored),
            };
            stored += scale * mode.Stored;
        }

        return stored;
    }

    private Zone<OneDouble> PackZone(Zone zone, FillerFit filler)
    {
        double length = Design.Model.Particle == ParticleModel.Lumped ? 0 : zone.ConductionLength;
        double perResistivity = length > 0 ? length / (Model.Surface * PerConductance) : 0;
        Zone<OneDouble> packed = new()
        {
            Capacity = Model.HasFiller
                ? zone.Mass / zone.Fraction * zone.Model.EnthalpySpan / Model.Capacity
                : StandIn.Capacity,
            Inside = perResistivity / zone.SolidConductivity,
            InsideMelted = perResistivity * (1 / zone.LiquidConductivity - 1 / zone.SolidConductivity),
            MeltingShare = zone.Filler.Melting is null ? 0 : zone.Mass / zone.Fraction / MeltingMass(),
            Filler = filler.Packed,
        };
        if (Model.Conducts)
        {
            // Dispersion grows in step with the flow, so two flows give it.
            double perConductivity = PerConductance * Design.Tank.Section / Design.Tank.Height;
            (double Fluid, double Filler) still = Model.AxialConductivity(zone, 0);
            (double Fluid, double Filler) flowing = Model.AxialConductivity(zone, 1);
            packed.InFluid = Conductance(still.Fluid, flowing.Fluid);
            packed.InFiller = Conductance(still.Filler, flowing.Filler);

            AxialConductance<OneDouble> Conductance(double atRest, double atUnitFlow) => new()
            {
                Stagnant = perConductivity * atRest,
                Dispersion = perConductivity * (atUnitFlow - atRest) / Flow(1),
            };
        }

        return packed;
    }

    /// <summary>
    /// A temperature moves as the fluid's heat capacity over the bed's. Upwind needs no remedy for that.
    /// </summary>
    private double SpeedSpread(double held, in Zone<OneDouble> zone)
    {
        const int Points = 5;
        if (!Design.Model.VariableProperties || Design.Solver.Scheme != Scheme.March || !Model.HasFiller)
        {
            return 0;
        }

        (double slowest, double fastest) = (double.MaxValue, 0);
        for (int point = 0; point < Points; point++)
        {
            double level = Levels.Cold + point / (Points - 1.0);
            Fluid.Packed.Curve.At(level, out OneDouble ofFluid);
            zone.Filler.Solid.At(level, out OneDouble ofFiller);
            double speed = 1 / (held + (zone.Capacity * ofFluid / ofFiller).Value);
            (slowest, fastest) = (Math.Min(slowest, speed), Math.Max(fastest, speed));
        }

        return 2 * (fastest - slowest) / (fastest + slowest);
    }

    private double MeltingMass() => Model.Zones.Where(zone => zone.Filler.Melting is not null).Sum(zone => zone.Mass);

    private Control<OneDouble> PackControl()
    {
        (Operation operation, Flow flow) = (Design.Operation, Design.Flow);
        double perWatt = 1 / (Model.Capacity * (operation.Plant?.Tanks ?? 1));
        return new()
        {
            Charge = PackDirection(Phase.Charge, threshold: flow.Cold + 0.1 * flow.Span),
            Discharge = PackDirection(Phase.Discharge, threshold: Model.Useful),
            StandbyTime = operation.StandbyTime,
            Trickle = TrickleShare * Flow(Model.DesignFlow),
            SeriesTime = SeriesTable.Duration(operation),
            LeastFlow = PhaseTotals.LeastFlow,
            Cycles = operation.Cycles ?? operation.MaxCycles,
            PeriodicWithin = PeriodicWithin,
            Sharpness = Scales.Sharpness,
            ExtrapolatesFrom = ShowsCycles ? Math.Min(CyclesOnShow, operation.MaxCycles / 2) : 0,
            SupplyScale = operation.Plant is { } plant ? plant.SupplyScale * perWatt : Flow(1),
            DemandScale = (operation.Plant?.DemandScale ?? 0) * perWatt,
            Heater = (operation.Plant?.Heater?.Heat ?? 0) * perWatt,
            BuyBelow = Math.Min(operation.Plant?.Heater?.BuyBelow ?? 0, Lane.Huge),
            LevelOfKelvin = new() { Intercept = Level.Of(0, flow), Slope = 1 / flow.Span },
        };
    }

    private Direction<OneDouble> PackDirection(Phase phase, double threshold)
    {
        // An outlet that stands at hot is useful at a threshold of hot, whatever its rounding.
        const double Rounding = 1e-6;
        return new()
        {
            Flow = Flow(Design.Flow.MassFlowOf(phase)),
            Time = Design.Operation.TimeOf(phase),
            Cutoff = Model.Cutoff(phase) is { } cutoff ? Fluid.Enthalpy(cutoff)
                : phase == Phase.Charge ? Levels.OutOfReach
                : -Levels.OutOfReach,
            Threshold = threshold == Design.Flow.Hot ? Levels.Hot - Rounding : Fluid.Enthalpy(threshold),
        };
    }
}
