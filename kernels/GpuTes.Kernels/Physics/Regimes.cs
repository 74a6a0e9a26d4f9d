using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>The temperature in one regime, wherever the enthalpy may be.</summary>
internal struct Line<T>
    where T : unmanaged, ILanes<T>
{
    public T Intercept;
    public T Slope;

    [MethodImpl(Hot.Inline)]
    public static Line<T> Of<TSlots>(TSlots zone, int regime)
        where TSlots : struct, ISlots<TSlots, T> => new() { Intercept = zone[regime], Slope = zone[regime + 1] };

    [MethodImpl(Hot.Inline)]
    public readonly T At(T enthalpy) => T.AddProduct(Intercept, Slope, enthalpy);
}

/// <summary>
/// Phase change by enthalpy: temperature follows one line while solid, one while mushy and one while liquid.
/// </summary>
internal static class Regimes
{
    /// <param name="belowSolidus">The solidus less the enthalpy.</param>
    [MethodImpl(Hot.Inline)]
    public static T LiquidFraction<T>(T belowSolidus, T meltRate)
        where T : unmanaged, ILanes<T> => Lane.Saturate(T.SubtractProduct(0, belowSolidus, meltRate));

    /// <summary>A step's heat, from what it would be on each of the three lines.</summary>
    /// <remarks>
    /// The mushy line is the flattest, so temperature is max(min(solid, mushy), liquid), and heat the same with min and
    /// max exchanged. That solves a step across a melting point exactly, with no branch and no iteration. Far below the
    /// solidus a flat liquid line can rise above the solid's, so it may only hold back heat that goes past the solidus.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    public static T Heat<T>(T asSolid, T asMushy, T asLiquid, T toSolidus)
        where T : unmanaged, ILanes<T> => T.Min(T.Max(asSolid, asMushy), T.Max(asLiquid, toSolidus));
}
