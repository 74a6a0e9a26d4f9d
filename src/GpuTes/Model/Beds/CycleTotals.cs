namespace GpuTes.Beds;

/// <summary>What the fluid did in a charge or a discharge, in joules, seconds and kelvin.</summary>
/// <param name="Duration">As run, after any cut-off.</param>
/// <param name="Heat">Given up by the fluid in a charge, gained by it in a discharge.</param>
/// <param name="Nominal">∫ ṁ (i(hot) − i(cold)) dt.</param>
/// <param name="Exergy">Flow exergy, with the sign of <paramref name="Heat"/>.</param>
/// <param name="GoodTime">
/// Until a charge's outlet first rises by 10 % of the span; or while a discharge's is useful.
/// </param>
/// <param name="GoodHeat">The part of <paramref name="Heat"/> that falls in <paramref name="GoodTime"/>.</param>
/// <param name="EndOutlet">Null where the phase was skipped.</param>
internal readonly record struct PhaseTotals(
    double Duration,
    double Heat,
    double Nominal,
    double Exergy,
    double PumpWork,
    double GoodTime,
    double GoodHeat,
    double? EndOutlet)
{
    /// <summary>
    /// A row that is cut off before it has been offered this share of the capacity sets no new outlet, and such a
    /// phase has no efficiency.
    /// </summary>
    public const double LeastFlow = 1e-3;

    /// <summary>
    /// The pump work with all fluid at the mean of hot and cold; zero where that is what is modelled.
    /// </summary>
    public double PumpWorkAtMean { get; init; }

    /// <summary>
    /// The pressure drop over that at the mean of hot and cold; null where the two are not told apart.
    /// </summary>
    public double? FrictionRatio => PumpWorkAtMean > 0 ? PumpWork / PumpWorkAtMean : null;

    /// <summary>Whether the phase met its cut-off before any fluid flowed.</summary>
    public bool IsRefused => Duration == 0 && EndOutlet is not null;

    /// <summary>This phase followed by another of its kind.</summary>
    public PhaseTotals Then(in PhaseTotals next) => new(
        Duration + next.Duration,
        Heat + next.Heat,
        Nominal + next.Nominal,
        Exergy + next.Exergy,
        PumpWork + next.PumpWork,
        GoodTime + next.GoodTime,
        GoodHeat + next.GoodHeat,
        next.EndOutlet ?? EndOutlet)
    {
        PumpWorkAtMean = PumpWorkAtMean + next.PumpWorkAtMean,
    };

    /// <summary>A charge with the joules of a heater in the filler, which are offered, taken and all exergy.</summary>
    public PhaseTotals WithHeatInside(double heat) =>
        this with { Heat = Heat + heat, Nominal = Nominal + heat, Exergy = Exergy + heat };
}

/// <summary>The energies of one cycle, and the efficiencies that follow from them.</summary>
internal readonly record struct CycleTotals(PhaseTotals Charge, PhaseTotals Discharge, double HeatLoss)
{
    /// <summary>
    /// A cycle that takes more than this share of the offered heat out of its store is no round trip.
    /// </summary>
    private const double DrawDownLimit = 0.01;

    /// <summary>Less than this share of the offered heat is rounding, as where a full bed is charged.</summary>
    private const double RoundingFloor = 1e-6;

    public double PumpWork => Charge.PumpWork + Discharge.PumpWork;

    public PhaseTotals this[Phase phase] => phase == Phase.Charge ? Charge : Discharge;

    /// <summary>The rise in stored heat, by the balance.</summary>
    public double NetHeat => Charge.Heat - Discharge.Heat - HeatLoss;

    public double? ChargeEfficiency => Ratio(Charge.Heat, Charge.Nominal);

    public double? DischargeEfficiency => Ratio(Discharge.Heat, Discharge.Nominal);

    public double? RoundTripEfficiency => IsRoundTrip ? Ratio(Discharge.Heat, Charge.Nominal) : null;

    public double? RecoveryEfficiency => IsRoundTrip && TakesHeat ? Discharge.Heat / Charge.Heat : null;

    public double? ExergyEfficiency => IsRoundTrip && TakesExergy
        ? Ratio(Discharge.Exergy - PumpWork, Charge.Exergy)
        : null;

    /// <summary>The same cycle as a cold store sees it, so that its efficiencies count cold.</summary>
    /// <remarks>
    /// The discharge puts the cold in and the charge gives it back. Below the ambient, fluid that gains heat loses
    /// exergy, and heat that leaks in is a loss.
    /// </remarks>
    internal CycleTotals CountingCold =>
        new(Discharge with { Exergy = -Discharge.Exergy }, Charge with { Exergy = -Charge.Exergy }, -HeatLoss);

    public bool DrawsDown => NetHeat < -DrawDownLimit * Charge.Nominal;

    public bool TakesHeat => Charge.Heat > RoundingFloor * Charge.Nominal;

    public bool TakesExergy => Charge.Exergy > RoundingFloor * Charge.Nominal;

    /// <summary>Once both cut-offs refuse all flow, any even temperature between them is periodic.</summary>
    public string? WhyNoPeriodicState(Operation operation) =>
        operation is { IsCyclic: true, Cycles: null } && Charge.IsRefused && Discharge.IsRefused
            ? "The bed locks between its cut-offs, so it has no single periodic state. Set them further apart."
            : null;

    /// <summary>The share of the offered heat by which the cycle is within the limit of a round trip.</summary>
    public double DrawDownMargin => NetHeat / Charge.Nominal + DrawDownLimit;

    /// <summary>The share of the offered heat by which the charged exergy is above rounding.</summary>
    public double ExergyMargin => Charge.Exergy / Charge.Nominal - RoundingFloor;

    private bool IsRoundTrip => Discharge.EndOutlet is not null && !DrawsDown;

    /// <param name="exergyShare">The exergy in each joule that the charge offers.</param>
    public double? VentedExergyEfficiency(double exergyShare) =>
        IsRoundTrip ? Ratio(Discharge.Exergy - PumpWork, exergyShare * Charge.Nominal) : null;

    private static double? Ratio(double part, double whole) => whole > 0 ? part / whole : null;
}
