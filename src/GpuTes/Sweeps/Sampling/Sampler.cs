namespace GpuTes.Sweeps.Sampling;

internal enum SamplingMethod
{
    Grid,
    Sobol,
    LatinHypercube,
    Random,
}

/// <summary>
/// Points in the unit cube. Each follows from the seed and its own number, so a run can resume and shard.
/// </summary>
internal sealed class Sampler(SamplingMethod method, int dimensions, long samples, long seed)
{
    private const double WordRange = 1L << 32;

    private readonly SobolSequence? sobol = method == SamplingMethod.Sobol ? new SobolSequence(dimensions) : null;
    private readonly ulong[] keys =
        [.. Enumerable.Range(0, dimensions).Select(axis => Hash(Hash(0, (ulong)seed), (ulong)axis))];

    /// <summary>Fills one coordinate an axis, each strictly between 0 and 1.</summary>
    public void Fill(long sample, Span<double> unit)
    {
        for (int axis = 0; axis < dimensions; axis++)
        {
            ulong key = keys[axis];
            double noise = Fraction((uint)Hash(key, (ulong)sample));
            unit[axis] = method switch
            {
                SamplingMethod.Sobol => Fraction(Scrambled(sobol!.Digits((uint)sample, axis), key)),
                SamplingMethod.LatinHypercube => (Shuffled((uint)sample, ~key) + noise) / samples,
                _ => noise,
            };
        }
    }

    private static double Fraction(uint digits) => (digits + 0.5) / WordRange;

    /// <summary>The nth output of the SplitMix64 generator that starts at the key.</summary>
    private static ulong Hash(ulong key, ulong n)
    {
        ulong bits = key + (n + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }

    /// <summary>
    /// Owen's scrambling: each digit is flipped or not by a hash of those before it, which keeps every stratum.
    /// </summary>
    /// <remarks>
    /// The digits come with the first in the lowest bit. Adding, and xor with an even multiple, let a bit depend on
    /// lower bits only. The result has the first digit in the highest bit.
    /// </remarks>
    private static uint Scrambled(uint digits, ulong key)
    {
        for (ulong round = 0; round < 3; round++)
        {
            ulong random = Hash(~key, round);
            digits += (uint)random;
            digits ^= digits * ((uint)(random >> 32) << 1);
        }

        digits = System.Buffers.Binary.BinaryPrimitives.ReverseEndianness(digits);
        digits = ((digits & 0x0F0F0F0F) << 4) | ((digits >> 4) & 0x0F0F0F0F);
        digits = ((digits & 0x33333333) << 2) | ((digits >> 2) & 0x33333333);
        return ((digits & 0x55555555) << 1) | ((digits >> 1) & 0x55555555);
    }

    /// <summary>A sample's stratum: a permutation of the samples that needs no table.</summary>
    /// <remarks>A Feistel network permutes the next power of four, again until the result is in range.</remarks>
    private uint Shuffled(uint sample, ulong key)
    {
        int half = (int)(long.Log2(samples) / 2 + 1);
        uint mask = (1u << half) - 1;
        do
        {
            (uint left, uint right) = (sample >> half, sample & mask);
            for (ulong round = 0; round < 4; round++)
            {
                (left, right) = (right, left ^ ((uint)Hash(key, (round << 32) | right) & mask));
            }

            sample = (left << half) | right;
        }
        while (sample >= samples);
        return sample;
    }
}
