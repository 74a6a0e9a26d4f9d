namespace GpuTes.Kernels;

/// <summary>The heat balance of one zone's cells over one step, for either scheme.</summary>
/// <remarks>
/// With F and S a cell's fluid and filler, a bar for the mean over the step, and Q the heat between the two:
/// <code>
/// Cf ΔF = W (in − out) − Q − L (T̄f − Tamb)      Cs ΔS = Q = (T̄f − T̄s)/R
/// </code>
/// The fluid's side is linear in Q. So the filler meets one temperature behind one resistance, which is the film's
/// and what the fluid's own cooling adds.
/// </remarks>
internal struct CellBalance<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>W (1 + Upstream), since in − out = (1 + Upstream)(in − F̄).</summary>
    public T Inflow;

    /// <summary>L: the wall's conductance, times the step.</summary>
    public T Wall;

    /// <summary>ΔF for each unit of heat, with the flow and the wall pulling back.</summary>
    public T FluidUptake;

    /// <summary>F̄ − F for each unit of heat, and the same as the exchange takes it.</summary>
    public T FluidRise;
    public T FluidLag;

    /// <summary>The rise of the fluid that leaves, for each unit of heat.</summary>
    public T OutletRise;

    /// <summary>For each unit of heat: ΔS, S̄ − S, and the same as the exchange takes it.</summary>
    public T FillerUptake;
    public T FillerRise;
    public T FillerLag;

    /// <summary>Turns a resistance of the whole bed into one of a cell over the step.</summary>
    public T PerResistance;

    /// <summary>
    /// Added to the film's resistance: a capsule's, less what spreads a front as the fluid's lag does.
    /// </summary>
    public T Offset;
    public T Upstream;

    /// <summary>The resistance outside the filler, with constant properties.</summary>
    public T MeanOutside;

    /// <summary>The least resistance for each unit of difference between a cell's fluid and that upstream.</summary>
    /// <remarks>
    /// Where specific heats vary, the faster temperatures of a front catch up with the slower. On cells too wide for
    /// the film to balance that, the front would break into waves. This artificial viscosity acts only there.
    /// </remarks>
    public T Viscosity;

    /// <summary>
    /// The part of that resistance that conduction, along the bed and in the filler, already stands for.
    /// </summary>
    public T Smoothing;

    /// <remarks>It fills the balance in place, since a copy would take as long as several cells.</remarks>
    [MethodImpl(Hot.Inline)]
    public static void Of<TSlots>(
        in Bundle<T, TSlots> bundle, int zone, T length, in Weights<T> weights, out CellBalance<T> balance)
        where TSlots : struct, ISlots<TSlots, T>
    {
        ref readonly Tank<T> tank = ref bundle.Tank;
        ref readonly FlowEffects<T> effects = ref bundle.Progress.Flow;
        T width = bundle.Resolution.Width(zone);
        T held = tank.Held * width * weights.Held;

        balance.Upstream = weights.UpstreamAt(courant: effects.Flow * length / (tank.Held * width));
        balance.Inflow = effects.Flow * length * (1 + balance.Upstream);
        balance.Wall = bundle.Step.Wall * width * length;
        balance.FluidUptake = Lane.Ratio(1, T.AddProduct(held, weights.Fluid, balance.Inflow + balance.Wall));
        balance.FluidRise = weights.Fluid * balance.FluidUptake;
        balance.OutletRise = (1 + balance.Upstream) * balance.FluidRise;
        balance.FluidLag = (weights.Fluid + weights.Relaxation) * balance.FluidUptake;
        balance.FillerUptake = 1 / (bundle.Zone(zone).Capacity * width);
        balance.FillerRise = weights.Filler * balance.FillerUptake;
        balance.FillerLag = (weights.Filler + weights.Relaxation) * balance.FillerUptake;
        balance.PerResistance = Lane.Ratio(1, width * length);

        T sensible = tank.Sensible * width;
        T spread = T.Min(weights.Lag * held / (sensible * sensible), balance.PerResistance / effects.Conductance);
        balance.Offset = tank.Capsule * balance.PerResistance - spread;
        balance.MeanOutside = balance.PerResistance / effects.MeanFilm + balance.Offset + balance.FluidLag;
        balance.Viscosity = tank.SpeedSpread * (tank.Held + tank.Sensible) / (tank.Sensible * sensible);
        balance.Smoothing = bundle.Models(Features.VariableProperties) ? SmoothingOf(bundle, zone, length) : 0;
    }

    [MethodImpl(Hot.Call)]
    private static T SmoothingOf<TSlots>(in Bundle<T, TSlots> bundle, int zone, in T length)
        where TSlots : struct, ISlots<TSlots, T>
    {
        ref readonly Zone<T> source = ref bundle.Zone(zone);
        Exposure<T> step = new() { Time = length, Throughput = length * bundle.Progress.Flow.Flow };
        T width = bundle.Resolution.Width(zone);
        T sensible = bundle.Tank.Sensible * width;
        T alongBed = (source.InFluid.Over(step) + source.InFiller.Over(step)) / (sensible * sensible);
        return (alongBed + Lane.Ratio(source.Inside, length)) / width;
    }

    /// <summary>The heat that stream and wall would give to a fluid that stayed as it is.</summary>
    /// <param name="jump">The fluid that enters, less that in the cell.</param>
    /// <param name="excess">The fluid's temperature, less the ambient.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T Supply(T jump, T excess) => T.SubtractProduct(Inflow * jump, Wall, excess);

    /// <summary>The resistance outside the filler, where the whole bed's film would have this conductance.</summary>
    /// <param name="difference">The fluid upstream, less the cell's.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T Outside(T film, T fluidSlope, T difference)
    {
        T least = Viscosity * Lane.Abs(difference) - Smoothing;
        return T.AddProduct(T.Max(PerResistance / film + Offset, least), FluidLag, fluidSlope);
    }

    /// <summary>
    /// A melting cell takes no more heat than a solid one with a perfect film would. It would otherwise cool the stream
    /// below its own temperature, where a cell has more than two transfer units.
    /// </summary>
    [MethodImpl(Hot.Inline)]
    public readonly T LeastResistance(in Filler<T> filler) => T.AddProduct(FluidLag, FillerLag, filler.SteepestSlope);

    /// <summary>The fluid that leaves a cell: F̄ + Upstream (F̄ − in).</summary>
    /// <param name="kept">The heat that the fluid keeps.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T Leaving(T fluid, T jump, T kept) =>
        T.AddProduct(T.SubtractProduct(fluid, Upstream, jump), OutletRise, kept);
}

/// <summary>The same balance for a lumped filler with constant properties, solved once for all cells.</summary>
/// <remarks>Only differences are weighted, so that a bed at rest stays at rest to the bit.</remarks>
internal struct LinearCell<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The response to fluid that enters 1 above the cell's.</summary>
    public Response<T> ToJump;

    /// <summary>The response to fluid that is 1 above the filler.</summary>
    public Response<T> ToGap;

    /// <summary>The response to fluid that is 1 above the ambient.</summary>
    public Response<T> ToExcess;

    [MethodImpl(Hot.Inline)]
    public static LinearCell<T> Of(in CellBalance<T> balance, T inside)
    {
        T gain = 1 / T.AddProduct(balance.MeanOutside + balance.FillerLag, balance.PerResistance, inside);
        return new()
        {
            ToJump = Respond(balance, gain, jump: 1, gap: 0, balance.Inflow),
            ToGap = Respond(balance, gain, jump: 0, gap: 1, supply: 0),
            ToExcess = Respond(balance, gain, jump: 0, gap: 0, 0 - balance.Wall),
        };
    }

    [MethodImpl(Hot.Inline)]
    private static Response<T> Respond(in CellBalance<T> balance, T gain, T jump, T gap, T supply)
    {
        T heat = gain * T.AddProduct(gap, balance.FluidLag, supply);
        return new()
        {
            Fluid = balance.FluidUptake * (supply - heat),
            Filler = balance.FillerUptake * heat,
            Drop = (1 + balance.Upstream) * T.SubtractProduct(jump, balance.FluidRise, supply - heat),
        };
    }
}

/// <summary>The changes of a cell's fluid and filler, and the stream's drop across it.</summary>
internal struct Response<T>
    where T : unmanaged, ILanes<T>
{
    public T Fluid;
    public T Filler;
    public T Drop;
}
