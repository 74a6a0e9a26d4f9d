using System.CommandLine;
using GpuTes.Analysis;
using GpuTes.Results;

namespace GpuTes.Cli.Commands;

internal static class BestCommand
{
    private const int FrontTop = 100;

    public static Command Create(Terminal terminal)
    {
        Argument<string> dir = SharedOptions.Folder();
        Option<string> by = RankingOptions.By();
        Option<bool> minimize = RankingOptions.Minimize();
        Option<string[]> where = RankingOptions.Where();
        Option<string> per = RankingOptions.Column("--per", "Ranks each value of this column apart, such as material.");
        Option<string> pareto = RankingOptions.Column(
            "--pareto", "Lists the beds that none beats on both columns. Add :min or :max to say which way is better.");
        Option<int?> top = new Option<int?>("--top").Between(1, 10_000);
        top.Description = $"Beds to list. [default: {Ranking.DefaultTop}; 1 each with --per; {FrontTop} of a front]";
        Option<string[]> show = new("--show") { Description = "More columns to print.", HelpName = "COLUMN,..." };
        Command command = new("best", "Lists the best beds of a result folder.")
        {
            dir, by, minimize, where, per, pareto, top, show,
        };
        command.SetAction(parsed =>
        {
            ResultFolder folder = ResultFolder.Open(parsed.GetRequiredValue(dir));
            IReadOnlyList<ResultColumn> columns = folder.Columns(Tables.Beds);
            Objective objective = RankingOptions.ObjectiveOf(folder, parsed.GetValue(by), parsed.GetValue(minimize));
            Condition[] asked = Condition.Parse(parsed.GetValue(where) ?? [], columns);
            Condition[] conditions = asked.Any(condition => condition.Column == "status")
                ? asked
                : [.. asked, .. Condition.Parse([$"status={BedStatus.Ok}"], columns)];
            string? group = parsed.GetValue(per) is string name ? columns.Named(name, per.Name).Name : null;
            Ranking ranking = new(objective, conditions)
            {
                Per = group,
                Top = parsed.GetValue(top) ?? (group is null ? Ranking.DefaultTop : 1),
                Against = parsed.GetValue(pareto) is string second ? SecondObjective(second, columns) : null,
            };
            string[] featured =
            [
                .. ranking.Columns.Where(column => column != "status" || conditions == asked),
                .. (parsed.GetValue(show) ?? [])
                    .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
                    .Select(column => columns.Named(column, show.Name).Name),
            ];

            folder.Scan([ranking], terminal.Interrupt);
            if (Findings.Unfinished(folder) is string unfinished)
            {
                terminal.Tell(unfinished);
            }

            string meeting = Wording.List(conditions.Select(condition => condition.ToString()));
            if (ranking.Candidates == 0)
            {
                string needed = Wording.List(new[] { objective.Column, ranking.Against?.Column }.OfType<string>());
                terminal.Tell($"No bed has {meeting}, and a value of {needed}.");
                return ExitCode.Failed;
            }

            terminal.Print($"{Heading(objective, ranking)}, among {Wording.Beds(ranking.Candidates)} with {meeting}:");
            IReadOnlyList<long> all = ranking.BedIds;
            long[] listed = ranking.Against is null ? [.. all] : Thinning.Evenly(all, parsed.GetValue(top) ?? FrontTop);
            terminal.Print(BedListing.Read(folder, listed, featured, terminal.Interrupt));
            if (listed.Length < all.Count)
            {
                terminal.Print($"These are spread over a front of {Wording.Beds(all.Count)}. --top lists more.");
            }

            return ExitCode.Done;
        });
        return command;
    }

    private static string Heading(Objective objective, Ranking ranking) =>
        $"The {objective.Extreme} {objective.Column}"
        + (ranking.Against is Objective second ? $" against the {second.Extreme} {second.Column}" : "")
        + (ranking.Per is null ? "" : $" for each {ranking.Per}");

    private static Objective SecondObjective(string text, IReadOnlyList<ResultColumn> columns) => text.Split(':') switch
    {
        [string name] => Objective.Natural(columns.Numeric(name, "--pareto")),
        [string name, "min" or "max"] parts => new Objective(columns.Numeric(name, "--pareto"), parts[1] == "min"),
        _ => throw new InputException($"--pareto {text}: write COLUMN, COLUMN:min or COLUMN:max."),
    };
}
