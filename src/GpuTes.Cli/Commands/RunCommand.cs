using System.CommandLine;
using GpuTes.Analysis;
using GpuTes.Reference;
using GpuTes.Reports;
using GpuTes.Results;
using GpuTes.Runs;
using GpuTes.Sweeps;

namespace GpuTes.Cli.Commands;

internal sealed class RunCommand(Terminal terminal)
{
    private readonly RunOptions options = new();
    private readonly Option<bool> quiet = SharedOptions.Quiet();
    private readonly Option<bool> noRecheck = RankingOptions.NoRecheck();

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
            noRecheck, shardText, quiet,
        };
        options.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        terminal.Quiet = parsed.GetValue(quiet);
        Shard shard = parsed.GetValue(shardText) is string text ? Shard.Parse(text) : Shard.Whole;
        Sweep sweep = Sweep.Load(parsed.GetRequiredValue(options.SweepFile), parsed.GetValue(options.Set));
        string path = options.Folder(parsed);
        int? threads = parsed.GetValue(options.Threads);
        EarlierRun? earlier = options.Earlier(parsed, sweep);

        // The devices come first, so that a missing one costs no results that were to be overwritten.
        using RunLog runLog = new(terminal.Log);
        using DevicePool pool = DevicePool.Open(parsed.GetRequiredValue(options.Device), threads, runLog.Log);
        pool.CheckSuits(sweep);
        using SweepRun run = new(sweep, path, shard, parsed.GetValue(options.Overwrite), runLog) { Earlier = earlier };
        terminal.PrintTaken(sweep.Taken);
        foreach (string note in sweep.Notes)
        {
            runLog.Log.Warning("{Note}", note);
        }

        terminal.HowToContinue = $"What is done is saved in {path}. To continue, run the same command again"
            + (parsed.GetValue(options.Overwrite) ? ", but without --overwrite." : ".");
        StartupProfile.RecordFromHere();
        if (shard == Shard.Whole && !parsed.GetValue(options.NoReport))
        {
            Report.Prepare();
        }

        ResultFolder folder = ProgressDisplay.Show(terminal, progress => run.Solve(pool, progress, terminal.Interrupt));
        if (run.BedsSaved == run.BedsReused)
        {
            StartupProfile.End(keepsList: false);
        }

        PrintTiming(run, shard);
        if (parsed.GetValue(options.Verify) is int beds and > 0)
        {
            Verify(folder, beds, threads, runLog);
        }

        if (shard == Shard.Whole)
        {
            Conclude(folder, parsed, threads);
        }
        else
        {
            terminal.Print($"{path} holds {folder.BedsDone:N0} of {Wording.Beds(folder.BedCount)}.");
            terminal.Print("When all are done, the same command without --shard checks them and writes the report.");
        }

        return ExitCode.Done;
    }

    private void PrintTiming(SweepRun run, Shard shard)
    {
        string beds = Wording.Beds(run.BedsSaved - run.BedsReused)
            + (run.Earlier is null ? "" : $" and reused {Wording.Count(run.BedsReused)}");
        string rate = ProgressDisplay.Rate(run.BedsSaved / run.Duration.TotalSeconds);
        terminal.Print((shard == Shard.Whole ? "" : $"Shard {shard}: ") + (run.BedsSaved == 0
            ? "Nothing to solve: every bed was already done."
            : $"Solved {beds} in {ProgressDisplay.Describe(run.Duration)} ({rate})."));
    }

    private void Verify(ResultFolder folder, int beds, int? threads, RunLog runLog)
    {
        runLog.Log.Information("Verifying against the reference solver.");
        if (Verifier.Verify(folder, beds, threads, runLog.Log, terminal.Interrupt) is not Verification found)
        {
            terminal.Print("No bed could be verified: none was solved by both solvers.");
            return;
        }

        terminal.PrintProse(
            $"Verified {found.Beds} of the beds against the reference solver. The largest difference is "
            + $"{found.LargestDifference:0.0e0} ({found.Column} of bed {found.BedId}), and at an outlet "
            + $"{found.LargestOutletDifference:0.0e0} of the span.");
        if (found.LargestDifference > found.Tolerance)
        {
            runLog.Log.Warning(
                "That is beyond the tolerance of {Tolerance}. The reference's own error there is about {Error:0.0e0}.",
                found.Tolerance, found.ReferenceError);
        }

        double outletTolerance = Discrepancy.OutletAllowance * found.Tolerance;
        if (found.LargestOutletDifference > outletTolerance)
        {
            runLog.Log.Warning("An outlet is off by more than the {Allowed:G3} of the span allowed.", outletTolerance);
        }
    }

    private void Conclude(ResultFolder folder, ParseResult parsed, int? threads)
    {
        Shortlist shortlist = new(folder, objective: null, !parsed.GetValue(noRecheck), threads, terminal.Interrupt);
        terminal.Print();
        terminal.Print(shortlist);
        string tables = string.Join(", ", folder.Tables.Select(table => table + "/"));
        terminal.Print($"Results: {folder.Path} (Parquet files in {tables})");
        if (!parsed.GetValue(options.NoReport))
        {
            terminal.Print($"Report:  {Report.Write(shortlist, baseline: null, threads, terminal.Interrupt)}");
        }
    }
}
