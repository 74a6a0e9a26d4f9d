using GpuTes.Beds;
using GpuTes.Devices;

namespace GpuTes.Solver;

/// <summary>Solves beds on a device, in rounds. Each round takes the solves that the unfinished beds ask for.</summary>
/// <param name="beforeUse">Told a kernel each time that it is about to get beds, and may throw.</param>
internal sealed class KernelSolver(KernelDevice device, Action<KernelKind>? beforeUse = null) : IDevice
{
    private readonly VectorQueue? vectors = device is CpuDevice cpu ? new VectorQueue(cpu) : null;

    public KernelDevice Device => device;

    public string Name => device.Name;

    public string Description => device.Description;

    public int Workers => device.Workers;

    public int Lanes => device.Lanes;

    public bool IsGpu => device is not CpuDevice;

    public HostThreads Host => device.Host;

    public DeviceMeter Meter => device.Meter;

    public static KernelSolver OnCpu(int threads) => new(new CpuDevice(threads));

    public BedSolution[] Solve(IReadOnlyList<BedModel> beds, CancellationToken cancellation) =>
        SolveMost(beds, mayLeave: 0, cancellation)!;

    public BedSolution?[] SolveMost(IReadOnlyList<BedModel> beds, int mayLeave, CancellationToken cancellation)
    {
        try
        {
            return SolveInRounds(beds, mayLeave, cancellation);
        }
        catch (Exception failure) when (device.Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    public void Dispose() => device.Dispose();

    private BedSolution?[] SolveInRounds(IReadOnlyList<BedModel> beds, int mayLeave, CancellationToken cancellation)
    {
        Refinement[] refinements = new Refinement[beds.Count];
        IEnumerator<Job[]>?[] open = new IEnumerator<Job[]>?[beds.Count];
        bool[] waits = new bool[beds.Count];
        using VectorQueue.Client? shared = vectors?.Join(cancellation);
        Scheduler scheduler = new(device, shared, beforeUse, mayLeave, cancellation);
        do
        {
            Host.For(beds.Count, AskForSolves);
            for (int index = 0; index < beds.Count; index++)
            {
                scheduler.Add(waits[index] ? [] : open[index]?.Current ?? []);
            }

            scheduler.Run();
        }
        while (Array.Exists(open, solves => solves is not null));
        return Array.ConvertAll(refinements, refinement => refinement.Solution);

        void AskForSolves(int from, int to)
        {
            for (int index = from; index < to; index++)
            {
                if (refinements[index] is null)
                {
                    CheckSuits(beds[index].Design.Solver);
                    refinements[index] = new Refinement(beds[index], device);
                    open[index] = refinements[index].Solves().GetEnumerator();
                }

                // A job without a solution has been given up where that is allowed, and is waiting otherwise.
                waits[index] = Array.Exists(open[index]?.Current ?? [], job => job.Solution is null);
                bool goesOn = waits[index] ? mayLeave == 0 : open[index]?.MoveNext() == true;
                open[index] = goesOn ? open[index] : null;
            }
        }
    }

    private void CheckSuits(SolverOptions solver)
    {
        if (solver.Scheme == Scheme.Implicit)
        {
            throw new InputException($"scheme = \"implicit\" does not run on {device.Name}. Add --device reference.");
        }

        if (solver.Precision == Precision.Double && !device.HasDoubles)
        {
            throw new DeviceException($"{device.Name} has no double precision. Use precision = \"single\".")
            {
                IsFinal = true,
            };
        }
    }
}
