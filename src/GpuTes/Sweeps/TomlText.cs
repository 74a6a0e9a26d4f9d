using System.Text;

namespace GpuTes.Sweeps;

/// <summary>Spells a sweep in TOML.</summary>
internal static class TomlText
{
    /// <param name="valueOf">The TOML of an axis's value.</param>
    public static string Document(string? title, IEnumerable<Axis> axes, Func<Axis, string> valueOf)
    {
        List<string> blocks = title is null ? [] : [$"title = {Quoted(title)}\n"];
        foreach (IGrouping<string, Axis> table in axes.GroupBy(axis => axis.Entry.Table))
        {
            IEnumerable<string> lines = table.Select(axis => $"{axis.Key.Name} = {valueOf(axis)}\n");
            blocks.Add($"[{table.Key}]\n{string.Concat(lines)}");
        }

        return string.Join('\n', blocks);
    }

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Key(string name) =>
        name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '-') ? name : Quoted(name);

    public static string Quoted(string text)
    {
        StringBuilder quoted = new("\"");
        foreach (char letter in text)
        {
            quoted.Append(letter switch
            {
                '"' or '\\' => "\\" + letter,
                _ when char.IsControl(letter) || letter is '\u00a0' or '\u202f' or '\u200b' or '\ufeff' =>
                    $"\\u{(int)letter:X4}",
                _ => letter.ToString(),
            });
        }

        return quoted.Append('"').ToString();
    }
}
