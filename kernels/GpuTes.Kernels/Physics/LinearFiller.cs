using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler with constant properties, whose enthalpy is its temperature.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct LinearFiller<T>(T gain, Intake<T> intake) : IFiller<LinearFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    public static bool IsLinear => true;

    public static bool PropertiesVary => false;

    public static int CellsInTurn => int.MaxValue;

    [MethodImpl(Hot.Inline)]
    public static LinearFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => new(site.Exchange[ExchangeSlot.Gains], site.Intake);

    [MethodImpl(Hot.Inline)]
    public T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        T heat = gain * (fluid.Temperature - site.Cell[CellSlot.Filler]);
        intake.Absorb(site.Cell.From(CellSlot.Filler), layout, heat, TScheme.Compensates);
        return heat;
    }
}
