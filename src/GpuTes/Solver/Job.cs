using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>One solve of one bed.</summary>
/// <param name="isReported">False for a solve that only serves to estimate another's error.</param>
internal sealed class Job(PackedBed bed, Discretisation discretisation, bool isReported)
{
    /// <summary>The cells over which a jump at the inlet is spread when it leaves the bed.</summary>
    private const double JumpCells = 2.5;

    private volatile BedSolution? solution;

    public PackedBed Bed => bed;

    public Discretisation Discretisation => discretisation;

    public Mesh Mesh => discretisation.Mesh;

    public bool IsReported => isReported;

    /// <summary>Moves both cut-offs this far towards more flow, as a share of the span.</summary>
    public double CutoffShift { get; init; }

    /// <summary>Another solve of the bed. Once it is done, it tells how many steps this one will take.</summary>
    public Job? Like { get; init; }

    /// <summary>A solve that is done, and whose periodic state this one starts from.</summary>
    public Job? StartsFrom { get; init; }

    /// <summary>Whether another solve may start from this one.</summary>
    public bool KeepsState { get; init; }

    /// <summary>Set when a job that keeps its state is done: the enthalpy of each node.</summary>
    public float[]? EndState { get; set; }

    /// <summary>Set last of all when the job is done, perhaps by another thread. It has no error estimate.</summary>
    public BedSolution? Solution
    {
        get => solution;
        set => solution = value;
    }

    /// <summary>How far from its periodic state the bed was left, as a share of the span.</summary>
    public double DistanceFromPeriodic { get; set; }

    /// <inheritdoc cref="Results{T}.Drift"/>
    public double Drift { get; set; }

    /// <inheritdoc cref="Results{T}.NearestRefusedCharge"/>
    public (double Charge, double Discharge) NearestRefusals { get; set; }

    /// <remarks>A solve that is not reported still records outlets, since their error is controlled too.</remarks>
    public Shape Shape
    {
        get
        {
            Features features = (isReported ? bed.Features | Features.CellMetrics : bed.Features & ~Features.PlantTable)
                | (StartsFrom is null ? Features.None : Features.GivenState)
                | (KeepsState ? Features.LogsState : Features.None);
            int profiles = isReported ? bed.Shape.ProfilePoints : 0;
            return bed.Shape with { Mesh = Mesh, Features = features, ProfilePoints = profiles };
        }
    }

    /// <summary>The heat that the flow offers while the front crosses an average cell.</summary>
    public double FrontThroughput => (bed.Tank.Held.Value + bed.Tank.Sensible.Value) / Mesh.Cells;

    /// <summary>The same while the fluid crosses the cell that it crosses fastest.</summary>
    public double FluidThroughput =>
        bed.Tank.Held.Value * Math.Min(Width(0), Math.Min(WidthOrWhole(1), WidthOrWhole(2)));

    /// <inheritdoc cref="Resolution{T}.Flush"/>
    private double Flush =>
        bed.Scales.FollowsFluid ? bed.Scales.JumpDepth * bed.Tank.Held.Value + JumpCells * FluidThroughput : 0;

    /// <summary>The share of the bed's height that one of a zone's cells takes.</summary>
    public double Width(int zone) => zone < Mesh.Zones ? bed.Model.Zones[zone].Fraction / Mesh.CellsOf(zone) : 0;

    public void Pack(Span<double> inputs, in Shape shape, in Layout layout)
    {
        bed.Inputs.CopyTo(inputs);
        ref Inputs<OneDouble> packed = ref inputs.As<Inputs<OneDouble>>();
        packed.Resolution = new()
        {
            Cells = layout.Cells,
            FrontThroughput = FrontThroughput,
            FrontShare = 1 / discretisation.StepsInCell,
            FluidThroughput = FluidThroughput,
            Flush = Flush,
            StepScale = layout.Has(Features.Upwind) ? bed.Design.Solver.Courant : discretisation.StepScale,
            TransientTime = TransientTime(layout),
            FirstWidth = Width(0),
            SecondWidth = Width(1),
            ThirdWidth = Width(2),
        };
        packed.Control.Charge.Cutoff += CutoffShift;
        packed.Control.Discharge.Cutoff -= CutoffShift;
        if (!isReported)
        {
            // No estimate compares the times beyond a threshold, and finding them takes single steps.
            packed.Control.Charge.Threshold = Levels.OutOfReach;
            packed.Control.Discharge.Threshold = -Levels.OutOfReach;
        }

        inputs[layout.SampleCounts] = shape.OutletPoints;
        inputs[layout.SampleCounts + 1] = shape.ProfilePoints;
        inputs[layout.LogRoom] = layout.LogLimit;
        if (layout.Has(Features.ResolvedParticles))
        {
            Shells.Of(bed.Model.Core, layout.Shells).CopyTo(inputs[layout.ShellShapes..]);
        }

        if (StartsFrom is not null)
        {
            WarmStart.From(StartsFrom, Mesh, inputs[layout.InitialState..]);
        }
        else if (layout.Has(Features.GivenState))
        {
            InitialState.FromProfile(inputs[layout.InitialState..], bed, Mesh, bed.Design.Operation.InitialProfile!);
        }
    }

    private double WidthOrWhole(int zone) => zone < Mesh.Zones ? Width(zone) : 1;

    /// <summary>
    /// Conduction evens out neighbouring cells in Δz²/α, and the first steps must be about that short. A resolved
    /// particle starts to warm as √t, which shows unless its own time is small beside the front's.
    /// </summary>
    private double TransientTime(in Layout layout)
    {
        if (!layout.Has(Features.Conduction | Features.ResolvedParticles))
        {
            return Lane.Huge;
        }

        BedScales scales = bed.Scales;
        double exchange = Math.Min(scales.Ntu * FrontThroughput, Levels.OutOfReach);
        double following = bed.Tank.FollowingShare(exchange, withFluid: true).Value;
        double ofFluid = scales.FluidConductance / (bed.Tank.Held.Value + following * bed.Tank.Sensible.Value);
        double diffusivity = Math.Max(ofFluid, scales.FillerDiffusivity);
        double conduction = Math.Min(4 / (diffusivity * layout.Cells * layout.Cells), Lane.Huge);
        bool particleShows = layout.Has(Features.ResolvedParticles) && scales.ParticleTime > scales.Transit / 64;
        return particleShows ? Math.Min(conduction, scales.ParticleTime / 2) : conduction;
    }
}
