using System.CommandLine;
using GpuTes.Analysis;
using GpuTes.Reports;
using GpuTes.Results;
using GpuTes.Runs;
using GpuTes.Sweeps;

namespace GpuTes.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly Argument<string> sweepFile = SharedOptions.Sweep();
    private readonly Option<string> outFolder = SharedOptions.Out();
    private readonly Option<string> device = SharedOptions.Device();
    private readonly Option<string[]> set = SharedOptions.Set();
    private readonly Option<int?> threads = SharedOptions.Threads();
    private readonly Option<int?> verify = SharedOptions.Verify();
    private readonly Option<bool> overwrite = SharedOptions.Overwrite();
    private readonly Option<bool> noReport = SharedOptions.NoReport();
    private readonly Option<bool> quiet = SharedOptions.Quiet();

    private readonly Option<string> shardText = new("--shard")
    {
        Description = "Solves only share I of N, counted from 0. All N may fill one folder at once.",
        HelpName = "I/N",
    };

    public static Command Create(Terminal terminal) => new RunCommand(terminal).Build();

    private Command Build()
    {
        Command command = new("run", "Runs a sweep into a folder, or continues it there, and prints the best designs.")
        {
            sweepFile, outFolder, device, set, threads, verify, shardText, overwrite, noReport, quiet,
        };
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        terminal.Quiet = parsed.GetValue(quiet);
        Shard shard = parsed.GetValue(shardText) is string text ? Shard.Parse(text) : Shard.Whole;
        Sweep sweep = Sweep.Load(parsed.GetRequiredValue(sweepFile), parsed.GetValue(set));
        string path = parsed.GetValue(outFolder) ?? SharedOptions.DefaultFolder(parsed.GetRequiredValue(sweepFile));

        // The devices come first, so that a missing one costs no results that were to be overwritten.
        using RunLog runLog = new(terminal.Log);
        using DevicePool pool = DevicePool.Open(parsed.GetRequiredValue(device), parsed.GetValue(threads), runLog.Log);
        pool.CheckSuits(sweep);
        using SweepRun run = new(sweep, path, shard, parsed.GetValue(overwrite), runLog);
        foreach (string note in sweep.Notes)
        {
            runLog.Log.Warning("{Note}", note);
        }

        terminal.HowToContinue = $"What is done is saved in {path}. To continue, run the same command again"
            + (parsed.GetValue(overwrite) ? ", but without --overwrite." : ".");
        ResultFolder folder = ProgressDisplay.Show(terminal, progress => run.Solve(pool, progress, terminal.Interrupt));
        PrintTiming(run, shard);
        if (parsed.GetValue(verify) is int beds and > 0)
        {
            Verify(folder, beds, parsed.GetValue(threads), runLog);
        }

        if (shard == Shard.Whole)
        {
            Conclude(folder, parsed.GetValue(noReport), parsed.GetValue(threads));
        }
        else
        {
            terminal.Print($"{path} holds {folder.BedsDone:N0} of {folder.BedCount:N0} beds.");
            terminal.Print("When all are done, the same command without --shard checks them and writes the report.");
        }

        return ExitCode.Done;
    }

    private void PrintTiming(SweepRun run, Shard shard)
    {
        string beds = run.BedsSaved == 1 ? "1 bed" : $"{run.BedsSaved:N0} beds";
        string rate = ProgressDisplay.Rate(run.BedsSaved / run.Duration.TotalSeconds);
        terminal.Print((shard == Shard.Whole ? "" : $"Shard {shard}: ") + (run.BedsSaved == 0
            ? "Nothing to solve: every bed was already done."
            : $"Solved {beds} in {ProgressDisplay.Describe(run.Duration)} ({rate})."));
    }

    private void Verify(ResultFolder folder, int beds, int? threadCount, RunLog runLog)
    {
        runLog.Log.Information("Verifying against the reference solver.");
        if (Verifier.Verify(folder, beds, threadCount, runLog.Log, terminal.Interrupt) is not Verification found)
        {
            terminal.Print("No bed could be verified: none was solved by both solvers.");
            return;
        }

        terminal.Print(
            $"Verified {found.Beds} of the beds against the reference solver. The largest difference is "
            + $"{found.LargestDifference:0.0e0} ({found.Column} of bed {found.BedId}), and at an outlet "
            + $"{found.LargestOutletDifference:0.0e0} of the span.");
        if (found.LargestDifference > found.Tolerance)
        {
            runLog.Log.Warning(
                "That is beyond the tolerance of {Tolerance}. The reference's own error there is about {Error:0.0e0}.",
                found.Tolerance, found.ReferenceError);
        }
    }

    private void Conclude(ResultFolder folder, bool skipsReport, int? threadCount)
    {
        Shortlist shortlist = new(folder, objective: null, terminal.Interrupt);
        terminal.Print();
        terminal.Print(shortlist);
        string tables = string.Join(", ", folder.Tables.Select(table => table + "/"));
        terminal.Print($"Results: {folder.Path} (Parquet files in {tables})");
        if (!skipsReport)
        {
            terminal.Print($"Report:  {Report.Write(shortlist, baseline: null, threadCount, terminal.Interrupt)}");
        }
    }
}
