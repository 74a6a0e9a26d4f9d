using CsCheck;
using GpuTes.Beds;
using GpuTes.Validation;

namespace GpuTes.Tests.Accuracy;

/// <summary>A bed that has an exact solution. Phases are in transits of the front.</summary>
internal sealed record PlainCase(
    double Ntu, double HeldShare, double Charge, double Discharge, int? Cycles, bool StartsHot)
{
    public static Gen<PlainCase> Any { get; } =
        from ntu in Draws.Logarithmic(0.1, 2000)
        from share in Gen.OneOf(Draws.Logarithmic(1e-4, 0.9), Draws.Uniform(0.01, 0.9))
        from charge in Transits
        from discharge in Transits
        from cycles in Gen.Int[1, 3]
        from startsHot in Gen.Bool
        select new PlainCase(ntu, share, charge, discharge, cycles, startsHot);

    /// <summary>Half of the phases end near the breakthrough, where the errors are largest.</summary>
    private static Gen<double> Transits => Gen.OneOf(Draws.Logarithmic(0.01, 20), Draws.Uniform(0.5, 1.5));

    public BedDesign Design()
    {
        var design = ScaledBed.Design(Ntu, HeldShare, Charge, Discharge);
        return design with { Operation = design.Operation with { Cycles = Cycles, StartsHot = StartsHot } };
    }
}
