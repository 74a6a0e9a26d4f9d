using GpuTes.Beds;
using GpuTes.Reference;
using GpuTes.Results;
using GpuTes.Solver;
using Serilog;

namespace GpuTes.Runs;

/// <summary>Holds a sample of a folder's rows against the mesh-converged solutions of the reference solver.</summary>
internal static class Verifier
{
    /// <summary>The columns of each flow. These efficiencies count heat even in a cold store.</summary>
    private static readonly FlowColumns[] Flows =
    [
        new(Phase.Charge, "charge_efficiency", "charge_outlet_c"),
        new(Phase.Discharge, "discharge_efficiency", "discharge_outlet_c"),
    ];

    /// <summary>Stores what it finds in the manifest. Null where there is no bed that both have solved.</summary>
    public static Verification? Verify(
        ResultFolder folder, int count, int? threads, ILogger log, CancellationToken cancellation)
    {
        ResultRows stored = Sample(folder, count);
        long[] ids = [.. stored.Select(row => (long)row.Number("bed_id")!)];
        BedModel[] beds = Array.ConvertAll(ids, id => Converged(folder.Sweep.Point(id).Bed!.Design));
        using DevicePool reference = new([new ReferenceDevice(threads ?? Environment.ProcessorCount)], log);
        BedSolution?[] exact = Array.ConvertAll(reference.Solve(beds, cancellation), outcome => outcome.Solution);
        int[] judged = [.. Enumerable.Range(0, beds.Length).Where(i => exact[i]?.ErrorEstimate is not null)];
        if (judged.Length == 0)
        {
            return null;
        }

        (int worst, PromisedValue value) = judged
            .SelectMany(i => PromisedValue.All.Select(promised => (Bed: i, Value: promised)))
            .MaxBy(cell => Difference(cell.Bed, cell.Value));
        Verification found = new(
            judged.Length,
            Difference(worst, value),
            ids[worst],
            value.Column,
            beds[worst].Design.Solver.Target,
            judged.Max(i => Flows.Max(flow => OutletDifference(i, flow))),
            Finite(exact[worst]!.ErrorEstimate!.Value));
        folder.Update(manifest => manifest with { Verification = found });
        log.Debug("Verified: {@Verification}", found);
        return found;

        double Difference(int i, PromisedValue promised)
        {
            BedSolution solution = Array.Exists(Flows, flow => flow.Efficiency == promised.Column)
                ? exact[i]!
                : exact[i]! with { Last = Metrics.Stored(beds[i], exact[i]!.Last) };
            return Finite(promised.Difference(beds[i], stored[i].Number(promised.Column), solution));
        }

        // An outlet that a series withholds goes with the efficiency, and counts there.
        double OutletDifference(int i, FlowColumns flow)
        {
            double? found = stored[i].Number(flow.Outlet);
            double? expected = Metrics.Find(flow.Outlet)!.Of(beds[i], exact[i]!);
            bool isWithheld = BriefFlow.WithholdsOutlet(beds[i], exact[i]!.Last, flow.Phase)
                || (!beds[i].Design.Operation.IsCyclic && (found ?? stored[i].Number(flow.Efficiency)) is null);
            return isWithheld ? 0 : Finite(Discrepancy.Distance(found, expected) / beds[i].Design.Flow.Span);
        }
    }

    /// <summary>A value that only one side has is off by its whole range. JSON has no infinity.</summary>
    private static double Finite(double difference) => double.IsFinite(difference) ? difference : Difference.WholeRange;

    private static BedModel Converged(BedDesign design) => new(design with
    {
        Solver = design.Solver with { Scheme = Scheme.March, Cells = null, Precision = Precision.Double },
        Output = OutputOptions.None,
    });

    /// <summary>Reservoir sampling among the solved beds, seeded so that a second check is the same.</summary>
    private static ResultRows Sample(ResultFolder folder, int count)
    {
        string[] columns =
            ["bed_id", .. PromisedValue.All.Select(value => value.Column), .. Flows.Select(flow => flow.Outlet)];
        Random random = new(1);
        ResultRows sample = new(folder.Columns(Tables.Beds, columns), 0);
        long seen = 0;
        foreach (ResultRows rows in folder.Read(Tables.Beds, columns))
        {
            List<(ResultRows, int)> chosen = [.. Enumerable.Range(0, sample.Count).Select(row => (sample, row))];

            // Every solved bed has a utilization.
            ReadOnlySpan<double> utilization = rows.Numbers("utilization");
            for (int row = 0; row < rows.Count; row++)
            {
                if (double.IsNaN(utilization[row]))
                {
                    continue;
                }

                long place = random.NextInt64(++seen);
                if (chosen.Count < count)
                {
                    chosen.Add((rows, row));
                }
                else if (place < count)
                {
                    chosen[(int)place] = (rows, row);
                }
            }

            sample = ResultRows.Copy(sample.Columns, chosen);
        }

        return sample;
    }

    private sealed record FlowColumns(Phase Phase, string Efficiency, string Outlet);
}
