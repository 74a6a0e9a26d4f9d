using GpuTes.Beds;
using static GpuTes.Units;

namespace GpuTes.Results;

/// <summary>A numeric column of the beds table, and how it follows from a bed and its solution.</summary>
internal sealed record Metric(
    string Name,
    string Unit,
    string Meaning,
    Func<BedModel, BedSolution, double?> Of,
    ColumnKind Kind = ColumnKind.Number)
{
    public ResultColumn Column => new(Name, Unit, Meaning, Kind);

    /// <summary>Whether it follows from the design alone, and so has no error of solving.</summary>
    public bool IsExact { get; init; }
}

/// <summary>Every metric, in the order of the columns. A new one is one more entry.</summary>
internal static class Metrics
{
    /// <summary>The metrics that need no more than one cycle's totals, and so also fill the cycles table.</summary>
    public static IReadOnlyList<(ResultColumn Column, OfCycle Of)> PerCycle { get; } =
    [
        (new("offered_kwh", "kWh", "Heat that the charge's flow carries between hot and cold"),
            (bed, in cycle) => AllTanks(bed, cycle.Charge.Nominal)),
        (new("charged_kwh", "kWh", "Heat that the fluid gives up in the charge"),
            (bed, in cycle) => AllTanks(bed, cycle.Charge.Heat)),
        (new("discharged_kwh", "kWh", "Heat that the fluid gains in the discharge"),
            (bed, in cycle) => AllTanks(bed, cycle.Discharge.Heat)),
        (new("heat_loss_kwh", "kWh", "Heat lost to the ambient"),
            (bed, in cycle) => AllTanks(bed, cycle.HeatLoss)),
        (new("charge_efficiency", "", "Charged over offered heat"),
            (bed, in cycle) => BriefFlow.Efficiency(bed, cycle, Phase.Charge)),
        (new("discharge_efficiency", "", "Discharged heat over what the same flow would gain from cold to hot"),
            (bed, in cycle) => BriefFlow.Efficiency(bed, cycle, Phase.Discharge)),
        (new("round_trip_efficiency", "", "Discharged over offered heat; null if the store fell by over 1 % of that"),
            (bed, in cycle) => Stored(bed, cycle).RoundTripEfficiency),
        (new("recovery_efficiency", "", "Discharged over charged heat: out over in; null likewise"),
            (bed, in cycle) => Stored(bed, cycle).RecoveryEfficiency),
        (new("exergy_efficiency", "", "Flow exergy discharged, less pump work, over that charged; null likewise"),
            (bed, in cycle) => Stored(bed, cycle).ExergyEfficiency),
        (new("vented_exergy_efficiency", "", "The same over the exergy offered, so that the charge's exhaust is lost"),
            (bed, in cycle) => Stored(bed, cycle).VentedExergyEfficiency(bed.ExergyShare)),
        (new("utilization", "", "Discharged heat over capacity; over a schedule or a plant's series, full cycles"),
            (bed, in cycle) => Stored(bed, cycle).Discharge.Heat / bed.Capacity),
        (new("charge_time_h", "h", "Length of the charge, after any cut-off"),
            (_, in cycle) => cycle.Charge.Duration / Hour),
        (new("discharge_time_h", "h", "Length of the discharge, after any cut-off"),
            (_, in cycle) => cycle.Discharge.Duration / Hour),
    ];

    /// <summary>The metrics that are null for a bed without a plant.</summary>
    public static IReadOnlyList<Metric> OfPlant { get; } =
    [
        new("supply_kwh", "kWh", "Heat that the plant's source supplies",
            (_, solution) => solution.Plant?.Supply / KilowattHour),
        new("demand_kwh", "kWh", "Heat that the plant's load asks for",
            (_, solution) => solution.Plant?.Demand / KilowattHour),
        new("direct_kwh", "kWh", "Heat from source or heater that serves the demand without being stored",
            (_, solution) => solution.Plant?.Direct / KilowattHour),
        new("curtailed_kwh", "kWh", "Surplus that the store could not take",
            (_, solution) => solution.Plant?.Curtailed / KilowattHour),
        new("unmet_kwh", "kWh", "Demand that neither source, heater nor store could serve",
            (_, solution) => solution.Plant?.Unmet / KilowattHour),
        new("demand_met", "", "Share of the demand that is served",
            (_, solution) => solution.Plant?.DemandMet),
        new("curtailed_fraction", "", "Share of the supply that is curtailed",
            (_, solution) => solution.Plant is { Supply: > 0 } plant ? plant.Curtailed / plant.Supply : null),
        new("bought_kwh", "kWh", "Electricity that the heater takes",
            (bed, solution) =>
                solution.Plant?.HeaterHeat / bed.Design.Operation.Plant?.Heater?.Efficiency / KilowattHour),
        new("power_cost", "", "That electricity at the series' prices",
            (bed, solution) => bed.Design.Operation.Plant is { Heater: not null, Series.Prices: not null }
                ? solution.Plant?.PowerCost
                : null),
        new("pump_cost", "", "The work of the pump or fan at the series' prices",
            (bed, solution) => bed.Design.Operation.Plant?.Series.Prices is null ? null : solution.Plant?.PumpCost),
        OfDesign("plant_capacity_kwh", "kWh", "Capacity of all the plant's tanks",
            (bed, _) => bed.Design.Operation.Plant is null ? null : AllTanks(bed, bed.Capacity)),
        new("autonomy_h", "h", "Capacity of all the plant's tanks over its mean demand",
            (bed, solution) => Autonomy(bed, solution) / Hour),
    ];

    public static IReadOnlyList<Metric> All { get; } =
    [
        OfDesign(
            "capacity_kwh", "kWh", "Heat in one tank's filler and fluid between cold and hot, latent heat included",
            (bed, _) => bed.Capacity / KilowattHour),
        .. PerCycle.Select(metric => new Metric(metric.Column.Name, metric.Column.Unit, metric.Column.Meaning,
            (bed, solution) => metric.Of(bed, solution.Last))),
        new("effective_charge_h", "h", "Time until the charge's outlet has risen by 10 % of the span",
            (_, solution) => solution.Last.Charge.GoodTime / Hour),
        new("useful_discharge_h", "h", "Time of the discharge with the outlet at or above useful_c",
            (_, solution) => solution.Last.Discharge.GoodTime / Hour),
        new("useful_kwh", "kWh", "Heat discharged with the outlet at or above useful_c",
            (bed, solution) => AllTanks(bed, solution.Last.Discharge.GoodHeat)),
        new("charge_outlet_c", "°C", "Outlet temperature at the end of the charge",
            (bed, solution) => BriefFlow.Outlet(bed, solution.Last, Phase.Charge) - ZeroCelsius),
        new("discharge_outlet_c", "°C", "Outlet temperature at the end of the discharge",
            (bed, solution) => BriefFlow.Outlet(bed, solution.Last, Phase.Discharge) - ZeroCelsius),
        new("outlet_degradation", "", "Hot less the discharge's last outlet temperature, over the span",
            (bed, solution) =>
                (bed.Design.Flow.Hot - BriefFlow.Outlet(bed, solution.Last, Phase.Discharge)) / bed.Design.Flow.Span),
        new("active_fraction", "", "Share of the filler that swings by over half the span",
            (bed, solution) => bed.HasFiller ? solution.ActiveFraction : null),
        new("thermocline_thickness_m", "m", "Length of bed between 10 and 90 % of the span after the charge",
            (_, solution) => solution.ThermoclineThickness),
        new("melted_fraction", "", "Swing in the liquid fraction of the filler that can melt",
            (_, solution) => solution.MeltedFraction),
        new("pressure_drop_pa", "Pa", "Pressure drop across the bed at the design flow",
            (bed, solution) => bed.PressureDropIn(solution.Last)),
        new("pump_kwh", "kWh", "Work of the pump or fan",
            (bed, solution) => AllTanks(bed, solution.Last.PumpWork)),
        OfDesign("filler_mass_kg", "kg", "Mass of the filler, without its shells",
            (bed, _) => Tanks(bed) * bed.FillerMass),
        OfDesign("fluid_mass_kg", "kg", "Mass of the fluid that the tank holds, at the mean of hot and cold",
            (bed, _) => Tanks(bed) * bed.FluidMass),
        OfDesign("energy_density_kwh_m3", "kWh/m³", "Capacity over the tank's volume",
            (bed, _) => bed.Capacity / KilowattHour / bed.Design.Tank.Volume),
        OfDesign("cost", "", "Filler, shells, fluid, tank, liner and insulation, as far as the sweep prices them",
            (bed, _) => Tanks(bed) * bed.Cost),
        OfDesign("cost_per_kwh", "1/kWh", "Cost over capacity",
            (bed, _) => bed.Cost / (bed.Capacity / KilowattHour)),
        OfDesign("reynolds", "", "Reynolds number at the design flow and the mean of hot and cold",
            (bed, _) => bed.Reynolds(bed.DesignFlow)),
        OfDesign("prandtl", "", "Prandtl number at the mean of hot and cold",
            (bed, _) => bed.Fluid.Mean.Prandtl),
        OfDesign("biot", "", "Biot number of the filler, with its volume over its surface as the length",
            (bed, _) => bed.HasFiller ? bed.Biot : null),
        OfDesign("h_w_m2k", "W/(m²·K)", "Film coefficient, without the filler's internal resistance",
            (bed, _) => bed.HasFiller ? bed.FilmCoefficient(bed.DesignFlow) : null),
        OfDesign("ntu", "", "Number of transfer units, with the internal resistance unless the particle is lumped",
            (bed, _) => bed is { HasFiller: true, DesignFlow: > 0 } ? bed.Ntu(bed.DesignFlow) : null),
        OfDesign("capacity_ratio", "", "Heat capacity of the held fluid over the filler's",
            (bed, _) => bed.HasFiller ? bed.CapacityRatio : null),
        .. OfPlant,
        new("cycles_run", "", "Cycles that were solved, or skipped as repeats",
            (_, solution) => solution.CyclesRun, ColumnKind.Integer),
        new("cells", "", "Cells along the bed in the reported solution",
            (_, solution) => solution.Cells, ColumnKind.Integer),
        new("steps", "", "Time steps of the reported solution, all cycles",
            (_, solution) => solution.Steps, ColumnKind.Integer),
        new("energy_residual", "", "Heat in, less heat out, lost and stored, over capacity, for the whole run",
            (_, solution) => solution.EnergyResidual),
        new("error_estimate", "", "Estimated absolute discretisation error of the efficiencies and utilization",
            (_, solution) => solution.ErrorEstimate),
    ];

    public delegate double? OfCycle(BedModel bed, in CycleTotals cycle);

    public static Metric? Find(string name) => All.FirstOrDefault(metric => metric.Name == name);

    /// <summary>The cycle in terms of what the store keeps: heat, or cold.</summary>
    public static CycleTotals Stored(BedModel bed, in CycleTotals cycle) =>
        bed.Design.HoldsCold ? cycle.CountingCold : cycle;

    private static Metric OfDesign(string name, string unit, string meaning, Func<BedModel, BedSolution, double?> of) =>
        new(name, unit, meaning, of) { IsExact = true };

    private static int Tanks(BedModel bed) => bed.Design.Operation.Plant?.Tanks ?? 1;

    /// <summary>kWh of all tanks, from the joules of one.</summary>
    private static double AllTanks(BedModel bed, double energy) => Tanks(bed) * energy / KilowattHour;

    private static double? Autonomy(BedModel bed, BedSolution solution)
    {
        if (bed.Design.Operation.Plant is not Plant plant || solution.Plant is not { Demand: > 0 } totals)
        {
            return null;
        }

        return plant.Tanks * bed.Capacity / (totals.Demand / plant.Duration);
    }
}
