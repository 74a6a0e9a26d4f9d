using GpuTes.Beds;
using GpuTes.Kernels;
using static System.FormattableString;

namespace GpuTes.Solver;

/// <summary>Turns what a kernel has found of a bed into SI units and kelvin.</summary>
internal static class SolutionReader
{
    /// <summary>What single precision makes of a number that the host knows exactly.</summary>
    private const double Rounding = 4e-7;

    public static void Read(Job job, in Results<OneDouble> results, List<double>? log)
    {
        PackedBed bed = job.Bed;
        LogReader? tables = log is null ? null : new LogReader(job, log);
        int cycles = (int)results.CyclesRun.Value;
        job.DistanceFromPeriodic = results.DistanceFromPeriodic.Value;
        job.EndState = tables?.State;
        job.Drift = results.Drift.Value;
        job.NearestRefusals = (results.NearestRefusedCharge.Value, results.NearestRefusedDischarge.Value);
        CycleTotals last = Totals(bed, results.Cycle);
        bool ranOut = job.DistanceFromPeriodic > bed.PeriodicWithin * (1 + Rounding)
            && cycles >= bed.Design.Operation.MaxCycles;
        job.Solution = new BedSolution(last)
        {
            CyclesRun = cycles,
            Cells = job.Mesh.Cells,
            Steps = (long)results.Steps.Value.Value,
            EnergyResidual = results.EnergyResidual.Value,
            Shortfall = ranOut ? NotPeriodic(job, cycles) : last.WhyNoPeriodicState(bed.Design.Operation),
            ActiveFraction = Math.Min(results.ActiveFraction.Value, 1),
            MeltedFraction = bed.Model.Melts ? Math.Min(results.MeltedFraction.Value, 1) : null,
            ThermoclineThickness = results.Thickness.Value < 0
                ? null
                : results.Thickness.Value * bed.Design.Tank.Height,
            ColdestFluid = bed.Fluid.Span.Kelvin(results.ColdestFluid.Value, bed.Design.Flow),
            PropertyFitError = bed.FitError,
            Plant = bed.Design.Operation.Plant is { } plant ? PlantTotals(bed, plant, results) : null,
            LockedTime = results.LockedTime.Value,
            Cycles = (IReadOnlyList<CycleTotals>?)tables?.Cycles ?? [],
            Outlet = (IReadOnlyList<OutletSample>?)tables?.Outlet ?? [],
            Profiles = (IReadOnlyList<ProfileSample>?)tables?.Profiles ?? [],
            PlantRows = (IReadOnlyList<PlantSample>?)tables?.PlantRows ?? [],
        };
    }

    public static CycleTotals Totals(PackedBed bed, in CycleSums<OneDouble> sums) => new(
        Totals(bed, sums.Charge, Phase.Charge).WithHeatInside(bed.Model.Capacity * sums.HeatedInside.Value.Value),
        Totals(bed, sums.Discharge, Phase.Discharge),
        bed.Model.Capacity * sums.Loss.Value.Value);

    /// <summary>A time, or the one that the design gives where the two differ by rounding alone.</summary>
    public static double AsGiven(double time, double given) => Math.Abs(time - given) <= Rounding * given
        ? given
        : time;

    private static PhaseTotals Totals(PackedBed bed, in PhaseSums<OneDouble> sums, Phase phase)
    {
        double capacity = bed.Model.Capacity;
        double duration = AsGiven(sums.Duration.Value.Value, bed.Design.Operation.TimeOf(phase));
        double nominal = sums.Nominal.Value.Value;

        // A cycle's flow is known exactly, so the heats are counted against the heat that it offers.
        double perHeat = bed.Design.Operation.IsCyclic && nominal > 0
            ? bed.Design.Flow.MassFlowOf(phase) * bed.Model.EnthalpySpan * duration / nominal
            : capacity;
        double heat = sums.Heat.Value.Value;
        return new PhaseTotals(
            duration,
            perHeat * heat,
            perHeat * nominal,
            Exergy: perHeat * (heat - bed.Design.Tank.Ambient * sums.Entropy.Value.Value),
            capacity * sums.PumpWork.Value.Value,
            Math.Min(AsGiven(sums.GoodTime.Value.Value, duration), duration),
            perHeat * sums.GoodHeat.Value.Value,
            sums.HasOutlet.Value > 0 ? bed.Fluid.Temperature(sums.EndOutlet.Value) : null)
        {
            PumpWorkAtMean = capacity * sums.PumpWorkAtMean.Value.Value,
        };
    }

    private static PlantTotals PlantTotals(PackedBed bed, Plant plant, in Results<OneDouble> results)
    {
        double capacity = bed.Model.Capacity * plant.Tanks;
        (double supply, double demand) = plant.Energies;
        double heater = capacity * results.HeaterHeat.Value.Value;
        double direct = AsGiven(AsGiven(capacity * results.Direct.Value.Value, supply), demand);
        direct = Math.Min(direct, Math.Min(supply + heater, demand));
        return new PlantTotals(
            supply,
            demand,
            direct,
            Curtailed: AsGiven(capacity * results.Cycle.Charge.Missed.Value.Value, supply - direct),
            Unmet: AsGiven(capacity * results.Cycle.Discharge.Missed.Value.Value, demand - direct))
        {
            HeaterHeat = heater,
            PowerCost =
                capacity * results.HeaterCost.Value.Value / ((plant.Heater?.Efficiency ?? 1) * Units.MegawattHour),
            PumpCost = capacity * results.PumpCost.Value.Value / Units.MegawattHour,
        };
    }

    private static string NotPeriodic(Job job, int cycles) =>
        Invariant($"After {cycles} cycles the bed may still be {job.DistanceFromPeriodic:G2} of the span ")
        + "from its periodic state. Raise max_cycles, or loosen tolerance.";
}
