using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Guesses a bed's periodic state on one mesh from those that solves on other meshes have found.</summary>
internal static class WarmStart
{
    /// <summary>Fills the nodes, in the <see cref="NodeOrder"/>, from the state in which a solve ended.</summary>
    /// <remarks>Where that solve began with a coarser one's state, the two are extrapolated at second order.</remarks>
    public static void From(Job solve, Mesh mesh, Span<double> nodes)
    {
        nodes.Clear();
        double lead = 0;
        if (solve.StartsFrom is { } coarser && coarser.Mesh.Cells < solve.Mesh.Cells)
        {
            lead = (Error(solve.Mesh) - Error(mesh)) / (Error(coarser.Mesh) - Error(solve.Mesh));
            Add(coarser, -lead, mesh, nodes);
        }

        Add(solve, 1 + lead, mesh, nodes);

        static double Error(Mesh of) => 1.0 / of.Cells / of.Cells;
    }

    private static void Add(Job solve, double weight, Mesh mesh, Span<double> nodes)
    {
        (float[] state, Mesh other) = (solve.EndState!, solve.Mesh);
        for (int node = 0; node <= mesh.Shells; node++)
        {
            int like = node == 0 ? 0 : 1 + (node - 1) * other.Shells / mesh.Shells;
            AddAlongBed(new(state, like, 1 + other.Shells, other), weight, mesh, nodes[node..], 1 + mesh.Shells);
        }

        for (int mode = 0; mode < solve.Bed.ModeCount; mode++)
        {
            Span<double> wall = nodes[NodeOrder.Wall(mode, mesh.Cells, mesh.Shells)..];
            Column source = new(state, NodeOrder.Wall(mode, other.Cells, other.Shells), Stride: 1, other);
            AddAlongBed(source, weight, mesh, wall, stride: 1);
            wall[mesh.Cells] += weight * source[other.Cells];
            wall[mesh.Cells + 1] += weight * source[other.Cells + 1];
        }
    }

    /// <summary>Each cell takes its mean of the parabola that has the means of the nearest three of its zone.</summary>
    private static void AddAlongBed(in Column source, double weight, Mesh mesh, Span<double> target, int stride)
    {
        for (int zone = 0, cell = 0, first = 0; zone < mesh.Zones; first += source.Mesh.CellsOf(zone++))
        {
            (int cells, int sourceCells) = (mesh.CellsOf(zone), source.Mesh.CellsOf(zone));
            int reach = sourceCells < 3 ? 0 : 1;
            double width = (double)sourceCells / cells;
            double variance = (width * width - 1) / 12;

            // The centre of the next cell, from that of the source's nearest.
            (double x, int end, int last) = (width / 2 - (reach + 0.5), cell + cells, first + sourceCells - 1 - reach);
            for (int nearest = first + reach; cell < end; nearest++, x--)
            {
                (double above, double below) = (source[nearest - reach], source[nearest + reach]);
                double middle = source[nearest];
                (double slope, double curvature) = ((below - above) / 2, (above + below) / 2 - middle);
                for (; cell < end && (x < 0.5 || nearest == last); cell++, x += width)
                {
                    target[cell * stride] += weight * (middle + slope * x + curvature * (x * x + variance));
                }
            }
        }
    }

    /// <summary>One node of each cell of a state.</summary>
    private readonly record struct Column(float[] State, int First, int Stride, Mesh Mesh)
    {
        public double this[int cell] => State[First + cell * Stride];
    }
}
