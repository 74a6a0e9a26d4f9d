using System.CommandLine;
using GpuTes.Results;

namespace GpuTes.Cli.Commands;

internal sealed class ExportCommand(Terminal terminal)
{
    private readonly Argument<string> dir = SharedOptions.Folder();
    private readonly Option<string> format = new("--format") { Description = "[default: csv; json for a .json file]" };
    private readonly Option<string> columns = new("--columns") { Description = "Only these, with commas between." };

    private readonly Option<string> file =
        new("--out") { Description = "The file to write. [default: standard output]", HelpName = "FILE" };

    private readonly Option<string> table =
        new("--table") { Description = string.Join(", ", Tables.All) + ".", DefaultValueFactory = _ => Tables.Beds };

    public static Command Create(Terminal terminal) => new ExportCommand(terminal).Build();

    private static StreamWriter CreateFile(string path)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new InputException($"--out \"{path}\" must name a file, such as beds.csv.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new StreamWriter(path);
    }

    private Command Build()
    {
        Command command = new("export", "Writes one table of a result folder as CSV or JSON.")
        {
            dir, table, format.AcceptOnlyFromAmong("csv", "json"), file, columns,
        };
        command.SetAction(Export);
        return command;
    }

    private void Export(ParseResult parsed)
    {
        ResultFolder folder = ResultFolder.Open(parsed.GetRequiredValue(dir));
        string[] names = parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
        IReadOnlyList<ResultColumn> chosen = folder.Columns(parsed.GetRequiredValue(table), names);
        IEnumerable<ResultRows> rows = Interruptible(folder.Read(parsed.GetRequiredValue(table), names));
        if (!folder.IsComplete)
        {
            terminal.Log.Warning("Unfinished run: {Done:N0} of {All:N0} beds.", folder.BedsDone, folder.BedCount);
        }

        string? path = parsed.GetValue(file);
        using StreamWriter? target = path is null ? null : CreateFile(path);
        if ((parsed.GetValue(format) ?? Path.GetExtension(path)?.ToLowerInvariant()) is "json" or ".json")
        {
            TableExport.WriteJson(chosen, rows, target ?? terminal.Out);
        }
        else
        {
            TableExport.WriteCsv(chosen, rows, target ?? terminal.Out);
        }
    }

    /// <summary>Also hands each block's memory on to the next, which keeps a large export small.</summary>
    private IEnumerable<ResultRows> Interruptible(IEnumerable<ResultRows> blocks)
    {
        foreach (ResultRows block in blocks)
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            yield return block;
            block.Release();
        }
    }
}
