namespace GpuTes.Engine;

/// <summary>The cells of a bed, how they fall into its zones, and the shells of a particle.</summary>
/// <remarks>
/// A zone takes a whole number of cells and shares its filler out among them, so its heat capacity is exact on any
/// mesh.
/// </remarks>
/// <param name="SecondZone">The first cell of the second zone from the top, or the number of cells.</param>
/// <param name="ThirdZone">Likewise.</param>
internal readonly record struct Mesh(int Cells, int SecondZone, int ThirdZone, int Shells)
{
    public int FirstCellOf(int zone) => zone switch
    {
        0 => 0,
        1 => SecondZone,
        2 => ThirdZone,
        _ => Cells,
    };

    public int CellsOf(int zone) => FirstCellOf(zone + 1) - FirstCellOf(zone);
}
