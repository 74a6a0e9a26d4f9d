using System.Runtime;

namespace GpuTes.Cli;

/// <summary>Has a second core compile, ahead of need, the methods that the same command used last time.</summary>
/// <remarks>
/// Most of a small sweep's time is compilation. The list is kept beside the program, where that can be written. The
/// runtime rewrites it in place, which processes that run at once would corrupt, so each works on a copy of its own.
/// </remarks>
internal sealed class StartupProfile : IDisposable
{
    private readonly string shared;
    private readonly string own;

    public StartupProfile(string[] arguments)
    {
        // A list for each device, so that a run on the CPU does not load what a GPU needs.
        int device = Array.IndexOf(arguments, "--device");
        string use = arguments.FirstOrDefault() + (device < 0 ? "" : arguments.ElementAtOrDefault(device + 1));
        string folder = Path.Combine(AppContext.BaseDirectory, "startup");
        shared = Path.Combine(folder, string.Concat(use.Where(char.IsAsciiLetter)) + ".jit");
        own = Path.Combine(folder, Path.GetRandomFileName());
        WhereAllowed(() =>
        {
            Directory.CreateDirectory(folder);
            if (File.Exists(shared))
            {
                File.Copy(shared, own);
            }

            ProfileOptimization.SetProfileRoot(folder);
            ProfileOptimization.StartProfile(Path.GetFileName(own));
            File.Delete(own);
        });
    }

    /// <summary>Replaces the list with this process's. A command that ended early would leave a poor one.</summary>
    public void Keep() => WhereAllowed(() =>
    {
        ProfileOptimization.StartProfile(null);
        File.Move(own, shared, overwrite: true);
    });

    public void Dispose() => WhereAllowed(() =>
    {
        ProfileOptimization.StartProfile(null);
        File.Delete(own);
    });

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
