namespace GpuTes.Reports.Figures;

/// <summary>The colours of curves, on the page and in print. Past the last, they repeat with dashes.</summary>
internal static class Palette
{
    public const int Blue = 0;
    public const int Vermilion = 1;
    public const int Green = 2;
    public const int Purple = 3;
    public const int Orange = 4;
    public const int SkyBlue = 5;
    public const int Black = 6;

    /// <summary>Okabe and Ito's set for colour-blind readers, less its yellow, which is faint on white.</summary>
    public static IReadOnlyList<string> Colours { get; } =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"];
}
