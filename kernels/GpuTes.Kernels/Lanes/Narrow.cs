using System.Numerics;
using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A vector of beds as wide as the runtime's own: AVX2, SSE or Arm.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Narrow<TScalar>(Vector<TScalar> value) : ILanes<Narrow<TScalar>>
    where TScalar : unmanaged
{
    private readonly Vector<TScalar> value = value;

    public static int Registers => 16;

    [MethodImpl(Hot.Inline)]
    public static implicit operator Narrow<TScalar>(double constant) => typeof(TScalar) == typeof(float)
        ? new(Vector.Create((float)constant).As<float, TScalar>())
        : new(Vector.Create(constant).As<double, TScalar>());

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator +(Narrow<TScalar> a, Narrow<TScalar> b) => new(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator -(Narrow<TScalar> a, Narrow<TScalar> b) => new(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator *(Narrow<TScalar> a, Narrow<TScalar> b) => new(a.value * b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator /(Narrow<TScalar> a, Narrow<TScalar> b) => new(a.value / b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> AddProduct(Narrow<TScalar> sum, Narrow<TScalar> a, Narrow<TScalar> b) =>
        new(Fused(a.value, b.value, sum.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> SubtractProduct(Narrow<TScalar> sum, Narrow<TScalar> a, Narrow<TScalar> b) =>
        new(Fused(-a.value, b.value, sum.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> Min(Narrow<TScalar> a, Narrow<TScalar> b) => new(Vector.MinNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> Max(Narrow<TScalar> a, Narrow<TScalar> b) => new(Vector.MaxNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> IfLess(
        Narrow<TScalar> a, Narrow<TScalar> b, Narrow<TScalar> then, Narrow<TScalar> otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(Hot.Inline)]
    public static bool AnyPositive(Narrow<TScalar> a) => Vector.GreaterThanAny(a.value, Vector<TScalar>.Zero);

    [MethodImpl(Hot.Inline)]
    private static Vector<TScalar> Fused(Vector<TScalar> a, Vector<TScalar> b, Vector<TScalar> c) =>
        typeof(TScalar) == typeof(float)
            ? Vector.MultiplyAddEstimate(a.As<TScalar, float>(), b.As<TScalar, float>(), c.As<TScalar, float>())
                .As<float, TScalar>()
            : Vector.MultiplyAddEstimate(a.As<TScalar, double>(), b.As<TScalar, double>(), c.As<TScalar, double>())
                .As<double, TScalar>();
}
