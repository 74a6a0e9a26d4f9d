using System.Runtime.InteropServices;
using GpuTes.Kernels;

namespace GpuTes.Devices;

/// <summary>
/// The slots of a batch of beds, and the kernels that work on them. The host reads and writes its own copy; on a GPU,
/// <see cref="Push"/> and <see cref="Pull"/> move slots between that copy and the device.
/// </summary>
internal abstract unsafe class Rack : IDisposable
{
    private const int CacheLine = 64;

    private readonly int width;
    private readonly int bundles;
    private readonly int slots;
    private readonly int scalarSize;

    /// <param name="width">The lanes in a bundle: a vector's on a CPU, all of them on a GPU.</param>
    protected Rack(Layout layout, bool isDouble, int width, int bundles)
    {
        Layout = layout;
        this.width = width;
        this.bundles = bundles;
        slots = layout.Size;
        scalarSize = isDouble ? sizeof(double) : sizeof(float);
        nuint bytes = (nuint)((long)bundles * slots * width * scalarSize);
        Memory = (byte*)NativeMemory.AlignedAlloc(bytes, CacheLine);
        NativeMemory.Clear(Memory, bytes);
    }

    public Layout Layout { get; }

    public int Lanes => width * bundles;

    protected int Bundles => bundles;

    protected byte* Memory { get; }

    public Column this[int lane] =>
        new(Memory + FirstScalarOf(lane) * scalarSize, width, isDouble: scalarSize == sizeof(double));

    public abstract int StepsPerPass(Variant variant);

    /// <summary>Takes every lane to the end of its leg, and pulls the progress slots.</summary>
    public abstract void Advance(
        Variant variant, int leg, int direction, Duties duties, CancellationToken cancellation);

    public abstract void ReadThermometers(Variant variant);

    public virtual void Push(int first, int count)
    {
    }

    public virtual void Pull(int first, int count)
    {
    }

    public void PushState() => Push(Layout.State, Layout.StateSize);

    public void PullState() => Pull(Layout.State, Layout.StateSize);

    public void ClearProgress()
    {
        for (int bundle = 0; bundle < bundles; bundle++)
        {
            Bytes(bundle, 0, Progress.Size).Clear();
        }
    }

    /// <summary>Copies the state of all lanes into a buffer, which grows if it must.</summary>
    public void SaveState(ref byte[] buffer)
    {
        PullState();
        int size = Layout.StateSize * width * scalarSize;
        if (buffer.Length < size * bundles)
        {
            buffer = new byte[size * bundles];
        }

        for (int bundle = 0; bundle < bundles; bundle++)
        {
            Bytes(bundle, Layout.State, Layout.StateSize).CopyTo(buffer.AsSpan(bundle * size));
        }
    }

    public void RestoreState(byte[] buffer)
    {
        int size = Layout.StateSize * width * scalarSize;
        for (int bundle = 0; bundle < bundles; bundle++)
        {
            buffer.AsSpan(bundle * size, size).CopyTo(Bytes(bundle, Layout.State, Layout.StateSize));
        }

        PushState();
    }

    public virtual void Dispose() => NativeMemory.AlignedFree(Memory);

    private long FirstScalarOf(int lane) => (long)(lane / width) * slots * width + lane % width;

    private Span<byte> Bytes(int bundle, int first, int count) =>
        new(Memory + ((long)bundle * slots + first) * width * scalarSize, count * width * scalarSize);
}
