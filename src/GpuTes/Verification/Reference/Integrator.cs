using GpuTes.Beds;

namespace GpuTes.Reference;

/// <summary>What came of a stretch of time with one drive.</summary>
/// <param name="Duration">As run, after any cut-off.</param>
/// <param name="Flow">Empty in standby.</param>
internal readonly record struct Stretch(double Duration, PhaseTotals Flow, double Loss)
{
    /// <inheritdoc cref="Transfers.Bought"/>
    public double Bought { get; init; }

    /// <summary>Whether the cut-off ended it.</summary>
    public bool StopsFlow { get; init; }

    /// <summary>Whether it ended because a heater inside had made a part of the filler hot.</summary>
    public bool StopsHeater { get; init; }
}

/// <summary>Steps a bed through a stretch of time, watches its outlet, and adds up what it exchanges.</summary>
internal sealed class Integrator(HeatBalance balance, IStepper stepper, CancellationToken cancellation)
{
    /// <summary>A charge counts as effective until its outlet has risen by this share of the span.</summary>
    private const double EffectiveRise = 0.1;

    /// <summary>An outlet within this share of the span of a threshold differs from it by rounding alone.</summary>
    private const double Rounding = 1e-12;

    private readonly BedModel bed = balance.Nodes.Bed;
    private readonly double[] next = new double[balance.Nodes.Count];

    public long Steps { get; private set; }

    /// <summary>How long a stretch would last. Neither the state nor the count of steps changes.</summary>
    public double DurationOf(double[] heat, Drive drive, double duration)
    {
        long steps = Steps;
        double actual = CutoffOf(drive) is null ? duration : Run([.. heat], drive, duration, null).Duration;
        Steps = steps;
        return actual;
    }

    /// <summary>Advances the state in place, until the time is up, or the flow or a heater must stop.</summary>
    /// <remarks>
    /// The flow stops once neither the outlet nor any fluid in the bed is better than the cut-off. So a skin that a lid
    /// has cooled is flushed out.
    /// </remarks>
    public Stretch Run(double[] heat, Drive drive, double duration, Recorder? recorder)
    {
        Flow flow = bed.Design.Flow;
        double? cutoff = CutoffOf(drive);
        double good = drive.Phase == Phase.Charge ? flow.Cold + EffectiveRise * flow.Span : bed.Useful;

        // Positive once the outlet is past a threshold: above it in a charge, below it in a discharge.
        double Past(double outlet, double threshold) => drive.Sign * (outlet - threshold);
        double Spent(double outlet) => Past(outlet, good) - Rounding * flow.Span;

        // Each reaches zero where the flow, or the heater, must stop.
        double OfFlow(double[] state) =>
            cutoff is { } limit ? Past(balance.BestFluid(state, drive), limit) / flow.Span : -1;
        double OfHeater(double[] state) => drive.Source > 0 ? flow.Theta(balance.Nodes.HottestFiller(state)) - 1 : -1;
        double Overrun(double[] state) => Math.Max(OfFlow(state), OfHeater(state));

        (double time, double recoversAt) = (0, 0);
        bool wasCutOff = Overrun(heat) >= -Rounding;
        double before = OfFlow(heat) >= -Rounding ? balance.RefusedOutlet(heat, drive) : balance.Outlet(heat, drive);
        Transfers total = default;
        (double Time, double Heat) goodPart = default;
        bool staysSpent = false;
        Approach approach = new(drive.Flows ? SettlingTime(drive) : duration);
        stepper.Begin(drive, duration);
        recorder?.Sample(drive, heat, heat, 0, 0);
        while (time < duration && !wasCutOff)
        {
            cancellation.ThrowIfCancellationRequested();
            double latest = stepper.IsFirstOrder || recorder is null ? duration : Math.Min(recorder.NextTime, duration);
            (double end, Transfers joules) = stepper.Step(heat, next, time, Math.Min(latest, approach.Latest(time)));
            double after = balance.Outlet(next, drive);
            double overrun = end < recoversAt ? OfHeater(next) : Overrun(next);
            bool stops = overrun >= -Rounding;
            bool crosses = stops || (drive.Flows && !staysSpent && Spent(before) > 0 != Spent(after) > 0);
            if (crosses && !stepper.IsFirstOrder && approach.TryCloser(time, end))
            {
                continue;
            }

            if (stops && OfHeater(next) < -Rounding && !stepper.IsFirstOrder && end < 4 * CrossingTime(drive))
            {
                (recoversAt, double[] later) = PastOvershoot(drive, next, end);
                stops = OfFlow(later) >= -Rounding;
            }

            wasCutOff = stops;
            if (wasCutOff)
            {
                double share = Line.ShareNotAboveZero(Overrun(heat), overrun);
                Vectors.Between(heat, next, share).CopyTo(next, 0);
                (end, joules) = (time + share * (end - time), share * joules);
                after = before + share * (after - before);
            }

            double goodShare = staysSpent ? 0 : Line.ShareNotAboveZero(Spent(before), Spent(after));
            goodPart = (goodPart.Time + goodShare * (end - time), goodPart.Heat + goodShare * joules.Heat);
            staysSpent |= drive.Phase == Phase.Charge && goodShare < 1;
            recorder?.Sample(drive, heat, next, time, end);
            next.CopyTo(heat, 0);
            (time, before, total) = (end, after, total + joules);
            Steps++;
        }

        recorder?.Advance(time);
        PhaseTotals totals = new(
            time,
            drive.Sign * total.Heat,
            total.Nominal,
            drive.Sign * total.Exergy,
            total.PumpWork,
            goodPart.Time,
            drive.Sign * goodPart.Heat,
            EndOutlet: before)
        {
            PumpWorkAtMean = total.PumpWorkAtMean,
        };
        bool heaterIsFirst = drive.Source > 0 && (cutoff is null || OfHeater(heat) > OfFlow(heat));
        return new Stretch(time, drive.Flows ? totals : default, total.Loss)
        {
            Bought = total.Bought,
            StopsFlow = wasCutOff && !heaterIsFirst,
            StopsHeater = wasCutOff && heaterIsFirst,
        };
    }

    /// <summary>Seconds in which the fluid in the pores begins to follow a flow that has just started.</summary>
    private double SettlingTime(Drive drive) => bed.HeldMass / drive.MassFlow / (1 + bed.Ntu(drive.MassFlow)) / 2;

    /// <summary>The most seconds in which the fluid crosses the bed.</summary>
    private double CrossingTime(Drive drive) =>
        bed.HeldMass / Math.Min(drive.Power / bed.EnthalpySpan ?? drive.MassFlow, drive.MassFlow);

    /// <summary>Looks ahead from a state, which stays as it is, until the inlet's jump has passed the outlet.</summary>
    /// <remarks>
    /// On any mesh, third-order faces overshoot a jump by some 5 % of its height, which must not stop the flow. On N
    /// cells that lasts for about 2.5/N^¾ of a crossing. Steps that are too long to follow a gas add to that, so one
    /// more is taken.
    /// </remarks>
    private (double Time, double[] Heat) PastOvershoot(Drive drive, double[] heat, double time)
    {
        double passed = time + 4 * CrossingTime(drive) / Math.Pow(balance.Nodes.Cells.Length, 0.75);
        (double[] state, double[] after) = ([.. heat], new double[heat.Length]);
        for (; time < passed; (state, after) = (after, state))
        {
            time = stepper.Step(state, after, time, passed).Time;
        }

        return (stepper.Step(state, after, time, time + CrossingTime(drive)).Time, after);
    }

    private double? CutoffOf(Drive drive) => drive.Flows ? bed.Cutoff(drive.Phase) : null;

    /// <summary>
    /// Retakes a long step that crossed a threshold in ever shorter ones, until a straight line will do.
    /// </summary>
    /// <remarks>
    /// A step of some settling times overshoots, and could cross a threshold that the outlet never reaches. So from
    /// a flow's start, each retaken step at most doubles the time.
    /// </remarks>
    private sealed class Approach(double settling)
    {
        private const int Shortenings = 3;

        private double crossedBy;
        private double step;
        private int shortened;

        public double Latest(double time) => time < crossedBy
            ? Math.Min(time + Math.Min(step, Math.Max(time, settling)), crossedBy)
            : double.MaxValue;

        public bool TryCloser(double time, double end)
        {
            shortened = time < crossedBy ? shortened + 1 : 1;
            step = (end - time) / 4;
            bool goesOn = shortened <= Shortenings && time + step > time;
            crossedBy = goesOn ? end : 0;
            return goesOn;
        }
    }
}
