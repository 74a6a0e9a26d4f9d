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

    private static int WallOf(int mode, Mesh mesh) => NodeOrder.Wall(mode, mesh.Cells, mesh.Shells);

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
