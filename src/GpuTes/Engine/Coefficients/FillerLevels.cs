using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;
using GpuTes.Materials;

namespace GpuTes.Engine;

/// <summary>A filler's temperature against its enthalpy on the kernels' scale, regime by regime.</summary>
internal sealed class FillerLevels
{
    public const int Regimes = 3;

    private const int MostRemembered = 32;

    private static readonly FillerLevels Linear = new();

    [ThreadStatic]
    private static List<FillerLevels>? remembered;

    private readonly (Filler? Filler, double Cold, double Hot, bool Variable, double Low, double High) key;
    private readonly Line solid = new(0, 1);
    private readonly Line mushy = new(Level.OutOfReach, 0);
    private readonly Line liquid = new(-Level.OutOfReach, 0);
    private readonly double solidus = Level.OutOfReach;
    private readonly double liquidus = 2 * Level.OutOfReach;
    private readonly LevelCurve solidCurve = LevelCurve.Line(0, 1, Polynomial.SolidTerms);

    private FillerLevels()
    {
    }

    private FillerLevels(Zone zone, BedDesign design, double low, double high)
    {
        Flow flow = design.Flow;
        key = (zone.Filler, flow.Cold, flow.Hot, design.Model.VariableProperties, low, high);
        Melting? melting = zone.Filler.Melting;
        double top = Math.Min(high, melting?.Solidus ?? high);
        solid = Through(Point(top), SlopeOf(zone.SolidSpecificHeat.At(top)));
        solidCurve = zone.SolidSpecificHeat.IsConstant || top - low < 0.01 * flow.Span
            ? LevelCurve.Line(solid.Intercept, solid.Slope, Polynomial.SolidTerms)
            : LevelCurve.Fit(Point, low, top, [flow.Cold, Math.Min(flow.Hot, top)], Polynomial.SolidTerms);
        FitError = solidCurve.Error;
        if (melting is null)
        {
            return;
        }

        solidus = Level.Cold + zone.SolidusEnthalpy / zone.Model.EnthalpySpan;
        liquidus = Level.Cold + zone.LiquidusEnthalpy / zone.Model.EnthalpySpan;
        (double, double) melted = (liquidus, Level.Of(melting.Liquidus, flow));
        liquid = flow.Hot > melting.Liquidus
            ? Between(flow.Cold > melting.Liquidus ? Point(flow.Cold) : melted, Point(flow.Hot))
            : Through(melted, SlopeOf(zone.LiquidSpecificHeat.At(melting.Liquidus)));

        // With next to no latent heat the mushy line is not the flattest. Flatten it, and count the error.
        (double Enthalpy, double Temperature) onset = (solidus, Level.Of(melting.Solidus, flow));
        double slope = liquidus > solidus ? Between(onset, melted).Slope : 0;
        double flattest = Math.Min(SlopeOf(zone.SolidSpecificHeat.At(melting.Solidus)), liquid.Slope);
        mushy = Through(onset, Math.Min(slope, flattest));
        FitError = Math.Max(FitError, (slope - mushy.Slope) * (liquidus - solidus));
        if (high > melting.Liquidus)
        {
            (double enthalpy, double temperature) = Point((Math.Max(low, melting.Liquidus) + high) / 2);
            FitError = Math.Max(FitError, Math.Abs(liquid.Intercept + liquid.Slope * enthalpy - temperature));
        }

        (double Enthalpy, double Temperature) Point(double kelvin) => (Enthalpy(zone, kelvin), Level.Of(kelvin, flow));

        double SlopeOf(double specificHeat) => zone.Model.EnthalpySpan / (specificHeat * flow.Span);
    }

    public double FitError { get; }

    /// <summary>Temperature for each unit of enthalpy, where the filler warms fastest.</summary>
    public double SteepestSlope => Math.Max(solidCurve.SteepestSlope, liquid.Slope);

    /// <summary>For temperatures between <paramref name="low"/> and <paramref name="high"/> kelvin.</summary>
    public static FillerLevels Of(Zone zone, BedDesign design, double low, double high)
    {
        if (zone.Filler.Melting is null && zone.SolidSpecificHeat.IsConstant)
        {
            return Linear;
        }

        remembered ??= [];
        foreach (FillerLevels known in remembered)
        {
            if (known.key == (zone.Filler, design.Flow.Cold, design.Flow.Hot, design.Model.VariableProperties, low, high))
            {
                return known;
            }
        }

        if (remembered.Count == MostRemembered)
        {
            remembered.RemoveAt(0);
        }

        remembered.Add(new FillerLevels(zone, design, low, high));
        return remembered[^1];
    }

    /// <summary>The level of a filler's enthalpy at a temperature in kelvin.</summary>
    public static double Enthalpy(Zone zone, double temperature) =>
        Level.Cold + zone.Enthalpy(temperature) / zone.Model.EnthalpySpan;

    /// <param name="regime">0 solid, 1 mushy, 2 liquid.</param>
    public Line LineOf(int regime) => regime switch
    {
        0 => solid,
        1 => mushy,
        _ => liquid,
    };

    /// <summary>The steepest slope within a regime.</summary>
    public double Slope(int regime) => regime == 0 ? solidCurve.SteepestSlope : LineOf(regime).Slope;

    public void Write(Column column, int zone)
    {
        column.Write(zone + ZoneSlot.Solid, [solid.Intercept, Slope(0)]);
        column.Write(zone + ZoneSlot.Mushy, [mushy.Intercept, mushy.Slope]);
        column.Write(zone + ZoneSlot.Liquid, [liquid.Intercept, liquid.Slope]);
        column[zone + ZoneSlot.Solidus] = solidus;
        column[zone + ZoneSlot.Liquidus] = liquidus;
        column[zone + ZoneSlot.MeltRate] = Math.Min(1 / (liquidus - solidus), Level.OutOfReach);
        column.Write(zone + ZoneSlot.SolidCurve, solidCurve.Slots);
    }

    private static Line Through((double Enthalpy, double Temperature) point, double slope) =>
        new(point.Temperature - slope * point.Enthalpy, slope);

    private static Line Between((double Enthalpy, double Temperature) from, (double Enthalpy, double Temperature) to) =>
        Through(from, (to.Temperature - from.Temperature) / (to.Enthalpy - from.Enthalpy));

    public readonly record struct Line(double Intercept, double Slope);
}
