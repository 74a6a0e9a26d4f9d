namespace GpuTes.Kernels;

/// <summary>A filler's temperature against its enthalpy: a curve while solid, then a mushy and a liquid line.</summary>
internal struct Filler<T>
    where T : unmanaged, ILanes<T>
{
    public TemperatureCurve<T> Solid;

    /// <summary>One over the least heat capacity, solid or liquid.</summary>
    public T SteepestSlope;

    /// <summary>No true enthalpy lies outside these two.</summary>
    public T Lowest;
    public T Highest;

    public Melting<T> Melting;

    [MethodImpl(Hot.Inline)]
    public readonly T Temperature(T enthalpy, bool varies, bool melts)
    {
        T asSolid = varies ? Solid.At(enthalpy) : Solid.AsLine.At(enthalpy);
        return melts ? Melting.Temperature(enthalpy, asSolid) : asSolid;
    }

    /// <summary>The temperature and its slope, were the filler solid at this enthalpy.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T AsSolid(T enthalpy, bool varies, out T slope)
    {
        slope = Solid.AsLine.Slope;
        return varies ? Solid.At(enthalpy, out slope) : Solid.AsLine.At(enthalpy);
    }
}

/// <summary>A phase change, by the enthalpy method.</summary>
internal struct Melting<T>
    where T : unmanaged, ILanes<T>
{
    public Line<T> Mushy;
    public Line<T> Liquid;

    /// <summary>The enthalpies between which the filler melts, and one over their difference.</summary>
    public T Solidus;
    public T Liquidus;
    public T Rate;

    /// <summary>
    /// The temperature at the solidus, the rise from there to the liquidus, and one over twice that rise.
    /// </summary>
    public T Onset;
    public T Range;
    public T PerTwoRanges;

    /// <param name="asSolid">What holds below the solidus.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T Temperature(T enthalpy, T asSolid) =>
        T.IfLess(enthalpy, Solidus, asSolid, T.Max(Mushy.At(enthalpy), Liquid.At(enthalpy)));

    /// <summary>One of three values, by the state that the filler has at an enthalpy.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T Select(T enthalpy, T solid, T mushy, T liquid) =>
        T.IfLess(enthalpy, Solidus, solid, T.IfLess(enthalpy, Liquidus, mushy, liquid));

    [MethodImpl(Hot.Inline)]
    public readonly T LiquidFraction(T enthalpy) => Lane.Saturate((enthalpy - Solidus) * Rate);

    /// <summary>The mean enthalpies over a step between which the filler counts as mushy.</summary>
    /// <remarks>
    /// It enters that regime when its mean does, but leaves it when its enthalpy at the step's end does. So latent heat
    /// is never extrapolated from the mean, which would make a front run ahead by a quarter of a step.
    /// </remarks>
    /// <param name="weight">The mean lies this share of the way from the start to the end.</param>
    [MethodImpl(Hot.Inline)]
    public readonly (T Lower, T Upper) Corners(T start, T weight) => (
        Lane.Clamp(Lane.Lerp(start, Solidus, weight), Solidus, Liquidus),
        Lane.Clamp(Lane.Lerp(start, Liquidus, weight), Solidus, Liquidus));

    /// <summary>A temperature on the solid's line, once that is moved to meet the mushy line at a corner.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T SolidBelow(T corner, T temperature, T slope) =>
        T.SubtractProduct(temperature, slope - Mushy.Slope, corner - Solidus);

    /// <summary>The same on the liquid's line.</summary>
    [MethodImpl(Hot.Inline)]
    public readonly T LiquidAbove(T corner, T enthalpy) =>
        T.AddProduct(Liquid.At(enthalpy), Liquid.Slope - Mushy.Slope, Liquidus - corner);

    /// <summary>The mean liquid fraction of filler whose temperature runs evenly from one value to another.</summary>
    /// <remarks>Heat reaches a melting shell through the melt alone, however little of it has melted.</remarks>
    [MethodImpl(Hot.Inline)]
    public readonly T LiquidFractionBetween(T one, T other)
    {
        const double LeastSpread = 1e-5;
        (T onset, T range) = (Onset, Range);
        T low = T.Min(one, other) - onset - LeastSpread;
        T high = T.Max(one, other) - onset + LeastSpread;
        T mushyLow = Lane.Clamp(low, 0, range);
        T mushyHigh = Lane.Clamp(high, 0, range);
        T mushy = (mushyHigh - mushyLow) * (mushyHigh + mushyLow) * PerTwoRanges;
        return (mushy + T.Max(high, range) - T.Max(low, range)) / (high - low);
    }
}
