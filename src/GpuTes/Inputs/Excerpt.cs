using System.Globalization;

namespace GpuTes.Inputs;

/// <summary>Input as it is quoted back to the user: the same in every locale.</summary>
internal static class Excerpt
{
    private const int MaxLength = 80;

    /// <summary>Text on one short line, with nothing in it that a terminal would obey.</summary>
    public static string Of(string text)
    {
        string start = string.Concat(text.Take(MaxLength).Select(letter => char.IsControl(letter) ? ' ' : letter));
        return text.Length > MaxLength ? start + "…" : start;
    }

    /// <summary>The shortest digits that read back as the same number.</summary>
    public static string Of(double number) => number.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');
}
