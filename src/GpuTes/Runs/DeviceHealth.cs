using GpuTes.Devices;
using GpuTes.Solver;
using Serilog;

namespace GpuTes.Runs;

/// <summary>A device, and what its failures have shown about the batches that it can take.</summary>
internal sealed class DeviceHealth(IDevice device, ILogger log) : IDisposable
{
    /// <summary>Enough beds for a device to sort by cost, and to fill its lanes with those that are refined.</summary>
    public const int UsualBatch = 2048;

    /// <summary>A GPU's batch may fill it this many times, so that the beds that are refined fill it too.</summary>
    private const int MostFills = 4;

    /// <summary>Faults in a row that a device is forgiven. Running out of memory is no fault.</summary>
    private const int ForgivenFaults = 2;

    private readonly Lock turn = new();
    private int faults;

    public IDevice Device => device;

    /// <summary>One for each worker. A run does not wait for a GPU's, which may keep it into the next run.</summary>
    public SemaphoreSlim Permits { get; } = new(device.Workers);

    public int LargestBatch { get; private set; } = Math.Max(UsualBatch, MostFills * device.Lanes);

    /// <summary>The failure for which the device gets no more work; null while it does.</summary>
    public string? WhyRetired { get; private set; }

    public bool HasSolved { get; private set; }

    public void Succeeded() => (faults, HasSolved) = (0, true);

    public void Failed(int beds, DeviceException failure)
    {
        lock (turn)
        {
            if (WhyRetired is not null)
            {
                return;
            }

            if (failure.IsFinal || (failure.OutOfMemory ? beds == 1 : ++faults > ForgivenFaults))
            {
                WhyRetired = failure.Message;
                log.Warning("{Device:l} gets no more work. {Cause:l}", device.Name, failure.Message);
                return;
            }

            LargestBatch = Math.Clamp(beds / 2, 1, LargestBatch);
            log.Warning("{Cause:l} It retries in batches of at most {Batch}.", failure.Message, LargestBatch);
        }
    }

    /// <summary>Waits until no worker uses the device.</summary>
    public void Dispose()
    {
        for (int worker = 0; worker < device.Workers; worker++)
        {
            Permits.Wait();
        }

        device.Dispose();
    }
}
