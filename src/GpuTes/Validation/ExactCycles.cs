using System.Numerics;
using GpuTes.Beds;
using GpuTes.Reference;
using MathNet.Numerics.RootFinding;

namespace GpuTes.Validation;

/// <summary>The exact heats and outlet temperatures of a plain bed that is charged and discharged, without standby.</summary>
/// <seealso cref="ExactProfile"/>
internal sealed class ExactCycles
{
    private const int MostCycles = 2000;

    private readonly BedModel bed;
    private readonly ExactProfile profile;
    private readonly List<OutletSample> outlet = [];

    private ExactCycles(BedModel bed)
    {
        this.bed = bed;
        profile = new ExactProfile(bed, Math.Max(SlicesFor(Phase.Charge), SlicesFor(Phase.Discharge)));
    }

    /// <summary>The last cycle's durations, heats and outlets. Exergy and the times to thresholds are left at zero.</summary>
    public static BedSolution Solve(BedModel bed) => new ExactCycles(bed).Solve();

    private BedSolution Solve()
    {
        int? cycles = bed.Design.Operation.Cycles;
        PeriodicSearch search = new(1e-6 * bed.Design.Flow.Span * profile.Excess.Length, leaps: cycles is null);
        int cycle = 1;
        for (; cycles is null ? !search.HasArrived && cycle < MostCycles : cycle < cycles; cycle++)
        {
            double[] start = [.. profile.Excess];
            RunCycle(cycle, points: 0);
            search.Improve(start, profile.Excess);
        }

        return new BedSolution(RunCycle(cycle, bed.Design.Output.OutletPoints))
        {
            CyclesRun = cycle,
            Outlet = outlet,
            Shortfall = cycles is null && !search.HasArrived ? "Not periodic." : null,
        };
    }

    private CycleTotals RunCycle(int cycle, int points)
    {
        bool dischargesFirst = bed.Design.Operation.StartsHot;
        PhaseTotals first = RunPhase(cycle, dischargesFirst ? Phase.Discharge : Phase.Charge, points);
        PhaseTotals second = RunPhase(cycle, dischargesFirst ? Phase.Charge : Phase.Discharge, points);
        return dischargesFirst ? new CycleTotals(second, first, 0) : new CycleTotals(first, second, 0);
    }

    private PhaseTotals RunPhase(int cycle, Phase phase, int points)
    {
        if (bed.Design.Operation.TimeOf(phase) == 0)
        {
            return default;
        }

        double duration = Duration(phase);
        for (int i = 0; i < points; i++)
        {
            double time = duration * i / (points - 1);
            outlet.Add(new OutletSample(cycle, phase, time, profile.Outlet(phase, time)));
        }

        double endOutlet = profile.Outlet(phase, duration);
        double stored = profile.Stored;
        profile.Flow(phase, duration);
        double nominal = bed.Design.Flow.MassFlowOf(phase) * bed.EnthalpySpan * duration;
        return new PhaseTotals(duration, Sign(phase) * (profile.Stored - stored), nominal, 0, 0, 0, 0, endOutlet);
    }

    /// <summary>Finds a cut-off on the premise that the outlet passes it once, as it does from a stratified bed.</summary>
    private double Duration(Phase phase)
    {
        double whole = bed.Design.Operation.TimeOf(phase);
        if (bed.Cutoff(phase) is not { } cutoff)
        {
            return whole;
        }

        double Past(double share) => Sign(phase) * (profile.Outlet(phase, share * whole) - cutoff);
        return Past(0) >= 0 ? 0
            : Past(1) <= 0 ? whole
            : Brent.TryFindRoot(Past, 0, 1, 1e-8, 100, out double root) ? root * whole
            : Jump(Past) * whole;
    }

    /// <summary>At a low NTU the outlet can jump past the cut-off without ever equalling it.</summary>
    private static double Jump(Func<double, double> past)
    {
        double share = 0;
        for (double step = 0.5; step > 1e-9; step /= 2)
        {
            share += past(share + step) < 0 ? step : 0;
        }

        return share;
    }

    /// <summary>Slices far thinner than both the front and the way that it moves, as shares of the height.</summary>
    private int SlicesFor(Phase phase)
    {
        double massFlow = bed.Design.Flow.MassFlowOf(phase);
        double transits = massFlow * bed.EnthalpySpan * bed.Design.Operation.TimeOf(phase) / bed.Capacity;
        double front = Math.Sqrt(2 * transits / bed.Ntu(massFlow)) / (1 + bed.CapacityRatio);
        double wanted = transits > 0 ? Math.Max(20 / front, 100 / transits) : 0;
        return (int)BitOperations.RoundUpToPowerOf2((uint)Math.Clamp(wanted, 1024, 32768));
    }

    private static int Sign(Phase phase) => phase == Phase.Charge ? 1 : -1;
}
