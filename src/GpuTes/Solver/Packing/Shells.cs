using GpuTes.Materials;

namespace GpuTes.Solver;

/// <summary>Cuts a particle into shells, thinner towards the fluid.</summary>
/// <remarks>
/// Let V be the share of the volume that lies farther from the fluid than a point. The resistances between shells are
/// those that give each shell its exact mean temperature while the particle warms evenly. So any number of shells has
/// the particle's true internal resistance, and one shell is the corrected lumped particle.
/// </remarks>
internal static class Shells
{
    private const double Grading = 1.6;

    /// <summary>For each kind of packing, by the porosity and the count.</summary>
    private static readonly Memo<double[]>[] Known = Array.ConvertAll(
        Enum.GetValues<PackingKind>(),
        kind => new Memo<double[]>(bits: 6, (porosity, count) => Cut(new Packing(kind, porosity, 1), (int)count)));

    /// <summary>Each shell's share of the volume and of the resistance, from the inside out.</summary>
    /// <remarks>Only around a tunnel do they depend on the porosity.</remarks>
    public static ReadOnlySpan<double> Of(Packing packing, int count) =>
        Known[(int)packing.Kind][packing.Kind == PackingKind.Tunnels ? packing.Porosity : 0, count];

    private static double[] Cut(Packing packing, int count)
    {
        double[] shells = new double[2 * count];
        double whole = Profile(packing, 1) - MeanProfile(packing, 0, 1);
        double inner = 0;
        double outer = VolumeWithin(packing, 1, count);
        for (int shell = 0; shell < count; shell++)
        {
            double next = VolumeWithin(packing, Math.Min(shell + 2, count), count);
            double beyond = shell == count - 1 ? Profile(packing, 1) : MeanProfile(packing, outer, next);
            shells[2 * shell] = outer - inner;
            shells[2 * shell + 1] = (beyond - MeanProfile(packing, inner, outer)) / (outer * whole);
            (inner, outer) = (outer, next);
        }

        return shells;
    }

    private static double VolumeWithin(Packing packing, int face, int count)
    {
        double depth = Math.Pow(1 - (double)face / count, Grading);
        double bore = Math.Sqrt(packing.Porosity);
        return packing.Kind switch
        {
            PackingKind.Spheres => Math.Pow(1 - depth, 3),
            PackingKind.Rods => Math.Pow(1 - depth, 2),
            PackingKind.Plates => 1 - depth,
            _ => (1 - Math.Pow(bore + depth * (1 - bore), 2)) / (1 - packing.Porosity),
        };
    }

    /// <summary>The temperature at V in a particle that warms evenly, up to a factor.</summary>
    private static double Profile(Packing packing, double v)
    {
        double solid = 1 - packing.Porosity;
        return packing.Kind switch
        {
            PackingKind.Spheres => Math.Pow(v, 2.0 / 3),
            PackingKind.Rods => v,
            PackingKind.Plates => v * v,
            _ => -solid * v - Math.Log(1 - solid * v),
        };
    }

    private static double MeanProfile(Packing packing, double from, double to) =>
        (ProfileIntegral(packing, to) - ProfileIntegral(packing, from)) / (to - from);

    private static double ProfileIntegral(Packing packing, double v)
    {
        double solid = 1 - packing.Porosity;
        double radiusSquared = 1 - solid * v;
        return packing.Kind switch
        {
            PackingKind.Spheres => 0.6 * Math.Pow(v, 5.0 / 3),
            PackingKind.Rods => v * v / 2,
            PackingKind.Plates => v * v * v / 3,
            _ => v - solid * v * v / 2 + radiusSquared * Math.Log(radiusSquared) / solid,
        };
    }
}
