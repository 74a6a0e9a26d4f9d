using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;

namespace GpuTes.Analysis;

/// <summary>One axis's value in each bed of a sample.</summary>
/// <param name="IsChoice">The values only name things, such as materials, and have no order.</param>
internal sealed record SampledInput(double[] Values, bool IsChoice = false);

/// <summary>Sensitivity indices from any sample of independent inputs, with no further beds to solve.</summary>
/// <remarks>
/// A result is fitted, by least squares, with products of polynomials that are orthonormal in each input's rank.
/// A term's squared coefficient is then its share of the variance, and belongs to the inputs that the term contains.
/// Ranks make one basis serve uniform, logarithmic and normal inputs and lists alike.
/// </remarks>
internal sealed class PolynomialChaos
{
    private const int MaxTerms = 240;
    private const int BedsPerTerm = 6;
    private const int MaxDegree = 12;

    /// <summary>
    /// Terms enter in order of Σ degree^0.75, which puts one input's high degrees before interactions.
    /// </summary>
    private const double NormExponent = 0.75;

    private readonly List<int[]> degrees;
    private readonly double[][] terms;
    private readonly Cholesky<double> normalEquations;

    private PolynomialChaos(List<int[]> degrees, double[][][] polynomials)
    {
        this.degrees = degrees;
        terms = [.. degrees.Select(term => Product(polynomials, term))];
        DenseMatrix gram = new(terms.Length);
        for (int i = 0; i < terms.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                gram[i, j] = gram[j, i] = MeanProduct(terms[i], terms[j]);
            }

            // Keeps the equations solvable where some combination of choices has no bed.
            gram[i, i] += 1e-6;
        }

        normalEquations = gram.Cholesky();
    }

    /// <summary>Null where the beds are too few to fit even a plane.</summary>
    public static PolynomialChaos? Over(IReadOnlyList<SampledInput> inputs)
    {
        int room = Math.Min(MaxTerms, inputs[0].Values.Length / BedsPerTerm);
        if (room <= inputs.Count)
        {
            return null;
        }

        double[][][] polynomials = [.. inputs.Select(Orthonormal)];
        double[][] costs = [.. inputs.Select((input, i) => Costs(polynomials[i].Length, input.IsChoice))];
        List<int[]>? chosen = null;
        for (double limit = 1; limit <= MaxDegree; limit += 0.25)
        {
            List<int[]> candidates = [.. TermsWithin(costs, limit).Take(room + 1)];
            if (candidates.Count > room)
            {
                break;
            }

            chosen = candidates;
        }

        return chosen is null ? null : new PolynomialChaos(chosen, polynomials);
    }

    /// <summary>Null where the result does not vary.</summary>
    public Sensitivity? IndicesOf(double[] results)
    {
        (double mean, double variance) = (results.Mean(), results.PopulationVariance());
        if (variance <= Math.Pow(Sensitivity.Noise * mean, 2))
        {
            return null;
        }

        double[] scaled = Array.ConvertAll(results, result => (result - mean) / Math.Sqrt(variance));
        DenseVector projections = Array.ConvertAll(terms, term => MeanProduct(term, scaled));
        MathNet.Numerics.LinearAlgebra.Vector<double> coefficients = normalEquations.Solve(projections);

        // The residual, corrected for the degrees of freedom that the fit has used up.
        double missed = Math.Max(0, 1 - coefficients * projections) * results.Length / (results.Length - terms.Length);
        double whole = missed + coefficients.Skip(1).Sum(coefficient => coefficient * coefficient);
        double[] first = new double[degrees[0].Length];
        double[] total = new double[first.Length];
        for (int term = 1; term < terms.Length; term++)
        {
            double share = coefficients[term] * coefficients[term] / whole;
            int[] contained = [.. Enumerable.Range(0, first.Length).Where(input => degrees[term][input] > 0)];
            foreach (int input in contained)
            {
                total[input] += share;
                first[input] += contained.Length == 1 ? share : 0;
            }
        }

        return new Sensitivity(first, total, Math.Max(0, 1 - missed));
    }

    /// <summary>Among choices no contrast is simpler than another, so all count as first degree.</summary>
    private static double[] Costs(int polynomials, bool isChoice) =>
        [.. Enumerable.Range(0, polynomials).Select(n => isChoice ? Math.Min(n, 1) : Math.Pow(n, NormExponent))];

    /// <summary>Each input's degree in every term that costs no more than the limit, the constant first.</summary>
    private static IEnumerable<int[]> TermsWithin(double[][] costs, double limit, int input = 0)
    {
        if (input == costs.Length)
        {
            yield return new int[costs.Length];
            yield break;
        }

        for (int degree = 0; degree < costs[input].Length && costs[input][degree] <= limit; degree++)
        {
            foreach (int[] term in TermsWithin(costs, limit - costs[input][degree], input + 1))
            {
                term[input] = degree;
                yield return term;
            }
        }
    }

    /// <summary>Polynomials of rising degree in the input's rank, at each bed, by Gram and Schmidt's process.</summary>
    private static double[][] Orthonormal(SampledInput input)
    {
        int beds = input.Values.Length;
        double[] ranks = Array.ConvertAll(input.Values.Ranks(), rank => 2 * rank / beds - 1);
        int count = Math.Min(input.Values.Distinct().Count(), input.IsChoice ? MaxTerms : MaxDegree + 1);
        double[][] polynomials = new double[count][];
        polynomials[0] = [.. Enumerable.Repeat(1.0, beds)];
        for (int degree = 1; degree < count; degree++)
        {
            DenseVector next = Times(ranks, polynomials[degree - 1]);
            foreach (DenseVector lower in polynomials.Take(degree))
            {
                next -= MeanProduct(next.Values, lower.Values) * lower;
            }

            polynomials[degree] = (next / Math.Sqrt(MeanProduct(next.Values, next.Values))).Values;
        }

        return polynomials;
    }

    private static double[] Product(double[][][] polynomials, int[] degrees) => Enumerable.Range(0, degrees.Length)
        .Where(input => degrees[input] > 0)
        .Aggregate(polynomials[0][0], (product, input) => Times(product, polynomials[input][degrees[input]]));

    private static double[] Times(double[] a, double[] b)
    {
        double[] product = new double[a.Length];
        for (int i = 0; i < a.Length; i++)
        {
            product[i] = a[i] * b[i];
        }

        return product;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanProduct(double[] a, double[] b)
    {
        Vector<double> sums = Vector<double>.Zero;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a, i) * new Vector<double>(b, i);
        }

        double sum = System.Numerics.Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum / a.Length;
    }
}
