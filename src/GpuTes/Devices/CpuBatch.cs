using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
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

    /// <remarks>Four are rounded at a time, since each conversion of one would wait for that before it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Write(int bed, ReadOnlySpan<double> inputs)
    {
        TScalar* lane = (TScalar*)this.inputs + bed;
        for (; typeof(TScalar) == typeof(float) && inputs.Length >= 4; inputs = inputs[4..], lane += 4 * Width)
        {
            Vector128<TScalar> four =
                Vector128.Narrow(Vector128.Create(inputs), Vector128.Create(inputs[2..])).As<float, TScalar>();
            (lane[0], lane[Width], lane[2 * Width], lane[3 * Width]) = (four[0], four[1], four[2], four[3]);
        }

        for (int slot = 0; slot < inputs.Length; slot++)
        {
            lane[slot * Width] = TScalar.CreateTruncating(inputs[slot]);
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
        TScalar* lane = (TScalar*)slots + bed;
        for (int slot = 0; slot < values.Length; slot++)
        {
            values[slot] = double.CreateTruncating(lane[slot * Width]);
        }
    }

    private sealed class Lookup : IPassVisitor<T, Launcher>
    {
        public Launcher Visit<TPass>()
            where TPass : struct, IPass<T> => Kernel<T, CpuSlots<T, TScalar>, TPass>.Run;
    }
}
