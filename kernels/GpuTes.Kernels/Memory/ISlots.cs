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
    /// <summary>How many bundles this thread advances in turn, to hide the latency of each behind the others.</summary>
    int Bundles { get; }

    ref T this[int slot] { get; }

    TSelf Bundle(int index);
}

/// <summary>Bundles that follow each other in main memory.</summary>
internal readonly unsafe struct CpuSlots<T>(T* first, int slotsPerBundle, int bundles) : ISlots<CpuSlots<T>, T>
    where T : unmanaged, ILanes<T>
{
    public int Bundles => bundles;

    public ref T this[int slot]
    {
        [MethodImpl(Hot.Inline)]
        get => ref first[slot];
    }

    [MethodImpl(Hot.Inline)]
    public CpuSlots<T> Bundle(int index) => new(first + index * slotsPerBundle, slotsPerBundle, 1);
}

/// <summary>One bed's column in a device buffer.</summary>
internal readonly struct GpuSlots<T>(ArrayView<T> buffer, int lanes, int lane) : ISlots<GpuSlots<T>, T>
    where T : unmanaged, ILanes<T>
{
    public int Bundles => 1;

    public ref T this[int slot] => ref buffer[slot * lanes + lane];

    public GpuSlots<T> Bundle(int index) => this;
}
