using GpuTes.Results;

namespace GpuTes.Analysis;

/// <summary>A numeric column, and which way is better.</summary>
internal sealed record Objective(string Column, bool Minimize)
{
    private static readonly string[] Burdens =
    [
        "heat_loss_kwh", "charge_outlet_c", "outlet_degradation", "thermocline_thickness_m", "pressure_drop_pa",
        "pump_kwh", "filler_mass_kg", "cost", "cost_per_kwh", "curtailed_kwh", "curtailed_fraction", "unmet_kwh",
        "cycles_run", "cells", "steps", "error_estimate",
    ];

    /// <summary>
    /// What a sweep is ranked by where it does not say: the first of these that half of its beds have.
    /// </summary>
    private static readonly string[] Usual =
        ["demand_met", "round_trip_efficiency", "discharge_efficiency", "charge_efficiency", "heat_loss_kwh"];

    public string Extreme => Minimize ? "lowest" : "highest";

    /// <summary>Lower is better for losses, costs and inputs such as the tank's size; higher for all else.</summary>
    public static Objective Natural(string column) =>
        new(column, Minimize: Metrics.Find(column) is null || Burdens.Contains(column));

    public static Objective DefaultOf(ResultFolder folder)
    {
        if (folder.Sweep.RankBy is string column)
        {
            return Natural(column);
        }

        if (folder.Sweep.TargetDemandMet is not null)
        {
            return Natural("demand_met");
        }

        foreach (ResultRows rows in folder.Read(Tables.Beds, Usual))
        {
            int[] counts = Array.ConvertAll(Usual, name => rows.Count - rows.Numbers(name).Count(double.NaN));
            if (counts.Max() > 0)
            {
                return Natural(Usual[Array.FindIndex(counts, count => 2 * count >= counts.Max())]);
            }
        }

        return Natural("round_trip_efficiency");
    }

    /// <summary>Higher is always better.</summary>
    public double Score(double value) => Minimize ? -value : value;
}
