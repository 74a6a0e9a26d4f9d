using System.Runtime.InteropServices;
using GpuTes.Devices;

namespace GpuTes.Solver;

/// <summary>Sorts jobs by kernel, then by shape, then by their steps, so that neighbours finish together.</summary>
/// <param name="shared">On a CPU, where costly jobs wait to fill a vector.</param>
/// <param name="beforeUse">Told each kernel before it gets jobs.</param>
/// <param name="mayLeave">So few jobs are not worth a launch, and are left without a solution.</param>
internal sealed class Scheduler(
    KernelDevice device,
    VectorQueue.Client? shared,
    Action<KernelKind>? beforeUse,
    int mayLeave,
    CancellationToken cancellation)
{
    /// <summary>A job of more cell updates than this is costly.</summary>
    private const double WorthWaiting = 1e6;

    private readonly Dictionary<JobKind, List<Job>> groups = [];

    public void Add(Job[] jobs)
    {
        foreach (Job job in jobs)
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(groups, JobKind.Of(job), out _) ??= []).Add(job);
        }
    }

    /// <summary>Solves jobs that have been added, and forgets them. On a CPU, some may wait for a later call.</summary>
    /// <remarks>There, coarse meshes go first. Their steps then tell which finer jobs are alike.</remarks>
    public void Run()
    {
        if (shared is null)
        {
            Run([.. groups.Keys]);
            return;
        }

        bool hasSolved = false;
        foreach (JobKind kind in groups.Keys.OrderBy(kind => kind.Size).ToArray())
        {
            if (Workload.CellUpdates(groups[kind][0]) < WorthWaiting)
            {
                Run([kind]);
                hasSolved = true;
            }
            else
            {
                groups.Remove(kind, out List<Job>? jobs);
                beforeUse?.Invoke(kind.Plan(jobs![0]).Kernel);
                shared.Add(kind, jobs!);
            }
        }

        shared.Solve(isIdle: !hasSolved);
    }

    private void Run(JobKind[] kinds)
    {
        Dictionary<KernelKind, (List<Job> Jobs, List<Section> Sections)> queues = [];
        foreach (JobKind kind in kinds)
        {
            groups.Remove(kind, out List<Job>? group);
            SortByLikeness(group!);
            (KernelKind kernel, Section section) = kind.Plan(group![0]);
            queues.TryAdd(kernel, ([], []));
            queues[kernel].Jobs.AddRange(group);
            queues[kernel].Sections.AddRange(Enumerable.Repeat(section, group.Count));
        }

        foreach ((KernelKind kernel, (List<Job> jobs, List<Section> sections)) in queues)
        {
            if (jobs.Count > mayLeave)
            {
                beforeUse?.Invoke(kernel);
                LoadedJobs.Solve(device, kernel, jobs, sections, mayLeave, cancellation);
            }
        }
    }

    private void SortByLikeness(List<Job> jobs)
    {
        double[] keys = new double[jobs.Count];
        device.Host.For(jobs.Count, (from, to) =>
        {
            for (int index = from; index < to; index++)
            {
                keys[index] = Workload.Likeness(jobs[index]);
            }
        });
        keys.AsSpan().Sort(CollectionsMarshal.AsSpan(jobs));
    }
}
