using System.Diagnostics;
using System.Text;

namespace GpuTes.Tests;

/// <summary>A process that a test started, and that does not outlive it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly Task<string> output;
    private readonly Task<string> error;

    public ChildProcess(ProcessStartInfo command)
    {
        command.RedirectStandardOutput = command.RedirectStandardError = true;
        command.StandardOutputEncoding = command.StandardErrorEncoding = Encoding.UTF8;
        process = Process.Start(command)!;
        output = process.StandardOutput.ReadToEndAsync();
        error = process.StandardError.ReadToEndAsync();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public static ToolResult Run(ProcessStartInfo command)
    {
        using var child = new ChildProcess(command);
        return child.Wait();
    }

    public ToolResult Wait()
    {
        Assert.True(process.WaitForExit(Patience), $"{process.StartInfo.FileName} did not end.");
        return new ToolResult(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Kills the process with no warning, where it still runs.</summary>
    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }
}
