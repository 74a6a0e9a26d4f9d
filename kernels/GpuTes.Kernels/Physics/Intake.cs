using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>How every kind of filler takes its heat in, over a share of a step.</summary>
/// <param name="rise">Of the enthalpy, for one unit of heat in a whole step, times that share.</param>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Intake<T>(T rise)
    where T : unmanaged, ILanes<T>
{
    /// <summary>Raises the enthalpy in the first slot.</summary>
    [MethodImpl(Hot.Inline)]
    public void Absorb<TSlots>(TSlots enthalpy, in Layout layout, T heat, bool compensates)
        where TSlots : struct, ISlots<TSlots, T>
    {
        if (compensates)
        {
            T high = enthalpy[0];
            T low = T.AddProduct(enthalpy[layout.Shells], rise, heat);
            Lane.Carry(ref high, ref low, Lane.IfPositive<T>(rise, 1, 0));
            enthalpy[0] = high;
            enthalpy[layout.Shells] = low;
        }
        else
        {
            enthalpy[0] = T.AddProduct(enthalpy[0], rise, heat);
        }
    }
}
