using GpuTes.Sweeps;

namespace GpuTes.Tests.Sweeps;

public sealed class InitCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Init_writes_a_sweep_whose_beds_can_all_run()
    {
        Tool.Run("init", folder.PathOf("new", "first.toml")).Succeeded();

        var sweep = Sweep.Load(folder.PathOf("new", "first.toml"));
        Assert.Equal(11 * 3 * 3, sweep.BedCount);
        Assert.Empty(sweep.Notes);
        Assert.All(Enumerable.Range(0, 99), bedId => Assert.Null(sweep.Point(bedId).WhyInvalid));
    }

    [Fact]
    public void Init_never_overwrites()
    {
        var mine = folder.Write("inputs/synthetic-desert-day.csv", "mine");

        Assert.Equal(2, Tool.Run("init", mine).ExitCode);
        Assert.Equal(2, Tool.Run("init", folder.PathOf("plant.toml"), "--example", "solar-plant").ExitCode);
        Assert.Equal("mine", File.ReadAllText(mine));
        Assert.False(File.Exists(folder.PathOf("plant.toml")));
    }

    [Fact]
    public void Every_shipped_sweep_is_listed_and_written_out_with_its_data()
    {
        var list = Tool.Run("init", "--list").Succeeded().Output;
        Tool.Run("init", folder.Root, "--example", "all").Succeeded();

        Assert.All(Directory.GetFiles(Checkout.PathOf("sweeps"), "*.toml"), shipped =>
        {
            Assert.Contains(Path.GetFileNameWithoutExtension(shipped), list);
            Assert.Equal(Sweep.Load(shipped).Hash, Sweep.Load(folder.PathOf(Path.GetFileName(shipped))).Hash);
        });
    }

    [Fact]
    public void Two_copies_of_an_example_share_its_data_file()
    {
        Tool.Run("init", folder.PathOf("a.toml"), "--example", "solar-plant").Succeeded();
        Tool.Run("init", folder.PathOf("b.toml"), "--example", "Solar plant").Succeeded();

        Assert.Equal(Sweep.Load(folder.PathOf("a.toml")).Hash, Sweep.Load(folder.PathOf("b.toml")).Hash);
    }

    [Fact]
    public void An_unknown_example_gets_a_suggestion() =>
        Assert.Contains("Did you mean \"solar-plant\"?", Tool.Run("init", "--example", "solar-plan").Error);
}
