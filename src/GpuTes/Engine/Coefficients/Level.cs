using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>The kernels' scale for temperatures and enthalpies, on which cold and hot are one apart.</summary>
/// <remarks>
/// Both lie near ±½, where single precision is finest. Zero is off centre, at no temperature that a user would choose:
/// a front that decayed towards it would fill the bed with denormal numbers, which are slow.
/// </remarks>
internal static class Level
{
    public const double Cold = -31.0 / 64;
    public const double Hot = Cold + 1;

    /// <summary>Beyond any level, yet safe to multiply in single precision.</summary>
    public const double OutOfReach = 1e9;

    public static double Of(double temperature, Flow flow) => Cold + (temperature - flow.Cold) / flow.Span;

    public static double Temperature(double level, Flow flow) => flow.Cold + (level - Cold) * flow.Span;
}
