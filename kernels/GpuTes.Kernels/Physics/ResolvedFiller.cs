using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A particle of concentric shells, with conduction between them by backward Euler.</summary>
/// <remarks>
/// Eliminating shells from the inside out leaves the particle as one temperature behind one resistance, which meets
/// the fluid like a lumped filler. The heat is then handed back inwards. Where a shell ends up outside the regime that
/// it was solved in, it moves one regime on and the particle is solved again. A solid shell is solved with its curve's
/// steepest slope: on its tangent, a long step could take it past the temperature that drives it.
/// </remarks>
internal readonly struct ResolvedFiller<T> : IFiller<ResolvedFiller<T>, T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps rounding from tossing a shell between two regimes.</summary>
    private const double Hysteresis = 1e-6;

    public static bool IsLinear => false;

    public static bool PropertiesVary => true;

    public static int CellsInTurn => 1;

    [MethodImpl(Hot.Inline)]
    public static ResolvedFiller<T> Of<TSlots>(in Site<T, TSlots> site)
        where TSlots : struct, ISlots<TSlots, T> => default;

    [MethodImpl(Hot.Loop)]
    public T Exchange<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, in Fluid<T> fluid)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        if (site.Melts)
        {
            FindRegimes(site, layout);
        }

        Particle particle = Eliminate(site, layout);

        // Backward Euler takes the filler at the step's end. Move that to where the scheme wants it.
        T outside = VaryingFiller<T>.Film(site, fluid) + particle.Skin;
        outside = VaryingFiller<T>.WithLag(site, outside, particle.LeastTangent);
        outside = T.Max(T.SubtractProduct(outside, particle.LeastSlope, site.Exchange[ExchangeSlot.Uptake]), 0);
        T floor = site.Exchange[ExchangeSlot.Floors + 1];
        T heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);

        // A shell's line in another regime can lie beyond every true temperature, and must not draw the fluid there.
        T most = (fluid.Temperature - particle.Temperature) / floor;
        int roundsLeft = site.Melts ? 2 * layout.Shells : 0;
        while (roundsLeft > 0 && T.AnyPositive(CorrectRegimes(site, layout, heat)))
        {
            particle = Eliminate(site, layout);
            heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);
            heat = Lane.Clamp(heat, T.Min(most, 0), T.Max(most, 0));
            roundsLeft--;
        }

        Distribute<TSlots, TScheme>(site, layout, heat);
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
            T regime = T.IfLess(enthalpy, site.Zone[ZoneSlot.Solidus], 0, melted);
            site.Bed[layout.Shell(shell) + ShellSlot.Regime] = regime;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Particle Eliminate<TSlots>(Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
    {
        // Nothing lies inside the first shell, which a resistance beyond all others stands for.
        const double Insulated = 1e15;
        Particle inner = new() { Temperature = 0, Resistance = Insulated, Skin = 0 };
        inner.LeastSlope = inner.LeastTangent = Insulated;
        T innerFace = 0;
        T uptake = site.Exchange[ExchangeSlot.Uptake];
        TSlots shell = site.Bed.From(layout.Shell(0));
        TSlots filler = site.Cell.From(CellSlot.Filler);
        for (int shellsLeft = layout.Shells; shellsLeft > 0; shellsLeft--)
        {
            T enthalpy = filler[0];
            T slope = site.Zone[ZoneSlot.Solid + 1];
            T tangent = slope;
            T temperature = site.Has(Effects.VariableProperties)
                ? AsSolid(site, enthalpy, out tangent)
                : Line<T>.Of(site.Zone, ZoneSlot.Solid).At(enthalpy);
            T inside = site.Exchange[ExchangeSlot.Inside];
            if (site.Melts)
            {
                MoveToRegime(site.Zone, shell[ShellSlot.Regime], enthalpy, ref temperature, ref slope);
                tangent = T.IfLess(shell[ShellSlot.Regime], 1, tangent, slope);
                inside = T.AddProduct(inside, site.Exchange[ExchangeSlot.InsideMelted], site.LiquidFraction(enthalpy));
            }

            T own = slope * uptake * shell[ShellSlot.InverseVolume];
            T face = T.AddProduct(inner.Skin, innerFace, inside) * 0.5;
            T whole = inner.Resistance + (face + own);
            T share = own / whole;
            T offset = (temperature - inner.Temperature) / whole;
            shell[ShellSlot.Offset] = offset;
            shell[ShellSlot.Share] = share;
            innerFace = shell[ShellSlot.Face];
            inner.Temperature = T.SubtractProduct(temperature, own, offset);
            inner.Resistance = share * (inner.Resistance + face);
            inner.Skin = innerFace * inside;
            inner.LeastSlope = T.Min(inner.LeastSlope, slope);
            inner.LeastTangent = T.Min(inner.LeastTangent, tangent);
            shell = shell.From(ShellSlot.Size);
            filler = filler.From(1);
        }

        return inner;
    }

    /// <summary>From above the solidus, the solid's line must lead back to the solidus.</summary>
    [MethodImpl(Hot.Inline)]
    private static T AsSolid<TSlots>(in Site<T, TSlots> site, T enthalpy, out T tangent)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T solid = T.Min(enthalpy, site.Zone[ZoneSlot.Solidus]);
        T temperature = site.SolidCurve.Tangent(solid, out tangent);
        return T.AddProduct(temperature, site.Zone[ZoneSlot.Solid + 1], enthalpy - solid);
    }

    /// <summary>Replaces the solid's temperature and slope in the lanes that are not solid.</summary>
    [MethodImpl(Hot.Inline)]
    private static void MoveToRegime<TSlots>(TSlots zone, T regime, T enthalpy, ref T temperature, ref T slope)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asMushy = Line<T>.Of(zone, ZoneSlot.Mushy).At(enthalpy);
        T asLiquid = Line<T>.Of(zone, ZoneSlot.Liquid).At(enthalpy);
        temperature = ByRegime(regime, temperature, asMushy, asLiquid);
        slope = ByRegime(regime, slope, zone[ZoneSlot.Mushy + 1], zone[ZoneSlot.Liquid + 1]);
    }

    /// <summary>
    /// Moves on each shell that this heat would take out of its regime, and returns how many there were.
    /// </summary>
    [MethodImpl(Hot.Loop)]
    private static T CorrectRegimes<TSlots>(in Site<T, TSlots> site, in Layout layout, T heat)
        where TSlots : struct, ISlots<TSlots, T>
    {
        const double Unbounded = 1e15;
        T solidus = site.Zone[ZoneSlot.Solidus];
        T liquidus = site.Zone[ZoneSlot.Liquidus];
        T uptake = site.Exchange[ExchangeSlot.Uptake];
        T changes = 0;
        for (int index = layout.Shells - 1; index >= 0; index--)
        {
            TSlots shell = site.Bed.From(layout.Shell(index));
            T enthalpy = T.AddProduct(site.Cell[CellSlot.Filler + index], uptake, Keep(shell, ref heat));
            T regime = shell[ShellSlot.Regime];
            T up = T.IfLess(ByRegime(regime, solidus, liquidus, Unbounded) + Hysteresis, enthalpy, 1, 0);
            T down = T.IfLess(enthalpy, ByRegime(regime, -Unbounded, solidus, liquidus) - Hysteresis, 1, 0);
            shell[ShellSlot.Regime] = regime + up - down;
            changes += up + down;
        }

        return changes;
    }

    [MethodImpl(Hot.Inline)]
    private static void Distribute<TSlots, TScheme>(in Site<T, TSlots> site, in Layout layout, T heat)
        where TSlots : struct, ISlots<TSlots, T>
        where TScheme : struct, IScheme<T>
    {
        Intake<T> intake = site.Intake;
        TSlots shell = site.Bed.From(layout.Shell(layout.Shells - 1));
        TSlots filler = site.Cell.From(CellSlot.Filler + layout.Shells - 1);
        for (int shellsLeft = layout.Shells; shellsLeft > 0; shellsLeft--)
        {
            intake.Absorb(filler, layout, Keep(shell, ref heat), TScheme.Compensates);
            shell = shell.From(-ShellSlot.Size);
            filler = filler.From(-1);
        }
    }

    /// <summary>
    /// Takes a shell's part out of the heat on its way inwards, and returns it for each unit of volume.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    private static T Keep<TSlots>(TSlots shell, ref T heat)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T received = heat;
        heat = T.AddProduct(shell[ShellSlot.Offset], shell[ShellSlot.Share], received);
        return (received - heat) * shell[ShellSlot.InverseVolume];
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

        /// <summary>The least slope that a shell is solved with, and the least that one truly has.</summary>
        public T LeastSlope;
        public T LeastTangent;
    }
}
