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
            if (logs is not null && !isFinished)
            {
                host.For(count, ReadLogs);
            }
        }

        host.For(count, ReadResults);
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

    private void ReadLogs(int from, int to)
    {
        for (int bed = from; bed < to; bed++)
        {
            if (sections[first + bed].Layout.LogSize > 0)
            {
                batch.ReadLog(bed, logs![bed] ??= []);
            }
        }
    }

    /// <remarks>Most logs end within one launch, and so need no list of their own.</remarks>
    private void ReadResults(int from, int to)
    {
        List<double>? brief = null;
        Span<double> results = stackalloc double[sections[first].Layout.ResultSize];
        for (int bed = from; bed < to; bed++)
        {
            if (batch.TryRead(bed, results))
            {
                List<double>? log = sections[first + bed].Layout.LogSize > 0 ? logs![bed] ?? (brief ??= []) : null;
                if (log is not null)
                {
                    batch.ReadLog(bed, log);
                }

                SolutionReader.Read(jobs[first + bed], results.As<Results<OneDouble>>(), log);
                log?.Clear();
            }

            logs?[bed] = null;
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
