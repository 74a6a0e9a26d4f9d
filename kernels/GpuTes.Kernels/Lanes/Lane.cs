using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>Arithmetic built from the operations of <see cref="ILanes{T}"/>.</summary>
internal static class Lane
{
    /// <summary>Keeps a divisor from being zero.</summary>
    public const double Tiny = 1e-20;

    [MethodImpl(Hot.Inline)]
    public static T Clamp<T>(T x, T low, T high)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(x, low), high);

    /// <summary>x, held between 0 and 1.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Saturate<T>(T x)
        where T : unmanaged, ILanes<T> => Clamp<T>(x, 0, 1);

    [MethodImpl(Hot.Inline)]
    public static T IfPositive<T>(T x, T then, T otherwise)
        where T : unmanaged, ILanes<T> => T.IfLess(0, x, then, otherwise);

    /// <summary>
    /// Moves what fits of <paramref name="low"/> into <paramref name="high"/> and leaves the rounding error in it, so
    /// that additions far below the precision of high still count. Idle lanes keep both as they are, to the bit.
    /// </summary>
    /// <param name="active">1 for a lane at work, 0 for an idle one.</param>
    [MethodImpl(Hot.Inline)]
    public static void Carry<T>(ref T high, ref T low, T active)
        where T : unmanaged, ILanes<T>
    {
        T sum = T.AddProduct(high, active, low);
        low -= sum - high;
        high = sum;
    }

    /// <summary>atanh(u) = ½ ln((1 + u)/(1 − u)) by its series, to 1e-9 for |u| ≤ 0.4 and 1e-5 for |u| ≤ 0.6.</summary>
    [MethodImpl(Hot.Inline)]
    public static T Atanh<T>(T u)
        where T : unmanaged, ILanes<T>
    {
        T square = u * u;
        T fourth = square * square;

        // Two interleaved halves of the series, which a processor sums side by side.
        T first = T.AddProduct(1.0 / 11, fourth, T.AddProduct(1.0 / 15, fourth, 1.0 / 19));
        first = T.AddProduct(1.0 / 3, fourth, T.AddProduct(1.0 / 7, fourth, first));
        T second = T.AddProduct(1.0 / 9, fourth, T.AddProduct(1.0 / 13, fourth, 1.0 / 17));
        second = T.AddProduct(1.0 / 5, fourth, second);
        return T.AddProduct(u, u * square, T.AddProduct(first, square, second));
    }
}
