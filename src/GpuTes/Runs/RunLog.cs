using GpuTes.Results;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Compact;

namespace GpuTes.Runs;

/// <summary>A result folder's log: one JSON object a line, in Serilog's compact format.</summary>
/// <remarks>
/// Serilog's file sink shares a file only within one machine, while shards run on many. And a run logs its choice of
/// devices before it may touch the folder, so events wait here until it does.
/// </remarks>
internal sealed class RunLog : IDisposable
{
    public const string FileName = "run.log";

    private readonly Lock turn = new();
    private readonly CompactJsonFormatter formatter = new();
    private readonly StringWriter waiting = new();
    private readonly Logger logger;
    private string? folder;

    /// <param name="console">Also gets every event from Information up.</param>
    public RunLog(ILogger console) => logger = new LoggerConfiguration()
        .MinimumLevel.Debug()
        .Enrich.WithProperty("Process", Environment.ProcessId)
        .WriteTo.Sink(new Sink(this))
        .WriteTo.Logger(console, LogEventLevel.Information)
        .CreateLogger();

    public ILogger Log => logger;

    /// <summary>Sends events to this folder's log from now on; with null, holds them back.</summary>
    public void WriteTo(string? resultFolder)
    {
        lock (turn)
        {
            folder = resultFolder;
        }
    }

    public void Dispose()
    {
        logger.Dispose();
        waiting.Dispose();
    }

    private void Append(LogEvent logEvent)
    {
        lock (turn)
        {
            formatter.Format(logEvent, waiting);
            if (folder is not null)
            {
                using IDisposable held = FolderLock.Wait(folder, "log");
                File.AppendAllText(Path.Combine(folder, FileName), waiting.ToString());
                waiting.GetStringBuilder().Clear();
            }
        }
    }

    private sealed class Sink(RunLog log) : ILogEventSink
    {
        public void Emit(LogEvent logEvent) => log.Append(logEvent);
    }
}
