using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>A fluid's enthalpy, temperature and entropy on the kernels' scale. Many beds share one.</summary>
internal sealed class FluidFit
{
    [ThreadStatic]
    private static FluidFit? latest;

    private static readonly FluidNode[] AtMean = [new(Temperature: null, Enthalpy: 0)];

    private readonly FluidModel fluid;
    private readonly Flow flow;
    private readonly Fluid<OneDouble> packed;

    private FluidFit(BedModel bed, TemperatureSpan span)
    {
        (fluid, flow, Span) = (bed.Fluid, bed.Design.Flow, span);
        CurveFit fit = fluid.SpecificHeat.IsConstant
            ? CurveFit.Line(0, 1, Enthalpy(span.FittedFrom), Enthalpy(span.Hottest))
            : CurveFit.Of(t => (Enthalpy(t), Level.Of(t, flow)), span.FittedFrom, span.Hottest, [flow.Cold, flow.Hot]);
        (Error, MeanEnthalpy) = (fit.Error, Enthalpy(bed.MeanTemperature));
        bool varies = bed.Design.Model.VariableProperties;
        (CubicNodes, SexticNodes) = varies ? (NodesOf(4), NodesOf(7)) : (AtMean, AtMean);

        // With a constant specific heat, entropy is ln(T/Tm)/span, which is 2/span · atanh((T − Tm)/(T + Tm)).
        double middle = Math.Sqrt(span.FittedFrom * span.Hottest);
        packed = new()
        {
            Curve = fit.Curve,
            Lowest = Enthalpy(span.Coldest),
            Highest = Enthalpy(span.Hottest),
            EntropyScale = 2 / flow.Span,
            EntropyCentre = Level.Of(middle, flow),
            EntropyOffset = 2 * middle / flow.Span - Level.Of(middle, flow),
        };
        if (!fluid.SpecificHeat.IsConstant)
        {
            (packed.EntropyScale, packed.EntropyCorrection) = FitEntropy();
        }
    }

    public ref readonly Fluid<OneDouble> Packed => ref packed;

    public TemperatureSpan Span { get; }

    /// <inheritdoc cref="CurveFit.Error"/>
    public double Error { get; }

    /// <summary>At the mean of hot and cold.</summary>
    public double MeanEnthalpy { get; }

    /// <summary>Where a cubic and a sextic in the enthalpy are exact. Constant properties have one node.</summary>
    public FluidNode[] CubicNodes { get; }

    public FluidNode[] SexticNodes { get; }

    public static FluidFit Of(BedModel bed, TemperatureSpan span) =>
        latest is { } known && known.fluid == bed.Fluid && known.Span == span
            ? known
            : latest = new FluidFit(bed, span);

    /// <summary>The level of the fluid's enthalpy at a temperature in kelvin.</summary>
    public double Enthalpy(double temperature) => fluid.SpecificHeat.IsConstant
        ? Level.Of(temperature, flow)
        : Levels.Cold + fluid.SpecificHeat.Integral(flow.Cold, temperature) / fluid.EnthalpySpan;

    /// <summary>Kelvin at a level of enthalpy, held within the range of the bed's inputs.</summary>
    public double Temperature(double enthalpy) =>
        Span.Kelvin(fluid.SpecificHeat.IsConstant ? enthalpy : packed.Curve.At(enthalpy).Value, flow);

    private FluidNode[] NodesOf(int count) =>
    [
        .. Enumerable.Range(0, count)
            .Select(node => Polynomials.ChebyshevPoint(node, count, Span.FittedFrom, Span.Hottest))
            .Select(kelvin => new FluidNode(kelvin, Enthalpy(kelvin))),
    ];

    /// <summary>Least squares of ∫ di/T by a multiple of the logarithm plus a cubic.</summary>
    private (double Scale, Cubic<OneDouble> Cubic) FitEntropy()
    {
        const int Points = 257;
        double low = Span.FittedFrom;
        double interval = (Span.Hottest - low) / (Points - 1);
        double[] enthalpies = [.. Enumerable.Range(0, Points).Select(i => Enthalpy(low + i * interval))];
        double[] entropies = new double[Points];
        for (int i = 1; i < Points; i++)
        {
            entropies[i] = entropies[i - 1] + (enthalpies[i] - enthalpies[i - 1]) / (low + (i - 0.5) * interval);
        }

        // The logarithm's scale is set by what no cubic can follow. Over a narrow range that is nothing, and any will
        // do.
        (double usual, double centre, double offset) =
            (packed.EntropyScale.Value, packed.EntropyCentre.Value, packed.EntropyOffset.Value);
        double[] logarithms = Array.ConvertAll(enthalpies, x => Math.Atanh((x - centre) / (x + offset)));
        double[] left = Residuals(logarithms);
        double fitted = left.Zip(Residuals(entropies), (a, b) => a * b).Sum() / left.Sum(a => a * a);
        double scale = Math.Abs(fitted) < 10 * usual ? fitted : usual;
        double[] rest = [.. entropies.Zip(logarithms, (entropy, logarithm) => entropy - scale * logarithm)];
        return (scale, Polynomials.AsCubic(Cubic(rest)));

        double[] Cubic(double[] values) =>
            Polynomials.LeastSquares(enthalpies, values, [.. Enumerable.Repeat(1.0, Points)], degree: 3);

        double[] Residuals(double[] values)
        {
            double[] cubic = Cubic(values);
            return [.. values.Zip(enthalpies, (value, x) => value - Materials.Fit.Horner(x, cubic))];
        }
    }
}

/// <summary>A point at which a correlation is evaluated for its fit.</summary>
/// <param name="Temperature">Kelvin; null for the mean of hot and cold.</param>
internal readonly record struct FluidNode(double? Temperature, double Enthalpy);
