using GpuTes.Beds;
using GpuTes.Kernels;
using GpuTes.Solver;
using GpuTes.Validation;

namespace GpuTes.Tests.Solver;

public sealed class WarmStartTests
{
    private static readonly PackedBed Bed = new(new BedModel(ScaledBed.Design(ntu: 20, heldShare: 0.3, charge: 1)));

    [Theory]
    [InlineData(3, 10)]
    [InlineData(11, 20)]
    [InlineData(16, 32)]
    [InlineData(20, 15)]
    public void The_cell_means_of_a_parabola_carry_over_to_another_mesh(int from, int to)
    {
        var nodes = new double[2 * to];

        WarmStart.From(Solved(from, offset: 0), MeshOf(to), nodes);

        Assert.Equal(Means(to, offset: 0), nodes, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Fact]
    public void An_error_of_second_order_is_extrapolated_to_the_new_mesh()
    {
        static double Error(int cells) => 3.0 / (cells * cells);
        var nodes = new double[2 * 40];

        WarmStart.From(Solved(22, Error(22), startsFrom: Solved(12, Error(12))), MeshOf(40), nodes);

        Assert.Equal(Means(40, Error(40)), nodes, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    private static Mesh MeshOf(int cells) => new(cells, 0, 0, Shells: 1);

    private static Job Solved(int cells, double offset, Job? startsFrom = null) =>
        new(Bed, new Discretisation(MeshOf(cells), StepScale: 1, IsDouble: false), isReported: false)
        {
            StartsFrom = startsFrom,
            EndState = [.. Means(cells, offset).Select(mean => (float)mean)],
        };

    /// <summary>Of z² for the fluid and of z − z² for the filler, from their integrals.</summary>
    private static double[] Means(int cells, double offset) =>
    [
        .. from cell in Enumerable.Range(0, cells)
           let ofSquare = (Math.Pow(cell + 1, 3) - Math.Pow(cell, 3)) / (3 * cells * cells)
           from mean in new[] { ofSquare, (cell + 0.5) / cells - ofSquare }
           select mean + offset,
    ];
}
