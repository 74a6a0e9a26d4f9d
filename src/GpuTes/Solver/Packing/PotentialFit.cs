using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Kirchhoff's potential of a filler whose resistivity is linear in its liquid fraction φ.</summary>
/// <remarks>
/// With a resistivity of 1 + aφ, the potential rises by ln(1 + aφ)/a times the melting range. A ratio of polynomials
/// through two points of that is within 1 % of the range, as a temperature, where the conductivities differ tenfold.
/// </remarks>
internal static class PotentialFit
{
    private const double InnerPoint = 0.6;

    /// <summary>The logarithm loses its digits below this, where the conductivities count as equal.</summary>
    private const double LeastContrast = 1e-4;

    public static Potential<OneDouble> Of(Zone zone, in Filler<OneDouble> filler, bool varies)
    {
        Melting<OneDouble> melting = filler.Melting;
        double conductivity = zone.LiquidConductivity / zone.SolidConductivity;
        double a = 1 / conductivity - 1;
        (double bend, double pole) = (0, 0);
        if (Math.Abs(a) > LeastContrast && melting.Range.Value > 0)
        {
            // φ² over the excess is a straight line in φ.
            (double inner, double end) = (SquareOverExcess(InnerPoint), SquareOverExcess(1));
            double slope = (end - inner) / (1 - InnerPoint);
            (bend, pole) = (melting.Range.Value / (end - slope), slope / (end - slope));
        }

        OneDouble solidSlope = filler.Solid.AsLine.Slope;
        if (varies)
        {
            filler.Solid.At(melting.Solidus, out solidSlope);
        }

        (OneDouble liquidus, double excess) = (melting.Onset + melting.Range, bend / (1 + pole));
        OneDouble chord = melting.Mushy.Slope + excess * melting.Rate;
        return new()
        {
            Mushy = new() { Intercept = melting.Onset - chord * melting.Solidus, Slope = chord },
            Liquid = new()
            {
                Intercept = liquidus + excess + conductivity * (melting.Liquid.Intercept - liquidus),
                Slope = conductivity * melting.Liquid.Slope,
            },
            SolidSlope = solidSlope,
            Bend = bend,
            Pole = pole,
        };

        double SquareOverExcess(double melted) => melted * melted / (Math.Log(1 + a * melted) / a - melted);
    }
}
