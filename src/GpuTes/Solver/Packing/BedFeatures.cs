using GpuTes.Beds;
using GpuTes.Kernels;
using GpuTes.Materials;

namespace GpuTes.Solver;

/// <summary>Finds the least that a kernel must do for a bed.</summary>
internal static class BedFeatures
{
    private const Features BeyondPlain = Features.VariableProperties | Features.ResolvedParticles | Features.Melting
        | Features.Conduction | Features.Lids | Features.WallModes | Features.NoFiller | Features.Series;

    private const Features NeedEachCycle =
        Features.Series | Features.Cutoffs | Features.Periodic | Features.CycleTable | Features.RecordsAllCycles;

    public static Features Of(BedModel bed)
    {
        BedDesign design = bed.Design;
        bool takesSamples = design.Output.OutletPoints + design.Output.ProfilePoints > 0;
        Features features = OfPhysics(bed) | OfOperation(design.Operation)
            | If(design.Solver.Scheme == Scheme.Upwind, Features.Upwind)
            | If(design.Output.PlantTable && design.Operation.Plant is not null, Features.PlantTable)
            | If(design.Output.CycleTable, Features.CycleTable)
            | If(design.Output.RecordsAllCycles && takesSamples, Features.RecordsAllCycles);
        bool skipsRepeats = design.Solver.FixedCells is null && (features & NeedEachCycle) == 0;
        bool isPlain = (features & BeyondPlain) == 0 && bed.Zones.Length == 1 && design.Tank.WallU == 0;
        return features | If(isPlain, Features.Plain) | If(skipsRepeats, Features.SkipsRepeats);
    }

    private static Features OfPhysics(BedModel bed)
    {
        Features features = If(bed.Design.Model.VariableProperties, Features.VariableProperties)
            | If(bed.Design.Model.Particle == ParticleModel.Resolved, Features.ResolvedParticles)
            | If(bed.Conducts && bed.ConductivityVaries, Features.VariableConduction)
            | If(HasTransition(bed.Design), Features.Transition)
            | If(!bed.HasFiller, Features.NoFiller)
            | OfWall(bed);
        for (int zone = 0; zone < bed.Zones.Length; zone++)
        {
            (double inFluid, double inFiller) = bed.AxialConductivity(bed.Zones[zone], bed.DesignFlow);
            features |= If(bed.Zones[zone].Filler.Melting is not null, Layout.MeltingIn(zone))
                | If(inFluid > 0, Features.FluidConduction)
                | If(inFiller > 0, Features.FillerConduction);
        }

        return features;
    }

    /// <summary>No polynomial can follow a duct from laminar to turbulent flow, so the kernel blends the two.</summary>
    private static bool HasTransition(BedDesign design) =>
        design.Packing.Kind != PackingKind.Spheres && (design.Model.VariableProperties || !design.Operation.IsCyclic);

    private static Features OfWall(BedModel bed) =>
        If(bed.Design.Tank.LidU > 0, Features.Lids)
        | If(bed.Wall is not null, Features.WallModes)
        | If(bed.Wall is { HasLayers: true }, Features.Lids | Features.LayeredLids)
        | If(bed.WallTouchesFiller && (bed.Wall is not null || bed.Design.Tank.WallU > 0), Features.WallOnFiller);

    private static Features OfOperation(Operation operation) =>
        If(operation.Plant is not null, Features.Plant | Features.Cutoffs)
        | If(operation.Plant is { Heater: not null } or { Series.Prices: not null }, Features.Market)
        | If(operation.Plant is { Heater.Heating: Heating.Inside }, Features.HeatsInside)
        | If(operation.Schedule is not null, Features.Schedule)
        | If(operation.HasCutoff, Features.Cutoffs)
        | If(operation.IsCyclic && operation.StartsHot, Features.StartsHot)
        | If(operation.IsCyclic && operation.Cycles is null, Features.Periodic)
        | If(operation.InitialProfile is not null, Features.GivenState);

    private static Features If(bool condition, Features features) => condition ? features : Features.None;
}
