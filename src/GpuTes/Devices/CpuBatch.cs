using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GpuTes.Kernels;

namespace GpuTes.Devices;

/// <summary>One vector of beds, which stays in the core's cache from its first step to its last.</summary>
/// <param name="widest">The lanes of the widest vector, which takes about as long as a narrower one.</param>
internal sealed unsafe class CpuBatch<T, TScalar>(Variant variant, int widest, DeviceMeter meter) : DeviceBatch
    where T : unmanaged, ILanes<T>
    where TScalar : unmanaged, INumber<TScalar>
{
    /// <summary>Node updates between two looks at the cancellation: some tens of milliseconds.</summary>
    private const int UpdatesInLaunch = 1 << 21;
    private const int CacheLine = 64;

    private readonly Launcher launcher = variant.Accept(new Lookup());
    private Section section = null!;
    private int beds;
    private T* inputs;
    private T* results;
    private T* progress;
    private T* arrays;
    private T* log;

    private delegate int Launcher(in Bundle<T, CpuSlots<T, TScalar>> bundle, int work);

    private static int Width => sizeof(T) / sizeof(TScalar);

    private ref readonly Layout Layout => ref section.Layout;

    public override int Take(ReadOnlySpan<Section> beds)
    {
        if (section != beds[0])
        {
            Dispose();
            section = beds[0];
            inputs = (T*)NativeMemory.AlignedAlloc((nuint)(Layout.BedSize * sizeof(T)), CacheLine);
            results = inputs + Layout.InputSize;
            progress = results + Layout.ResultSize;
            arrays = progress + Layout.ProgressSize;
            log = arrays + Layout.ArraySize;
        }

        return this.beds = section.CountLeading(beds[..Math.Min(beds.Length, Width)]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write(int bed, ReadOnlySpan<double> inputs)
    {
        fixed (double* values = inputs)
        {
            Convert(values, 1, (TScalar*)this.inputs + bed, Width, inputs.Length);
        }
    }

    public override void Start()
    {
        // Lanes without a bed repeat the first, and so ask for no work of their own.
        for (int slot = 0; beds < Width && slot < Layout.InputSize; slot++)
        {
            TScalar* lanes = (TScalar*)(inputs + slot);
            new Span<TScalar>(lanes + beds, Width - beds).Fill(lanes[0]);
        }

        NativeMemory.Clear(results, (nuint)((byte*)log - (byte*)results));
    }

    public override bool Launch(int mayLeave)
    {
        HostThreads.GiveWay(meter);
        long start = Stopwatch.GetTimestamp();
        bool isFinished;
        fixed (double* table = section.Series)
        {
            Bundle<T, CpuSlots<T, TScalar>> bundle = new(
                Layout,
                isPlain: false,
                new(inputs),
                new(results),
                new(progress),
                new(arrays),
                new(log),
                new((T*)table));
            launcher(bundle, Math.Max(1, UpdatesInLaunch / Layout.Nodes));
            isFinished = bundle.Cursor.IsFinished != 0;
        }

        TimeSpan time = Stopwatch.GetElapsedTime(start);
        meter.AddKernelTime(time);
        meter.AddEmptyLaneTime(time * (widest - beds) / widest);
        meter.AddLaunch();
        return isFinished;
    }

    public override void ReadLog(int bed, List<double> log)
    {
        int length = int.CreateTruncating(((TScalar*)&((Results<T>*)results)->LogLength)[bed]);
        CollectionsMarshal.SetCount(log, log.Count + length);
        ReadLane(this.log, bed, CollectionsMarshal.AsSpan(log)[^length..]);
    }

    public override bool TryRead(int bed, Span<double> results)
    {
        ReadLane(this.results, bed, results);
        return true;
    }

    public override void Dispose()
    {
        NativeMemory.AlignedFree(inputs);
        inputs = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadLane(T* slots, int bed, Span<double> values)
    {
        fixed (double* target = values)
        {
            Convert((TScalar*)slots + bed, Width, target, 1, values.Length);
        }
    }

    /// <remarks>Four at a time, since the loop itself would cost more than the copying.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Convert<TFrom, TTo>(TFrom* source, int sourceStride, TTo* target, int stride, int count)
        where TFrom : unmanaged, INumber<TFrom>
        where TTo : unmanaged, INumber<TTo>
    {
        for (; count >= 4; count -= 4, source += 4 * sourceStride, target += 4 * stride)
        {
            target[0] = TTo.CreateTruncating(source[0]);
            target[stride] = TTo.CreateTruncating(source[sourceStride]);
            target[2 * stride] = TTo.CreateTruncating(source[2 * sourceStride]);
            target[3 * stride] = TTo.CreateTruncating(source[3 * sourceStride]);
        }

        for (; count > 0; count--, source += sourceStride, target += stride)
        {
            *target = TTo.CreateTruncating(*source);
        }
    }

    private sealed class Lookup : IPassVisitor<T, Launcher>
    {
        public Launcher Visit<TPass>()
            where TPass : struct, IPass<T> => Kernel<T, CpuSlots<T, TScalar>, TPass>.Run;
    }
}
