using System.CommandLine;
using GpuTes.Sweeps.Describing;

namespace GpuTes.Cli.Commands;

/// <summary>Writes a sweep to start from, a shipped example, or the sweep file's schema. It never overwrites.</summary>
internal static class InitCommand
{
    private const string AllExamples = "all";

    public static Command Create(Terminal terminal)
    {
        Argument<string?> file = new("file")
        {
            Description = "Where to write it. [default: sweep.toml, or the example's name]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Option<string?> example = new("--example")
        {
            Description = $"Writes a shipped sweep with its data files. \"{AllExamples}\" fills a folder with them.",
            HelpName = "name",
        };
        Option<bool> list = new("--list") { Description = "Lists the shipped sweeps." };
        Option<bool> schema = new("--schema") { Description = "Writes the JSON Schema of a sweep, for editors." };
        Command command = new("init", "Writes a commented sweep to start from.") { file, example, list, schema };
        command.SetAction(parsed =>
        {
            string? path = parsed.GetValue(file) is { Length: > 0 } given ? given : null;
            switch (parsed.GetValue(example), parsed.GetValue(list), parsed.GetValue(schema))
            {
                case (null, true, false):
                    terminal.PrintTable(["example", "title"], Examples.All.Select(RowOf));
                    break;
                case (null, false, true):
                    Write(terminal, [(path ?? "sweep.schema.json", SweepSchema.Write())]);
                    break;
                case (AllExamples, false, false):
                    Write(terminal, [.. Examples.AllFilesIn(path ?? "sweeps")]);
                    break;
                case (string name, false, false):
                    WriteSweep(terminal, [.. Examples.FilesOf(name, path)]);
                    break;
                case (null, false, false):
                    WriteSweep(terminal, [(path ?? "sweep.toml", SweepTemplate.Write())]);
                    break;
                default:
                    throw new InputException("Give only one of --example, --list and --schema.");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static string[] RowOf(string example) => [example, Examples.TitleOf(example)];

    private static void WriteSweep(Terminal terminal, (string Path, string Text)[] files)
    {
        Write(terminal, files);
        string sweep = files[0].Path;
        terminal.Tell($"Edit it as you like, then: gputes run {(sweep.Contains(' ') ? $"\"{sweep}\"" : sweep)}");
    }

    /// <summary>
    /// Writes all the files or none. A data file that another example has already brought stays as it is.
    /// </summary>
    private static void Write(Terminal terminal, (string Path, string Text)[] files)
    {
        (string Path, string Text)[] wanted = [files[0], .. files.Distinct().Skip(1).Where(file => !IsThere(file))];
        if (wanted.Select(file => file.Path).FirstOrDefault(Path.Exists) is string taken)
        {
            throw new InputException($"{taken} already exists. Name another file, or move it away.");
        }

        foreach ((string path, string text) in wanted)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using (StreamWriter writer = new(new FileStream(path, FileMode.CreateNew)))
            {
                writer.Write(text);
            }

            terminal.Print($"Wrote {path}");
        }

        static bool IsThere((string Path, string Text) file) =>
            File.Exists(file.Path) && File.ReadAllText(file.Path) == file.Text;
    }
}
