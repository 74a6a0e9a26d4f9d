using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>
/// The jump that a phase's inlet sends into the bed. It travels with the fluid and fades as e^−NTU, so it matters only
/// in a bed of few transfer units or in a phase shorter than the fluid's transit.
/// </summary>
/// <remarks>
/// March moves it exactly, but for a phase's last, fractional step, which mixes it over two cells. That error is first
/// order and depends on the fraction, so two meshes can share it by chance. It is kept small by the choice of mesh, and
/// what is left is added to the error estimate.
/// </remarks>
internal static class InletJump
{
    private const double Negligible = 0.01;

    /// <summary>
    /// The mesh in a range on which each such phase ends just short of a whole step; else the usual one.
    /// </summary>
    public static int Align(KernelBed bed, int usual, int least, int most)
    {
        (double Transits, double Size) charge = Inside(bed, Phase.Charge);
        (double Transits, double Size) discharge = Inside(bed, Phase.Discharge);
        if (charge.Size + discharge.Size < Negligible)
        {
            return usual;
        }

        return Enumerable.Range(least, most - least + 1)
            .MinBy(count => Mismatch(charge, count) + Mismatch(discharge, count));

        static double Mismatch((double Transits, double Size) jump, int count) =>
            jump.Size * jump.Size * (Math.Ceiling(jump.Transits * count - 1e-9) - jump.Transits * count);
    }

    /// <summary>
    /// The exergy that the fractional steps destroy, and the heat that they let out early, as efficiencies.
    /// </summary>
    public static double MixingError(Job job)
    {
        BedDesign design = job.Bed.Design;
        CycleTotals last = job.Solution!.Last;
        if (!job.Resolution.Shifts || last.Charge.Nominal == 0 || last.Discharge.Nominal == 0)
        {
            return 0;
        }

        double mixed = 0;
        foreach (Phase phase in (ReadOnlySpan<Phase>)[Phase.Charge, Phase.Discharge])
        {
            Leg leg = job.LegOf(phase);
            double fraction = leg.Steps % 1;
            mixed += leg.Parcel * fraction * (1 - fraction) * Math.Pow(Inside(job.Bed, phase).Size, 2);
        }

        double destroyed = mixed * design.Tank.Ambient * design.Flow.Span / (design.Flow.Hot * design.Flow.Cold);
        bool returnsAtTheEnd = Math.Abs(job.LegOf(Phase.Charge).Steps - job.LegOf(Phase.Discharge).Steps) < 2;
        return Math.Max(
            last.ExergyEfficiency is null ? 0 : destroyed / last.Charge.Exergy,
            returnsAtTheEnd ? mixed / last.Discharge.Nominal : 0);
    }

    /// <summary>
    /// How far through the bed a phase carries its jump, and the size that it has left if it is still inside.
    /// </summary>
    private static (double Transits, double Size) Inside(KernelBed bed, Phase phase)
    {
        double massFlow = bed.Design.Flow.MassFlowOf(phase);
        double transits = massFlow * bed.Design.Operation.TimeOf(phase) / bed.Model.HeldMass;
        return transits is > 0 and < 1 && bed.Design.Operation.IsCyclic
            ? (transits, Math.Exp(-bed.Model.Ntu(massFlow) * transits))
            : default;
    }
}
