using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Curves in slots, lowest power first. Polynomials, because a table would need a gather in every cell.
/// </summary>
internal static class Polynomial
{
    /// <summary>The slots before the terms of a <see cref="TemperatureCurve{T}"/>: its range and first slope.</summary>
    public const int Header = 3;

    public const int CubicTerms = 4;
    public const int FluidTerms = 5;
    public const int SolidTerms = 7;

    [MethodImpl(Hot.Inline)]
    public static T Cubic<T, TSlots>(TSlots terms, T x)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        T value = T.AddProduct(terms[2], x, terms[3]);
        value = T.AddProduct(terms[1], x, value);
        return T.AddProduct(terms[0], x, value);
    }
}
