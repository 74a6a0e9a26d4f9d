using System.Runtime;
using System.Runtime.CompilerServices;
using GpuTes.Devices;

namespace GpuTes.Cli;

/// <summary>Has a second core prepare, ahead of need, the methods that the same command used before.</summary>
/// <remarks>
/// Most of a small sweep's time goes to loading types and compiling. The runtime records a list of methods, which is
/// kept beside the program where that can be written. It rewrites the list in place, which takes time and which
/// processes that run at once would corrupt, so each works in a folder of its own.
/// </remarks>
internal static class StartupProfile
{
    private const string ListName = "methods";

    /// <summary>The list of this process's command, and the folder in which a new one is being recorded.</summary>
    private static (string Shared, string Own)? recording;

    public static void Start(string[] arguments) => WhereAllowed(() =>
    {
        // A list for each device and each kind of ending, so that no run compiles what only another needs.
        // A cluster's nodes may share the folder, and differ in their vectors.
        int device = Array.IndexOf(arguments, "--device");
        string use = arguments.FirstOrDefault() + (device < 0 ? "" : arguments.ElementAtOrDefault(device + 1))
            + string.Concat(arguments.Where(argument => argument is "--no-report" or "--shard" or "--help" or "-h"))
            + VectorWidth();
        string folder = Path.Combine(AppContext.BaseDirectory, "startup");
        string shared = Path.Combine(folder, string.Concat(use.Where(char.IsAsciiLetter)) + ".jit");
        string engine = Path.Combine(AppContext.BaseDirectory, "GpuTes.dll");
        string own = Directory.CreateDirectory(Path.Combine(folder, Path.GetRandomFileName())).FullName;
        ProfileOptimization.SetProfileRoot(own);
        if (File.GetLastWriteTimeUtc(shared) > File.GetLastWriteTimeUtc(engine))
        {
            // The runtime reads the list at once. With the folder gone, it cannot write another.
            File.Copy(shared, Path.Combine(own, ListName));
            ProfileOptimization.StartProfile(ListName);
            Directory.Delete(own, recursive: true);
        }
        else
        {
            recording = (shared, own);
            if (arguments is not ["run", ..])
            {
                RecordFromHere();
            }
        }
    });

    /// <summary>Starts the list here, where a new one is due.</summary>
    /// <remarks>
    /// A second core that starts with what the first needs next is soon caught up with, and they then wait for each
    /// other. So a run leaves reading its sweep to the first core, and lists the kernels and what follows them.
    /// </remarks>
    public static void RecordFromHere()
    {
        if (recording is not null)
        {
            ProfileOptimization.StartProfile(ListName);
        }
    }

    /// <param name="keepsList">False after an error, or with no bed to solve: the list would be poor.</param>
    public static void End(bool keepsList) => WhereAllowed(() =>
    {
        if (recording is (string shared, string own))
        {
            recording = null;
            ProfileOptimization.StartProfile(null);
            if (keepsList && File.Exists(Path.Combine(own, ListName)))
            {
                File.Move(Path.Combine(own, ListName), shared, overwrite: true);
            }

            Directory.Delete(own, recursive: true);
        }
    });

    /// <summary>Apart, since a method that asks this is compiled at run time on a processor with AVX-512.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string VectorWidth() => CpuDevice.IsWide ? "wide" : "";

    private static void WhereAllowed(Action step)
    {
        try
        {
            step();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The command then merely starts more slowly.
        }
    }
}
