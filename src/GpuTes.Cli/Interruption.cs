using System.Runtime.InteropServices;

namespace GpuTes.Cli;

/// <summary>Turns the first Ctrl+C or SIGTERM into a request to stop. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1.8);

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, Request),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, Request),
    ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private static void ExitSoon()
    {
        Thread.Sleep(Grace);
        Console.Error.WriteLine(
            "Interrupted. What was saved is kept. To continue, run the command again, without --overwrite.");
        Environment.Exit(ExitCode.Interrupted);
    }

    private void Request(PosixSignalContext context)
    {
        context.Cancel = !source.IsCancellationRequested;
        source.Cancel();

        // Files are written aside and renamed, so a step that is too slow to notice can be cut short without harm.
        new Thread(ExitSoon) { IsBackground = true }.Start();
    }
}
