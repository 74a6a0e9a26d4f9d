using System.CommandLine;
using GpuTes.Comparison;
using GpuTes.Reports;
using GpuTes.Runs;
using GpuTes.Sweeps;

namespace GpuTes.Cli.Commands;

internal sealed class CompareCommand(Terminal terminal)
{
    private const int ListedBeds = 20;

    private static readonly string[] ErrorHeaders = ["MAE", "RMSE", "MRAE", "RRMSE %", "RMSE K"];

    private readonly Argument<string> sweepFile = SharedOptions.Sweep();
    private readonly Option<string> device = SharedOptions.Device();
    private readonly Option<string[]> set = SharedOptions.Set();
    private readonly Option<int?> threads = SharedOptions.Threads();

    private readonly Option<string> measured = new("--measured")
    {
        Description = "CSV of time_h and temperature_c, with z_m unless they are the outlet's.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<bool> fromMeasured = new("--initial-from-measured")
    {
        Description = "Starts the bed from the profile that was measured at time 0.",
    };

    private readonly Option<string> outFolder = new("--out")
    {
        Description = "The folder for the plot. [default: results/<sweep's name>-comparison]",
        HelpName = "DIR",
    };

    public static Command Create(Terminal terminal) => new CompareCommand(terminal).Build();

    private static string[] Errors(Deviation deviation, BedComparison comparison) =>
    [
        $"{deviation.Mae:F4}",
        $"{deviation.Rmse:F4}",
        $"{deviation.Mrae:F4}",
        $"{100 * deviation.Rrmse:F2}",
        $"{deviation.Rmse * comparison.Bed.Design.Flow.Span:F2}",
    ];

    private Command Build()
    {
        Command command = new("compare", "Compares a sweep's beds with measured temperatures, and plots the closest.")
        {
            sweepFile, measured, fromMeasured, outFolder, set, device, threads,
        };
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        Sweep sweep = Sweep.Load(parsed.GetRequiredValue(sweepFile), parsed.GetValue(set));
        Measurements measurements = Measurements.Read(parsed.GetRequiredValue(measured));
        using DevicePool pool =
            DevicePool.Open(parsed.GetRequiredValue(device), parsed.GetValue(threads), terminal.Log);
        ComparedBed[] beds =
            SweepComparison.Run(sweep, measurements, parsed.GetValue(fromMeasured), pool, terminal.Interrupt);
        BedComparison closest = beds[0].Comparison ?? throw new InputException(beds[0].Message!);

        string settings =
            string.Join(", ", sweep.Axes.Zip(beds[0].Settings, (axis, value) => $"{axis.Name} = {value}"));
        if (beds.Length > 1)
        {
            PrintBeds(sweep, beds);
            terminal.Print($"The closest is bed {beds[0].BedId}: {settings}.");
        }

        PrintCurves(closest);
        foreach (ComparedBed bed in beds.Where(bed => bed.Message is not null).Take(ListedBeds))
        {
            terminal.Log.Warning("Bed {BedId}: {Message}", bed.BedId, bed.Message);
        }

        string folder = parsed.GetValue(outFolder)
            ?? SharedOptions.DefaultFolder(parsed.GetRequiredValue(sweepFile)) + "-comparison";
        string stem = Path.Combine(folder, "overlay");
        OverlayFigure.Of(closest, measurements.AreProfiles, sweep.Title, settings).Save(stem);
        terminal.Print($"Plot: {stem}.png and .svg");
    }

    private void PrintBeds(Sweep sweep, ComparedBed[] beds) => terminal.PrintTable(
        ["bed_id", .. sweep.Axes.Select(axis => axis.Name), .. ErrorHeaders],
        beds.Where(bed => bed.Comparison is not null).Take(ListedBeds).Select(string[] (bed) =>
            [$"{bed.BedId}", .. bed.Settings, .. Errors(bed.Comparison!.Mean, bed.Comparison)]));

    private void PrintCurves(BedComparison comparison)
    {
        List<(string Name, Deviation Deviation)> rows =
            [.. comparison.Curves.Select(curve => (curve.Name + (curve.IsInitial ? " *" : ""), curve.Deviation))];
        if (rows.Count > 1)
        {
            rows.Add(("mean", comparison.Mean));
        }

        terminal.PrintTable(
            ["curve", "points", .. ErrorHeaders],
            rows.Select(string[] (row) => [row.Name, $"{row.Deviation.Points}", .. Errors(row.Deviation, comparison)]));
        terminal.Print("Errors are in θ = (T − cold)/(hot − cold). MRAE and RRMSE are relative to the measured θ.");
        if (comparison.Curves.Any(curve => curve.IsInitial))
        {
            terminal.Print("* The start is left out of the mean. --initial-from-measured takes it from this file.");
        }

        if (comparison.Warnings is string warnings)
        {
            terminal.Print($"Warnings: {warnings}.");
        }
    }
}
