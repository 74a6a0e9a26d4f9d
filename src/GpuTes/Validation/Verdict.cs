using GpuTes.Beds;
using GpuTes.Devices;

namespace GpuTes.Validation;

/// <summary>How a device did in one check.</summary>
/// <param name="Fault">What went wrong besides the error; null where nothing did.</param>
internal sealed record Verdict(Check Check, double Error, string? Fault)
{
    /// <summary>Of the bed's capacity: what single precision must conserve.</summary>
    private const double ResidualLimit = 1e-4;

    public bool Passed => Error <= Check.Limit && Fault is null;

    public static Verdict Of(Check check, IDevice device, CancellationToken cancellation)
    {
        BedModel bed = new(check.Design);
        BedSolution solution = device.Solve([bed], cancellation)[0];
        string? leak = Math.Abs(solution.EnergyResidual) <= ResidualLimit
            ? null
            : FormattableString.Invariant($"The energy balance is off by {solution.EnergyResidual:G2} of the capacity.");
        return new Verdict(check, check.Error(bed, solution), solution.Shortfall ?? leak);
    }
}
