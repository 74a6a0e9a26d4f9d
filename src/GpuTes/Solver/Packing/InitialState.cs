using GpuTes.Beds;
using GpuTes.Kernels;
using GpuTes.Materials;

namespace GpuTes.Solver;

/// <summary>Works out a first enthalpy for each node of a bed, in the <see cref="NodeOrder"/>.</summary>
internal static class InitialState
{
    /// <summary>A cell takes the mean enthalpy of this many slices, since a melting point may fall inside it.</summary>
    private const int Slices = 16;

    /// <summary>Wall and lids start in the steady state, in which each mode is as warm as the bed beside it.</summary>
    public static void FromProfile(Span<double> nodes, PackedBed bed, Mesh mesh, Curve profile)
    {
        double top = bed.Design.Tank.Height;
        for (int index = 0, cell = 0; index < mesh.Zones; index++)
        {
            Zone zone = bed.Model.Zones[index];
            double height = bed.Design.Tank.Height * zone.Fraction / mesh.CellsOf(index);
            for (int left = mesh.CellsOf(index); left > 0; left--, cell++)
            {
                top -= height;
                Span<double> own = nodes.Slice(NodeOrder.Fluid(cell, mesh.Shells), 1 + mesh.Shells);
                own[0] = Mean(bed.Fluid.Enthalpy, profile, top, height);
                own[1..].Fill(Mean(kelvin => FillerFit.Enthalpy(zone, kelvin), profile, top, height));
                for (int mode = 0; mode < bed.ModeCount; mode++)
                {
                    nodes[WallOf(mode, mesh) + cell] = bed.Fluid.Packed.Curve.At(own[0]).Value;
                }
            }
        }

        for (int mode = 0; mode < bed.ModeCount; mode++)
        {
            Span<double> side = nodes[WallOf(mode, mesh)..];
            (side[mesh.Cells], side[mesh.Cells + 1]) = (side[0], side[mesh.Cells - 1]);
        }
    }

    /// <summary>The state in which a solve on another mesh ended, interpolated within each zone.</summary>
    public static void FromSolve(Span<double> nodes, Mesh mesh, Job solve)
    {
        (float[] state, Mesh other) = (solve.EndState!, solve.Mesh);
        for (int node = 0; node <= mesh.Shells; node++)
        {
            int like = node == 0 ? 0 : 1 + (node - 1) * other.Shells / mesh.Shells;
            Interpolate(nodes[node..], 1 + mesh.Shells, mesh, state.AsSpan(like), 1 + other.Shells, other);
        }

        for (int mode = 0; mode < solve.Bed.ModeCount; mode++)
        {
            Span<double> wall = nodes[WallOf(mode, mesh)..];
            Span<float> source = state.AsSpan(WallOf(mode, other));
            Interpolate(wall, 1, mesh, source, 1, other);
            (wall[mesh.Cells], wall[mesh.Cells + 1]) = (source[other.Cells], source[other.Cells + 1]);
        }
    }

    private static int WallOf(int mode, Mesh mesh) => NodeOrder.Wall(mode, mesh.Cells, mesh.Shells);

    /// <summary>Linear between the centres of the source's cells, and level beyond them.</summary>
    private static void Interpolate(
        Span<double> target, int stride, Mesh mesh, ReadOnlySpan<float> source, int sourceStride, Mesh sourceMesh)
    {
        for (int zone = 0, cell = 0, first = 0; zone < mesh.Zones; first += sourceMesh.CellsOf(zone++))
        {
            (int last, int cells) = (sourceMesh.CellsOf(zone) - 1, mesh.CellsOf(zone));
            double ratio = (last + 1.0) / cells;
            ReadOnlySpan<float> own = source[(first * sourceStride)..];
            (double place, int above) = (0.5 * ratio - 0.5, 0);
            for (int end = cell + cells; cell < end; cell++, place += ratio)
            {
                for (; place >= 1 && above < last; place--)
                {
                    above++;
                }

                double value = own[above * sourceStride];
                target[cell * stride] = place > 0 && above < last
                    ? double.Lerp(value, own[(above + 1) * sourceStride], place)
                    : value;
            }
        }
    }

    private static double Mean(Func<double, double> enthalpy, Curve profile, double floor, double height)
    {
        double slice = height / Slices;
        double sum = 0;
        for (int i = 0; i < Slices; i++)
        {
            sum += enthalpy(profile.IsConstant
                ? profile.At(floor)
                : profile.Integral(floor + i * slice, floor + (i + 1) * slice) / slice);
        }

        return sum / Slices;
    }
}
