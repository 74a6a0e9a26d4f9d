using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using GpuTes.Sweeps;
using GpuTes.Sweeps.Describing;
using GpuTes.Sweeps.Reading;
using NJsonSchema;

namespace GpuTes.Tests.Sweeps;

public class DescriptionTests
{
    private static readonly Task<JsonSchema> Schema = JsonSchema.FromJsonAsync(SweepSchema.Write());

    [Fact]
    public void The_published_schema_is_current() =>
        Checkout.AssertPageIsCurrent("sweep.schema.json", SweepSchema.Write());

    [Fact]
    public void The_reference_page_is_current()
    {
        var page = Page("sweep-file.md");

        Checkout.AssertPageIsCurrent(
            "sweep-file.md",
            page[..(page.IndexOf("-->\n", StringComparison.Ordinal) + 4)] + KeyReference.Write());
    }

    [Fact]
    public async Task An_independent_validator_accepts_the_template_and_the_shipped_sweeps()
    {
        var schema = await Schema;
        var sweeps = Directory.GetFiles(Checkout.PathOf("sweeps"), "*.toml").Select(File.ReadAllText);
        var uncommented = Regex.Replace(SweepTemplate.Write(), @"^# (?=\w+ = |\[)", "", RegexOptions.Multiline);

        Assert.All(sweeps.Append(uncommented), toml => Assert.Empty(schema.Validate(Json(toml))));
    }

    [Theory]
    [InlineData("porosity = 40")]
    [InlineData("porosity = []")]
    [InlineData("porosty = 0.4")]
    [InlineData("packing = \"cubes\"")]
    [InlineData("porosity = { from = 0.3, to = 0.4, cuont = 2 }")]
    public async Task An_independent_validator_refuses_a_slip(string line) =>
        Assert.NotEmpty((await Schema).Validate(Json(RockSweep.Replacing("porosity", line))));

    [Fact]
    public void The_template_names_every_key_with_a_value_that_it_takes()
    {
        var problems = new Problems();
        var uncommented = Regex.Replace(SweepTemplate.Write(), @"^# (?=\w+ = |\[)", "", RegexOptions.Multiline);

        var axes = new AxisReader(SweepDocument.Parse(uncommented, "template", "", problems), problems).ReadAll();

        problems.ThrowIfAny();
        Assert.Equal(Keys.All, axes.Select(axis => axis.Key));
    }

    [Fact]
    public void The_manuals_examples_are_what_it_says()
    {
        using var folder = new ScratchFolder();
        var (sweeps, plants, tables) =
            (Blocks("sweep-file.md", "toml"), Blocks("plant.md", "toml"), Blocks("plant.md", "csv"));
        folder.Write("day.csv", tables[0]);
        folder.Write("series.csv", tables[1]);

        Assert.Equal(960, Sweep.Parse(sweeps[0]).BedCount);
        Assert.Equal(1920, Sweep.Parse(sweeps[0] + sweeps[1]).BedCount);
        Assert.Equal(4096, Sweep.Parse(sweeps[0] + sweeps[2]).BedCount);
        Assert.Equal(
            [1.5, 0, -1],
            Sweep.Parse(sweeps[0] + plants[0], folder.Root).Point(0).Bed!.Design.Operation.Schedule!.MassFlows);

        var plant = Sweep.Parse(sweeps[0] + plants[1], folder.Root, ["weather=", "series=series.csv"]);
        Assert.Equal((11 * 3600, 150e3, 60e3), plant.Point(0).Bed!.Design.Operation.Plant!.Row(1));
    }

    private static string Page(string name) => File.ReadAllText(Checkout.PathOf("docs", name)).ReplaceLineEndings("\n");

    private static string[] Blocks(string page, string language) =>
        [.. Regex.Matches(Page(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
            .Select(block => block.Groups[1].Value)];

    private static string Json(string toml) => Json(new TomlReader(toml, line => $"line {line}").Read()).ToJsonString();

    private static JsonNode Json(Value value) => value switch
    {
        NumberValue number => number.Number,
        TextValue text => text.Text,
        FlagValue flag => flag.Flag,
        ListValue list => new JsonArray([.. list.Items.Select(Json)]),
        _ => new JsonObject(((TableValue)value).Fields
            .Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, Json(field.Value)))),
    };
}
