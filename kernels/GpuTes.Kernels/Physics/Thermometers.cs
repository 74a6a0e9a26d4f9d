using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>Turns the state's enthalpies into a <see cref="Reading"/> for each cell, in the spare slots.</summary>
internal static class Thermometers
{
    [MethodImpl(Hot.Loop)]
    public static void Read<T, TSlots, TFiller>(TSlots bundle, in Layout layout)
        where T : unmanaged, ILanes<T>
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<TFiller, T>
    {
        for (int cell = 0; cell < layout.Cells; cell++)
        {
            Site<T, TSlots> site = new(bundle, layout, layout.Leg(0), cell, layout.ZoneOf(cell));
            int fluid = layout.Cell(cell);
            Thermometer<T, TFiller> thermometer = Thermometer<T, TFiller>.Of(site);
            T temperature = 0;
            T liquid = 0;
            for (int shell = 0; shell < layout.Shells; shell++)
            {
                T enthalpy = bundle[fluid + 1 + shell];
                T volume = bundle[layout.Shell(shell) + ShellSlot.Volume];
                temperature = T.AddProduct(temperature, volume, thermometer.At(enthalpy));
                liquid = T.AddProduct(liquid, volume, site.LiquidFraction(enthalpy));
            }

            int reading = layout.Spare + cell * Reading.Size;
            bundle[reading + Reading.Fluid] = Fluid<T>.At<TSlots, TFiller>(bundle, bundle[fluid]).Temperature;
            bundle[reading + Reading.Filler] = temperature;
            bundle[reading + Reading.LiquidFraction] = liquid;
        }
    }
}
