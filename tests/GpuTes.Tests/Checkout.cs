using System.Reflection;

namespace GpuTes.Tests;

/// <summary>Where the files of this checkout are.</summary>
internal static class Checkout
{
    public static string Root { get; } = FindRoot();

    /// <summary>The command-line tool, built in the same configuration as the tests.</summary>
    public static string ToolAssembly { get; } = PathOf(
        "artifacts",
        "bin",
        "GpuTes.Cli",
        typeof(Checkout).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!.Configuration.ToLowerInvariant(),
        "GpuTes.Cli.dll");

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "GpuTes.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run inside a checkout.");
        }

        return folder.FullName;
    }
}
