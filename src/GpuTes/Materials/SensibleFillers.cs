namespace GpuTes.Materials;

/// <summary>The built-in fillers that stay solid.</summary>
internal static class SensibleFillers
{
    private const string AllThree = "Density, specific heat, conductivity";
    private const string Benchmark =
        "the ten-filler benchmark at github.com/aemoreira-dot/IIQ3843_PBTS, a student project run from 20 to 80 °C";

    private static readonly double BenchmarkMean = Units.Kelvin(50);

    /// <summary>The specific heat of minerals and rocks, as a share of its value at 200 °C.</summary>
    private static readonly Curve RockShape =
        Fit.Polynomial(TemperatureRange.Celsius(-50, 1200), 0.716, 0.172, -0.0213, 0.000895);

    private static readonly Provenance RockShapeSource = Provenance.Estimate(
        "Specific heat away from 50 °C",
        "follows the general curve for rocks of Waples and Waples (2004), "
        + "as given by github.com/NAU-PIXEL/Thermal-Inertia-for-Mars-Analogs, but rises no higher than granite's");

    public static CatalogEntry<Filler>[] All =>
    [
        Entry(
            new("alumina", 3550, Curve.Sample(AluminaSpecificHeat, Units.Kelvin(0), Units.Kelvin(1200)), 30),
            ["alúmina", "Al2O3"],
            new Limits(1200, 1700, "it softens"),
            new(AllThree, Benchmark),
            new("Specific heat above 110 °C", "fitted within 0.5 % to Munro (1997), as given by SolarTherm")),
        Rock("basalt", ["basalto"], 2800, 755, 2.1, new Limits(700, 1000, "it starts to melt")),
        Entry(
            new("concrete", 2750, 916, 1.0),
            ["hormigón", "concreto"],
            new Limits(400, 700, "its cement breaks down"),
            new Provenance(AllThree, "storage concrete of Laing et al. (2006), as given by SolarTherm")),
        Entry(
            new("copper-slag", 3000, 900, 1.5),
            ["escoria de cobre", "escoria"],
            new Limits(800, 1100, "it melts"),
            new(AllThree, Benchmark),
            Provenance.Estimate("Specific heat when hot", "held constant, being high already for an iron silicate")),
        Entry(
            new("demolition-waste", 2480, RockSpecificHeat(755), 1.0),
            ["residuos de demolición", "recycled concrete"],
            new Limits(400, 700, "its cement breaks down"),
            new("Density, specific heat", "recycled concrete, Jafari et al., doi 10.1007/s40243-025-00299-6"),
            Provenance.Estimate("Conductivity", "that of concrete"),
            RockShapeSource),
        Rock("diorite", ["diorita"], 2800, 1000, 2.5, new Limits(650, 1000, "it starts to melt")),
        Rock("gabbro", ["gabro"], 2950, 600, 2.6, new Limits(700, 1000, "it starts to melt")),
        Rock("granite", ["granito"], 2600, 820, 2.8, new Limits(650, 1000, "it starts to melt")),
        Rock("limestone", ["caliza"], 2800, 908, 3, new Limits(600, 800, "it calcines")),
        Entry(
            new("magnetite", 4962, 850, 3.1),
            ["magnetita"],
            new Limits(700, 1200, "it sinters"),
            new(AllThree, Benchmark),
            Provenance.Estimate(
                "Specific heat when hot",
                "held constant; the pure mineral's rises from 650 at 25 °C to 1220 at 570 °C, then drops to 860")),
        Entry(
            new("quartzite", 2500, 830, 5.69),
            ["cuarcita"],
            new Limits(570, 1200, "it crumbles"),
            new Provenance(AllThree, "Hoffmann's values for the Sandia tank, 289 to 396 °C, as given by SolarTherm")),
        Entry(
            new("steatite", 2680, 1068, 2.5),
            ["esteatita", "soapstone"],
            new Limits(700, 1000, "its talc breaks down"),
            new Provenance(AllThree, "SolarTherm's values for the rig of Meier et al. (1991), 25 to 550 °C")),
        Entry(
            new("steel", 7854, 567, 48),
            ["acero", "carbon steel"],
            new Limits(600, 1400, "it melts"),
            new Provenance(AllThree, "carbon steel in NREL's System Advisor Model (github.com/NREL/ssc)")),
    ];

    /// <summary>The benchmark's constant, until the measured curve rises above it.</summary>
    private static double AluminaSpecificHeat(double kelvin) =>
        Math.Max(920, Fit.Horner(1000 / kelvin, 1495.55, -439.483, 231.161, -81.1677, 9.52015));

    /// <summary>
    /// The general curve through the benchmark's value. A value above granite's is one for hot rock already, and
    /// scaling it would pass what silicates can hold; so it stands until granite's curve rises above it.
    /// </summary>
    private static Curve RockSpecificHeat(double benchmark)
    {
        const double Granite = 820;
        Curve scaled = RockShape.Through(BenchmarkMean, Math.Min(benchmark, Granite));
        return benchmark <= Granite
            ? scaled
            : Curve.Sample(kelvin => Math.Max(benchmark, scaled.At(kelvin)), scaled.Range.From, scaled.Range.To);
    }

    private static CatalogEntry<Filler> Rock(
        string name, string[] aliases, double density, double specificHeat, double conductivity, Limits limits) =>
        Entry(
            new Filler(name, density, RockSpecificHeat(specificHeat), conductivity),
            aliases,
            limits,
            new Provenance(AllThree, Benchmark),
            RockShapeSource);

    private static CatalogEntry<Filler> Entry(
        Filler filler, string[] aliases, Limits limits, params Provenance[] sources)
    {
        Filler limited = filler with
        {
            Range = TemperatureRange.Celsius(0, limits.Trusted),
            MaxTemperature = Units.Kelvin(limits.Highest),
        };
        Provenance limitSource = Provenance.Estimate("Range and limit", $"near the limit {limits.Failure}");
        return new CatalogEntry<Filler>(filler.Name, limited, aliases, [.. sources, limitSource]);
    }

    /// <summary>°C up to which the properties are trusted, and at which the material fails in the given way.</summary>
    private readonly record struct Limits(double Trusted, double Highest, string Failure);
}
