namespace GpuTes.Inputs;

/// <summary>The temperatures between which a sweep's beds work, by which those in a file are judged.</summary>
/// <param name="Cold">The lowest, in kelvin.</param>
/// <param name="Hot">The highest.</param>
internal sealed record WorkingRange(double Cold, double Hot)
{
    /// <summary>The kelvin by which a true reading may pass either end.</summary>
    public double Margin => 50 + 0.1 * (Hot - Cold);

    public static string KelvinWarning(string place, string column) =>
        $"{place}: {column} is read as °C, but looks like kelvin. If it is, write K as the unit in its header.";

    /// <summary>Any rig may start at the temperature of its room, so only frost counts as too cold.</summary>
    public bool IsFarFrom(double kelvin) =>
        kelvin > Math.Max(Hot, Units.ZeroCelsius) + Margin || kelvin < Math.Min(Cold, Units.ZeroCelsius) - Margin;

    /// <summary>Whether numbers in °C suit the bed as kelvin, and as °C overshoot it or miss an end by 273.</summary>
    /// <param name="temperatures">As they were read, in kelvin.</param>
    public bool LooksLikeKelvin(Heading column, IEnumerable<double> temperatures)
    {
        double[] numbers = [.. temperatures.Select(Units.Celsius)];
        if (column.Unit != Unit.Celsius || numbers.Length == 0)
        {
            return false;
        }

        (double least, double most, double slack) = (numbers.Min(), numbers.Max(), 5 + 0.1 * (Hot - Cold));
        bool suitsAsKelvin = least >= Cold - slack && most <= Hot + slack;
        return suitsAsKelvin && (Units.Kelvin(most) > Hot + slack || Math.Abs(least - Cold) < 0.5);
    }
}
