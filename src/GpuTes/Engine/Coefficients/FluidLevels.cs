using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>A fluid's enthalpy, temperature and entropy on the kernels' scale.</summary>
internal sealed class FluidLevels
{
    private static readonly LevelCurve Identity = LevelCurve.Line(0, 1, Polynomial.FluidTerms);
    private static readonly double[] NoCorrection = new double[Polynomial.CubicTerms];

    [ThreadStatic]
    private static FluidLevels? latest;

    private readonly FluidModel fluid;
    private readonly Flow flow;
    private readonly double low;
    private readonly double high;
    private readonly double entropyScale;
    private readonly double entropyCentre;
    private readonly double entropyOffset;
    private readonly double[] entropyCorrection = NoCorrection;

    private FluidLevels(BedModel bed, double low, double high)
    {
        (fluid, flow, this.low, this.high) = (bed.Fluid, bed.Design.Flow, low, high);

        // With a constant specific heat, entropy is ln(T/Tm)/span, which is 2/span · atanh((T − Tm)/(T + Tm)).
        double middle = Math.Sqrt(low * high);
        entropyScale = 2 / flow.Span;
        entropyCentre = Level.Of(middle, flow);
        entropyOffset = 2 * middle / flow.Span - entropyCentre;
        if (!fluid.SpecificHeat.IsConstant)
        {
            Curve = LevelCurve.Fit(
                t => (Enthalpy(t), Level.Of(t, flow)), low, high, [flow.Cold, flow.Hot], Polynomial.FluidTerms);
            (entropyScale, entropyCorrection) = FitEntropy();
        }
    }

    public LevelCurve Curve { get; } = Identity;

    /// <summary>Kelvin: the lowest temperature that the curve was fitted to.</summary>
    public double Low => low;

    /// <summary>For temperatures between <paramref name="low"/> and <paramref name="high"/> kelvin.</summary>
    public static FluidLevels Of(BedModel bed, double low, double high) =>
        latest is { } known && known.fluid == bed.Fluid && (known.low, known.high) == (low, high)
            ? known
            : latest = new FluidLevels(bed, low, high);

    /// <summary>The level of the fluid's enthalpy at a temperature in kelvin.</summary>
    public double Enthalpy(double temperature) => fluid.SpecificHeat.IsConstant
        ? Level.Of(temperature, flow)
        : Level.Cold + fluid.SpecificHeat.Integral(flow.Cold, temperature) / fluid.EnthalpySpan;

    /// <summary>Kelvin at a level of enthalpy.</summary>
    public double Temperature(double enthalpy) =>
        Level.Temperature(Curve == Identity ? enthalpy : Curve.At(enthalpy), flow);

    public void WriteEntropy(Column column)
    {
        column[BedSlot.EntropyScale] = entropyScale;
        column[BedSlot.EntropyCentre] = entropyCentre;
        column[BedSlot.EntropyOffset] = entropyOffset;
        column.Write(BedSlot.EntropyCubic, entropyCorrection);
    }

    /// <summary>Least squares of ∫ di/T by a multiple of the logarithm plus a cubic.</summary>
    private (double Scale, double[] Cubic) FitEntropy()
    {
        const int Points = 257;
        double interval = (high - low) / (Points - 1);
        double[] enthalpies = [.. Enumerable.Range(0, Points).Select(i => Enthalpy(low + i * interval))];
        double[] entropies = new double[Points];
        for (int i = 1; i < Points; i++)
        {
            entropies[i] = entropies[i - 1] + (enthalpies[i] - enthalpies[i - 1]) / (low + (i - 0.5) * interval);
        }

        // The logarithm's scale is set by what no cubic can follow. Over a narrow range that is nothing, and any will
        // do.
        double[] logarithms = Array.ConvertAll(enthalpies, x => Math.Atanh((x - entropyCentre) / (x + entropyOffset)));
        double[] left = Residuals(logarithms);
        double fitted = left.Zip(Residuals(entropies), (a, b) => a * b).Sum() / left.Sum(a => a * a);
        double scale = Math.Abs(fitted) < 10 * entropyScale ? fitted : entropyScale;
        return (scale, Cubic([.. entropies.Zip(logarithms, (entropy, logarithm) => entropy - scale * logarithm)]));

        double[] Cubic(double[] values) =>
            LevelCurve.LeastSquares(enthalpies, values, [.. Enumerable.Repeat(1.0, Points)], Polynomial.CubicTerms - 1);

        double[] Residuals(double[] values)
        {
            double[] cubic = Cubic(values);
            return [.. values.Zip(enthalpies, (value, x) => value - MathNet.Numerics.Polynomial.Evaluate(x, cubic))];
        }
    }
}
