namespace GpuTes.Kernels;

/// <summary>Shells that have been eliminated. Their outer face stands at Temperature + Resistance × heat.</summary>
/// <remarks>
/// Eliminating shells from the inside out leaves a particle as one temperature behind one resistance, which meets the
/// fluid like a lumped filler. The heat is then handed back inwards.
/// </remarks>
internal struct Particle<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public T Temperature;
    public T Resistance;

    /// <summary>The least slope of temperature against enthalpy among the shells.</summary>
    public T LeastSlope;

    /// <summary>Nothing lies inside the first shell, which a resistance beyond all others stands for.</summary>
    public static Particle<T, TSlots> Centre
    {
        [MethodImpl(Hot.Inline)]
        get => new() { Resistance = Lane.Huge, LeastSlope = Lane.Huge };
    }

    /// <summary>Keeps a shell's part of the heat that reaches it, and returns the rest.</summary>
    [MethodImpl(Hot.Inline)]
    public static T HandInwards(Shell<T, TSlots> shell, T heat, out T kept)
    {
        T passed = T.OnLine(shell.Offset, shell.Passes, heat);
        kept = (heat - passed) * shell.InverseVolume;
        return passed;
    }

    /// <summary>Eliminates the next shell outwards.</summary>
    /// <param name="lag">The rise of a whole particle's mean enthalpy over the step, for each unit of heat.</param>
    /// <param name="face">The resistance across the shell's outer face.</param>
    [MethodImpl(Hot.Inline)]
    public void Add(Shell<T, TSlots> shell, T temperature, T slope, T lag, T face)
    {
        T own = slope * lag * shell.InverseVolume;
        T whole = Resistance + own;
        (T passes, T offset) = (own / whole, (temperature - Temperature) / whole);
        (shell.Passes, shell.Offset) = (passes, offset);
        Temperature = T.SubtractProduct(temperature, passes, temperature - Temperature);
        Resistance = T.AddProduct(face, Resistance, passes);
        LeastSlope = T.Min(LeastSlope, slope);
    }
}
