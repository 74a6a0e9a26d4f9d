using GpuTes.Engine;
using GpuTes.Inputs;
using static GpuTes.Sweeps.ParameterKind;

namespace GpuTes.Sweeps;

/// <summary>The parameter table: every key of the sweep file, declared once.</summary>
/// <remarks>Ranges shut out what cannot be, and what would overflow; they do not say what is sensible.</remarks>
internal static class Keys
{
    private static readonly List<Parameter> Table = [];

    private static readonly Interval Lengths = new(1e-6, 1e4);
    private static readonly Interval Hours = new(0, 1e6);
    private static readonly Interval Prices = new(0, 1e12);
    private static readonly Interval Efficiencies = new(1e-3, 1);
    private static readonly Interval SpecificHeats = new(1, 1e7);
    private static readonly Interval Conductivities = new(1e-6, 1e9);

    public static readonly Parameter Height = Add(new(Section.Tank, "height_m", Number, "m",
        "Height of the bed.")
    { Range = Lengths, Example = "5" });

    public static readonly Parameter Diameter = Add(new(Section.Tank, "diameter_m", Number, "m",
        "Inner diameter of the tank.")
    { Range = Lengths, Example = "3" });

    public static readonly Parameter AspectRatio = Add(new(Section.Tank, "aspect_ratio", Number, "",
        "Height over diameter, H/D.")
    { Range = new(1e-4, 1e4), Example = "1.5" });

    public static readonly Parameter Volume = Add(new(Section.Tank, "volume_m3", Number, "m³",
        "Volume of the bed, voids included.")
    { Range = new(1e-9, 1e9), Example = "40" });

    public static readonly Parameter Capacity = Add(new(Section.Tank, "capacity_kwh", Number, "kWh",
        "Heat in filler and held fluid between cold and hot, latent heat included.")
    { Range = new(1e-9, 1e12), Example = "10000" });

    public static readonly Parameter WallU = Add(new(Section.Tank, "wall_u_w_m2k", Number, "W/(m²·K)",
        "Heat loss coefficient of the side wall.")
    { Range = new(0, 1e6), Default = 0 });

    public static readonly Parameter LidU = Add(new(Section.Tank, "lid_u_w_m2k", Number, "W/(m²·K)",
        "Heat loss coefficient of each of the two ends.")
    { Range = new(0, 1e6), Otherwise = "as the wall", Example = "0.3" });

    public static readonly Parameter WallHeatCapacity = Add(new(
        Section.Tank, "wall_heat_capacity_j_m2k", Number, "J/(m²·K)",
        "Heat capacity of the side wall.")
    { Range = new(0, 1e9), Default = 0 });

    public static readonly Parameter Ambient = Add(new(Section.Tank, "ambient_c", Number, "°C",
        "Temperature around the tank.")
    { Range = Interval.Celsius, Default = 25 });

    public static readonly Parameter TankCost = Add(new(Section.Tank, "tank_cost_per_m2", Number, "1/m²",
        "Price of the wall and ends, in your currency.")
    { Range = Prices, Example = "400" });

    public static readonly Parameter Material = Add(new(Section.Bed, "material", Filler, "",
        "The filler: a built-in one or your own.")
    { Example = "\"granite\"" });

    public static readonly Parameter Porosity = Add(new(Section.Bed, "porosity", Number, "",
        "Share of the bed's volume that the fluid fills.")
    { Range = new(0, 1, ExcludesMin: true, ExcludesMax: true), Example = "0.4" });

    public static readonly Parameter Packing = Add(new(Section.Bed, "packing", Choice, "",
        "Shape of the filler.")
    { Choices = ["spheres", "tunnels", "plates", "rods"], Default = 0 });

    public static readonly Parameter ParticleDiameter = Add(new(Section.Bed, "particle_diameter_m", Number, "m",
        "Diameter of the spheres or rods.")
    { Range = Lengths, Example = "0.03" });

    public static readonly Parameter TunnelDiameter = Add(new(Section.Bed, "tunnel_diameter_m", Number, "m",
        "Diameter of the tunnels.")
    { Range = Lengths, Example = "0.05" });

    public static readonly Parameter TunnelCount = Add(new(Section.Bed, "tunnel_count", Integer, "",
        "Number of tunnels, instead of their porosity.")
    { Range = new(1, 1e9), Example = "43" });

    public static readonly Parameter PlateThickness = Add(new(Section.Bed, "plate_thickness_m", Number, "m",
        "Thickness of the plates.")
    { Range = Lengths, Example = "0.02" });

    public static readonly Parameter HeatTransfer = Add(new(Section.Bed, "heat_transfer", Choice, "",
        "Correlation for the film coefficient.")
    {
        Choices = Correlations.HeatTransfer.Names,
        Otherwise = "wakao for spheres, else a duct correlation that suits Re and Pr",
        Example = "\"gunn\"",
    });

    public static readonly Parameter FilmCoefficient = Add(new(Section.Bed, "h_w_m2k", Number, "W/(m²·K)",
        "Film coefficient between fluid and filler.")
    { Range = new(1e-6, 1e9), Otherwise = "from the correlation", Example = "200" });

    public static readonly Parameter TopMaterial = Add(new(Section.Bed, "top_material", Filler, "",
        "Filler of a layer at the top.")
    { Example = "\"alsi12\"" });

    public static readonly Parameter TopFraction = Add(new(Section.Bed, "top_fraction", Number, "",
        "Share of the height that the top layer takes.")
    { Example = "0.1" });

    public static readonly Parameter BottomMaterial = Add(new(Section.Bed, "bottom_material", Filler, "",
        "Filler of a layer at the bottom.")
    { Example = "\"basalt\"" });

    public static readonly Parameter BottomFraction = Add(new(Section.Bed, "bottom_fraction", Number, "",
        "Share of the height that the bottom layer takes.")
    { Example = "0.1" });

    public static readonly Parameter Fluid = Add(new(Section.Flow, "fluid", ParameterKind.Fluid, "",
        "The fluid: a built-in one or your own.")
    { Example = "\"air\"" });

    public static readonly Parameter MassFlow = Add(new(Section.Flow, "mass_flow_kg_s", Number, "kg/s",
        "Flow of the charge; with a plant, the most through one tank.")
    { Range = new(0, 1e6), Example = "1" });

    public static readonly Parameter DischargeMassFlow = Add(new(
        Section.Flow, "discharge_mass_flow_kg_s", Number, "kg/s",
        "Flow of the discharge.")
    { Range = new(0, 1e6), Otherwise = "as the charge", Example = "1" });

    public static readonly Parameter Hot = Add(new(Section.Flow, "hot_c", Number, "°C",
        "Inlet temperature of the charge, at the top.")
    { Range = Interval.Celsius, Example = "600" });

    public static readonly Parameter Cold = Add(new(Section.Flow, "cold_c", Number, "°C",
        "Inlet temperature of the discharge, at the bottom.")
    { Range = Interval.Celsius, Example = "25" });

    public static readonly Parameter Pressure = Add(new(Section.Flow, "pressure_pa", Number, "Pa",
        "Absolute pressure, which sets a gas's density.")
    { Range = new(100, 1e9), Default = Units.Atmosphere });

    public static readonly Parameter PumpEfficiency = Add(new(Section.Flow, "pump_efficiency", Number, "",
        "Efficiency of the pump or fan.")
    { Range = Efficiencies, Default = 0.7 });

    public static readonly Parameter ChargeTime = Add(new(Section.Operation, "charge_h", Number, "h",
        "Length of the charge; 0 skips it.")
    { Range = Hours, Default = 0 });

    public static readonly Parameter StandbyTime = Add(new(Section.Operation, "standby_h", Number, "h",
        "Rest between charge and discharge; 0 skips it.")
    { Range = Hours, Default = 0 });

    public static readonly Parameter DischargeTime = Add(new(Section.Operation, "discharge_h", Number, "h",
        "Length of the discharge; 0 skips it.")
    { Range = Hours, Default = 0 });

    public static readonly Parameter Start = Add(new(Section.Operation, "start", Choice, "",
        "A cold bed is charged first, a hot one discharged first.")
    { Choices = ["cold", "hot"], Default = 0 });

    public static readonly Parameter Initial = Add(new(Section.Operation, "initial_c", Number, "°C",
        "Temperature of the whole bed at the start.")
    { Range = Interval.Celsius, Otherwise = "cold or hot, as it starts", Example = "25" });

    public static readonly Parameter InitialProfile = Add(new(Section.Operation, "initial_profile", DataFile, "",
        "CSV of z_m (from the bottom) and temperature_c at the start.")
    { Example = "\"profile.csv\"" });

    public static readonly Parameter Cycles = Add(new(Section.Operation, "cycles", Integer, "",
        "Number of cycles, or \"periodic\" to run until they repeat.")
    { Range = new(1, 1e6), WordForZero = "periodic", Default = 1 });

    public static readonly Parameter MaxCycles = Add(new(Section.Operation, "max_cycles", Integer, "",
        "Most cycles spent on reaching the periodic state.")
    { Range = new(1, 1e6), Default = 500 });

    public static readonly Parameter ChargeCutoff = Add(new(Section.Operation, "charge_cutoff_c", Number, "°C",
        "Outlet temperature that ends a charge early.")
    { Range = Interval.Celsius, Otherwise = "none; with a plant, cold + half the span", Example = "100" });

    public static readonly Parameter DischargeCutoff = Add(new(Section.Operation, "discharge_cutoff_c", Number, "°C",
        "Outlet temperature that ends a discharge early.")
    { Range = Interval.Celsius, Otherwise = "none; with a plant, useful_c", Example = "500" });

    public static readonly Parameter Useful = Add(new(Section.Operation, "useful_c", Number, "°C",
        "Lowest outlet temperature that is of use.")
    { Range = Interval.Celsius, Otherwise = "cold + 90 % of the span", Example = "550" });

    public static readonly Parameter Schedule = Add(new(Section.Operation, "schedule", DataFile, "",
        "CSV of time_h, mass_flow_kg_s and inlet_c, instead of cycles.")
    { Example = "\"schedule.csv\"" });

    public static readonly Parameter Properties = Add(new(Section.Model, "properties", Choice, "",
        "Taken at the mean of hot and cold, or following the local temperature.")
    { Choices = ["constant", "variable"], Default = 0 });

    public static readonly Parameter Particle = Add(new(Section.Model, "particle", Choice, "",
        "Conduction inside the filler: added to the film's resistance, neglected, or solved.")
    { Choices = ["corrected", "lumped", "resolved"], Default = 0 });

    public static readonly Parameter AxialConduction = Add(new(Section.Model, "axial_conduction", Flag, "",
        "Whether heat is conducted and dispersed along the bed.")
    { Otherwise = "true where the bed ever stands still", Example = "true" });

    public static readonly Parameter AxialConductivity = Add(new(
        Section.Model, "axial_conductivity_w_mk", Number, "W/(m·K)",
        "Conductivity along the bed, over its whole section.")
    { Range = new(0, 1e6), Otherwise = "from the correlation", Example = "2" });

    public static readonly Parameter Scheme = Add(new(Section.Solver, "scheme", Choice, "",
        "Numerical scheme. Only the reference device has implicit.")
    { Choices = ["march", "upwind", "implicit"], Default = 0 });

    public static readonly Parameter Tolerance = Add(new(Section.Solver, "tolerance", Number, "",
        "Error allowed in efficiencies and utilization.")
    { Range = new(1e-9, 0.5), Otherwise = "0.001", Example = "1e-3" });

    public static readonly Parameter Cells = Add(new(Section.Solver, "cells", Integer, "",
        "Cells along the bed. A fixed number switches error control off.")
    { Range = new(1, Workload.MaxCells), Otherwise = "from the tolerance; 100 for upwind", Example = "100" });

    public static readonly Parameter Courant = Add(new(Section.Solver, "courant", Number, "",
        "Time step, as a share of upwind's stability limit. Implicit may exceed 1.")
    { Range = new(1e-4, 1e4), Default = 0.9 });

    public static readonly Parameter Precision = Add(new(Section.Solver, "precision", Choice, "",
        "Floating-point precision of the kernels.")
    { Choices = ["single", "double"], Default = 0 });

    public static readonly Parameter OutletPoints = Add(new(Section.Output, "outlet_points", Integer, "",
        "Outlet temperatures recorded a phase, both ends included; 0 for none.")
    { Range = new(0, 1e6), Default = 0, IsSingle = true });

    public static readonly Parameter ProfilePoints = Add(new(Section.Output, "profile_points", Integer, "",
        "Profiles recorded a phase, both ends included; 0 for none.")
    { Range = new(0, 1e4), Default = 0, IsSingle = true });

    public static readonly Parameter RecordedCycles = Add(new(Section.Output, "recorded_cycles", Choice, "",
        "Cycles whose outlet and profiles are recorded.")
    { Choices = ["last", "all"], Default = 0, IsSingle = true });

    public static readonly Parameter CycleTable = Add(new(Section.Output, "cycle_table", Flag, "",
        "Whether every cycle's energies are recorded.")
    { Default = 0, IsSingle = true });

    public static readonly Parameter PlantTable = Add(new(Section.Output, "plant_table", Flag, "",
        "Whether a plant's powers and state of charge are recorded for every row.")
    { Default = 0, IsSingle = true });

    public static readonly Parameter RankBy = Add(new(Section.Output, "rank_by", Column, "",
        "Result column by which the best beds are chosen.")
    { Otherwise = "demand_met, or else an efficiency", Example = "\"exergy_efficiency\"", IsSingle = true });

    public static readonly Parameter Method = Add(new(Section.Sampling, "method", Choice, "",
        "Every combination of the axes, or samples of them.")
    { Choices = ["grid", "sobol", "latin-hypercube", "random"], Default = 0, IsSingle = true });

    public static readonly Parameter Samples = Add(new(Section.Sampling, "samples", Integer, "",
        "Number of beds to sample. A power of two suits sobol best.")
    { Range = new(1, Limits.Beds), Example = "1024", IsSingle = true });

    public static readonly Parameter Seed = Add(new(Section.Sampling, "seed", Integer, "",
        "The same seed gives the same samples.")
    { Range = new(0, 1e15), Default = 0, IsSingle = true });

    public static readonly Parameter Series = Add(new(Section.Plant, "series", DataFile, "",
        "CSV of time_h, supply_kw and demand_kw.")
    { Example = "\"plant.csv\"" });

    public static readonly Parameter Weather = Add(new(Section.Plant, "weather", DataFile, "",
        "EPW, TMY3, SAM/NSRDB or other CSV file whose irradiance shapes the supply.")
    { Example = "\"site.epw\"" });

    public static readonly Parameter WeatherColumn = Add(new(Section.Plant, "weather_column", Column, "",
        "Column of the weather file that shapes the supply.")
    { Otherwise = "direct normal irradiance", Example = "\"GHI\"", IsSingle = true });

    public static readonly Parameter WeatherStep = Add(new(Section.Plant, "weather_step_h", Number, "h",
        "Length of a row, for a weather file without times.")
    { Range = new(1e-4, 1e4), Otherwise = "from the file's times", Example = "1", IsSingle = true });

    public static readonly Parameter SupplyPeak = Add(new(Section.Plant, "supply_peak_kw", Number, "kW",
        "Heat supplied in the file's highest row; the others are in proportion.")
    { Range = new(0, 1e9), Otherwise = "as in the series", Example = "150" });

    public static readonly Parameter Demand = Add(new(Section.Plant, "demand_kw", Number, "kW",
        "Steady demand: heat, or electricity with a power block.")
    { Range = new(0, 1e9), Otherwise = "as in the series", Example = "60" });

    public static readonly Parameter PowerBlockEfficiency = Add(new(Section.Plant, "power_block_efficiency", Number, "",
        "The heat drawn is the demand over this.")
    { Range = Efficiencies, Default = 1 });

    public static readonly Parameter TankCount = Add(new(Section.Plant, "tank_count", Integer, "",
        "Number of equal tanks in parallel.")
    { Range = new(1, 1e6), Default = 1 });

    public static readonly Parameter Repeats = Add(new(Section.Plant, "repeats", Integer, "",
        "Times that the file runs end to end, as for a typical day.")
    { Range = new(1, 1e6), Default = 1 });

    public static readonly Parameter TargetDemandMet = Add(new(Section.Plant, "target_demand_met", Number, "",
        "Share of the demand that the smallest tank in the report must meet.")
    { Example = "0.9", IsSingle = true });

    public static readonly Parameter FillerBase = Add(new(Section.Materials, "based_on", Filler, "",
        "Built-in filler that gives what is left out here.")
    { Example = "\"copper-slag\"", IsSingle = true });

    public static readonly Parameter FillerDensity = Add(new(Section.Materials, "density_kg_m3", Number, "kg/m³",
        "Density of the filler itself. A curve is taken at the mean of hot and cold.")
    { Range = new(1e-3, 1e5), Example = "3400", TakesCurve = true });

    public static readonly Parameter FillerSpecificHeat = Add(new(
        Section.Materials, "specific_heat_j_kgk", Number, "J/(kg·K)",
        "Specific heat of the solid.")
    { Range = SpecificHeats, Example = "{ at_c = [25, 600], values = [700, 1100] }", TakesCurve = true });

    public static readonly Parameter FillerConductivity = Add(new(
        Section.Materials, "conductivity_w_mk", Number, "W/(m·K)",
        "Conductivity of the solid.")
    { Range = Conductivities, Example = "1.8", TakesCurve = true });

    public static readonly Parameter Melting = Add(new(Section.Materials, "melting_c", Number, "°C",
        "Melting point, or the middle of the melting range.")
    { Range = Interval.Celsius, Example = "300" });

    public static readonly Parameter LatentHeat = Add(new(Section.Materials, "latent_heat_j_kg", Number, "J/kg",
        "Heat of melting.")
    { Range = new(0, 1e8), Example = "170000" });

    public static readonly Parameter MeltingRange = Add(new(Section.Materials, "melting_range_k", Number, "K",
        "Width of the melting range.")
    { Range = new(0, 1000), Otherwise = "0", Example = "2" });

    public static readonly Parameter LiquidSpecificHeat = Add(new(
        Section.Materials, "liquid_specific_heat_j_kgk", Number, "J/(kg·K)",
        "Specific heat of the melt.")
    { Range = SpecificHeats, Otherwise = "as the solid", Example = "1650", TakesCurve = true });

    public static readonly Parameter LiquidConductivity = Add(new(
        Section.Materials, "liquid_conductivity_w_mk", Number, "W/(m·K)",
        "Conductivity of the melt.")
    { Range = Conductivities, Otherwise = "as the solid", Example = "0.5", TakesCurve = true });

    public static readonly Parameter MaxTemperature = Add(new(Section.Materials, "max_c", Number, "°C",
        "Highest temperature that the filler stands.")
    { Range = Interval.Celsius, Example = "900" });

    public static readonly Parameter FillerCost = Add(new(Section.Materials, "cost_per_kg", Number, "1/kg",
        "Price of the filler, in your currency.")
    { Range = Prices, Example = "0.05" });

    public static readonly Parameter FluidBase = Add(new(Section.Fluids, "based_on", ParameterKind.Fluid, "",
        "Built-in fluid that gives what is left out here.")
    { Example = "\"therminol-66\"", IsSingle = true });

    public static readonly Parameter FluidDensity = Add(new(Section.Fluids, "density_kg_m3", Number, "kg/m³",
        "Density; of a gas, at 101325 Pa. Under 50 it is a gas.")
    { Range = new(1e-3, 1e5), Example = "850", TakesCurve = true });

    public static readonly Parameter FluidSpecificHeat = Add(new(
        Section.Fluids, "specific_heat_j_kgk", Number, "J/(kg·K)",
        "Specific heat.")
    { Range = SpecificHeats, Example = "2300", TakesCurve = true });

    public static readonly Parameter FluidConductivity = Add(new(Section.Fluids, "conductivity_w_mk", Number, "W/(m·K)",
        "Conductivity.")
    { Range = Conductivities, Example = "0.1", TakesCurve = true });

    public static readonly Parameter Viscosity = Add(new(Section.Fluids, "viscosity_pa_s", Number, "Pa·s",
        "Dynamic viscosity.")
    { Range = new(1e-9, 1e4), Example = "0.001", TakesCurve = true });

    public static IReadOnlyList<Parameter> All => Table;

    /// <summary>The keys of which any two fix the tank, except volume with capacity.</summary>
    public static IReadOnlyList<Parameter> Sizes { get; } = [Height, Diameter, AspectRatio, Volume, Capacity];

    /// <summary>The keys that stand once in a sweep: all but those of the user's materials and fluids.</summary>
    public static IReadOnlyList<Parameter> OfSweep { get; } = Table.FindAll(key => key.Section < Section.Materials);

    /// <summary>The keys that a schedule or a plant replaces.</summary>
    public static Parameter[] OfCycles { get; } = [ChargeTime, StandbyTime, DischargeTime, Cycles, MaxCycles];

    public static IEnumerable<Parameter> Of(Section section) => Table.Where(key => key.Section == section);

    private static Parameter Add(Parameter key)
    {
        key.Index = Table.Count;
        Table.Add(key);
        return key;
    }
}
