using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler that melts, with constant properties in each regime.</summary>
internal struct MeltingFiller<T> : IFiller<MeltingFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    private Regime solid;
    private Regime mushy;
    private Regime liquid;
    private Intake<T> intake;

    public static bool IsLinear => false;

    public static bool PropertiesVary => false;

    public static int CellsInTurn => 3;

    [MethodImpl(Hot.Inline)]
    public static MeltingFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => new()
        {
            solid = Regime.Of(site.Zone.From(ZoneSlot.Solid), site.Exchange[ExchangeSlot.Gains]),
            mushy = Regime.Of(site.Zone.From(ZoneSlot.Mushy), site.Exchange[ExchangeSlot.Gains + 1]),
            liquid = Regime.Of(site.Zone.From(ZoneSlot.Liquid), site.Exchange[ExchangeSlot.Gains + 2]),
            intake = site.Intake,
        };

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(in Site<T, TSlots> site, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asSolid = Regimes<T, TSlots>.OnLine(site.Zone.From(ZoneSlot.Solid), enthalpy);
        return Regimes<T, TSlots>.Temperature(site, enthalpy, asSolid);
    }

    [MethodImpl(Hot.Inline)]
    public readonly T Exchange<TSlots, TScheme>(
        in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        T enthalpy = site.Cell[CellSlot.Filler];
        T asSolid = solid.Heat(fluid.Temperature, enthalpy);
        T asMushy = mushy.Heat(fluid.Temperature, enthalpy);
        T asLiquid = liquid.Heat(fluid.Temperature, enthalpy);
        T heat = Regimes<T, TSlots>.Heat(site, enthalpy, asSolid, asMushy, asLiquid);
        intake.Absorb(site.Cell.From(CellSlot.Filler), layout, heat, TScheme.Compensates);
        return heat;
    }

    /// <summary>The heat on one regime's line, gain × (fluid − intercept − slope × enthalpy), multiplied out.</summary>
    [method: MethodImpl(Hot.Inline)]
    private readonly struct Regime(T gain, T intercept, T slope)
    {
        [MethodImpl(Hot.Inline)]
        public static Regime Of<TSlots>(TSlots line, T gain)
            where TSlots : struct, ISlots<TSlots, T> => new(gain, (0 - gain) * line[0], gain * line[1]);

        [MethodImpl(Hot.Inline)]
        public T Heat(T fluid, T enthalpy) => T.AddProduct(T.SubtractProduct(intercept, slope, enthalpy), gain, fluid);
    }
}
