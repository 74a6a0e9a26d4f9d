using GpuTes.Correlations;
using GpuTes.Materials;

namespace GpuTes.Beds;

/// <summary>The coefficients of one bed's equations, in SI units and kelvin. Every solver starts from these.</summary>
internal sealed class BedModel
{
    private static readonly Phase[] ColdStart = [Phase.Charge, Phase.Standby, Phase.Discharge];
    private static readonly Phase[] HotStart = [Phase.Discharge, Phase.Standby, Phase.Charge];

    private readonly Passage passage;
    private readonly double section;
    private readonly double designFilm;

    /// <summary>Null where the film coefficient is given.</summary>
    private readonly HeatTransfer? correlation;

    /// <exception cref="ImpossibleBedException">No such bed can exist.</exception>
    public BedModel(BedDesign design)
    {
        Feasibility.CheckSpanAndLayers(design);
        HasFiller = !ReferenceEquals(design.Filler, Filler.None);
        if (HasFiller)
        {
            Feasibility.CheckGeometry(design.Tank, design.Packing);
        }

        Design = design = HasFiller ? design : Emptied(design);
        (Tank tank, Packing packing, ModelOptions options) = (design.Tank, design.Packing, design.Model);
        Feasibility.CheckWall(tank);
        OperatingRange range = OperatingRange.Of(design);
        (Lowest, Highest, DesignFlow) = (range.Lowest, range.Highest, range.DesignFlow);
        Fluid = FluidModel.Of(design.Flow, options.VariableProperties);
        Emissivity = Fluid.IsGas ? packing.Emissivity : 0;
        Conducts = options.AxialConduction
            ?? (range.StandsStill || options.AxialConductivity is not null || Emissivity > 0 || !HasFiller);
        Core = packing.Core;
        Zones = Filling.ZonesOf(design);
        Feasibility.CheckTemperatures(this);

        passage = new Passage(packing, tank.Height);
        section = tank.Section;
        Surface = HasFiller ? passage.SpecificSurface * tank.Volume : 0;
        ShellResistance = packing.Shell is { } shell
            ? Conduction.ShellLength(packing) / shell.Material.Conductivity.At(MeanTemperature)
            : 0;
        FluidMass = passage.Porosity * tank.Volume * Fluid.Mean.Density;
        Capacity = FluidMass * EnthalpySpan;
        foreach (Zone zone in Zones)
        {
            Capacity += zone.Mass * zone.Model.EnthalpySpan;
            FillerMass += zone.Mass;
            Melts |= zone.Filler.Melting is not null;
        }

        correlation = CorrelationOf(packing);
        designFilm = Film(DesignFlow, Fluid.Mean);
        Wall = WallModel.Of(this);
        HeldMass = FluidMass + (Wall is null ? tank.WallHeatCapacity * tank.WallArea / MeanSpecificHeat : 0);
        Feasibility.CheckSheets(this);
    }

    public BedDesign Design { get; }

    public FluidModel Fluid { get; }

    /// <summary>From the top down. None is empty.</summary>
    public Zone[] Zones { get; }

    /// <summary>False for a tank of fluid alone, whose one zone has no mass and no surface.</summary>
    public bool HasFiller { get; }

    public ref readonly Passage Passage => ref passage;

    /// <inheritdoc cref="Packing.Core"/>
    public Packing Core { get; }

    /// <summary>m²·K/W on the wetted surface, in series with the film; zero without a shell.</summary>
    public double ShellResistance { get; }

    /// <summary>Zero where nothing radiates, as in a liquid.</summary>
    public double Emissivity { get; }

    /// <inheritdoc cref="WallModel.Of"/>
    public WallModel? Wall { get; }

    /// <summary>
    /// Whether the side wall exchanges heat with the filler's mean temperature, and not with the fluid.
    /// </summary>
    public bool WallTouchesFiller => HasFiller && passage.Kind == PackingKind.Tunnels;

    public double MeanTemperature => (Design.Flow.Hot + Design.Flow.Cold) / 2;

    /// <summary>J in filler, shells and fluid between cold and hot, with latent heat and without the wall.</summary>
    public double Capacity { get; }

    /// <summary>m² that the fluid wets.</summary>
    public double Surface { get; }

    public double FillerMass { get; }

    /// <summary>The fluid in the pores, at the mean of hot and cold.</summary>
    public double FluidMass { get; }

    /// <summary>The fluid in the pores, plus the fluid that has the heat capacity of a wall with no film.</summary>
    public double HeldMass { get; }

    /// <summary>As modelled: constant, unless properties are variable.</summary>
    public Curve FluidSpecificHeat => Fluid.SpecificHeat;

    /// <summary>J/kg of the fluid from cold to hot.</summary>
    public double EnthalpySpan => Fluid.EnthalpySpan;

    /// <summary>J/(kg·K) of the fluid, averaged from cold to hot.</summary>
    public double MeanSpecificHeat => EnthalpySpan / Design.Flow.Span;

    /// <summary>Whether some zone's filler can melt.</summary>
    public bool Melts { get; }

    /// <summary>Whether heat is conducted along the bed.</summary>
    public bool Conducts { get; }

    /// <inheritdoc cref="OperatingRange.Lowest"/>
    public double Lowest { get; }

    /// <inheritdoc cref="OperatingRange.Highest"/>
    public double Highest { get; }

    /// <inheritdoc cref="OperatingRange.DesignFlow"/>
    public double DesignFlow { get; }

    /// <summary>The engine's form of this bed, from the estimate of its cost until its solve takes it.</summary>
    public object? Packed { get; set; }

    /// <summary>A cycle's three phases, in order.</summary>
    public ReadOnlySpan<Phase> Phases => Design.Operation.StartsHot ? HotStart : ColdStart;

    /// <summary>The lowest outlet temperature that is of use.</summary>
    public double Useful => Design.Operation.UsefulTemperature ?? Design.Flow.Cold + 0.9 * Design.Flow.Span;

    /// <summary>J/m³ between cold and hot. It ignores the design's tank, so it can size one.</summary>
    public static double CapacityPerVolume(BedDesign design)
    {
        Feasibility.CheckSpanAndLayers(design);
        FluidModel fluid = FluidModel.Of(design.Flow, design.Model.VariableProperties);
        double ofFluid = fluid.Mean.Density * fluid.EnthalpySpan;
        return ReferenceEquals(design.Filler, Filler.None)
            ? ofFluid
            : design.Packing.Porosity * ofFluid + Filling.CapacityPerVolume(design);
    }

    public double InitialTemperature(double heightFromBottom) =>
        Design.Operation.InitialProfile?.At(heightFromBottom)
        ?? (Design.Operation.StartsHot ? Design.Flow.Hot : Design.Flow.Cold);

    /// <summary>The outlet temperature that stops a phase's flow. A plant always has one.</summary>
    /// <remarks>
    /// A plant charges until half of the heat passes through. Tight limits at both ends would lock its store.
    /// </remarks>
    public double? Cutoff(Phase phase)
    {
        Operation operation = Design.Operation;
        bool isPlant = operation.Plant is not null;
        return phase switch
        {
            Phase.Charge => operation.ChargeCutoff ?? (isPlant ? Design.Flow.Cold + 0.5 * Design.Flow.Span : null),
            Phase.Discharge => operation.DischargeCutoff ?? (isPlant ? Useful : null),
            _ => null,
        };
    }

    /// <summary>W/(m²·K) at the mean of hot and cold; positive at zero flow.</summary>
    public double FilmCoefficient(double massFlow) => massFlow == DesignFlow ? designFilm : Film(massFlow, Fluid.Mean);

    /// <summary>W/(m²·K). The fluid's temperature counts only where properties are variable.</summary>
    public double FilmCoefficient(double massFlow, double temperature) =>
        Design.Model.VariableProperties && correlation is not null
            ? Film(massFlow, FluidAt(temperature))
            : FilmCoefficient(massFlow);

    /// <summary>
    /// The same in a duct, as if its flow were always turbulent; at the mean where there is no temperature.
    /// </summary>
    public double TurbulentFilmCoefficient(double massFlow, double? temperature) =>
        correlation?.TurbulentFilmCoefficient(passage, FluidAt(temperature), Flux(massFlow)) ?? designFilm;

    public bool CorrelationHolds(double massFlow) => correlation?.Holds(passage, Fluid.Mean, Flux(massFlow)) ?? true;

    public double Reynolds(double massFlow, double? temperature = null) =>
        passage.Reynolds(Flux(massFlow), FluidAt(temperature));

    /// <summary>hA/(ṁ·cp), with the shell, and the internal resistance unless lumped. Infinite at zero flow.</summary>
    public double Ntu(double massFlow)
    {
        double outside = 1 / FilmCoefficient(massFlow) + ShellResistance;
        bool isLumped = Design.Model.Particle == ParticleModel.Lumped;
        double mean = 0;
        foreach (Zone zone in Zones)
        {
            mean += zone.Fraction / (outside + (isLumped ? 0 : zone.ConductionLength / zone.SolidConductivity));
        }

        return mean * Surface / (Math.Abs(massFlow) * MeanSpecificHeat);
    }

    /// <summary>The fluid as modelled: at the mean of hot and cold, unless properties are variable.</summary>
    public ref readonly FluidProperties FluidAt(double? temperature) =>
        ref Design.Model.VariableProperties && temperature is { } kelvin ? ref Fluid.At(kelvin) : ref Fluid.Mean;

    /// <summary>kg/(m²·s) over the tank's whole section.</summary>
    public double Flux(double massFlow) => Math.Abs(massFlow) / section;

    /// <summary>Whatever a design says of its packing, a tank with no filler is one duct with no particles.</summary>
    private static BedDesign Emptied(BedDesign design) => design with
    {
        Packing = Packing.Empty(design.Tank.Diameter),
        Model = design.Model with { Particle = ParticleModel.Lumped },
    };

    private HeatTransfer? CorrelationOf(Packing packing)
    {
        if (packing.FilmCoefficient is not null)
        {
            return null;
        }

        HeatTransfer chosen = packing.HeatTransfer is { } name
            ? HeatTransfer.Named(name)
            : HeatTransfer.SuitedTo(passage, Fluid.Mean);
        Feasibility.CheckCorrelation(chosen, passage);
        return chosen;
    }

    private double Film(double massFlow, in FluidProperties fluid) =>
        correlation?.FilmCoefficient(passage, fluid, Flux(massFlow)) ?? Design.Packing.FilmCoefficient!.Value;
}
