namespace GpuTes.Kernels;

internal struct Line<T>
    where T : unmanaged, ILanes<T>
{
    public T Intercept;
    public T Slope;

    [MethodImpl(Hot.Inline)]
    public readonly T At(T x) => T.OnLine(Intercept, Slope, x);
}

internal struct Cubic<T>
    where T : unmanaged, ILanes<T>
{
    public T C0, C1, C2, C3;

    [MethodImpl(Hot.Inline)]
    public readonly T At(T x)
    {
        T sum = T.OnLine(C2, C3, x);
        sum = T.OnLine(C1, sum, x);
        return T.OnLine(C0, sum, x);
    }

    /// <summary>This cubic plus a multiple of another.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly Cubic<T> Plus(T multiple, Cubic<T> other) => new()
    {
        C0 = T.AddProduct(C0, multiple, other.C0),
        C1 = T.AddProduct(C1, multiple, other.C1),
        C2 = T.AddProduct(C2, multiple, other.C2),
        C3 = T.AddProduct(C3, multiple, other.C3),
    };

    /// <summary>Becomes another cubic in the lanes outside a mask.</summary>
    [MethodImpl(Hot.Inline)]
    public void SetUnless(T mask, in Cubic<T> other)
    {
        (C0, C1) = (Lane.Select(mask, C0, other.C0), Lane.Select(mask, C1, other.C1));
        (C2, C3) = (Lane.Select(mask, C2, other.C2), Lane.Select(mask, C3, other.C3));
    }
}

/// <summary>A polynomial of degree six in an enthalpy, between the two that it was fitted for.</summary>
/// <remarks>It is a polynomial because a table would need a gather in every cell.</remarks>
internal struct Sextic<T>
    where T : unmanaged, ILanes<T>
{
    public T Low, High;
    public T C0, C1, C2, C3, C4, C5, C6;

    [MethodImpl(Hot.Inline)]
    public readonly T Within(T enthalpy) => Lane.Clamp(enthalpy, Low, High);

    /// <summary>By Horner's rule, which takes one instruction a term.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T At(T x)
    {
        T sum = T.OnLine(C5, C6, x);
        sum = T.OnLine(C4, sum, x);
        sum = T.OnLine(C3, sum, x);
        sum = T.OnLine(C2, sum, x);
        sum = T.OnLine(C1, sum, x);
        return T.OnLine(C0, sum, x);
    }
}

/// <summary>Temperature against enthalpy. It runs on straight beyond the range of its fit.</summary>
internal struct TemperatureCurve<T>
    where T : unmanaged, ILanes<T>
{
    public Sextic<T> Value;

    /// <summary>A fit of the slope. It multiplies only small differences, so it need not be exact.</summary>
    public Cubic<T> Slope;

    /// <summary>Above this enthalpy a quartic is added, for a specific heat with a step or a corner.</summary>
    /// <remarks>It is out of reach where there is none.</remarks>
    public T Knot;

    /// <summary>Against the distance from the knot: that quartic over the distance, and what the slope gains.</summary>
    public Cubic<T> KnotValue;
    public Line<T> KnotSlope;

    /// <summary>One over the least heat capacity.</summary>
    public T SteepestSlope;

    /// <summary>The slope at the cold end of the fit. Only rounding and overshoots pass the hot end.</summary>
    public T ColdSlope;

    /// <summary>The curve of a material with constant properties.</summary>
    public readonly Line<T> AsLine
    {
        [MethodImpl(Hot.Inline)]
        get => new() { Intercept = Value.C0, Slope = Value.C1 };
    }

    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy, out T slope) => At(enthalpy, Value.Within(enthalpy), out slope);

    /// <param name="x">The enthalpy, held within the range of the fit.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy, T x, out T slope)
    {
        (T value, T rate) = (Value.At(x), Slope.At(x));
        if (T.AnyPositive(x - Knot))
        {
            T above = T.Max(x - Knot, 0);
            value = WithKnot(value, above);
            rate += Lane.Select(above, KnotSlope.At(above), 0);
        }

        slope = rate;
        return T.AddProduct(value, rate, enthalpy - x);
    }

    /// <summary>Quicker, and the same but for an enthalpy well above the fit.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy)
    {
        T x = Value.Within(enthalpy);
        T value = Value.At(x);
        if (T.AnyPositive(x - Knot))
        {
            value = WithKnot(value, T.Max(x - Knot, 0));
        }

        return T.AddProduct(value, ColdSlope, enthalpy - x);
    }

    [MethodImpl(Hot.Inline)]
    private readonly T WithKnot(T value, T above) => T.AddProduct(value, above, KnotValue.At(above));
}
