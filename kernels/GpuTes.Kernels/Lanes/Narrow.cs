using System.Numerics;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.Unsafe;

namespace GpuTes.Kernels;

/// <summary>A vector of beds as wide as the runtime's own: AVX2, SSE or Arm.</summary>
/// <remarks>
/// Results are cast, for the same reason as in <see cref="Wide{TScalar}"/>. No method that uses an "Estimate" or a
/// "Native" operation is compiled ahead of time, so single precision names the same instructions of AVX2 outright.
/// </remarks>
internal readonly struct Narrow<TScalar>(Vector<TScalar> value) : ILanes<Narrow<TScalar>>
    where TScalar : unmanaged
{
    private const int SinglesInAvx = 8;

    private readonly Vector<TScalar> value = value;

    public static int Registers => 16;

    public static Narrow<TScalar> Epsilon
    {
        [MethodImpl(Hot.Inline)]
        get => typeof(TScalar) == typeof(float) ? 1.0 / (1 << 23) : 1.0 / (1L << 52);
    }

    [MethodImpl(Hot.Inline)]
    public static implicit operator Narrow<TScalar>(double constant) => typeof(TScalar) == typeof(float)
        ? BitCast<Vector<float>, Narrow<TScalar>>(Vector.Create((float)constant))
        : BitCast<Vector<double>, Narrow<TScalar>>(Vector.Create(constant));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator +(Narrow<TScalar> a, Narrow<TScalar> b) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(a.value + b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator -(Narrow<TScalar> a, Narrow<TScalar> b) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(a.value - b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator *(Narrow<TScalar> a, Narrow<TScalar> b) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(a.value * b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> operator /(Narrow<TScalar> a, Narrow<TScalar> b) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(a.value / b.value);

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> AddProduct(Narrow<TScalar> sum, Narrow<TScalar> a, Narrow<TScalar> b) =>
        typeof(TScalar) == typeof(float) && Fma.IsSupported && Vector<float>.Count == SinglesInAvx
            ? BitCast<Vector256<float>, Narrow<TScalar>>(Fma.MultiplyAdd(
                a.value.AsVector256().AsSingle(), b.value.AsVector256().AsSingle(), sum.value.AsVector256().AsSingle()))
        : typeof(TScalar) == typeof(float)
            ? BitCast<Vector<float>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                Vector.AsVectorSingle(a.value), Vector.AsVectorSingle(b.value), Vector.AsVectorSingle(sum.value)))
            : BitCast<Vector<double>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                Vector.AsVectorDouble(a.value), Vector.AsVectorDouble(b.value), Vector.AsVectorDouble(sum.value)));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> SubtractProduct(Narrow<TScalar> sum, Narrow<TScalar> a, Narrow<TScalar> b) =>
        typeof(TScalar) == typeof(float) && Fma.IsSupported && Vector<float>.Count == SinglesInAvx
            ? BitCast<Vector256<float>, Narrow<TScalar>>(Fma.MultiplyAddNegated(
                a.value.AsVector256().AsSingle(), b.value.AsVector256().AsSingle(), sum.value.AsVector256().AsSingle()))
        : typeof(TScalar) == typeof(float)
            ? BitCast<Vector<float>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                -Vector.AsVectorSingle(a.value), Vector.AsVectorSingle(b.value), Vector.AsVectorSingle(sum.value)))
            : BitCast<Vector<double>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                -Vector.AsVectorDouble(a.value), Vector.AsVectorDouble(b.value), Vector.AsVectorDouble(sum.value)));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> OnLine(in Narrow<TScalar> intercept, in Narrow<TScalar> slope, Narrow<TScalar> x) =>
        typeof(TScalar) == typeof(float) && Fma.IsSupported && Vector<float>.Count == SinglesInAvx
            ? BitCast<Vector256<float>, Narrow<TScalar>>(Fma.MultiplyAdd(
                slope.value.AsVector256().AsSingle(),
                x.value.AsVector256().AsSingle(),
                intercept.value.AsVector256().AsSingle()))
        : typeof(TScalar) == typeof(float)
            ? BitCast<Vector<float>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                Vector.AsVectorSingle(slope.value),
                Vector.AsVectorSingle(x.value),
                Vector.AsVectorSingle(intercept.value)))
            : BitCast<Vector<double>, Narrow<TScalar>>(Vector.MultiplyAddEstimate(
                Vector.AsVectorDouble(slope.value),
                Vector.AsVectorDouble(x.value),
                Vector.AsVectorDouble(intercept.value)));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> Min(Narrow<TScalar> a, Narrow<TScalar> b) =>
        typeof(TScalar) == typeof(float) && Avx.IsSupported && Vector<float>.Count == SinglesInAvx
            ? BitCast<Vector256<float>, Narrow<TScalar>>(
                Avx.Min(a.value.AsVector256().AsSingle(), b.value.AsVector256().AsSingle()))
            : BitCast<Vector<TScalar>, Narrow<TScalar>>(Vector.MinNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> Max(Narrow<TScalar> a, Narrow<TScalar> b) =>
        typeof(TScalar) == typeof(float) && Avx.IsSupported && Vector<float>.Count == SinglesInAvx
            ? BitCast<Vector256<float>, Narrow<TScalar>>(
                Avx.Max(a.value.AsVector256().AsSingle(), b.value.AsVector256().AsSingle()))
            : BitCast<Vector<TScalar>, Narrow<TScalar>>(Vector.MaxNative(a.value, b.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> Sqrt(Narrow<TScalar> a) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(Vector.SquareRoot(a.value));

    [MethodImpl(Hot.Inline)]
    public static Narrow<TScalar> IfLess(
        Narrow<TScalar> a, Narrow<TScalar> b, Narrow<TScalar> then, Narrow<TScalar> otherwise) =>
        BitCast<Vector<TScalar>, Narrow<TScalar>>(
            Vector.ConditionalSelect(Vector.LessThan(a.value, b.value), then.value, otherwise.value));

    [MethodImpl(Hot.Inline)]
    public static bool AnyPositive(Narrow<TScalar> a) => Vector.GreaterThanAny(a.value, Vector<TScalar>.Zero);
}
