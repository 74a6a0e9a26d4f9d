using GpuTes.Beds;

namespace GpuTes.Results;

/// <summary>The values of the status column.</summary>
internal static class BedStatus
{
    public const string Ok = "ok";
    public const string NotConverged = "not-converged";
    public const string Invalid = "invalid";
    public const string Failed = "failed";
}

/// <summary>What became of a bed that was given to a device.</summary>
/// <param name="Solution">Null where the bed failed.</param>
/// <param name="Message">Why the bed is not ok.</param>
internal readonly record struct BedOutcome(BedSolution? Solution, string? Message, string? Device)
{
    public string Status =>
        Solution is null ? BedStatus.Failed : Message is null ? BedStatus.Ok : BedStatus.NotConverged;

    public static BedOutcome Failure(string why, string? device = null) => new(null, why, device);

    public static BedOutcome Of(BedSolution solution, string device)
    {
        // The energies sum up every step and the residual every cell, so an overflow anywhere ends up in them.
        bool isFinite = double.IsFinite(solution.Last.NetHeat + solution.EnergyResidual);
        return isFinite ? new BedOutcome(solution, solution.Shortfall, device) : NotFinite(device);
    }

    public static BedOutcome NotFinite(string? device) => Failure(
        "The solution is not finite. Look for an extreme input, or try precision = \"double\".", device);
}
