using System.Runtime.Intrinsics.X86;
using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Solver;
using GpuTes.Tests.Accuracy;

namespace GpuTes.Tests.Devices;

public sealed class VectorWidthTests
{
    private const int NarrowLanes = 8;

    private static readonly CpuDevice Cpu = new(threads: 1);

    [Fact]
    public void Narrow_and_wide_vectors_give_the_same_bits_in_each_kernel()
    {
        Assert.SkipUnless(Avx512F.IsSupported, "Wide vectors take AVX-512.");
        var plain = Enumerable.Range(0, 12).Select(Specimens.Plain).ToArray();
        BedDesign[] designs =
        [
            .. plain,
            .. plain.Select(design => design.With(Scheme.Upwind, 16, Precision.Single)),
            .. Specimens.Full(),
            Specimens.Plant(1),
        ];

        Assert.Equal(Numbers(designs, Cpu.OpenWide), Numbers(designs, Cpu.OpenNarrow));
    }

    [Theory]
    [InlineData(NarrowLanes, "narrow")]
    [InlineData(NarrowLanes + 1, "wide")]
    public void Beds_take_narrow_vectors_only_where_they_fit_in_one(int beds, string expected)
    {
        var designs = Enumerable.Repeat(Specimens.Plain(0).With(Scheme.Upwind, 16, Precision.Single), beds).ToArray();
        HashSet<string> opened = [];

        var fitted = Numbers(
            designs, kernel => new FittedBatch(NarrowLanes, () => Open("narrow", kernel), () => Open("wide", kernel)));

        Assert.Equal([expected], opened);
        Assert.Equal(Numbers(designs, Cpu.OpenBatch), fitted);

        DeviceBatch Open(string width, KernelKind kernel)
        {
            opened.Add(width);
            return width == "wide" && CpuDevice.IsWide ? Cpu.OpenWide(kernel) : Cpu.OpenNarrow(kernel);
        }
    }

    private static double[] Numbers(BedDesign[] designs, Func<KernelKind, DeviceBatch> open)
    {
        using var solver = new KernelSolver(new Batches(open));
        return [.. designs.Zip(solver.Solve(designs), Specimens.Numbers).SelectMany(numbers => numbers)];
    }

    private sealed class Batches(Func<KernelKind, DeviceBatch> open) : KernelDevice
    {
        public override string Name => "batches";

        public override string Description => Name;

        public override int Workers => 1;

        public override int Lanes => Cpu.Lanes;

        public override DeviceBatch OpenBatch(KernelKind kernel) => open(kernel);
    }
}
