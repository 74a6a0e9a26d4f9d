using ILGPU;

namespace GpuTes.Kernels;

/// <summary>A place in a device's memory, and the numbers that follow it. Each slot holds one number a bed.</summary>
internal interface ISlots<TSelf, T>
    where TSelf : struct, ISlots<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    ref T this[int slot] { get; }

    /// <summary>The slots from this one on. A fixed slot of the result costs no index arithmetic.</summary>
    TSelf From(int slot);

    /// <summary>Reads adjacent slots as a struct whose fields are lanes.</summary>
    ref TRecord As<TRecord>()
        where TRecord : unmanaged;

    /// <summary>A number of a table that all beds share.</summary>
    T Broadcast(int index);

    /// <summary>Fills the lanes of a mask from that table, each from so many places before the index.</summary>
    void Gather<TRecord>(T mask, int index, T before, ref TRecord record)
        where TRecord : unmanaged;

    /// <summary>Writes a value in the lanes of a mask, each into a slot of its own.</summary>
    void Scatter(T mask, T slot, T value);
}

/// <summary>Slots in main memory, each one a vector. A shared table is an array of doubles.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly unsafe struct CpuSlots<T, TScalar>(T* first) : ISlots<CpuSlots<T, TScalar>, T>
    where T : unmanaged, ILanes<T>
    where TScalar : unmanaged, System.Numerics.INumber<TScalar>
{
    public ref T this[int slot]
    {
        [MethodImpl(Hot.Inline)]
        get => ref first[slot];
    }

    [MethodImpl(Hot.Inline)]
    public CpuSlots<T, TScalar> From(int slot) => new(first + slot);

    [MethodImpl(Hot.Inline)]
    public ref TRecord As<TRecord>()
        where TRecord : unmanaged => ref *(TRecord*)first;

    [MethodImpl(Hot.Inline)]
    public T Broadcast(int index) => ((double*)first)[index];

    [MethodImpl(Hot.Call)]
    public void Gather<TRecord>(T mask, int index, T before, ref TRecord record)
        where TRecord : unmanaged
    {
        // Most lanes are in the same few rows, and those of one row are filled at once.
        for (int lane = 0; T.AnyPositive(mask); lane++)
        {
            if (((TScalar*)&mask)[lane] > TScalar.Zero)
            {
                int distance = int.CreateTruncating(((TScalar*)&before)[lane]);
                T alike = mask * (1 - Lane.Differ(before, distance));
                for (int field = 0; field < sizeof(TRecord) / sizeof(T); field++)
                {
                    ref T target = ref Unsafe.Add(ref Unsafe.As<TRecord, T>(ref record), field);
                    Lane.Set(ref target, alike, Broadcast(index - distance + field));
                }

                mask -= alike;
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Scatter(T mask, T slot, T value)
    {
        for (int lane = 0; lane < sizeof(T) / sizeof(TScalar); lane++)
        {
            if (((TScalar*)&mask)[lane] > TScalar.Zero)
            {
                T* target = first + int.CreateTruncating(((TScalar*)&slot)[lane]);
                ((TScalar*)target)[lane] = ((TScalar*)&value)[lane];
            }
        }
    }
}

/// <summary>One bed's slots in a device buffer.</summary>
/// <param name="stride">1 for a record. For cells it is the number of beds, so that a warp reads them at once.</param>
internal readonly struct GpuSlots<T>(ArrayView<T> buffer, int first, int stride) : ISlots<GpuSlots<T>, T>
    where T : unmanaged, IOneLane<T>
{
    public ref T this[int slot] => ref buffer[first + slot * stride];

    public GpuSlots<T> From(int slot) => new(buffer, first + slot * stride, stride);

    public ref TRecord As<TRecord>()
        where TRecord : unmanaged => ref Unsafe.As<T, TRecord>(ref buffer[first]);

    public T Broadcast(int index) => this[index];

    public void Gather<TRecord>(T mask, int index, T before, ref TRecord record)
        where TRecord : unmanaged
    {
        if (T.AnyPositive(mask))
        {
            record = From(index - T.ToInteger(before)).As<TRecord>();
        }
    }

    public void Scatter(T mask, T slot, T value)
    {
        if (T.AnyPositive(mask))
        {
            this[T.ToInteger(slot)] = value;
        }
    }
}
