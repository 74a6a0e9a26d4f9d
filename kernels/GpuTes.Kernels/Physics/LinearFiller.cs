using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler with constant properties, whose enthalpy is its temperature.</summary>
internal readonly struct LinearFiller<T> : IFiller<T>
    where T : unmanaged, ILanes<T>
{
    public static bool PropertiesVary => false;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(TSlots zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => enthalpy;

    [MethodImpl(Hot.Inline)]
    public static T Exchange<TSlots>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T heat = site.Exchange[ExchangeSlot.Gains] * (fluid.Temperature - site.Cell[CellSlot.Filler]);
        return Uptake.Absorb(site, layout, heat);
    }
}
