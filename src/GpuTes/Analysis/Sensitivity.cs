namespace GpuTes.Analysis;

/// <summary>Sobol' indices: for each axis, a share of the variance of a result.</summary>
/// <param name="First">What the axis causes by itself: Var(E[y | x]) / Var(y).</param>
/// <param name="Total">What it causes alone and with others: E[Var(y | all but x)] / Var(y).</param>
/// <param name="Explained">The share of the variance that the indices account for; 1 where they are exact.</param>
internal sealed record Sensitivity(double[] First, double[] Total, double Explained)
{
    /// <summary>A spread below this share of the mean is rounding, and has no cause.</summary>
    public const double Noise = 1e-7;

    /// <summary>The indices of a full grid, by their definition. Null where the result does not vary.</summary>
    /// <param name="counts">The number of values on each axis, the last running fastest.</param>
    /// <param name="results">NaN where a bed has none; means are then taken over the others.</param>
    public static Sensitivity? OfGrid(IReadOnlyList<int> counts, double[] results)
    {
        Moments all = default;
        foreach (double result in results)
        {
            all.Add(result);
        }

        if (all.Squares <= all.Count * Math.Pow(Noise * all.Mean, 2))
        {
            return null;
        }

        double[] first = new double[counts.Count];
        double[] total = new double[counts.Count];
        int stride = results.Length;
        for (int axis = 0; axis < counts.Count; axis++)
        {
            stride /= counts[axis];
            (double between, double along) = SumsOfSquares(results, counts[axis], stride, all.Mean);
            (first[axis], total[axis]) = (between / all.Squares, along / all.Squares);
        }

        return new Sensitivity(first, total, Explained: 1);
    }

    /// <summary>Between the means of the axis's values, and along the lines on which only this axis varies.</summary>
    private static (double Between, double Along) SumsOfSquares(double[] results, int count, int stride, double mean)
    {
        Moments[] values = new Moments[count];
        double along = 0;
        for (int line = 0; line < results.Length / count; line++)
        {
            int start = line / stride * stride * count + line % stride;
            Moments onLine = default;
            for (int value = 0; value < count; value++)
            {
                onLine.Add(results[start + value * stride]);
                values[value].Add(results[start + value * stride]);
            }

            along += onLine.Squares;
        }

        return (values.Sum(value => value.Count * Math.Pow(value.Mean - mean, 2)), along);
    }

    /// <summary>Welford's running mean and sum of squared deviations, passing over NaN.</summary>
    private struct Moments
    {
        public int Count;
        public double Mean;
        public double Squares;

        public void Add(double value)
        {
            if (!double.IsNaN(value))
            {
                double step = value - Mean;
                Mean += step / ++Count;
                Squares += step * (value - Mean);
            }
        }
    }
}
