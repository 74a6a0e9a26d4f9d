using GpuTes.Beds;
using GpuTes.Runs;
using GpuTes.Solver;

namespace GpuTes.Tests.Devices;

/// <summary>The threads of a CPU share their costly solves.</summary>
public sealed class VectorQueueTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public async Task Threads_that_share_vectors_get_the_results_that_each_bed_has_alone()
    {
        BedModel[][] batches = [Beds(5, cycles: 9, flow: 1), Beds(11, cycles: 9, flow: 2), Beds(2, cycles: 9, flow: 3)];
        using var shared = KernelSolver.OnCpu(4);

        var solved = await Task.WhenAll(batches.Select(beds => OnItsOwnThread(shared, beds, Cancellation)));

        Assert.Equal(batches.SelectMany(beds => beds).Select(Alone), solved.SelectMany(it => it).Select(it => it.Last));
    }

    [Fact]
    public async Task A_batch_that_is_cancelled_leaves_the_others_beds_to_be_solved()
    {
        var (endless, brief) = (Beds(3, cycles: 10_000_000, flow: 1), Beds(3, cycles: 30, flow: 2));
        using var shared = KernelSolver.OnCpu(2);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(Cancellation);

        var stopped = OnItsOwnThread(shared, endless, stop.Token);
        var finished = OnItsOwnThread(shared, brief, Cancellation);
        stop.CancelAfter(TimeSpan.FromSeconds(1));

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stopped);
        Assert.Equal(brief.Select(Alone), (await finished).Select(it => it.Last));
    }

    private static BedModel[] Beds(int count, int cycles, double flow)
    {
        var design = Speedometer.Everything with { Solver = new SolverOptions { Cells = 100, Tolerance = 0.1 } };
        var beds = Enumerable.Range(0, count).Select(index => new BedModel(design with
        {
            Flow = design.Flow with { MassFlow = flow + 0.01 * index },
            Operation = design.Operation with { Cycles = cycles },
        })).ToArray();
        Assert.All(beds, bed => Assert.True(Workload.CellUpdates(bed) > 1e6, "A cheap bed would not be shared."));
        return beds;
    }

    private static CycleTotals Alone(BedModel bed)
    {
        using var solver = KernelSolver.OnCpu(1);
        return solver.Solve([bed], Cancellation)[0].Last;
    }

    private static Task<BedSolution[]> OnItsOwnThread(KernelSolver solver, BedModel[] beds, CancellationToken token) =>
        Task.Factory.StartNew(
            () => solver.Solve(beds, token), Cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
