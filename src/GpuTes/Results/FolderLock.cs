using System.Diagnostics;

namespace GpuTes.Results;

/// <summary>Locks between the processes that share a result folder. They end with the process that has them.</summary>
internal static class FolderLock
{
    private const string Extension = ".lock";
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    /// <summary>Waits for the lock that is held briefly, to change the manifest or take or test other locks.</summary>
    public static IDisposable Gate(string folder) => Wait(folder, "gate");

    public static IDisposable Wait(string folder, string name)
    {
        Stopwatch waited = Stopwatch.StartNew();
        while (waited.Elapsed < Patience)
        {
            if (TryTake(folder, name) is IDisposable held)
            {
                return held;
            }

            Thread.Sleep(Random.Shared.Next(2, 20));
        }

        throw new IOException($"Another process keeps {PathOf(folder, name)} locked.");
    }

    /// <summary>Null where someone else holds the lock.</summary>
    public static IDisposable? TryTake(string folder, string name)
    {
        Directory.CreateDirectory(Path.Combine(folder, DurableFile.WorkFolder));
        try
        {
            return File.OpenHandle(PathOf(folder, name), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None);
        }
        catch (IOException error) when (IsLocked(error))
        {
            return null;
        }
    }

    /// <summary>The names with this start of the locks that someone holds. The caller holds the gate.</summary>
    public static List<string> Held(string folder, string prefix) =>
    [
        .. Directory.GetFiles(Path.Combine(folder, DurableFile.WorkFolder), prefix + "*" + Extension)
            .Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => IsHeld(folder, name)),
    ];

    private static bool IsHeld(string folder, string name)
    {
        using IDisposable? probe = TryTake(folder, name);
        return probe is null;
    }

    private static string PathOf(string folder, string name) =>
        Path.Combine(folder, DurableFile.WorkFolder, name + Extension);

    /// <summary>A sharing violation on Windows, and EWOULDBLOCK elsewhere.</summary>
    private static bool IsLocked(IOException error) =>
        OperatingSystem.IsWindows()
            ? error.HResult == unchecked((int)0x80070020)
            : error.HResult == (OperatingSystem.IsLinux() ? 11 : 35);
}
