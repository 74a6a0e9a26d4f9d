namespace GpuTes.Results;

/// <summary>A column of a result table.</summary>
/// <param name="Name">For an input, its key in the sweep file.</param>
/// <param name="Unit">Empty for a pure number or text.</param>
/// <param name="Meaning">What it holds, in a sentence.</param>
/// <param name="Kind">The type that it is stored as.</param>
public sealed record ResultColumn(string Name, string Unit, string Meaning, ColumnKind Kind = ColumnKind.Number);
