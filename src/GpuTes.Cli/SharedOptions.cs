using System.CommandLine;
using System.Numerics;

namespace GpuTes.Cli;

/// <summary>The arguments and options that several commands take. Each call makes a new one.</summary>
internal static class SharedOptions
{
    private const int MaxThreads = 4096;

    public static Argument<string> Sweep() => new("sweep") { Description = "The sweep file." };

    public static Argument<string> Folder() => new("dir") { Description = "The result folder." };

    public static Option<string[]> Set() => new("--set")
    {
        Description = "Overrides a key of the sweep; a comma list is an axis. May be repeated.",
        HelpName = "key=value",
    };

    public static Option<string> Device() => new("--device")
    {
        Description = "auto, cpu, cuda[:N], opencl[:N], ilgpu-cpu or reference; several with commas.",
        DefaultValueFactory = _ => "auto",
    };

    public static Option<int?> Threads() =>
        new Option<int?>("--threads") { Description = "CPU threads. [default: all cores]" }.Between(1, MaxThreads);

    public static Option<bool> Quiet() => new("--quiet") { Description = "Shows no progress." };

    public static string DefaultFolder(string sweepFile) =>
        Path.Combine("results", Path.GetFileNameWithoutExtension(sweepFile));

    /// <summary>Accepts whole numbers within the bounds, both included.</summary>
    public static Option<T?> Between<T>(this Option<T?> option, T least, T most)
        where T : struct, IBinaryInteger<T>
    {
        option.HelpName = "N";
        option.CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (T.TryParse(text, null, out T value) && value >= least && value <= most)
            {
                return value;
            }

            result.AddError($"{option.Name} {text} must be a whole number from {least} to {most}.");
            return null;
        };
        return option;
    }
}
