using GpuTes.Beds;
using GpuTes.Materials;

namespace GpuTes.Tests.Beds;

/// <summary>Beds for tests to vary.</summary>
internal static class Designs
{
    /// <summary>An ordinary store, which earns no warning.</summary>
    public static BedDesign AirAndRock { get; } = new(
        new Tank(4.218, 2),
        new Packing(PackingKind.Spheres, 0.42714, 0.025),
        new Filler("rock", 2768, 852.1, 2.5),
        Flow("air", 1, 650, 25),
        new Operation(4 * Units.Hour, 4 * Units.Hour));

    public static BedDesign TunnelBlock { get; } = new(
        new Tank(1.8, 0.85),
        new Packing(PackingKind.Tunnels, 0.21, 0.059),
        Catalog.FindFiller("AlSi12")!,
        Flow("cerrolow-117", 0.49, 600, 290),
        new Operation(13 * Units.Hour, 13 * Units.Hour));

    public static Flow Flow(string fluid, double massFlow, double hot, double cold) =>
        new(Catalog.FindFluid(fluid)!, massFlow, Units.Kelvin(hot), Units.Kelvin(cold));
}
