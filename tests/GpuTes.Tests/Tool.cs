using System.Diagnostics;
using System.Globalization;
using GpuTes.Cli;

namespace GpuTes.Tests;

internal sealed record ToolResult(int ExitCode, string Output, string Error)
{
    /// <summary>Fails the test, with the program's own words, unless it succeeded.</summary>
    public ToolResult Succeeded()
    {
        Assert.True(ExitCode == 0, $"Exit code {ExitCode}.\n{Error}\n{Output}");
        return this;
    }
}

/// <summary>Drives the command-line tool as a user does.</summary>
internal static class Tool
{
    /// <summary>Runs a command inside the test process, which is quick. Paths must be absolute.</summary>
    public static ToolResult Run(params string[] arguments)
    {
        // The tool's own process knows no other culture.
        var culture = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            using var output = new StringWriter();
            using var error = new StringWriter();
            var interrupt = TestContext.Current.CancellationToken;
            using var terminal = new Terminal(output, TextWriter.Synchronized(error), interrupt);
            var exitCode = Program.Run(arguments, terminal);
            return new ToolResult(exitCode, output.ToString(), error.ToString());
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }
    }

    /// <summary>The tool as a process of its own, for ChildProcess to start.</summary>
    public static ProcessStartInfo Command(params string[] arguments) =>
        new("dotnet", [Checkout.ToolAssembly, .. arguments]);
}
