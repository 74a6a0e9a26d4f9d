using System.Buffers;
using System.Runtime.InteropServices;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>The jobs that a device's batch holds at one time, from their packing to their solutions.</summary>
internal sealed class LoadedJobs(DeviceBatch batch, List<Job> jobs, List<Section> sections, int first, int count)
{
    private readonly List<double>?[]? logs =
        sections.FindIndex(first, count, it => it.Layout.LogSize > 0) < 0 ? null : new List<double>[count];

    /// <summary>Solves jobs of one kernel, as many at a time as the device takes.</summary>
    /// <param name="sections">Each job's.</param>
    /// <param name="mayLeave">So few jobs of a batch are left without a solution.</param>
    public static void Solve(
        KernelDevice device,
        KernelKind kernel,
        List<Job> jobs,
        List<Section> sections,
        int mayLeave,
        CancellationToken cancellation)
    {
        using DeviceBatch batch = device.OpenBatch(kernel);
        for (int first = 0, count; first < jobs.Count; first += count)
        {
            count = batch.Take(CollectionsMarshal.AsSpan(sections)[first..]);
            new LoadedJobs(batch, jobs, sections, first, count).Solve(device.Host, mayLeave, cancellation);
        }
    }

    private void Solve(HostThreads host, int mayLeave, CancellationToken cancellation)
    {
        host.For(count, Pack);
        batch.Start();
        for (bool isFinished = false; !isFinished;)
        {
            cancellation.ThrowIfCancellationRequested();
            isFinished = batch.Launch(mayLeave);
            if (logs is not null || isFinished)
            {
                host.For(count, (from, to) => Read(from, to, isFinished));
            }
        }
    }

    private void Pack(int from, int to)
    {
        double[] slots = [];
        for (int bed = from; bed < to; bed++)
        {
            Section section = sections[first + bed];
            Span<double> inputs = Rent(ref slots, section.Layout.InputSize);
            jobs[first + bed].Pack(inputs, section.Shape, section.Layout);
            batch.Write(bed, inputs);
        }

        ArrayPool<double>.Shared.Return(slots);
    }

    private void Read(int from, int to, bool hasEnded)
    {
        // Most logs end within one launch, and so share a list.
        List<double> spare = [];
        Span<double> results = stackalloc double[sections[first].Layout.ResultSize];
        for (int bed = from; bed < to; bed++)
        {
            List<double>? log = null;
            if (sections[first + bed].Layout.LogSize > 0)
            {
                log = logs![bed] ?? (hasEnded ? spare : []);
                logs[bed] = hasEnded ? null : log;
                batch.ReadLog(bed, log);
            }

            if (hasEnded && batch.TryRead(bed, results))
            {
                SolutionReader.Read(jobs[first + bed], results.As<Results<OneDouble>>(), log);
            }

            spare.Clear();
        }
    }

    private static Span<double> Rent(ref double[] slots, int length)
    {
        if (slots.Length < length)
        {
            ArrayPool<double>.Shared.Return(slots);
            slots = ArrayPool<double>.Shared.Rent(length);
        }

        return slots.AsSpan(0, length);
    }
}
