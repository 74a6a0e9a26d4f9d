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
        typeof(Checkout).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!
            .Configuration.ToLowerInvariant(),
        "GpuTes.Cli.dll");

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>
    /// Holds a generated file of the docs against what it should be; with GPUTES_UPDATE_DOCS=1, rewrites it.
    /// </summary>
    public static void AssertPageIsCurrent(string name, string expected)
    {
        var path = PathOf("docs", name);
        if (Environment.GetEnvironmentVariable("GPUTES_UPDATE_DOCS") == "1")
        {
            File.WriteAllText(path, expected);
        }

        Assert.True(
            expected == File.ReadAllText(path).ReplaceLineEndings("\n"),
            $"docs/{name} is out of date. Run the tests with GPUTES_UPDATE_DOCS=1.");
    }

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
