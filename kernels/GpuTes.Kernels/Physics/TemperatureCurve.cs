using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Temperature against enthalpy, held in registers: a <see cref="Polynomial"/> between the two enthalpies that it was
/// fitted for, which runs on straight beyond them.
/// </summary>
internal struct TemperatureCurve<T>
    where T : unmanaged, ILanes<T>
{
    private T low;
    private T high;
    private T lowSlope;
    private T c0, c1, c2, c3, c4, c5, c6;
    private bool isLong;

    /// <param name="terms"><see cref="Polynomial.FluidTerms"/> or <see cref="Polynomial.SolidTerms"/>.</param>
    [MethodImpl(Hot.Inline)]
    public static TemperatureCurve<T> Of<TSlots>(TSlots curve, int terms)
        where TSlots : struct, ISlots<TSlots, T> => new()
        {
            low = curve[0],
            high = curve[1],
            lowSlope = curve[2],
            c0 = curve[Polynomial.Header],
            c1 = curve[Polynomial.Header + 1],
            c2 = curve[Polynomial.Header + 2],
            c3 = curve[Polynomial.Header + 3],
            c4 = curve[Polynomial.Header + 4],
            c5 = terms == Polynomial.SolidTerms ? curve[Polynomial.Header + 5] : default,
            c6 = terms == Polynomial.SolidTerms ? curve[Polynomial.Header + 6] : default,
            isLong = terms == Polynomial.SolidTerms,
        };

    /// <summary>This enthalpy, or the lowest at which the curve was fitted.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T Within(T enthalpy) => T.Max(enthalpy, low);

    /// <summary>The temperature and its slope, by Horner's rule.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T Tangent(T enthalpy, out T slope)
    {
        T x = Lane.Clamp(enthalpy, low, high);
        T rate = isLong ? c6 : c4;
        T value = T.AddProduct(isLong ? c5 : c3, x, rate);
        if (isLong)
        {
            Descend(ref value, ref rate, x, c4);
            Descend(ref value, ref rate, x, c3);
        }

        Descend(ref value, ref rate, x, c2);
        Descend(ref value, ref rate, x, c1);
        Descend(ref value, ref rate, x, c0);
        slope = rate;
        return T.AddProduct(value, rate, enthalpy - x);
    }

    /// <summary>The temperature alone, in half the operations, of an enthalpy that is not above the range.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy)
    {
        T x = Within(enthalpy);
        T value = isLong ? T.AddProduct(c4, x, T.AddProduct(c5, x, c6)) : c4;
        value = T.AddProduct(c2, x, T.AddProduct(c3, x, value));
        return T.AddProduct(T.AddProduct(c0, lowSlope, enthalpy - x), x, T.AddProduct(c1, x, value));
    }

    [MethodImpl(Hot.Inline)]
    private static void Descend(ref T value, ref T rate, T x, T coefficient)
    {
        rate = T.AddProduct(value, x, rate);
        value = T.AddProduct(coefficient, x, value);
    }
}
