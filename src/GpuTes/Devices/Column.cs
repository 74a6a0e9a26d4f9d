using System.Runtime.CompilerServices;

namespace GpuTes.Devices;

/// <summary>The host's copy of one bed's slots, read and written as doubles whatever their precision.</summary>
internal readonly unsafe struct Column(byte* first, int stride, bool isDouble)
{
    public double this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => isDouble ? ((double*)first)[slot * stride] : ((float*)first)[slot * stride];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        set
        {
            if (isDouble)
            {
                ((double*)first)[slot * stride] = value;
            }
            else
            {
                ((float*)first)[slot * stride] = (float)value;
            }
        }
    }

    /// <summary>A compensated sum, which takes two slots.</summary>
    public double Sum(int slot) => this[slot] + this[slot + 1];

    public void SetSum(int slot, double value)
    {
        this[slot] = value;
        this[slot + 1] = value - this[slot];
    }

    /// <summary>Sets so many slots, evenly spaced, to one value.</summary>
    public void Fill(int slot, int spacing, int count, double value)
    {
        for (; count > 0; count--, slot += spacing)
        {
            this[slot] = value;
        }
    }

    public void Write(int slot, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            this[slot + i] = values[i];
        }
    }
}
