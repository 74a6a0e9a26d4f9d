using GpuTes.Beds;

namespace GpuTes.Correlations;

/// <summary>Conduction inside the filler, and along the bed.</summary>
internal static class Conduction
{
    /// <summary>The length L that gives the filler's internal resistance as L/k, so that 1/h' = 1/h + L/k.</summary>
    /// <remarks>From the temperature profile of a body that warms at the same rate throughout.</remarks>
    public static double InternalLength(Packing packing) => packing.Kind switch
    {
        PackingKind.Spheres => packing.Size / 10,
        PackingKind.Rods => packing.Size / 8,
        PackingKind.Plates => packing.Size / 6,
        _ => packing.Size / 2 * Sleeve(1 / packing.Porosity),
    };

    /// <summary>W/(m·K) of a bed of spheres in still fluid, without radiation.</summary>
    /// <remarks>
    /// Zehner and Schlünder (1970): k0/kf = 1 − √(1−ε) + √(1−ε) (2/N) [B (K−1) ln(K/B)/(K N²) − (B+1)/2 − (B−1)/N],
    /// with K = ks/kf, B = 1.25 ((1−ε)/ε)^(10/9) and N = 1 − B/K.
    /// </remarks>
    public static double ZehnerSchlunder(double fluid, double solid, double porosity)
    {
        double ratio = solid / fluid;
        double shape = 1.25 * Math.Pow((1 - porosity) / porosity, 10.0 / 9);
        double n = 1 - shape / ratio;

        // The formula is 0/0 at N = 0, which salt with rock can reach. Near it, use its series in N.
        double logarithmic = shape * (ratio - 1) * Math.Log(ratio / shape) / (ratio * n * n);
        double core = Math.Abs(n) < 1e-2
            ? 2 * ((shape - 1) * Series(n, 3) + Series(n, 2))
            : 2 / n * (logarithmic - (shape + 1) / 2 - (shape - 1) / n);
        return fluid * double.Lerp(1, core, Math.Sqrt(1 - porosity));
    }

    /// <summary>W/(m·K) that mixing among spheres adds along the flow: 0.5 Re Pr kf, which is 0.5 G cp d.</summary>
    /// <remarks>Wakao and Kaguei (1982).</remarks>
    public static double Dispersion(double massFlux, double specificHeat, double diameter) =>
        0.5 * massFlux * specificHeat * diameter;

    /// <summary>
    /// L/a of a tunnel of radius a in a sleeve of radius η·a: [η⁴(4 ln η − 3) + 4η² − 1] / [4(η² − 1)²].
    /// </summary>
    private static double Sleeve(double etaSquared) =>
        (etaSquared * etaSquared * (2 * Math.Log(etaSquared) - 3) + 4 * etaSquared - 1)
        / (4 * (etaSquared - 1) * (etaSquared - 1));

    /// <summary>The first terms of Σ nⁱ/(first + i).</summary>
    private static double Series(double n, int first) =>
        1.0 / first + n * (1.0 / (first + 1) + n * (1.0 / (first + 2) + n / (first + 3)));
}
