namespace GpuTes.Materials;

/// <summary>The fluid that carries the heat.</summary>
/// <param name="Density">kg/m³; of a gas, at one atmosphere.</param>
/// <param name="SpecificHeat">J/(kg·K).</param>
/// <param name="Conductivity">W/(m·K).</param>
/// <param name="Viscosity">Pa·s.</param>
internal sealed record Fluid(string Name, Curve Density, Curve SpecificHeat, Curve Conductivity, Curve Viscosity)
{
    /// <summary>No gas is this dense at one atmosphere, and no heat-transfer liquid this light.</summary>
    private const double GasDensityLimit = 50;

    public bool IsGas => Density.Values[0] < GasDensityLimit;
}
