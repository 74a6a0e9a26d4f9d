using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A particle of concentric shells, with conduction between them by backward Euler.</summary>
/// <remarks>
/// Eliminating shells from the inside out leaves the particle as one temperature behind one resistance, which meets
/// the fluid like a lumped filler. The heat is then handed back inwards. Where a shell ends up outside the regime that
/// it was solved in, it moves one regime on and the particle is solved again.
/// </remarks>
internal readonly struct ResolvedFiller<T> : IFiller<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Keeps rounding from tossing a shell between two regimes.</summary>
    private const double Hysteresis = 1e-6;

    public static bool PropertiesVary => true;

    [MethodImpl(Hot.Inline)]
    public static T Temperature<TSlots>(TSlots bundle, int zone, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T> => VaryingFiller<T>.Temperature(bundle, zone, enthalpy);

    [MethodImpl(Hot.Loop)]
    public static T Exchange<TSlots>(TSlots bundle, in Layout layout, in Site site, in Fluid<T> fluid, T fluidLag)
        where TSlots : struct, ISlots<TSlots, T>
    {
        FindRegimes(bundle, layout, site);
        Particle particle = Eliminate(bundle, layout, site);

        // Backward Euler takes the filler at the step's end. Move that to where the scheme wants it.
        T lag = VaryingFiller<T>.FillerLag(bundle, site, particle.LeastSlope);
        lag = T.SubtractProduct(lag, particle.LeastSlope, bundle[site.Exchange + ExchangeSlot.Uptake]);
        T outside = T.Max(VaryingFiller<T>.Film(bundle, site, fluid) + fluidLag + particle.Skin + lag, 0);
        T floor = bundle[site.Exchange + ExchangeSlot.Floors + 1];
        T heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);
        int roundsLeft = layout.Has(Effects.Melting) ? 2 * layout.Shells : 0;
        while (T.AnyPositive(Distribute(bundle, layout, site, heat)) && roundsLeft > 0)
        {
            particle = Eliminate(bundle, layout, site);
            heat = (fluid.Temperature - particle.Temperature) / T.Max(outside + particle.Resistance, floor);
            roundsLeft--;
        }

        for (int shell = 0; shell < layout.Shells; shell++)
        {
            T rise = bundle[layout.Shell(shell) + ShellSlot.Rise];
            Uptake.Raise(bundle, layout, site.Filler + shell, bundle[Progress.PassSteps], rise);
        }

        return heat;
    }

    [MethodImpl(Hot.Inline)]
    private static void FindRegimes<TSlots>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
    {
        for (int shell = 0; shell < layout.Shells; shell++)
        {
            T enthalpy = bundle[site.Filler + shell];
            T melted = T.IfLess(enthalpy, bundle[site.Zone + ZoneSlot.Liquidus], 1, 2);
            bundle[layout.Shell(shell) + ShellSlot.Regime] = T.IfLess(enthalpy, bundle[site.Zone + ZoneSlot.Solidus], 0, melted);
        }
    }

    [MethodImpl(Hot.Loop)]
    private static Particle Eliminate<TSlots>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
    {
        // Nothing lies inside the first shell, which a resistance beyond all others stands for.
        const double Insulated = 1e15;
        Particle inner = new() { Temperature = 0, Resistance = Insulated, Skin = 0, LeastSlope = Insulated };
        T innerFace = 0;
        for (int shell = 0; shell < layout.Shells; shell++)
        {
            int slots = layout.Shell(shell);
            T enthalpy = bundle[site.Filler + shell];
            T temperature = OnRegime(bundle, site.Zone, bundle[slots + ShellSlot.Regime], enthalpy, out T slope);
            T own = slope * bundle[site.Exchange + ExchangeSlot.Uptake] * bundle[slots + ShellSlot.InverseVolume];
            T inside = VaryingFiller<T>.Inside(bundle, site, enthalpy);
            T inwards = T.AddProduct(inner.Resistance, 0.5, T.AddProduct(inner.Skin, innerFace, inside));
            T conductance = 1 / (inwards + own);
            T offset = (temperature - inner.Temperature) * conductance;
            bundle[slots + ShellSlot.Offset] = offset;
            bundle[slots + ShellSlot.Share] = own * conductance;
            innerFace = bundle[slots + ShellSlot.Face];
            inner.Temperature = T.SubtractProduct(temperature, own, offset);
            inner.Resistance = own * conductance * inwards;
            inner.Skin = innerFace * inside;
            inner.LeastSlope = T.Min(inner.LeastSlope, slope);
        }

        return inner;
    }

    [MethodImpl(Hot.Inline)]
    private static T OnRegime<TSlots>(TSlots bundle, int zone, T regime, T enthalpy, out T slope)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T asSolid = VaryingFiller<T>.AsSolid(bundle, zone, enthalpy, out T solidSlope);
        slope = ByRegime(regime, solidSlope, bundle[zone + ZoneSlot.Mushy + 1], bundle[zone + ZoneSlot.Liquid + 1]);
        return ByRegime(
            regime,
            asSolid,
            Regimes<T, TSlots>.OnLine(bundle, zone + ZoneSlot.Mushy, enthalpy),
            Regimes<T, TSlots>.OnLine(bundle, zone + ZoneSlot.Liquid, enthalpy));
    }

    /// <summary>Writes each shell's rise and its next regime. Returns how many shells changed regime.</summary>
    [MethodImpl(Hot.Loop)]
    private static T Distribute<TSlots>(TSlots bundle, in Layout layout, in Site site, T heat)
        where TSlots : struct, ISlots<TSlots, T>
    {
        const double Unbounded = 1e15;
        T solidus = bundle[site.Zone + ZoneSlot.Solidus];
        T liquidus = bundle[site.Zone + ZoneSlot.Liquidus];
        T received = heat;
        T changes = 0;
        for (int shell = layout.Shells - 1; shell >= 0; shell--)
        {
            int slots = layout.Shell(shell);
            T passed = T.AddProduct(bundle[slots + ShellSlot.Offset], bundle[slots + ShellSlot.Share], received);
            T rise = (received - passed) * bundle[site.Exchange + ExchangeSlot.Uptake] * bundle[slots + ShellSlot.InverseVolume];
            bundle[slots + ShellSlot.Rise] = rise;
            received = passed;

            T enthalpy = bundle[site.Filler + shell] + rise;
            T regime = bundle[slots + ShellSlot.Regime];
            T up = T.IfLess(ByRegime(regime, solidus, liquidus, Unbounded) + Hysteresis, enthalpy, 1, 0);
            T down = T.IfLess(enthalpy, ByRegime(regime, -Unbounded, solidus, liquidus) - Hysteresis, 1, 0);
            bundle[slots + ShellSlot.Regime] = regime + up - down;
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
