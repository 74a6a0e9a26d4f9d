using System.Reflection;

namespace GpuTes.Training;

/// <summary>Runs typical commands of the tool in this process, and writes the methods that they used.</summary>
/// <remarks>
/// The compiler cannot foresee the type arguments of generic code that is reached through an interface or a virtual
/// method, as are the kernels and most of LINQ.
/// </remarks>
internal static class Program
{
    /// <summary>Small sweeps, which between them use each kernel in single precision.</summary>
    private static readonly string[] Commands =
    [
        "init --example all .",
        "run tutorial.toml --device cpu --quiet",
        "run air-rock-stirred.toml --device cpu --quiet",
        "run sandia-tenth-cycle.toml --device cpu --quiet --set particle=lumped --set cycle_table=true",
        "run uncertain-slag.toml --device cpu --quiet --set samples=32",
        "status results/tutorial",
        "best results/tutorial",
    ];

    /// <param name="arguments">The paths of GpuTes.Cli.dll and of the file to write.</param>
    private static void Main(string[] arguments)
    {
        using MethodRecorder recorder = new();
        Func<string[], int> tool = Assembly.LoadFrom(arguments[0]).EntryPoint!.CreateDelegate<Func<string[], int>>();
        InTemporaryFolder(() => Array.ForEach(Commands, command => Run(tool, command)));
        ProfileFile.Write(arguments[1], recorder.Finish());
    }

    private static void Run(Func<string[], int> tool, string command)
    {
        if (tool(command.Split(' ')) is not 0 and int code)
        {
            throw new InvalidOperationException($"`gputes {command}` ended with exit code {code}.");
        }
    }

    private static void InTemporaryFolder(Action work)
    {
        string before = Directory.GetCurrentDirectory();
        DirectoryInfo folder = Directory.CreateTempSubdirectory("gputes-training-");
        try
        {
            Directory.SetCurrentDirectory(folder.FullName);
            work();
        }
        finally
        {
            Directory.SetCurrentDirectory(before);
            folder.Delete(recursive: true);
        }
    }
}
