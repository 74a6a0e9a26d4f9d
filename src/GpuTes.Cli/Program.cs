using System.CommandLine;
using System.CommandLine.Help;
using GpuTes.Cli.Commands;
using GpuTes.Devices;
using GpuTes.Runs;

namespace GpuTes.Cli;

internal static class Program
{
    /// <summary>Runs one command line and returns its exit code.</summary>
    public static int Run(string[] arguments, Terminal terminal)
    {
        Command root = new("gputes", "Designs packed-bed and thermocline heat stores.")
        {
            new HelpOption(),
            new VersionOption(),
        };

        // Setting up the other commands would be a noticeable part of a small run.
        Array.ForEach(arguments is ["run", ..] ? [RunCommand.Create(terminal)] : AllCommands(terminal), root.Add);
        return CommandLine.Invoke(root, arguments, terminal);
    }

    private static Command[] AllCommands(Terminal terminal) =>
    [
        InitCommand.Create(terminal),
        CheckCommand.Create(terminal),
        CompareCommand.Create(terminal),
        FitCommand.Create(terminal),
        MaterialsCommand.Create(terminal),
        RunCommand.Create(terminal),
        ReportCommand.Create(terminal),
        BestCommand.Create(terminal),
        OptimizeCommand.Create(terminal),
        ExportCommand.Create(terminal),
        StatusCommand.Create(terminal),
        SubmitCommand.Create(terminal),
        DevicesCommand.Create(terminal),
        BenchCommand.Create(terminal),
        ValidateCommand.Create(terminal),
    ];

    private static int Main(string[] arguments)
    {
        int exitCode = RunInThisProcess(arguments);
        if (DevicePool.IsAnyClosing)
        {
            Drivers.ExitAtOnce(exitCode);
        }

        return exitCode;
    }

    private static int RunInThisProcess(string[] arguments)
    {
        StartupProfile.Start(arguments);
        using Interruption interruption = new();
        using Terminal terminal = Terminal.OfThisProcess(interruption.Token);
        int exitCode = Run(arguments, terminal);
        StartupProfile.End(keepsList: exitCode == ExitCode.Done);
        return exitCode;
    }
}
