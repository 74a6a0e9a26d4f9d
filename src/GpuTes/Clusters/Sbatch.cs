using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using GpuTes.Runs;

namespace GpuTes.Clusters;

/// <summary>Hands scripts to Slurm.</summary>
internal static class Sbatch
{
    /// <summary>The subfolder of a result folder for what the jobs print.</summary>
    private const string LogFolder = "slurm";

    /// <summary>Throws where Slurm is missing or would refuse the script. Submits nothing.</summary>
    public static void Check(string script) => Call(script, ["--test-only"]);

    /// <summary>Submits a script, and returns the job's id.</summary>
    /// <param name="afterJob">A job that has to succeed first. Should it fail, this one is cancelled.</param>
    public static string Submit(string script, string folder, string? afterJob = null)
    {
        string logs = Directory.CreateDirectory(Path.Combine(folder, LogFolder)).FullName;
        string[] order = afterJob is null ? [] : [$"--dependency=afterok:{afterJob}", "--kill-on-invalid-dep=yes"];
        string output = Call(script, ["--parsable", "--output=" + OutputPattern(logs), .. order]);

        // On a federated cluster the cluster's name follows the id.
        return output.Trim().Split('\n')[^1].Split(';')[0];
    }

    private static string Call(string script, string[] options)
    {
        ProcessStartInfo command = new("sbatch", options)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        using Process process = Start(command);
        Task<string> error = process.StandardError.ReadToEndAsync();
        try
        {
            process.StandardInput.Write(script);
            process.StandardInput.Close();
        }
        catch (IOException)
        {
            // sbatch gave up before it read the script, and says why below.
        }

        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new RunFailedException($"Slurm refused the job: {error.Result.Trim()}");
    }

    /// <summary>Slurm expands % in the name, unless the name has a backslash, which then needs another.</summary>
    private static string OutputPattern(string logs) => logs.Contains('\\')
        ? logs.Replace(@"\", @"\\", StringComparison.Ordinal) + "/jobs.out"
        : logs.Replace("%", "%%", StringComparison.Ordinal) + "/%j.out";

    private static Process Start(ProcessStartInfo command)
    {
        try
        {
            return Process.Start(command)!;
        }
        catch (Win32Exception error)
        {
            throw new RunFailedException(
                "sbatch is not on the PATH. Submit from a login node, or print the script with --dry-run.", error);
        }
    }
}
