namespace GpuTes.Kernels;

/// <summary>A particle of concentric shells, with conduction inside it.</summary>
internal struct ParticleExchange<T, TSlots> : IExchange<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public int Zone;

    /// <summary>The particle's internal resistance while it is solid, for one cell over the step.</summary>
    public T Inside;

    /// <summary>For each unit of heat, the particle's change in enthalpy, and the rise of its mean.</summary>
    public T Uptake;
    public T Lag;

    /// <summary>The second over the first.</summary>
    public T Weight;

    /// <summary>What damping adds to the lag of the particle as a whole. It is taken off the resistance.</summary>
    public T ExcessLag;

    /// <inheritdoc cref="CellBalance{T}.LeastResistance"/>
    public T LeastResistance;

    /// <summary>Thin shells settle far within a step. Taking them later in it damps their swings.</summary>
    /// <remarks>By this share of the step over the number of cells, so that its error is of second order.</remarks>
    private const double Damping = 5;

    [MethodImpl(Hot.Inline)]
    public static bool Varies(in Bundle<T, TSlots> bundle) => bundle.Has(Features.VariableProperties);

    [MethodImpl(Hot.Call)]
    public static ParticleExchange<T, TSlots> Of(in Bundle<T, TSlots> bundle, int zone, in CellBalance<T> balance)
    {
        T damping = Damping / bundle.Resolution.Cells;
        T lag = bundle.Has(Features.Upwind)
            ? balance.FillerUptake
            : T.Min(T.AddProduct(balance.FillerLag, damping, balance.FillerUptake), balance.FillerUptake);
        return new()
        {
            Zone = zone,
            Inside = balance.PerResistance * bundle.Zone(zone).Inside,
            Uptake = balance.FillerUptake,
            Lag = lag,
            Weight = lag / balance.FillerUptake,
            ExcessLag = lag - balance.FillerLag,
            LeastResistance = balance.LeastResistance(bundle.Zone(zone).Filler),
        };
    }

    [MethodImpl(Hot.Inline)]
    public readonly T Exchange(in Bundle<T, TSlots> bundle, Node<T, TSlots> filler, T drive, T outside, T rise) =>
        bundle.Has(Layout.MeltingIn(Zone))
            ? MeltingParticle<T, TSlots>.Exchange(bundle, this, filler, drive, outside)
            : ExchangeAsSolid(bundle, filler, drive, outside, rise);

    [MethodImpl(Hot.Call)]
    private readonly T ExchangeAsSolid(
        in Bundle<T, TSlots> bundle, Node<T, TSlots> node, in T drive, in T outside, in T rise)
    {
        ref readonly Filler<T> filler = ref bundle.Zone(Zone).Filler;
        ref readonly Cubic<T> factor = ref bundle.Curves(Zone).Inside;
        bool varies = Varies(bundle);
        int nodeSize = bundle.Layout.NodeSize;
        Particle<T, TSlots> particle = Particle<T, TSlots>.Centre;
        Shell<T, TSlots> shell = bundle.Shell(0);
        for (int left = bundle.Layout.Shells; left > 0; left--)
        {
            (T enthalpy, T face) = (node.Trial, shell.Face * Inside);
            T temperature = filler.AsSolid(enthalpy, varies, out T slope);
            node = node.After(nodeSize);
            if (varies)
            {
                T across = left > 1 ? 0.5 * (enthalpy + node.Trial) : enthalpy;
                face *= factor.At(filler.Solid.Value.Within(across + rise));
            }

            particle.Add(shell, temperature, slope, Lag, face);
            shell = shell.Outer;
        }

        // The particle's resistance is at least Lag × LeastSlope, that of its shells side by side, so some is left.
        T resistance = T.SubtractProduct(outside + particle.Resistance, ExcessLag, particle.LeastSlope);
        T heat = (drive - particle.Temperature) / resistance;
        T passed = heat;
        for (int left = bundle.Layout.Shells; left > 0; left--)
        {
            node = node.After(-nodeSize);
            shell = shell.Inner;
            passed = Particle<T, TSlots>.HandInwards(shell, passed, out T kept);
            node.Change = T.OnLine(node.Change, Uptake, kept);
        }

        return heat;
    }
}
