using System.Runtime.CompilerServices;
using GpuTes.Materials;

namespace GpuTes.Beds;

/// <summary>A fluid as it is modelled between hot and cold. Neighbours in a sweep mostly share one.</summary>
internal sealed class FluidModel
{
    private const int EntropySlices = 64;

    [ThreadStatic]
    private static FluidModel? latest;

    private readonly Flow flow;
    private readonly bool variable;
    private readonly FluidProperties mean;
    private readonly double vapourPressureWhenHot;
    private Memo<StrongBox<FluidProperties>>? known;

    private FluidModel(Flow flow, bool variable)
    {
        this.flow = flow;
        this.variable = variable;
        Fluid fluid = flow.Fluid;
        double middle = (flow.Hot + flow.Cold) / 2;
        mean = fluid.At(middle, flow.Pressure);
        vapourPressureWhenHot = fluid.Boiling?.VapourPressure(flow.Hot) ?? 0;
        IsGas = fluid.IsGas;
        ColdDensity = fluid.DensityAt(flow.Cold, flow.Pressure);
        DensitySwing = Math.Abs(ColdDensity - fluid.DensityAt(flow.Hot, flow.Pressure)) / mean.Density;
        SpecificHeat = variable ? fluid.SpecificHeatAt(flow.Pressure) : mean.SpecificHeat;
        EnthalpySpan = variable ? SpecificHeat.Integral(flow.Cold, flow.Hot) : mean.SpecificHeat * flow.Span;
        EntropySpan = EntropyOf(SpecificHeat, flow.Cold, flow.Hot);
        Shape = variable ? default : EnthalpyShape.Of(
            EnthalpySpan,
            fluid.EnthalpyRise(flow.Cold, middle, flow.Pressure),
            fluid.EnthalpyRise(middle, flow.Hot, flow.Pressure));
        PeakRatio = variable ? SpecificHeat.Peak(flow.Cold, flow.Hot) * flow.Span / EnthalpySpan : 1;
        Range = fluid.CurveRange;
    }

    /// <summary>At the mean of hot and cold.</summary>
    public ref readonly FluidProperties Mean => ref mean;

    public bool IsGas { get; }

    public double ColdDensity { get; }

    /// <summary>The change in density from cold to hot, over the density at their mean.</summary>
    public double DensitySwing { get; }

    public Curve SpecificHeat { get; }

    /// <summary>J/kg from cold to hot.</summary>
    public double EnthalpySpan { get; }

    /// <summary>J/(kg·K) from cold to hot, at one pressure.</summary>
    public double EntropySpan { get; }

    /// <summary>What constant properties miss; nothing where they are variable.</summary>
    public EnthalpyShape Shape { get; }

    /// <summary>The highest specific heat between cold and hot over its mean, as modelled.</summary>
    public double PeakRatio { get; }

    /// <summary>Where every property is known.</summary>
    public TemperatureRange Range { get; }

    public static FluidModel Of(Flow flow, bool variable) =>
        latest is { } last && last.Describes(flow, variable) ? last : latest = new FluidModel(flow, variable);

    /// <summary>The beds that share a model ask for the same few temperatures, at which they are fitted.</summary>
    public ref readonly FluidProperties At(double temperature)
    {
        known ??= new(bits: 7, (kelvin, pressure) => new(flow.Fluid.At(kelvin, pressure)));
        return ref known[temperature, flow.Pressure].Value;
    }

    /// <summary>Pa; zero where the fluid is not known to boil.</summary>
    public double VapourPressure(double temperature) =>
        temperature == flow.Hot ? vapourPressureWhenHot : flow.Fluid.Boiling?.VapourPressure(temperature) ?? 0;

    /// <summary>∫cp/T dT. Each slice has its exact mean cp, so that a narrow peak is not stepped over.</summary>
    private static double EntropyOf(Curve specificHeat, double from, double to)
    {
        int slices = specificHeat.IsConstant ? 1 : EntropySlices;
        (double width, double entropy) = ((to - from) / slices, 0);
        for (int slice = 0; slice < slices; slice++)
        {
            double start = from + slice * width;
            entropy += specificHeat.Integral(start, start + width) / width * Math.Log(1 + width / start);
        }

        return entropy;
    }

    private bool Describes(Flow other, bool otherVariable) =>
        ReferenceEquals(flow.Fluid, other.Fluid)
        && (flow.Hot, flow.Cold, flow.Pressure, variable) == (other.Hot, other.Cold, other.Pressure, otherVariable);
}
