using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A lumped filler that melts, with constant properties in each regime.</summary>
internal struct MeltingFiller<T> : IFiller<MeltingFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    private Regime solid;
    private Regime mushy;
    private Regime liquid;
    private T solidus;
    private T capacity;
    private Intake<T> intake;

    public static bool IsLinear => false;

    public static bool PropertiesVary => false;

    public static int CellsInTurn => 3;

    [MethodImpl(Hot.Inline)]
    public static MeltingFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => new()
        {
            solid = Regime.Of(site.Exchange, 0),
            mushy = Regime.Of(site.Exchange, 1),
            liquid = Regime.Of(site.Exchange, 2),
            solidus = site.Zone[ZoneSlot.Solidus],
            capacity = site.Exchange[ExchangeSlot.Capacity],
            intake = site.Intake,
        };

    [MethodImpl(Hot.Inline)]
    public readonly T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        T enthalpy = site.Cell[CellSlot.Filler];
        T asSolid = solid.Heat(fluid.Temperature, enthalpy);
        T asMushy = mushy.Heat(fluid.Temperature, enthalpy);
        T asLiquid = liquid.Heat(fluid.Temperature, enthalpy);
        T heat = Regimes.Heat(asSolid, asMushy, asLiquid, (solidus - enthalpy) * capacity);
        intake.Absorb(site.Cell.From(CellSlot.Filler), layout, heat, TScheme.Compensates);
        return heat;
    }

    /// <summary>The heat on one regime's line, gain × (fluid − intercept − slope × enthalpy), multiplied out.</summary>
    [method: MethodImpl(Hot.Inline)]
    private readonly struct Regime(T gain, T intercept, T slope)
    {
        [MethodImpl(Hot.Inline)]
        public static Regime Of<TSlots>(TSlots exchange, int regime)
            where TSlots : struct, ISlots<TSlots, T> => new(
                exchange[ExchangeSlot.Gains + regime],
                exchange[ExchangeSlot.HeatLines + 2 * regime],
                exchange[ExchangeSlot.HeatLines + 2 * regime + 1]);

        [MethodImpl(Hot.Inline)]
        public T Heat(T fluid, T enthalpy) => T.AddProduct(T.AddProduct(intercept, slope, enthalpy), gain, fluid);
    }
}
