namespace GpuTes.Kernels;

/// <summary>Kirchhoff's potential ∫ k dT of a filler that melts, with the solid's conductivity as 1.</summary>
/// <remarks>
/// Heat flows down it as through the solid, whatever has melted on the way. In the solid it is the temperature.
/// </remarks>
internal struct Potential<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Against the enthalpy: the chord from solidus to liquidus, and the line beyond.</summary>
    public Line<T> Mushy;
    public Line<T> Liquid;

    /// <summary>The slope just below the solidus.</summary>
    public T SolidSlope;

    /// <summary>With a liquid fraction φ, it exceeds the temperature by Bend φ²/(1 + Pole φ).</summary>
    public T Bend;
    public T Pole;

    /// <param name="rise">Its derivative by the liquid fraction.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T Excess(T melted, out T rise)
    {
        T ratio = melted / T.AddProduct(1, Pole, melted);
        T product = Bend * ratio;
        rise = product * T.SubtractProduct(2, Pole, ratio);
        return product * melted;
    }
}
