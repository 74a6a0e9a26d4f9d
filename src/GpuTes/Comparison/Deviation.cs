namespace GpuTes.Comparison;

/// <summary>How far a model is from measurements, in θ = (T − cold)/(hot − cold).</summary>
/// <remarks>Equations 14 to 17 of Nuñez et al. (2024). The last divides by the mean, as their text does.</remarks>
/// <param name="Mae">The mean absolute error.</param>
/// <param name="Rmse">The root-mean-square error.</param>
/// <param name="Mrae">The mean of |error/measured|, over the points that are not at θ = 0.</param>
/// <param name="Rrmse">RMSE over the mean of the measurements, where that is positive.</param>
internal sealed record Deviation(int Points, double Mae, double Rmse, double? Mrae, double? Rrmse)
{
    private const double Zero = 1e-9;

    public static Deviation Of(IReadOnlyCollection<(double Measured, double Modelled)> pairs)
    {
        double rmse = Math.Sqrt(pairs.Average(pair => Math.Pow(pair.Modelled - pair.Measured, 2)));
        double mean = pairs.Average(pair => pair.Measured);
        return new Deviation(
            pairs.Count,
            pairs.Average(pair => Math.Abs(pair.Modelled - pair.Measured)),
            rmse,
            pairs.Where(pair => Math.Abs(pair.Measured) > Zero)
                .Average(pair => (double?)Math.Abs(pair.Modelled / pair.Measured - 1)),
            mean > Zero ? rmse / mean : null);
    }

    /// <summary>Each figure averaged over several curves, which count alike however many points they have.</summary>
    public static Deviation Mean(IReadOnlyCollection<Deviation> curves) => new(
        curves.Sum(curve => curve.Points),
        curves.Average(curve => curve.Mae),
        curves.Average(curve => curve.Rmse),
        curves.Average(curve => curve.Mrae),
        curves.Average(curve => curve.Rrmse));
}
