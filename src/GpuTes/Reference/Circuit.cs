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
    private readonly double meanSpecificHeat = bed.EnthalpySpan / bed.Design.Flow.Span;
    private (double MassFlow, double Power) pump;

    /// <param name="leaving">The temperature of the fluid at the bed's far end.</param>
    public double MassFlow(Drive drive, double leaving) =>
        drive.Power is { } power ? Throttle(drive, power, leaving) : drive.MassFlow;

    /// <summary>T' = (ṁ·cp·T + UA·Tamb) / (ṁ·cp + UA).</summary>
    public double PastLid(double temperature, double massFlow) => massFlow > 0
        ? temperature + lid * (ambient - temperature) / (massFlow * meanSpecificHeat + lid)
        : temperature;

    /// <summary>The specific enthalpy of the fluid that reaches the bed.</summary>
    public double Entering(Drive drive, double massFlow) => fluid.Enthalpy(PastLid(drive.Inlet, massFlow));

    /// <summary>The stream's part of the transfers. Its loss is that of the two lids.</summary>
    public Transfers Carried(Drive drive, double massFlow, double leavingEnthalpy)
    {
        double leaving = fluid.Temperature(leavingEnthalpy);
        double outlet = PastLid(leaving, massFlow);
        double lostAtInlet = fluid.Enthalpy(drive.Inlet) - Entering(drive, massFlow);
        double lostAtOutlet = fluid.Enthalpy(leaving) - fluid.Enthalpy(outlet);
        double heat = massFlow * (fluid.Enthalpy(drive.Inlet) - leavingEnthalpy + lostAtOutlet);
        if (pump.MassFlow != massFlow)
        {
            pump = (massFlow, bed.PumpPower(massFlow));
        }

        return new Transfers(
            heat,
            Exergy: heat - ambient * massFlow * EntropyRise(bed.FluidSpecificHeat, outlet, drive.Inlet),
            Nominal: massFlow * bed.EnthalpySpan,
            pump.Power,
            Loss: massFlow * (lostAtInlet + lostAtOutlet));
    }

    private double Throttle(Drive drive, double power, double leaving)
    {
        double PowerAt(double massFlow) =>
            drive.Sign * massFlow * (fluid.Enthalpy(drive.Inlet) - fluid.Enthalpy(PastLid(leaving, massFlow)));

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
