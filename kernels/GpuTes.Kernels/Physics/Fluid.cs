namespace GpuTes.Kernels;

/// <summary>The fluid's temperature and entropy against its enthalpy.</summary>
internal struct Fluid<T>
    where T : unmanaged, ILanes<T>
{
    public TemperatureCurve<T> Curve;

    /// <summary>No true enthalpy lies outside these two.</summary>
    public T Lowest;
    public T Highest;

    /// <summary>Entropy is Scale·atanh((i − Centre)/(i + Offset)), which is a logarithm, plus a cubic.</summary>
    public T EntropyScale;
    public T EntropyCentre;
    public T EntropyOffset;
    public Cubic<T> EntropyCorrection;

    [MethodImpl(Hot.Inline)]
    public readonly T Temperature(T enthalpy, bool varies) => varies ? Curve.At(enthalpy) : enthalpy;

    /// <summary>The inverse, by Newton's method.</summary>
    [MethodImpl(Hot.Call)]
    public readonly T Enthalpy(in T temperature)
    {
        T enthalpy = temperature;
        for (int iteration = 0; iteration < 5; iteration++)
        {
            T miss = Curve.At(enthalpy, out T slope) - temperature;
            enthalpy -= miss / slope;
        }

        return enthalpy;
    }

    [MethodImpl(Hot.Inline)]
    public readonly T Entropy(T enthalpy)
    {
        T u = (enthalpy - EntropyCentre) / (enthalpy + EntropyOffset);
        return T.AddProduct(EntropyCorrection.At(enthalpy), EntropyScale, Atanh(u));
    }

    /// <summary>atanh(u) = ½ ln((1 + u)/(1 − u)) by its series, to 1e-9 for |u| ≤ 0.4 and 1e-5 for |u| ≤ 0.6.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Atanh(T u)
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
