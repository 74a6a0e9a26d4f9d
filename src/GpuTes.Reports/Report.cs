using GpuTes.Analysis;
using GpuTes.Reports.Exploring;
using GpuTes.Reports.Figures;
using GpuTes.Reports.Sections;
using GpuTes.Results;

namespace GpuTes.Reports;

/// <summary>Writes a result folder's report.html, and its main charts as figures for print.</summary>
internal static class Report
{
    private const string FileName = ResultFolder.ReportFile;
    private const string FigureFolder = "figures";

    private static readonly Lazy<Task> Preparation = new(() => Task.Run(() =>
    {
        Typeface.Load();
        _ = PageJson.Default.ReportPage;
    }));

    /// <summary>Starts, on another thread, what a report needs whatever its results are.</summary>
    public static void Prepare() => _ = Preparation.Value;

    /// <summary>Returns the page's path.</summary>
    /// <param name="baseline">The material that others are ranked against; null for alumina, or else the first.</param>
    /// <param name="threads">How many may solve and draw; null for all cores.</param>
    public static string Write(Shortlist list, string? baseline, int? threads, CancellationToken cancellation)
    {
        ResultFolder folder = list.Folder;
        int baselineIndex = ExplorerSections.BaselineOf(list, baseline);
        Prepare();
        Task<Histories> solving = Task.Run(() => new Histories(list, threads, cancellation), cancellation);

        BedChoice choice = new(list);
        ParetoSection pareto = new(list);
        SensitivitySection sensitivity = new(list, choice);
        TrustSection trust = new(list);
        folder.Scan([choice.Rows, sensitivity.Rows, trust, .. pareto.Readers], cancellation);
        ShownBeds beds = ShownBeds.Of(list, choice);
        Histories histories = solving.GetAwaiter().GetResult();

        ExplorerSections explorer = new(list, choice, beds);
        Section?[] sections =
        [
            AnswerSection.Of(list),
            .. SampleSections.Of(list, beds),
            explorer.Curves(),
            CostSection.Of(list),
            .. PlantSections.Of(histories),
            explorer.HeatMap(),
            explorer.Ranking(baselineIndex),
            pareto.Build(choice),
            sensitivity.Build(),
            OutletSection.Of(histories),
            ProfileSection.Of(histories),
            CycleSection.Of(histories, list.Objective),
            ResultsSection.Of(list),
            trust.Build(),
            InputsSection.Of(list),
        ];
        string title = list.Sweep.Title ?? "GpuTes report";
        ReportPage page = new(title, Byline(folder), [.. sections.OfType<Section>()], beds);
        ParallelOptions options = new() { MaxDegreeOfParallelism = threads ?? -1, CancellationToken = cancellation };
        WriteFiles(folder, page, options);
        return Path.Combine(folder.Path, FileName);
    }

    private static string Byline(ResultFolder folder)
    {
        Manifest manifest = folder.Manifest;
        string beds = Wording.Beds(folder.BedsDone);
        return FormattableString.Invariant(
            $"{beds} · GpuTes {manifest.ToolVersion} · {manifest.Timings.Started:yyyy-MM-dd HH:mm} UTC");
    }

    /// <summary>An earlier report's figures would pass for this one's. A user's files stay.</summary>
    private static void RemoveStaleFigures(ResultFolder folder, string[] current)
    {
        DirectoryInfo figures = new(Path.Combine(folder.Path, FigureFolder));
        foreach (FileInfo file in figures.Exists ? figures.GetFiles() : [])
        {
            if (folder.Manifest.Files.Except(current).Contains($"{FigureFolder}/{file.Name}"))
            {
                file.Delete();
            }
        }
    }

    private static void WriteFiles(ResultFolder folder, ReportPage page, ParallelOptions options)
    {
        (string Stem, Figure Figure)[] prints =
            [.. page.Sections.SelectMany(it => it.Prints).Select(it => ($"{FigureFolder}/{it.Key}", it.Value))];

        string[] names = [FileName, .. prints.SelectMany(print => new[] { print.Stem + ".svg", print.Stem + ".png" })];
        RemoveStaleFigures(folder, names);

        // Recorded all at once, which spares a rewrite of the manifest for each.
        folder.Update(manifest => manifest with { Files = [.. manifest.Files.Union(names)] });
        Action[] jobs = [WritePage, .. prints.Select(Action (print) => () => WritePrint(print.Stem, print.Figure))];
        try
        {
            Parallel.Invoke(options, jobs);
        }
        catch (AggregateException errors)
        {
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        void WritePage() => folder.WriteFile(FileName, page.ToHtml());

        void WritePrint(string stem, Figure figure)
        {
            (byte[] svg, byte[] png) = figure.Render();
            folder.WriteFile(stem + ".svg", svg);
            folder.WriteFile(stem + ".png", png);
        }
    }
}
