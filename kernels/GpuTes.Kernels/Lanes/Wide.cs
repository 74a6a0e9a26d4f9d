using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace GpuTes.Kernels;

/// <summary>A 512-bit vector of beds. <c>Vector&lt;T&gt;</c> stays at 256 bits even where AVX-512 is there.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Wide<TScalar>(Vector512<TScalar> value) : ILanes<Wide<TScalar>>
    where TScalar : unmanaged
{
    private readonly Vector512<TScalar> value = value;

    public static bool HasRegistersToSpare => false;

    [MethodImpl(Hot.Inline)]
    public static implicit operator Wide<TScalar>(double constant) => typeof(TScalar) == typeof(float)
        ? new(Vector512.Create((float)constant).As<float, TScalar>())
        : new(Vector512.Create(constant).As<double, TScalar>());

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> operator +(Wide<TScalar> a, Wide<TScalar> b) => new(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> operator -(Wide<TScalar> a, Wide<TScalar> b) => new(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> operator *(Wide<TScalar> a, Wide<TScalar> b) => new(a.value * b.value);

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> operator /(Wide<TScalar> a, Wide<TScalar> b) => new(a.value / b.value);

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> AddProduct(Wide<TScalar> sum, Wide<TScalar> a, Wide<TScalar> b) => typeof(TScalar) == typeof(float)
        ? new(Avx512F.FusedMultiplyAdd(a.value.AsSingle(), b.value.AsSingle(), sum.value.AsSingle()).As<float, TScalar>())
        : new(Avx512F.FusedMultiplyAdd(a.value.AsDouble(), b.value.AsDouble(), sum.value.AsDouble()).As<double, TScalar>());

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> SubtractProduct(Wide<TScalar> sum, Wide<TScalar> a, Wide<TScalar> b) => typeof(TScalar) == typeof(float)
        ? new(Avx512F.FusedMultiplyAddNegated(a.value.AsSingle(), b.value.AsSingle(), sum.value.AsSingle()).As<float, TScalar>())
        : new(Avx512F.FusedMultiplyAddNegated(a.value.AsDouble(), b.value.AsDouble(), sum.value.AsDouble()).As<double, TScalar>());

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> Min(Wide<TScalar> a, Wide<TScalar> b) => new(Vector512.MinNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> Max(Wide<TScalar> a, Wide<TScalar> b) => new(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Wide<TScalar> IfLess(Wide<TScalar> a, Wide<TScalar> b, Wide<TScalar> then, Wide<TScalar> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(Hot.Inline)]
    public static bool AnyPositive(Wide<TScalar> a) => Vector512.GreaterThanAny(a.value, Vector512<TScalar>.Zero);
}
