using GpuTes.Beds;
using GpuTes.Materials;
using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace GpuTes.Reference;

/// <summary>
/// The stream outside the bed: the valve that throttles it, the lids that cool it, and what it carries.
/// </summary>
internal sealed class Circuit(BedModel bed, EnthalpyTable fluid)
{
    private readonly double ambient = bed.Design.Tank.Ambient;
    private readonly double lid = bed.Design.Tank.LidU * bed.Design.Tank.Section;
    private readonly double meanSpecificHeat = bed.MeanSpecificHeat;
    private (double MassFlow, double Power) pump;

    /// <param name="leaving">The specific enthalpy of the fluid at the bed's far end.</param>
    public double MassFlow(Drive drive, double leaving) =>
        drive.Power is { } power ? Throttle(drive, power, leaving) : drive.MassFlow;

    /// <summary>The specific enthalpy after a lid has taken UA·(T − Tamb)·ṁcp/(ṁcp + UA) watts.</summary>
    public double PastLid(double enthalpy, double massFlow)
    {
        double share = massFlow > 0 ? lid / (massFlow * meanSpecificHeat + lid) : 0;
        return share > 0 ? enthalpy - share * meanSpecificHeat * (fluid.Temperature(enthalpy) - ambient) : enthalpy;
    }

    /// <summary>The specific enthalpy of the fluid that reaches the bed.</summary>
    public double Entering(Drive drive, double massFlow) => PastLid(fluid.Enthalpy(drive.Inlet), massFlow);

    /// <summary>The stream's part of the transfers. Its loss is that of the two lids.</summary>
    public Transfers Carried(Drive drive, double massFlow, double leaving)
    {
        double inlet = fluid.Enthalpy(drive.Inlet);
        double outlet = PastLid(leaving, massFlow);
        double heat = massFlow * (inlet - outlet);
        double entropy = massFlow * EntropyRise(bed.FluidSpecificHeat, fluid.Temperature(outlet), drive.Inlet);
        if (pump.MassFlow != massFlow)
        {
            pump = (massFlow, bed.PumpPower(massFlow));
        }

        return new Transfers(
            heat,
            Exergy: heat - ambient * entropy,
            Nominal: massFlow * bed.EnthalpySpan,
            pump.Power,
            Loss: massFlow * (inlet - Entering(drive, massFlow) + leaving - outlet));
    }

    private double Throttle(Drive drive, double power, double leaving)
    {
        double PowerAt(double massFlow) =>
            drive.Sign * massFlow * (fluid.Enthalpy(drive.Inlet) - PastLid(leaving, massFlow));

        double most = PowerAt(drive.MassFlow);
        if (!(most > power))
        {
            return drive.MassFlow;
        }

        // The lid makes the outlet depend on the flow itself.
        double Excess(double share) => (PowerAt(share * drive.MassFlow) - power) / most;
        return drive.MassFlow * (lid == 0 ? power / most : Brent.FindRoot(Excess, 0, 1, 1e-12, maxIterations: 200));
    }

    private static double EntropyRise(Curve specificHeat, double from, double to) => specificHeat.IsConstant
        ? specificHeat.At(from) * Math.Log(to / from)
        : IntegrateEntropy(specificHeat, from, to);

    private static double IntegrateEntropy(Curve specificHeat, double from, double to) =>
        Integrate.GaussLegendre(temperature => specificHeat.At(temperature) / temperature, from, to, order: 16);
}
