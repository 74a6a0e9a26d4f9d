using System.CommandLine;
using GpuTes.Results;

namespace GpuTes.Cli.Commands;

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> dir = SharedOptions.Folder();
        Option<string> table = new("--table")
        {
            Description = string.Join(", ", Tables.All) + ".",
            DefaultValueFactory = _ => Tables.Beds,
        };
        Option<string> format = new Option<string>("--format") { Description = "[default: json for a .json file, else csv]" }
            .AcceptOnlyFromAmong("csv", "json");
        Option<string> file = new("--out") { Description = "The file to write. [default: standard output]", HelpName = "FILE" };
        Option<string> columns = new("--columns") { Description = "The columns, with commas between. [default: all]" };
        Command command = new("export", "Writes one table of a result folder as CSV or JSON.")
        {
            dir, table, format, file, columns,
        };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file);
            bool isJson = (parsed.GetValue(format) ?? Path.GetExtension(path)?.ToLowerInvariant()) is "json" or ".json";
            string[] names = parsed.GetValue(columns)?.Split(',', StringSplitOptions.TrimEntries) ?? [];
            Export(terminal, ResultFolder.Open(parsed.GetRequiredValue(dir)), parsed.GetRequiredValue(table), names, isJson, path);
            return ExitCode.Done;
        });
        return command;
    }

    private static void Export(Terminal terminal, ResultFolder folder, string table, string[] names, bool isJson, string? path)
    {
        IReadOnlyList<ResultColumn> columns = folder.Columns(table, names);
        IEnumerable<ResultRows> rows = folder.Read(table, names).Select(block =>
        {
            terminal.Interrupt.ThrowIfCancellationRequested();
            return block;
        });
        if (!folder.IsComplete)
        {
            terminal.Log.Warning("The run is unfinished: {BedsDone:N0} of {BedCount:N0} beds.", folder.BedsDone, folder.BedCount);
        }

        using StreamWriter? file = path is null ? null : CreateFile(path);
        if (isJson)
        {
            TableExport.WriteJson(columns, rows, file ?? terminal.Out);
        }
        else
        {
            TableExport.WriteCsv(columns, rows, file ?? terminal.Out);
        }
    }

    private static StreamWriter CreateFile(string path)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new InputException($"--out \"{path}\" must name a file, such as beds.csv.");
        }

        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        return new StreamWriter(path);
    }
}
