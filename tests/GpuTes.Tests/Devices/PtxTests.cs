using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Tests.Devices;

public sealed class PtxTests
{
    public static TheoryData<string, string> Variants =>
        [.. Variant.All.Select(variant => (variant.Scheme.ToString(), variant.Filler.ToString()))];

    [Theory]
    [MemberData(nameof(Variants))]
    public void Every_kernel_compiles_and_has_doubles_only_in_double_precision(string scheme, string filler)
    {
        var variant = new Variant(Enum.Parse<SchemeKind>(scheme), Enum.Parse<FillerKind>(filler));

        var single = Ptx.Compile(variant, isDouble: false);

        Assert.Contains(".entry", single.Text);
        Assert.False(single.UsesDoubles);
        Assert.Equal(0, single.LocalBytes);
        Assert.True(Ptx.Compile(variant, isDouble: true).UsesDoubles);
    }

    [Theory]
    [InlineData("March", 2)]
    [InlineData("Upwind", 3)]
    public void The_plain_model_reads_and_writes_a_cell_once_in_eight_steps(string scheme, int numbersInACell)
    {
        var ptx = Ptx.Compile(new Variant(Enum.Parse<SchemeKind>(scheme), FillerKind.Plain), isDouble: false);

        Assert.Equal((numbersInACell / 8.0, numbersInACell / 8.0), ptx.TrafficPerUpdate);
    }
}
