namespace GpuTes.Kernels;

/// <summary>A sum that keeps its rounding error, so that terms far below its precision still count.</summary>
internal struct Sum<T>
    where T : unmanaged, ILanes<T>
{
    public T High;
    public T Low;

    public readonly T Value
    {
        [MethodImpl(Hot.Inline)]
        get => High + Low;
    }

    /// <summary>Moves what fits of <paramref name="low"/> into <paramref name="high"/>, and leaves the rest.</summary>
    /// <remarks>This is Knuth's two-sum, which is exact. So a second carry changes no bit.</remarks>
    [MethodImpl(Hot.Inline)]
    public static void Carry(ref T high, ref T low)
    {
        T sum = high + low;
        T ofLow = sum - high;
        low = high - (sum - ofLow) + (low - ofLow);
        high = sum;
    }

    [MethodImpl(Hot.Inline)]
    public void Add(T term)
    {
        T low = Low + term;
        T high = High;
        Carry(ref high, ref low);
        High = high;
        Low = low;
    }

    [MethodImpl(Hot.Inline)]
    public void Set(T mask, T value)
    {
        Lane.Set(ref High, mask, value);
        Lane.Set(ref Low, mask, 0);
    }

    [MethodImpl(Hot.Inline)]
    public void Set(T mask, in Sum<T> other)
    {
        Lane.Set(ref High, mask, other.High);
        Lane.Set(ref Low, mask, other.Low);
    }
}
