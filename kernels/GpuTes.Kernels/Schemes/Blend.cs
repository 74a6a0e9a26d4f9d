using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// What <see cref="March{T}"/> does to a parcel in a linear cell, multiplied out: it moves part of the way to a
/// weighted mean of the held fluid, the filler and the ambient. So a cell waits for two operations of the one before
/// it, and not for ten.
/// </summary>
/// <remarks>
/// With delay d, gain g, wall loss w and k = 1 − w, the weights are k²(1 − g)d, kg and w(k(1 − g) + 1). Only
/// differences are weighted, so that a bed at rest stays at rest to the bit.
/// </remarks>
internal readonly struct Blend<T>
    where T : unmanaged, ILanes<T>
{
    private readonly T reach;
    private readonly T towardsFiller;
    private readonly T towardsAmbient;

    [MethodImpl(Hot.Inline)]
    public Blend(T delay, T gain, T wall)
    {
        T kept = 1 - wall;
        T ofFiller = kept * gain;
        T passed = kept - ofFiller;
        T ofAmbient = T.AddProduct(wall, wall, passed);
        reach = T.Max(T.AddProduct(ofFiller + ofAmbient, kept * passed, delay), Lane.Tiny);
        towardsFiller = ofFiller / reach;
        towardsAmbient = ofAmbient / reach;
    }

    [MethodImpl(Hot.Inline)]
    public T Of(T parcel, T held, T filler, T ambient)
    {
        T offset = T.AddProduct(towardsAmbient * (ambient - held), towardsFiller, filler - held);
        return T.AddProduct(parcel, reach, held + offset - parcel);
    }
}
