using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>What jobs must share to be solved side by side.</summary>
internal readonly record struct JobKind(Shape Shape, bool IsDouble, double[] Series)
{
    public long Size => (long)Shape.Mesh.Cells * Shape.Mesh.Shells;

    public static JobKind Of(Job job) => new(job.Shape, job.Discretisation.IsDouble, job.Bed.Series);

    /// <param name="typical">One of the jobs, for the cost of a step.</param>
    public (KernelKind Kernel, Section Section) Plan(Job typical)
    {
        Section section = new(Shape, Series, Workload.CostOfKernelStep(typical));
        return (new KernelKind(Variants.For(section.Layout), IsDouble), section);
    }
}
