using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>A stretch of time with one flow and one inlet temperature, and how a scheme steps through it.</summary>
/// <param name="MassFlow">kg/s, never negative: the phase gives the direction.</param>
/// <param name="Inlet">Kelvin.</param>
/// <param name="Parcel">J: the kernels' unit of heat in this leg.</param>
/// <param name="StepTime">Seconds.</param>
/// <param name="Steps">The last may be a fraction.</param>
internal readonly record struct Leg(
    Phase Phase, double MassFlow, double Inlet, double Parcel, double StepTime, double Steps)
{
    public bool Flows => MassFlow > 0;

    public double Duration => Steps * StepTime;

    /// <summary>1 down the cells, −1 up. It is also the sign of the heat that the fluid gives to the bed.</summary>
    public static int DirectionOf(Phase phase) => phase == Phase.Discharge ? -1 : 1;
}
