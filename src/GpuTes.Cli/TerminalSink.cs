using System.Globalization;
using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace GpuTes.Cli;

/// <summary>Shows log events as plain sentences, without tearing a progress bar.</summary>
internal sealed class TerminalSink(Terminal terminal) : ILogEventSink
{
    private readonly MessageTemplateTextFormatter formatter = new("{Message:l}", CultureInfo.InvariantCulture);

    public void Emit(LogEvent logEvent)
    {
        using StringWriter line = new();
        line.Write(logEvent.Level switch
        {
            LogEventLevel.Warning => "Warning: ",
            >= LogEventLevel.Error => "Error: ",
            _ => "",
        });
        formatter.Format(logEvent, line);
        terminal.Tell(line.ToString());
    }
}
