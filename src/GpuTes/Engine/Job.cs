using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>One solve of one bed, on one mesh.</summary>
/// <param name="isReported">False for a solve that only serves to estimate another's error.</param>
internal sealed class Job(KernelBed bed, int cells, bool isDouble, bool isReported)
{
    private readonly Shape shape = bed.ShapeOf(bed.MeshOf(cells), isDouble);

    public KernelBed Bed => bed;

    public ref readonly Resolution Resolution => ref bed.Resolution;

    public ref readonly Shape Shape => ref shape;

    public Mesh Mesh => shape.Mesh;

    public bool IsReported => isReported;

    /// <summary>Set when the job is done. It has no error estimate yet.</summary>
    public BedSolution? Solution { get; set; }

    /// <summary>How far from its periodic state the bed was left, as a share of the span.</summary>
    public double DistanceFromPeriodic { get; set; }

    /// <summary>
    /// Of the legs that met their cut-off within their first step, and so did not flow: the least by which the outlet
    /// of that step lay beyond it, as a share of the span, and that leg's parcel in joules.
    /// </summary>
    public (double Miss, double Parcel) NearestStart { get; private set; } = (double.PositiveInfinity, 0);

    public void NoteStart(double miss, double parcel) =>
        NearestStart = miss < NearestStart.Miss ? (miss, parcel) : NearestStart;

    /// <summary>A phase of a cycle. One that is skipped has no steps.</summary>
    public Leg LegOf(Phase phase)
    {
        Flow flow = bed.Design.Flow;
        double time = bed.Design.Operation.TimeOf(phase);
        return time > 0
            ? StepSize.Plan(this, phase, flow.MassFlowOf(phase), phase == Phase.Charge ? flow.Hot : flow.Cold, time)
            : default;
    }
}
