using GpuTes.Beds;
using GpuTes.Engine;
using GpuTes.Kernels;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace GpuTes.Devices;

/// <summary>An ILGPU accelerator: CUDA, OpenCL, or ILGPU's own emulation on the CPU. A thread takes a bed.</summary>
internal sealed class GpuDevice : KernelDevice
{
    /// <summary>The host keeps a copy of every rack, so this bounds its memory too.</summary>
    private const long MostRackBytes = 96 << 20;

    /// <summary>The host's share of the work is done by several workers, who take turns at the device.</summary>
    private const int MostWorkers = 4;

    private const int ThreadsPerMultiprocessor = 256;
    private const int Warp = 32;
    private const double Gigabyte = 1 << 30;

    private readonly Context context;
    private readonly Dictionary<(Variant, Type), object> kernels = [];

    /// <param name="context">Is disposed with this device.</param>
    public GpuDevice(string name, Context context, Device device, int threads)
    {
        this.context = context;
        Name = name;
        Description = Describe(device);
        Accelerator = device.CreateAccelerator(context);
        HasDoubles = device is not CLDevice openCL || openCL.Capabilities.Float64;
        bool isEmulated = device.AcceleratorType == AcceleratorType.CPU;
        Workers = isEmulated ? 1 : Math.Min(threads, MostWorkers);
        Lanes = isEmulated ? Warp : device.NumMultiprocessors * ThreadsPerMultiprocessor;
        RackBytes = Math.Min(MostRackBytes, device.MemorySize / (2 * Workers));
    }

    public override string Name { get; }

    public override string Description { get; }

    public override int Workers { get; }

    public override int Lanes { get; }

    public override bool HasDoubles { get; }

    /// <summary>The most memory that one batch may take.</summary>
    public long RackBytes { get; init; }

    /// <summary>How long a launch should take. Windows resets a GPU that is busy for two seconds.</summary>
    public TimeSpan LaunchTime { get; init; } = TimeSpan.FromMilliseconds(100);

    public Accelerator Accelerator { get; }

    /// <summary>Held for every use of the accelerator.</summary>
    public Lock Turn { get; } = new();

    public static string Describe(Device device) => device.AcceleratorType == AcceleratorType.CPU
        ? "ILGPU's emulation of a GPU"
        : FormattableString.Invariant(
            $"{device.Name.Trim()}, {device.NumMultiprocessors} multiprocessors, {device.MemorySize / Gigabyte:F1} GB");

    public static bool IsDriverFailure(Exception failure) =>
        failure is AcceleratorException or InternalCompilerException or CapabilityNotSupportedException
            or NotSupportedException or DllNotFoundException or OutOfMemoryException;

    public override BedSolution[] Solve(IReadOnlyList<BedModel> beds, CancellationToken cancellation)
    {
        try
        {
            return base.Solve(beds, cancellation);
        }
        catch (Exception failure) when (IsDriverFailure(failure))
        {
            bool outOfMemory = failure is OutOfMemoryException
                or CudaException { Error: nameof(CudaError.CUDA_ERROR_OUT_OF_MEMORY) }
                or CLException { Error: CLError.CL_MEM_OBJECT_ALLOCATION_FAILURE or CLError.CL_OUT_OF_RESOURCES };
            throw new DeviceException($"{Name} failed: {failure.Message}", outOfMemory, failure);
        }
    }

    public override Rack OpenRack(Shape shape, int beds)
    {
        long bytesPerBed = (long)shape.Layout.Size * (shape.IsDouble ? sizeof(double) : sizeof(float));
        int fit = (int)Math.Clamp(RackBytes / bytesPerBed, 1, beds);

        // Whole warps keep every slot's row aligned, so that a warp reads it in one transaction.
        int lanes = fit < Warp ? fit : (fit + (fit == beds ? Warp - 1 : 0)) / Warp * Warp;
        return shape.IsDouble ? new GpuRack<OneDouble>(this, shape, lanes) : new GpuRack<OneSingle>(this, shape, lanes);
    }

    /// <summary>The caller holds <see cref="Turn"/>.</summary>
    public GpuKernel<T> Kernel<T>(Variant variant)
        where T : unmanaged, ILanes<T>
    {
        if (!kernels.TryGetValue((variant, typeof(T)), out object? kernel))
        {
            kernels[(variant, typeof(T))] = kernel = GpuKernel<T>.Load(Accelerator, variant);
        }

        return (GpuKernel<T>)kernel;
    }

    public override void Dispose()
    {
        Accelerator.Dispose();
        context.Dispose();
        base.Dispose();
    }
}
