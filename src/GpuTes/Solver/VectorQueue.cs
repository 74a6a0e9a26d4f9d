using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using GpuTes.Devices;

namespace GpuTes.Solver;

/// <summary>The costly jobs of all the threads of a CPU. Any thread solves any of them, a vector at a time.</summary>
/// <remarks>
/// Few beds need the finest meshes, and those take most of the time. Here they fill vectors across batches, and a
/// core that has no batch left takes some on. Coarse meshes go first, since their beds may ask for a shape that waits.
/// </remarks>
internal sealed class VectorQueue(CpuDevice device)
{
    /// <summary>How long a thread that waits for others goes without a look at its cancellation.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(50);

    private readonly CpuDevice device = device;
    private readonly object gate = new();
    private readonly Dictionary<JobKind, Backlog> backlogs = [];

    /// <summary>The clients, and the threads that have been started to help them.</summary>
    private int threads;

    public Client Join(CancellationToken cancellation)
    {
        lock (gate)
        {
            threads++;
            return new Client(this, cancellation);
        }
    }

    /// <summary>The jobs of one vector. Call it under the lock.</summary>
    /// <param name="of">Only kinds in which this client has a job, and only full vectors; null for any.</param>
    private Vector? Take(Client? of)
    {
        Backlog? backlog = backlogs.Values.Where(it => it.Entries.Count >= it.Lanes && (of is null || it.Holds(of)))
            .MinBy(it => it.Kind.Size);
        backlog ??= of is null ? backlogs.Values.MinBy(it => it.Kind.Size) : null;
        if (backlog is null)
        {
            return null;
        }

        Vector vector = new(backlog.Kind, backlog.TakeLast());
        if (backlog.Entries.Count == 0)
        {
            backlogs.Remove(backlog.Kind);
        }

        StartHelp();
        return vector;
    }

    private void Add(JobKind kind, IEnumerable<Entry> entries)
    {
        foreach (Entry entry in entries)
        {
            ref Backlog? backlog = ref CollectionsMarshal.GetValueRefOrAddDefault(backlogs, kind, out _);
            (backlog ??= new Backlog(kind, device.Lanes / (kind.IsDouble ? 2 : 1))).Add(entry);
        }

        Monitor.PulseAll(gate);
    }

    private void StartHelp()
    {
        if (threads < device.Workers && backlogs.Count > 0)
        {
            threads++;
            new Thread(Help) { IsBackground = true }.Start();
        }
    }

    private void Help()
    {
        for (long start = Stopwatch.GetTimestamp(); Next() is { } vector; start = Stopwatch.GetTimestamp())
        {
            Solve(vector, CancellationToken.None);
            device.Meter.AddWorkerTime(Stopwatch.GetElapsedTime(start));
        }

        Vector? Next()
        {
            lock (gate)
            {
                Vector? vector = threads > device.Workers ? null : Take(of: null);
                threads -= vector is null ? 1 : 0;
                return vector;
            }
        }
    }

    /// <summary>Where one of its clients is cancelled, the others' jobs wait again.</summary>
    private void Solve(Vector vector, CancellationToken cancellation)
    {
        Exception? failure = null;
        try
        {
            List<Job> jobs = vector.Entries.ConvertAll(entry => entry.Job);
            using CancellationTokenSource any = CancellationTokenSource.CreateLinkedTokenSource(
                [cancellation, .. vector.Entries.Select(entry => entry.Client.Cancellation)]);
            (KernelKind kernel, Section section) = vector.Kind.Plan(jobs[0]);
            LoadedJobs.Solve(device, kernel, jobs, jobs.ConvertAll(_ => section), mayLeave: 0, any.Token);
        }
        catch (Exception error) when (error is not OperationCanceledException && vector.IsShared)
        {
            // Each client's jobs alone, so that a failure goes only to the one that is to blame.
            foreach (IGrouping<Client, Entry> own in vector.Entries.GroupBy(entry => entry.Client))
            {
                Solve(vector with { Entries = [.. own] }, cancellation);
            }

            return;
        }
        catch (Exception error)
        {
            failure = error;
        }

        lock (gate)
        {
            bool isCancelled = failure is OperationCanceledException;
            vector.Entries.ForEach(entry => entry.Client.Note(isCancelled ? 0 : 1, isCancelled ? null : failure));
            Add(vector.Kind, vector.Entries.Where(entry => isCancelled && entry.Client.IsWaiting));
        }
    }

    /// <summary>One thread's use of the queue, for one batch of beds.</summary>
    internal sealed class Client(VectorQueue queue, CancellationToken cancellation) : IDisposable
    {
        private int unsolved;
        private bool hasNews;
        private bool hasLeft;
        private Exception? failure;

        public CancellationToken Cancellation => cancellation;

        public bool IsWaiting => !hasLeft && !cancellation.IsCancellationRequested;

        public void Add(JobKind kind, List<Job> jobs)
        {
            lock (queue.gate)
            {
                unsolved += jobs.Count;
                queue.Add(kind, jobs.Select(job => new Entry(job, this)));
            }
        }

        /// <summary>Solves the full vectors that hold jobs of this client.</summary>
        /// <param name="isIdle">Whether it has nothing else to do. It then returns only with a job solved.</param>
        public void Solve(bool isIdle)
        {
            while (Next(isIdle) is { } vector)
            {
                queue.Solve(vector, cancellation);
            }
        }

        public void Note(int solved, Exception? error) =>
            (unsolved, hasNews, failure) = (unsolved - solved, hasNews || solved > 0, failure ?? error);

        public void Dispose()
        {
            lock (queue.gate)
            {
                hasLeft = true;
                foreach (Backlog backlog in queue.backlogs.Values)
                {
                    if (backlog.Entries.RemoveAll(entry => entry.Client == this) > 0 && backlog.Entries.Count == 0)
                    {
                        queue.backlogs.Remove(backlog.Kind);
                    }
                }

                queue.threads--;
                queue.StartHelp();
            }
        }

        private Vector? Next(bool isIdle)
        {
            lock (queue.gate)
            {
                while (true)
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (failure is not null)
                    {
                        ExceptionDispatchInfo.Throw(failure);
                    }

                    bool takesAny = isIdle && !hasNews && unsolved > 0;
                    if ((queue.Take(this) ?? (takesAny ? queue.Take(of: null) : null)) is { } vector)
                    {
                        return vector;
                    }

                    if (!takesAny)
                    {
                        hasNews = false;
                        return null;
                    }

                    long start = Stopwatch.GetTimestamp();
                    Monitor.Wait(queue.gate, Patience);
                    queue.device.Meter.AddWaitingTime(Stopwatch.GetElapsedTime(start));
                }
            }
        }
    }

    private readonly record struct Entry(Job Job, Client Client);

    private sealed record Vector(JobKind Kind, List<Entry> Entries)
    {
        public bool IsShared => Entries.Exists(entry => entry.Client != Entries[0].Client);
    }

    /// <summary>The waiting jobs of one kind.</summary>
    private sealed class Backlog(JobKind kind, int lanes)
    {
        private bool isSorted;

        public JobKind Kind => kind;

        public int Lanes => lanes;

        public List<Entry> Entries { get; } = [];

        public bool Holds(Client client) => Entries.Exists(entry => entry.Client == client);

        public void Add(Entry entry)
        {
            Entries.Add(entry);
            isSorted = false;
        }

        /// <summary>The longest jobs. They are sorted only now, once coarser solves have told their steps.</summary>
        public List<Entry> TakeLast()
        {
            if (!isSorted)
            {
                double[] keys = [.. Entries.Select(entry => Workload.Likeness(entry.Job))];
                keys.AsSpan().Sort(CollectionsMarshal.AsSpan(Entries));
                isSorted = true;
            }

            int first = Math.Max(Entries.Count - lanes, 0);
            List<Entry> taken = Entries[first..];
            Entries.RemoveRange(first, taken.Count);
            return taken;
        }
    }
}
