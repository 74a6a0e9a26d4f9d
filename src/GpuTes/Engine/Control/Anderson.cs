using System.Numerics;

namespace GpuTes.Engine;

/// <summary>
/// Anderson's acceleration of an iteration x → g(x): the next x is the mixture of recent g whose changes g − x cancel
/// best. Where g is linear, as a cycle without cut-offs or melting is, it converges like GMRES.
/// </summary>
internal sealed class Anderson(int size)
{
    private const int Depth = 16;

    /// <summary>Damps the mixture where the recent changes are nearly alike, and so mostly rounding.</summary>
    private const double Damping = 1e-8;

    /// <summary>Iterations without a smaller change, after which the history is taken to mislead.</summary>
    private const int Patience = 8;

    private readonly double[] scales = new double[size];
    private readonly double[] change = new double[size];
    private readonly double[] lastChange = new double[size];
    private readonly double[] lastResult = new double[size];
    private readonly double[]?[] changeSteps = new double[Depth][];
    private readonly double[]?[] resultSteps = new double[Depth][];
    private readonly double[] products = new double[Depth * Depth];
    private int iterations;
    private int sinceBest;
    private double best;

    /// <param name="weights">How much each element's squared change counts.</param>
    public void Begin(double[] weights)
    {
        for (int i = 0; i < size; i++)
        {
            scales[i] = Math.Sqrt(weights[i]);
        }

        (iterations, sinceBest, best) = (0, 0, double.MaxValue);
    }

    /// <summary>
    /// Replaces <paramref name="x"/> by the next guess, unless it returns false: then go on from g(x).
    /// </summary>
    public bool Extrapolate(double[] x, double[] result)
    {
        for (int i = 0; i < size; i++)
        {
            change[i] = scales[i] * (result[i] - x[i]);
        }

        double norm = Dot(change, change);
        (best, sinceBest) = norm < best ? (norm, 0) : (best, sinceBest + 1);
        if (sinceBest >= Patience)
        {
            (iterations, sinceBest, best) = (0, 0, norm);
        }

        int count = Math.Min(iterations, Depth);
        if (count > 0)
        {
            Remember((iterations - 1) % Depth, count, result);
        }

        change.CopyTo(lastChange, 0);
        result.CopyTo(lastResult, 0);
        iterations++;
        Span<double> mixture = stackalloc double[count];
        if (count == 0 || !SolveMixture(mixture))
        {
            return false;
        }

        result.CopyTo(x, 0);
        for (int j = 0; j < count; j++)
        {
            AddScaled(x, -mixture[j], resultSteps[j]!);
        }

        return true;
    }

    private static double Dot(double[] a, double[] b)
    {
        Vector<double> sums = default;
        int i = 0;
        for (; i + Vector<double>.Count <= a.Length; i += Vector<double>.Count)
        {
            sums += new Vector<double>(a, i) * new Vector<double>(b, i);
        }

        double sum = Vector.Sum(sums);
        for (; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    private static void AddScaled(double[] sum, double scale, double[] term)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= sum.Length; i += Vector<double>.Count)
        {
            (new Vector<double>(sum, i) + scale * new Vector<double>(term, i)).CopyTo(sum, i);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += scale * term[i];
        }
    }

    private void Remember(int place, int count, double[] result)
    {
        double[] changeStep = changeSteps[place] ??= new double[size];
        double[] resultStep = resultSteps[place] ??= new double[size];
        change.CopyTo(changeStep, 0);
        result.CopyTo(resultStep, 0);
        AddScaled(changeStep, -1, lastChange);
        AddScaled(resultStep, -1, lastResult);
        for (int j = 0; j < count; j++)
        {
            products[place * Depth + j] = products[j * Depth + place] = Dot(changeStep, changeSteps[j]!);
        }
    }

    /// <summary>Least squares by the normal equations, which are small and positive definite: no pivoting.</summary>
    private bool SolveMixture(Span<double> mixture)
    {
        int count = mixture.Length;
        Span<double> matrix = stackalloc double[count * count];
        for (int row = 0; row < count; row++)
        {
            products.AsSpan(row * Depth, count).CopyTo(matrix[(row * count)..]);
            matrix[row * count + row] *= 1 + Damping;
            mixture[row] = Dot(changeSteps[row]!, change);
        }

        for (int pivot = 0; pivot < count; pivot++)
        {
            if (!(matrix[pivot * count + pivot] > 0))
            {
                return false;
            }

            for (int row = pivot + 1; row < count; row++)
            {
                double factor = matrix[pivot * count + row] / matrix[pivot * count + pivot];
                mixture[row] -= factor * mixture[pivot];
                for (int column = row; column < count; column++)
                {
                    matrix[row * count + column] -= factor * matrix[pivot * count + column];
                }
            }
        }

        for (int row = count - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < count; column++)
            {
                mixture[row] -= matrix[row * count + column] * mixture[column];
            }

            mixture[row] /= matrix[row * count + row];
        }

        return true;
    }
}
