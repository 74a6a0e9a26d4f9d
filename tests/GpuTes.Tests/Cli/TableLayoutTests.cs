using GpuTes.Cli;
using Spectre.Console;

namespace GpuTes.Tests.Cli;

public sealed class TableLayoutTests
{
    [Fact]
    public void At_any_width_a_table_keeps_its_numbers_and_names_whole()
    {
        string[][] lines =
        [
            ["bed_id", "material", "particle_diameter_m", "round_trip_efficiency", "message", "pressure_drop_pa"],
            ["168099", "copper-slag", "0.02", "0.9821", "Not periodic after 500 cycles, so raise max_cycles.", "13278"],
        ];
        for (var width = 50; width <= 160; width++)
        {
            using var text = new StringWriter();
            var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(text) });
            (console.Profile.Width, console.Profile.Capabilities.Ansi) = (width, false);

            new TableLayout(lines).Tables(width).ToList().ForEach(console.Write);

            Assert.All(text.ToString().ReplaceLineEndings("\n").Split('\n'), line => Assert.True(line.Length <= width));
            var words = lines.SelectMany(line => line).SelectMany(cell => cell.Split(' '));
            Assert.All(words, word => Assert.Contains(word, text.ToString()));
        }
    }
}
