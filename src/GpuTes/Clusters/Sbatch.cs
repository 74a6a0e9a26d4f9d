using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using GpuTes.Runs;

namespace GpuTes.Clusters;

/// <summary>Hands scripts to Slurm.</summary>
internal static class Sbatch
{
    /// <summary>The subfolder of a result folder for what the jobs print.</summary>
    public const string LogFolder = "slurm";

    /// <summary>Submits a script, and returns the job's id.</summary>
    /// <param name="afterJob">A job that has to succeed first. Should it fail, this one is cancelled.</param>
    public static string Submit(string script, string folder, string? afterJob = null)
    {
        string logs = Directory.CreateDirectory(Path.Combine(folder, LogFolder)).FullName;
        ProcessStartInfo command = new("sbatch", ["--parsable", "--output=" + OutputPattern(logs)])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        };
        if (afterJob is not null)
        {
            command.ArgumentList.Add($"--dependency=afterok:{afterJob}");
            command.ArgumentList.Add("--kill-on-invalid-dep=yes");
        }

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

        // On a federated cluster the cluster's name follows the id.
        return process.ExitCode == 0
            ? output.Trim().Split('\n')[^1].Split(';')[0]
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
                "sbatch is not on the PATH. Submit from a Slurm login node, or print the script with --dry-run.", error);
        }
    }
}
