namespace GpuTes.Devices;

/// <summary>The hardware or its driver failed. The beds are not at fault, and may be tried again.</summary>
internal sealed class DeviceException(string message, bool outOfMemory = false, Exception? cause = null)
    : Exception(message, cause)
{
    /// <summary>Whether a smaller batch may succeed.</summary>
    public bool OutOfMemory => outOfMemory;
}
