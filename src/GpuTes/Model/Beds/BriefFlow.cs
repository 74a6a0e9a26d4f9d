namespace GpuTes.Beds;

/// <summary>A phase that its cut-off stops almost at once has no efficiency.</summary>
/// <remarks>It drives out little more than the fluid in the pores, which says nothing about the store.</remarks>
internal static class BriefFlow
{
    /// <summary>An outlet this close to its cut-off, as a share of the span, has met it.</summary>
    public const double Reach = 0.01;

    public static double? Efficiency(BedModel bed, in CycleTotals cycle, Phase phase) =>
        !(Margin(bed, cycle, phase) > 0) ? null
        : phase == Phase.Charge ? cycle.ChargeEfficiency
        : cycle.DischargeEfficiency;

    public static double? Outlet(BedModel bed, in CycleTotals cycle, Phase phase) =>
        WithholdsOutlet(bed, cycle, phase) ? null : cycle[phase].EndOutlet;

    /// <summary>A series reports no outlet for a direction whose every row was cut off at once.</summary>
    /// <remarks>It would be the skin of standing fluid at the lid, as the first of those rows found it.</remarks>
    public static bool WithholdsOutlet(BedModel bed, in CycleTotals cycle, Phase phase) =>
        !bed.Design.Operation.IsCyclic && cycle[phase].EndOutlet is not null && !(Margin(bed, cycle, phase) > 0);

    /// <summary>Whether either phase flows, but too little to have an efficiency.</summary>
    public static bool IsIn(BedModel bed, in CycleTotals cycle) =>
        (cycle.Charge.Nominal > 0 && Margin(bed, cycle, Phase.Charge) <= 0)
        || (cycle.Discharge.Nominal > 0 && Margin(bed, cycle, Phase.Discharge) <= 0);

    /// <summary>What a phase is offered beyond the least that gives an efficiency, over the capacity.</summary>
    public static double Margin(BedModel bed, in CycleTotals cycle, Phase phase)
    {
        bool meetsCutoff = bed.Cutoff(phase) is { } cutoff
            && (phase == Phase.Charge ? 1 : -1) * (cycle[phase].EndOutlet - cutoff) > -Reach * bed.Design.Flow.Span;
        return cycle[phase].Nominal / bed.Capacity - (meetsCutoff ? PhaseTotals.LeastFlow : 0);
    }
}
