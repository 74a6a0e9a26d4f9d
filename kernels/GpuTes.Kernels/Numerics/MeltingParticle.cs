namespace GpuTes.Kernels;

/// <summary>A particle of concentric shells, with a melting front inside it.</summary>
/// <remarks>
/// The shells conduct down Kirchhoff's <see cref="Potential{T}"/>, so their resistances do not depend on their state.
/// In each regime (solid, mushy, liquid) that potential is a line in the enthalpy. Where a shell ends up outside the
/// regime that it was solved in, it moves one regime on and the particle is solved again.
/// <para>
/// Moves at both ends of the melting range can undo each other. So after a few rounds those at the liquidus wait until
/// none is due at the solidus, which makes each a Newton's iteration on a convex function. Should rounding still keep
/// a shell moving, it must not end wrongly mushy, where it would take heat without limit.
/// </para>
/// </remarks>
internal static class MeltingParticle<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Keeps rounding from tossing a shell between two regimes.</summary>
    private const double Hysteresis = 1e-6;

    private const int FreeRounds = 4;

    /// <summary>Enough for a front to cross all shells. After these, a shell may only leave the mushy regime.</summary>
    private const int RoundsForShell = 4;

    /// <inheritdoc cref="IExchange{T, TSlots}.Exchange"/>
    [MethodImpl(Hot.Call)]
    public static T Exchange(
        in Bundle<T, TSlots> bundle,
        in ParticleExchange<T, TSlots> step,
        Node<T, TSlots> filler,
        in T drive,
        in T outside)
    {
        (int shells, int nodeSize) = (bundle.Layout.Shells, bundle.Layout.NodeSize);
        Node<T, TSlots> outermost = filler.After((shells - 1) * nodeSize);
        (T heat, T leastSlope) = (0, Lane.Huge);
        Moves moves = new() { IsDue = 1 };
        for (int round = 0; T.AnyPositive(moves.IsDue) && round <= (RoundsForShell + 1) * shells; round++)
        {
            Eliminate(bundle, step, filler, isFirst: round == 0, out Particle<T, TSlots> particle);

            // The least slope of all rounds, since one that followed the regimes could toss a shell between them.
            leastSlope = T.Min(leastSlope, particle.LeastSlope);
            particle.Resistance = T.SubtractProduct(particle.Resistance, step.ExcessLag, leastSlope);
            heat = HeatAtSurface(bundle, step, outermost.Trial, particle, drive, outside);
            moves = new()
            {
                MayPassLiquidus = round < FreeRounds ? 1 : 1 - moves.HasMoved,
                Barrier = round < RoundsForShell * shells ? (T)Hysteresis : (T)Lane.Huge,
            };
            HandInwards(bundle, step, outermost, heat, ref moves);
        }

        Shell<T, TSlots> shell = bundle.Shell(0);
        for (int left = shells; left > 0; left--)
        {
            filler.Change = T.OnLine(filler.Change, step.Uptake, shell.Kept);
            filler = filler.After(nodeSize);
            shell = shell.Outer;
        }

        return heat;
    }

    [MethodImpl(Hot.Inline)]
    private static T ByRegime(T regime, T solid, T mushy, T liquid) =>
        T.IfLess(regime, 1, solid, T.IfLess(regime, 2, mushy, liquid));

    /// <summary>Leaves the particle as it is seen from the middle of its outermost shell, in the potential.</summary>
    /// <param name="isFirst">Shells then start in the regime that they are in.</param>
    [MethodImpl(Hot.Call)]
    private static void Eliminate(
        in Bundle<T, TSlots> bundle,
        in ParticleExchange<T, TSlots> step,
        Node<T, TSlots> node,
        bool isFirst,
        out Particle<T, TSlots> whole)
    {
        ref readonly Filler<T> filler = ref bundle.Zone(step.Zone).Filler;
        ref readonly Melting<T> melting = ref filler.Melting;
        ref readonly Potential<T> potential = ref bundle.Potential(step.Zone);
        (bool varies, bool bends) = (bundle.Has(Features.VariableProperties), T.AnyPositive(Lane.Abs(potential.Bend)));
        int nodeSize = bundle.Layout.NodeSize;
        Particle<T, TSlots> particle = Particle<T, TSlots>.Centre;
        Shell<T, TSlots> shell = bundle.Shell(0);
        for (int left = bundle.Layout.Shells; left > 0; left--)
        {
            if (isFirst)
            {
                T enthalpy = node.Trial;
                T solid = filler.AsSolid(enthalpy, varies, out T solidSlope);
                (T mushy, T mushySlope) = (melting.Mushy.At(enthalpy), melting.Mushy.Slope);
                if (bends)
                {
                    mushy += potential.Excess(melting.LiquidFraction(enthalpy), out T rise);
                    mushySlope = T.OnLine(melting.Mushy.Slope, melting.Rate, rise);
                }

                shell.Regime = melting.Select(enthalpy, 0, 1, 2);
                shell.Potential = melting.Select(enthalpy, solid, mushy, potential.Liquid.At(enthalpy));
                shell.Slope = melting.Select(enthalpy, solidSlope, mushySlope, potential.Liquid.Slope);
                node = node.After(nodeSize);
            }

            particle.Add(shell, shell.Potential, shell.Slope, step.Lag, left > 1 ? shell.Face * step.Inside : 0);
            shell = shell.Outer;
        }

        whole = particle;
    }

    /// <summary>The film meets a temperature, which the outermost shell's state makes of the potential.</summary>
    [MethodImpl(Hot.Call)]
    private static T HeatAtSurface(
        in Bundle<T, TSlots> bundle,
        in ParticleExchange<T, TSlots> step,
        in T enthalpy,
        in Particle<T, TSlots> particle,
        in T drive,
        in T outside)
    {
        ref readonly Zone<T> zone = ref bundle.Zone(step.Zone);
        ref readonly Melting<T> melting = ref zone.Filler.Melting;
        Shell<T, TSlots> shell = bundle.Shell(bundle.Layout.Shells - 1);
        T solid = zone.Filler.AsSolid(enthalpy, bundle.Has(Features.VariableProperties), out _);
        (T lower, T upper) = melting.Corners(enthalpy, step.Weight);
        solid = melting.SolidBelow(lower, solid, shell.Slope);
        T start = ByRegime(shell.Regime, solid, melting.Mushy.At(enthalpy), melting.LiquidAbove(upper, enthalpy));
        T perPotential =
            Lane.Ratio(ByRegime(shell.Regime, shell.Slope, melting.Mushy.Slope, melting.Liquid.Slope), shell.Slope);
        T temperature = T.AddProduct(start, perPotential, particle.Temperature - shell.Potential);
        T melted = ByRegime(shell.Regime, 0, melting.LiquidFractionBetween(temperature, drive), 1);
        T face = shell.Face * step.Inside * T.AddProduct(1, melted, zone.InsideMelted / zone.Inside);
        T resistance = T.AddProduct(outside + face, perPotential, particle.Resistance);
        return (drive - temperature) / T.Max(resistance, step.LeastResistance);
    }

    /// <summary>Shares the heat out among the shells, and moves on each that this takes out of its regime.</summary>
    [MethodImpl(Hot.Call)]
    private static void HandInwards(
        in Bundle<T, TSlots> bundle, in ParticleExchange<T, TSlots> step, Node<T, TSlots> node, T heat, ref Moves moves)
    {
        ref readonly Zone<T> zone = ref bundle.Zone(step.Zone);
        int inwards = -bundle.Layout.NodeSize;
        Shell<T, TSlots> shell = bundle.Shell(bundle.Layout.Shells - 1);
        for (int left = bundle.Layout.Shells; left > 0; left--)
        {
            heat = Particle<T, TSlots>.HandInwards(shell, heat, out T kept);
            shell.Kept = kept;
            (T start, T regime) = (node.Trial, shell.Regime);
            (T lower, T upper) = zone.Filler.Melting.Corners(start, step.Weight);
            T mean = T.AddProduct(start, step.Lag, kept);
            T above = mean - ByRegime(regime, lower + moves.Barrier, upper + Hysteresis, Lane.Huge);
            T below = ByRegime(regime, -Lane.Huge, lower - Hysteresis, upper - moves.Barrier) - mean;
            if (T.AnyPositive(T.Max(above, below)))
            {
                T by = Lane.Positive(above) - Lane.Positive(below);
                moves.IsDue = T.Max(moves.IsDue, by * by);
                by *= T.IfLess(regime + regime + by, 2, 1, moves.MayPassLiquidus);
                moves.HasMoved = T.Max(moves.HasMoved, by * by);
                Move(bundle.Potential(step.Zone), shell, start, by, lower, upper);
            }

            node = node.After(inwards);
            shell = shell.Inner;
        }
    }

    /// <summary>Gives a shell the line of its next regime. Those outside the melting range start at a corner.</summary>
    /// <param name="by">1 towards the liquid, −1 towards the solid, or 0.</param>
    [MethodImpl(Hot.Inline)]
    private static void Move(in Potential<T> potential, Shell<T, TSlots> shell, T start, T by, T lower, T upper)
    {
        T regime = shell.Regime + by;
        T slope = ByRegime(regime, potential.SolidSlope, potential.Mushy.Slope, potential.Liquid.Slope);
        T turned = T.AddProduct(shell.Potential, shell.Slope - slope, Lane.Select(by, upper, lower) - start);
        Lane.Set(ref shell.Potential, by * by, ByRegime(regime, turned, potential.Mushy.At(start), turned));
        Lane.Set(ref shell.Slope, by * by, slope);
        shell.Regime = regime;
    }

    /// <summary>What a round allows, and what it finds.</summary>
    private struct Moves
    {
        public T MayPassLiquidus;

        /// <summary>How far a shell must be inside the melting range to enter it.</summary>
        public T Barrier;

        /// <summary>Masks: a shell is outside its regime; one has moved.</summary>
        public T IsDue;
        public T HasMoved;
    }
}
