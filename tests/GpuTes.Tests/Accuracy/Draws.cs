using CsCheck;

namespace GpuTes.Tests.Accuracy;

/// <summary>
/// Building blocks for random beds. Numbers have three digits, so that a failing bed can be typed in again.
/// </summary>
internal static class Draws
{
    public static Gen<double> Uniform(double from, double to) =>
        Gen.Int[0, 1000].Select(i => Rounded(from + (to - from) * i / 1000));

    public static Gen<double> Logarithmic(double from, double to) =>
        Gen.Int[0, 1000].Select(i => Rounded(from * Math.Pow(to / from, i / 1000.0)));

    /// <summary>A value in one of three draws, and otherwise zero.</summary>
    public static Gen<double> Sometimes(Gen<double> value) => Gen.Frequency((2, Gen.Const(0.0)), (1, value));

    /// <summary>The same draws on every run. CsCheck's own sampling is seeded for its first draw only.</summary>
    public static T[] Seeded<T>(this Gen<T> gen, int count, ulong seed = 1) =>
        gen.Array[count].Generate(new PCG(stream: 1, seed), null, out _);

    private static double Rounded(double value) =>
        value == 0 ? 0 : Math.Round(value, Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(value))), 0, 15));
}
