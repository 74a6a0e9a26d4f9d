using System.Collections.Concurrent;
using GpuTes.Beds;

namespace GpuTes.Results;

/// <summary>The causes for which a solved bed lacks a metric.</summary>
[Flags]
internal enum NullCauses
{
    None = 0,
    NoCharge = 1 << 0,
    NoDischarge = 1 << 1,
    DrawnDown = 1 << 2,
    NothingStored = 1 << 3,
    NoExergy = 1 << 4,
    NoFlow = 1 << 5,
    NoSupply = 1 << 6,
    NoDemand = 1 << 7,
    NoEstimate = 1 << 8,
    NoMelting = 1 << 9,
    NoPlant = 1 << 10,
    NoPrices = 1 << 11,
    UnpricedFiller = 1 << 12,
    UnpricedFluid = 1 << 13,
    NoEconomics = 1 << 14,
    NothingDelivered = 1 << 15,
    YearTooShort = 1 << 16,
    Formula = 1 << 17,
    NoFiller = 1 << 18,
    NoHeater = 1 << 19,
    NoPowerPrices = 1 << 20,
    HeatedInside = 1 << 21,
    UnpricedSheet = 1 << 22,
    BriefFlow = 1 << 23,
}

/// <summary>One cause: its code in the results, its meaning for a reader, and the columns it can leave null.</summary>
internal sealed record NullReason(NullCauses Cause, string Code, string Meaning, string[] Columns);

/// <summary>Why metrics are null, as short codes.</summary>
internal static class NullReasons
{
    private const NullCauses OfSolution = NullCauses.NoCharge | NullCauses.NoDischarge | NullCauses.DrawnDown
        | NullCauses.NothingStored | NullCauses.NoExergy | NullCauses.NoFlow | NullCauses.NoSupply | NullCauses.NoDemand
        | NullCauses.NoEstimate | NullCauses.NoMelting | NullCauses.NoPlant | NullCauses.NoFiller
        | NullCauses.NoHeater | NullCauses.NoPowerPrices | NullCauses.HeatedInside | NullCauses.BriefFlow;

    private static readonly string[] OfExergy = ["exergy_efficiency", "vented_exergy_efficiency"];
    private static readonly string[] OfRoundTrip = ["round_trip_efficiency", "recovery_efficiency", .. OfExergy];
    private static readonly string[] OfPrices = ["cost", "cost_per_kwh"];
    private static readonly string[] OfEconomics = [LevelisedCost.Column.Name];

    private static readonly ConcurrentDictionary<NullCauses, string> Texts = [];
    private static readonly ConcurrentDictionary<string, NullCauses> Causes = [];

    public static ResultColumn Column { get; } =
        new("null_reasons", "", "Codes, with commas between, for why metrics of this bed are null", ColumnKind.Text);

    public static IReadOnlyList<NullReason> All { get; } =
    [
        new(NullCauses.NoCharge, "no-charge",
            "Nothing flows in a charge: there is none, or its cut-off ends it at once.",
            ["charge_efficiency", "charge_outlet_c", "thermocline_thickness_m", .. OfRoundTrip]),
        new(NullCauses.NoDischarge, "no-discharge",
            "Nothing flows in a discharge: there is none, or its cut-off ends it at once.",
            ["discharge_efficiency", "discharge_outlet_c", "outlet_degradation", .. OfRoundTrip]),
        new(NullCauses.BriefFlow, "brief-flow",
            "A cut-off stops a phase before its flow has carried 0.1 % of the capacity. A cycle keeps its outlet.",
            [
                "charge_efficiency", "discharge_efficiency",
                "charge_outlet_c", "discharge_outlet_c", "outlet_degradation",
            ]),
        new(NullCauses.DrawnDown, "drawn-down",
            "The cycle draws on what the bed held before, so it is no round trip. Run more cycles.", OfRoundTrip),
        new(NullCauses.NothingStored, "nothing-stored", "The bed is already full, and takes nothing in.",
            ["recovery_efficiency"]),
        new(NullCauses.NoExergy, "no-exergy",
            "The bed takes in no exergy. To store cold below the ambient, set start = \"hot\".", OfExergy),
        new(NullCauses.NoFlow, "no-flow", "The design flow is zero.", ["ntu"]),
        new(NullCauses.NoSupply, "no-supply", "The plant has no supply.", ["curtailed_fraction"]),
        new(NullCauses.NoDemand, "no-demand", "The plant has no demand.", ["demand_met", "autonomy_h"]),
        new(NullCauses.NoEstimate, "no-estimate", "The bed was solved on one mesh. Give a tolerance for an estimate.",
            ["error_estimate"]),
        new(NullCauses.NoMelting, "no-melting", "No filler melts.", ["melted_fraction"]),
        new(NullCauses.NoPlant, "no-plant", "The sweep has no [plant].", [.. Metrics.OfPlant.Select(it => it.Name)]),
        new(NullCauses.NoHeater, "no-heater", "The plant has no heater_kw.", ["bought_kwh", "power_cost"]),
        new(NullCauses.NoPowerPrices, "no-power-prices", "The plant's series has no prices.",
            ["power_cost", "pump_cost"]),
        new(NullCauses.HeatedInside, "heated-inside", "Only the heater in the filler charges, with no flow.",
            ["charge_outlet_c", "thermocline_thickness_m"]),
        new(NullCauses.NoFiller, "no-filler", "The tank holds fluid alone.",
            ["active_fraction", "biot", "h_w_m2k", "ntu", "capacity_ratio"]),
        new(NullCauses.NoPrices, "no-prices", "Nothing has a price. Give cost_per_kg or tank_cost_per_m2.", OfPrices),
        new(NullCauses.UnpricedFiller, "unpriced-filler",
            "A filler has no price, though another has. Give each a cost_per_kg, even if it is 0.",
            [.. OfPrices, .. OfEconomics]),
        new(NullCauses.UnpricedFluid, "unpriced-fluid",
            "The fluid has no price, though another has. Give each a cost_per_kg, even if it is 0.",
            [.. OfPrices, .. OfEconomics]),
        new(NullCauses.UnpricedSheet, "unpriced-layer",
            "A shell, liner or insulation has no price, though another has. Give each a cost_per_kg, even if it is 0.",
            [.. OfPrices, .. OfEconomics]),
        new(NullCauses.NoEconomics, "no-economics", "The sweep has no [economics].", OfEconomics),
        new(NullCauses.NothingDelivered, "nothing-delivered",
            "The plant meets no demand, or the cycle is no round trip that could be repeated.", OfEconomics),
        new(NullCauses.YearTooShort, "year-too-short", "So many cycles do not fit in a year. Lower cycles_per_year.",
            OfEconomics),
        new(NullCauses.Formula, "formula",
            "A formula under [columns] reads a null, or has no finite result, as where it divides by zero.", []),
    ];

    public static NullCauses Of(BedModel bed, BedSolution solution)
    {
        ref readonly CycleTotals last = ref solution.Last;
        return OfPrice(bed)
            | When(!(last.Charge.Nominal > 0), NullCauses.NoCharge)
            | When(!(last.Discharge.Nominal > 0), NullCauses.NoDischarge)
            | (last.Charge.Nominal > 0 && last.Discharge.Nominal > 0 ? OfRoundTripOf(bed, last) : NullCauses.None)
            | When(BriefFlow.IsIn(bed, last), NullCauses.BriefFlow)
            | When(bed.DesignFlow == 0, NullCauses.NoFlow)
            | When(solution.Plant is { Supply: 0 }, NullCauses.NoSupply)
            | When(solution.Plant is { Demand: 0 }, NullCauses.NoDemand)
            | When(solution.ErrorEstimate is null, NullCauses.NoEstimate)
            | When(!bed.Melts, NullCauses.NoMelting)
            | When(!bed.HasFiller, NullCauses.NoFiller)
            | When(last.Charge is { Nominal: > 0, EndOutlet: null }, NullCauses.HeatedInside)
            | (bed.Design.Operation.Plant is { } plant
                ? When(plant.Heater is null, NullCauses.NoHeater)
                    | When(plant.Series.Prices is null, NullCauses.NoPowerPrices)
                : NullCauses.NoPlant);
    }

    /// <summary>Those for which a store has no cost though something in its sweep has a price.</summary>
    public static NullCauses Of(in StoreCost cost) =>
        When(cost.Unpriced.HasFlag(Parts.Filler), NullCauses.UnpricedFiller)
        | When(cost.Unpriced.HasFlag(Parts.Fluid), NullCauses.UnpricedFluid)
        | When((cost.Unpriced & ~(Parts.Filler | Parts.Fluid)) != Parts.None, NullCauses.UnpricedSheet);

    /// <summary>The same for a bed whose solution was stored with these codes, under any prices and formulas.</summary>
    public static NullCauses Of(BedModel bed, string? stored) =>
        OfPrice(bed) | (OfSolution & Causes.GetOrAdd(stored ?? "", Parse));

    /// <summary>The codes, separated by commas; null for none.</summary>
    public static string? TextOf(NullCauses causes) => causes == NullCauses.None
        ? null
        : Texts.GetOrAdd(
            causes, key => string.Join(',', All.Where(it => key.HasFlag(it.Cause)).Select(it => it.Code)));

    public static IEnumerable<NullReason> In(string? text) =>
        All.Where(reason => text?.Split(',').Contains(reason.Code) == true);

    private static NullCauses Parse(string text) => In(text).Aggregate(NullCauses.None, (all, it) => all | it.Cause);

    private static NullCauses OfPrice(BedModel bed)
    {
        StoreCost cost = StoreCost.Of(bed);
        NullCauses lacks = Of(cost);
        return (lacks == NullCauses.None ? When(cost.Total is null, NullCauses.NoPrices) : lacks)
            | When(bed.Design.Economics is null, NullCauses.NoEconomics);
    }

    private static NullCauses OfRoundTripOf(BedModel bed, in CycleTotals last)
    {
        CycleTotals cycle = Metrics.Stored(bed, last);
        return cycle.DrawsDown
            ? NullCauses.DrawnDown
            : When(!cycle.TakesHeat, NullCauses.NothingStored)
                | When(!cycle.TakesExergy || !(bed.ExergyShare > 0), NullCauses.NoExergy);
    }

    private static NullCauses When(bool holds, NullCauses cause) => holds ? cause : NullCauses.None;
}
