using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>All the slots that bear on one cell in one leg.</summary>
internal struct Site<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The whole column: <see cref="Progress"/> and <see cref="BedSlot"/>.</summary>
    public TSlots Bed;

    /// <summary>See <see cref="CellSlot"/>.</summary>
    public TSlots Cell;

    /// <summary>See <see cref="ZoneSlot"/>.</summary>
    public TSlots Zone;

    /// <summary>See <see cref="LegSlot"/>.</summary>
    public TSlots Leg;

    /// <summary>See <see cref="ExchangeSlot"/>.</summary>
    public TSlots Exchange;

    /// <summary>The batch's effects, with melting only if this zone has it.</summary>
    private readonly Effects effects;

    /// <param name="leg">The first slot of the leg's table.</param>
    [MethodImpl(Hot.Inline)]
    public Site(TSlots bundle, in Layout layout, int leg, int cell, int zone)
    {
        Bed = bundle;
        Cell = bundle.From(layout.Cell(cell));
        Zone = bundle.From(Layout.Zone(zone));
        Leg = bundle.From(leg);
        Exchange = bundle.From(Layout.Exchange(leg, zone));
        effects = layout.EffectsIn(zone);
    }

    public readonly bool Melts
    {
        [MethodImpl(Hot.Inline)]
        get => Has(Effects.Melting);
    }

    /// <summary>The share of a whole step that the present one is.</summary>
    public readonly T Share
    {
        [MethodImpl(Hot.Inline)]
        get => Bed[Progress.PassSteps];
    }

    public readonly Intake<T> Intake
    {
        [MethodImpl(Hot.Inline)]
        get => new(Bed[Progress.Rise]);
    }

    public readonly TemperatureCurve<T> SolidCurve
    {
        [MethodImpl(Hot.Inline)]
        get => TemperatureCurve<T>.Of(Zone.From(ZoneSlot.SolidCurve), Polynomial.SolidTerms);
    }

    [MethodImpl(Hot.Inline)]
    public readonly bool Has(Effects effect) => (effects & effect) != 0;

    [MethodImpl(Hot.Inline)]
    public readonly T LiquidFraction(T enthalpy) =>
        Regimes.LiquidFraction(Zone[ZoneSlot.Solidus] - enthalpy, Zone[ZoneSlot.MeltRate]);

    /// <summary>Moves on to the same cell of the next bundle.</summary>
    [MethodImpl(Hot.Inline)]
    public void Move(int bundleSize)
    {
        Bed = Bed.From(bundleSize);
        Cell = Cell.From(bundleSize);
        Zone = Zone.From(bundleSize);
        Leg = Leg.From(bundleSize);
        Exchange = Exchange.From(bundleSize);
    }
}
