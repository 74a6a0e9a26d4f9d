using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>One solve of one bed, on one mesh.</summary>
internal sealed class Job
{
    /// <param name="isReported">False for a solve that only serves to estimate another's error.</param>
    public Job(KernelBed bed, Resolution resolution, int cells, bool isDouble, bool isReported)
    {
        Bed = bed;
        Resolution = resolution;
        Shape = bed.ShapeOf(bed.MeshOf(cells), isDouble);
        IsReported = isReported;
        if (bed.Design.Operation.IsCyclic)
        {
            Flow flow = bed.Design.Flow;
            Charge = Plan(Phase.Charge, flow.Hot);
            Standby = Plan(Phase.Standby, flow.Cold);
            Discharge = Plan(Phase.Discharge, flow.Cold);
        }

        Leg Plan(Phase phase, double inlet) => bed.Design.Operation.TimeOf(phase) is > 0 and double time
            ? StepSize.Plan(this, phase, bed.Design.Flow.MassFlowOf(phase), inlet, time)
            : default;
    }

    public KernelBed Bed { get; }

    public Resolution Resolution { get; }

    public Shape Shape { get; }

    public Mesh Mesh => Shape.Mesh;

    public bool IsReported { get; }

    /// <summary>The steps of one cycle, by which jobs are sorted into lanes.</summary>
    public double StepsPerCycle => Charge.Steps + Standby.Steps + Discharge.Steps;

    /// <summary>Set when the job is done. It has no error estimate yet.</summary>
    public BedSolution? Solution { get; set; }

    /// <summary>How far from its periodic state the bed was left, as a share of the span.</summary>
    public double DistanceFromPeriodic { get; set; }

    private Leg Charge { get; }

    private Leg Standby { get; }

    private Leg Discharge { get; }

    /// <summary>A phase of a cycle. One that is skipped has no steps.</summary>
    public Leg LegOf(Phase phase) => phase switch
    {
        Phase.Charge => Charge,
        Phase.Discharge => Discharge,
        _ => Standby,
    };
}
