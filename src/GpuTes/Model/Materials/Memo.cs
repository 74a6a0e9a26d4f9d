namespace GpuTes.Materials;

/// <summary>
/// The latest results of a function of two numbers, shared by all threads without a lock. Its size is fixed, so a
/// sampled sweep, whose every bed asks for something new, does not fill the memory.
/// </summary>
/// <param name="bits">It has 2^bits slots. A key may use two, so that a pair that collides is kept.</param>
internal sealed class Memo<T>(int bits, Func<double, double, T> function)
    where T : class
{
    private const ulong GoldenRatio = 0x9E3779B97F4A7C15;

    private readonly Entry?[] entries = new Entry?[1 << bits];

    public T this[double x, double y]
    {
        get
        {
            ulong mixed = BitConverter.DoubleToUInt64Bits(x) * GoldenRatio + BitConverter.DoubleToUInt64Bits(y);
            int slot = (int)((mixed ^ mixed >> 32) * GoldenRatio >> (64 - bits));
            Entry? first = entries[slot];
            if ((first?.ValueAt(x, y) ?? entries[slot ^ 1]?.ValueAt(x, y)) is T known)
            {
                return known;
            }

            T value = function(x, y);
            entries[slot ^ 1] = first ?? entries[slot ^ 1];
            entries[slot] = new Entry(x, y, value);
            return value;
        }
    }

    private sealed class Entry(double keyX, double keyY, T value)
    {
        public T? ValueAt(double x, double y) => x == keyX && y == keyY ? value : null;
    }
}
