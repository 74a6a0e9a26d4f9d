using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Curves in slots, lowest power first. A temperature curve starts with the two enthalpies between which it was fitted,
/// and runs on straight beyond them. Polynomials, because a table would need a gather in every cell.
/// </summary>
internal static class Polynomial
{
    public const int Header = 2;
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

    /// <summary>A temperature curve's value and slope, by Horner's rule.</summary>
    /// <param name="terms"><see cref="FluidTerms"/> or <see cref="SolidTerms"/>.</param>
    /// <param name="within">The nearest enthalpy at which the curve was fitted.</param>
    [MethodImpl(Hot.Inline)]
    public static T Tangent<T, TSlots>(TSlots curve, int terms, T enthalpy, out T slope, out T within)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
    {
        T x = Lane.Clamp(enthalpy, curve[0], curve[1]);
        T rate = curve[Header + terms - 1];
        T value = T.AddProduct(curve[Header + terms - 2], x, rate);
        if (terms == SolidTerms)
        {
            Descend(ref value, ref rate, x, curve[Header + 4]);
            Descend(ref value, ref rate, x, curve[Header + 3]);
        }

        Descend(ref value, ref rate, x, curve[Header + 2]);
        Descend(ref value, ref rate, x, curve[Header + 1]);
        Descend(ref value, ref rate, x, curve[Header]);
        slope = rate;
        within = x;
        return T.AddProduct(value, rate, enthalpy - x);
    }

    [MethodImpl(Hot.Inline)]
    private static void Descend<T>(ref T value, ref T rate, T x, T coefficient)
        where T : unmanaged, ILanes<T>
    {
        rate = T.AddProduct(value, x, rate);
        value = T.AddProduct(coefficient, x, value);
    }
}
