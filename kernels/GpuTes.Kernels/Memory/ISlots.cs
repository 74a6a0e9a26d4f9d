using System.Runtime.CompilerServices;
using ILGPU;

namespace GpuTes.Kernels;

/// <summary>
/// A kernel's only memory: a column of numbered slots for each bed, with beds adjacent, so that one slot of a bundle
/// of beds is one vector load or one coalesced read. <see cref="Layout"/> says what each slot holds.
/// </summary>
internal interface ISlots<TSelf, T>
    where TSelf : struct, ISlots<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    ref T this[int slot] { get; }

    /// <summary>
    /// The slots from this one on, numbered from 0. A fixed slot of the result costs no index arithmetic.
    /// </summary>
    TSelf From(int slot);
}

/// <summary>A bundle in main memory. The next bundle follows its last slot.</summary>
internal readonly unsafe struct CpuSlots<T>(T* first) : ISlots<CpuSlots<T>, T>
    where T : unmanaged, ILanes<T>
{
    public ref T this[int slot]
    {
        [MethodImpl(Hot.Inline)]
        get => ref first[slot];
    }

    [MethodImpl(Hot.Inline)]
    public CpuSlots<T> From(int slot) => new(first + slot);
}

/// <summary>One bed's column in a device buffer.</summary>
internal readonly struct GpuSlots<T>(ArrayView<T> buffer, int lanes, int first) : ISlots<GpuSlots<T>, T>
    where T : unmanaged, ILanes<T>
{
    public ref T this[int slot] => ref buffer[first + slot * lanes];

    public GpuSlots<T> From(int slot) => new(buffer, lanes, first + slot * lanes);
}
