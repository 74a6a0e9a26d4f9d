using System.Runtime.InteropServices;
using GpuTes.Beds;
using GpuTes.Devices;

namespace GpuTes.Engine;

/// <summary>
/// Sorts jobs into batches of one shape, and each batch by its steps, so that neighbouring lanes finish together.
/// </summary>
internal sealed class Scheduler
{
    private readonly Dictionary<Shape, List<Job>> groups = [];

    /// <summary>Takes a job unless it is already done.</summary>
    public void Add(Job? job)
    {
        if (job is { Solution: null })
        {
            (CollectionsMarshal.GetValueRefOrAddDefault(groups, job.Shape, out _) ??= []).Add(job);
        }
    }

    public void Run(KernelDevice device, CancellationToken cancellation)
    {
        foreach ((Shape shape, List<Job> group) in groups)
        {
            Job[] jobs = [.. group];
            bool isSeries = shape.Programme == Programme.Series;
            double[] order = Array.ConvertAll(jobs, job => isSeries ? job.Bed.Model.Capacity : -StepsPerCycle(job));
            Array.Sort(order, jobs);
            using Rack rack = device.OpenRack(shape, jobs.Length);
            Batch batch = new(rack, shape, cancellation);
            if (isSeries)
            {
                SeriesDriver.Run(batch, jobs);
            }
            else
            {
                CycleDriver.Run(batch, jobs);
            }
        }
    }

    private static double StepsPerCycle(Job job) =>
        job.LegOf(Phase.Charge).Steps + job.LegOf(Phase.Standby).Steps + job.LegOf(Phase.Discharge).Steps;
}
