using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>The order in which a bed's legs come.</summary>
internal enum Programme
{
    ColdStart,
    HotStart,

    /// <summary>The rows of a schedule or of a plant's series.</summary>
    Series,
}

/// <summary>What beds must have in common to share a batch. Everything else may differ from lane to lane.</summary>
/// <param name="ChargeRests">Whether a cycle's charge has no flow.</param>
/// <param name="DischargeRests">Likewise.</param>
internal readonly record struct Shape(
    Mesh Mesh,
    SchemeKind Scheme,
    FillerKind Filler,
    Effects Effects,
    bool IsDouble,
    Programme Programme,
    bool ChargeRests,
    bool DischargeRests)
{
    public Layout Layout => new(Mesh.Cells, Mesh.SecondZone, Mesh.ThirdZone, Mesh.Shells, Effects);

    /// <summary>Upwind stands still with the same update; march needs another.</summary>
    public Variant VariantFor(bool flows) =>
        new(flows || Scheme == SchemeKind.Upwind ? Scheme : SchemeKind.Rest, Filler);
}
