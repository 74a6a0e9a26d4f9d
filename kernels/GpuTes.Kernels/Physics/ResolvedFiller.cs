using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A particle of concentric shells, with conduction between them by backward Euler.</summary>
/// <remarks>
/// Eliminating shells from the inside out leaves the particle as one temperature behind one resistance, which meets
/// the fluid like a lumped filler. The heat is then handed back inwards. Where a shell ends up outside the regime that
/// it was solved in, it moves one regime on and the particle is solved again.
/// </remarks>
internal readonly struct ResolvedFiller<T> : IFiller<ResolvedFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps rounding from tossing a shell between two regimes.</summary>
    private const double Hysteresis = 1e-6;

    public static bool IsLinear => false;

    public static bool PropertiesVary => true;

    [MethodImpl(Hot.Inline)]
    public static ResolvedFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => default;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(in Site<T, TSlots> site, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => VaryingFiller<T>.Temperature(site, enthalpy);

    [MethodImpl(Hot.Loop)]
    public T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        FindRegimes(site, layout);
        Particle particle = Eliminate(site, layout);

        // Backward Euler takes the filler at the step's end. Move that to where the scheme wants it.
        T lag = VaryingFiller<T>.FillerLag(site, particle.LeastSlope);
        lag = T.SubtractProduct(lag, particle.LeastSlope, site.Exchange[ExchangeSlot.Uptake]);
        T outside = T.Max(VaryingFiller<T>.Film(site, fluid) + fluidLag + particle.Skin + lag, 0);
        T floor = site.Exchange[ExchangeSlot.Floors + 1];
        T heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);
        int roundsLeft = site.Melts ? 2 * layout.Shells : 0;
        while (T.AnyPositive(Distribute(site, layout, heat)) && roundsLeft > 0)
        {
            particle = Eliminate(site, layout);
            heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);
            roundsLeft--;
        }

        for (int shell = 0; shell < layout.Shells; shell++)
        {
            T rise = site.Bed[layout.Shell(shell) + ShellSlot.Rise];
            new Intake<T>(site.Share, 1).Absorb(site.Cell.From(CellSlot.Filler + shell), layout, rise, TScheme.Compensates);
        }

        return heat;
    }

    [MethodImpl(Hot.Inline)]
    private static void FindRegimes<TSlots>(in Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
    {
        for (int shell = 0; shell < layout.Shells; shell++)
        {
            T enthalpy = site.Cell[CellSlot.Filler + shell];
            T melted = T.IfLess(enthalpy, site.Zone[ZoneSlot.Liquidus], 1, 2);
            site.Bed[layout.Shell(shell) + ShellSlot.Regime] = T.IfLess(enthalpy, site.Zone[ZoneSlot.Solidus], 0, melted);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Particle Eliminate<TSlots>(in Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
    {
        // Nothing lies inside the first shell, which a resistance beyond all others stands for.
        const double Insulated = 1e15;
        Particle inner = new() { Temperature = 0, Resistance = Insulated, Skin = 0, LeastSlope = Insulated };
        T innerFace = 0;
        for (int shell = 0; shell < layout.Shells; shell++)
        {
            TSlots slots = site.Bed.From(layout.Shell(shell));
            T enthalpy = site.Cell[CellSlot.Filler + shell];
            T temperature = OnRegime(site.Zone, slots[ShellSlot.Regime], enthalpy, out T slope);
            T own = slope * site.Exchange[ExchangeSlot.Uptake] * slots[ShellSlot.InverseVolume];
            T inside = VaryingFiller<T>.Inside(site, enthalpy);
            T inwards = T.AddProduct(inner.Resistance, 0.5, T.AddProduct(inner.Skin, innerFace, inside));
            T conductance = 1 / (inwards + own);
            T offset = (temperature - inner.Temperature) * conductance;
            slots[ShellSlot.Offset] = offset;
            slots[ShellSlot.Share] = own * conductance;
            innerFace = slots[ShellSlot.Face];
            inner.Temperature = T.SubtractProduct(temperature, own, offset);
            inner.Resistance = own * conductance * inwards;
            inner.Skin = innerFace * inside;
            inner.LeastSlope = T.Min(inner.LeastSlope, slope);
        }

        return inner;
    }

    [MethodImpl(Hot.Inline)]
    private static T OnRegime<TSlots>(TSlots zone, T regime, T enthalpy, out T slope)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asSolid = VaryingFiller<T>.AsSolid(zone, enthalpy, out T solidSlope);
        slope = ByRegime(regime, solidSlope, zone[ZoneSlot.Mushy + 1], zone[ZoneSlot.Liquid + 1]);
        return ByRegime(
            regime,
            asSolid,
            Regimes<T, TSlots>.OnLine(zone.From(ZoneSlot.Mushy), enthalpy),
            Regimes<T, TSlots>.OnLine(zone.From(ZoneSlot.Liquid), enthalpy));
    }

    /// <summary>Writes each shell's rise and its next regime. Returns how many shells changed regime.</summary>
    [MethodImpl(Hot.Loop)]
    private static T Distribute<TSlots>(in Site<T, TSlots> site, in Layout layout, T heat)
        where TSlots : struct, ISlots<TSlots, T>
    {
        const double Unbounded = 1e15;
        T solidus = site.Zone[ZoneSlot.Solidus];
        T liquidus = site.Zone[ZoneSlot.Liquidus];
        T received = heat;
        T changes = 0;
        for (int shell = layout.Shells - 1; shell >= 0; shell--)
        {
            TSlots slots = site.Bed.From(layout.Shell(shell));
            T passed = T.AddProduct(slots[ShellSlot.Offset], slots[ShellSlot.Share], received);
            T rise = (received - passed) * site.Exchange[ExchangeSlot.Uptake] * slots[ShellSlot.InverseVolume];
            slots[ShellSlot.Rise] = rise;
            received = passed;

            T enthalpy = site.Cell[CellSlot.Filler + shell] + rise;
            T regime = slots[ShellSlot.Regime];
            T up = T.IfLess(ByRegime(regime, solidus, liquidus, Unbounded) + Hysteresis, enthalpy, 1, 0);
            T down = T.IfLess(enthalpy, ByRegime(regime, -Unbounded, solidus, liquidus) - Hysteresis, 1, 0);
            slots[ShellSlot.Regime] = regime + up - down;
            changes += up + down;
        }

        return changes;
    }

    [MethodImpl(Hot.Inline)]
    private static T ByRegime(T regime, T solid, T mushy, T liquid) =>
        T.IfLess(regime, 1, solid, T.IfLess(regime, 2, mushy, liquid));

    /// <summary>The shells eliminated so far: the outermost ends the step at Temperature + Resistance × heat.</summary>
    private struct Particle
    {
        public T Temperature;
        public T Resistance;

        /// <summary>The resistance across the outermost shell's outer face, with that shell's conductivity.</summary>
        public T Skin;

        public T LeastSlope;
    }
}
