namespace GpuTes.Kernels;

/// <summary>Where in a step, and where in a cell, a scheme takes the temperatures that move heat.</summary>
/// <remarks>
/// With weights of ½ in time and 1 in space, a cell's balance is the box scheme, which is second order and adds nothing
/// to the variance of a front. With zeros it is upwind. The box scheme damps nothing, so march departs from it where a
/// part of the solution dies away far within a step or a cell.
/// </remarks>
internal struct Weights<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// The largest share of the bed's heat capacity that may lag by a whole step. It bounds the error of that lag.
    /// </summary>
    public const double LaggingShare = 0.005;

    /// <summary>The fluid's mean over a step lies this share of the way from its old to its new enthalpy.</summary>
    public T Fluid;

    /// <summary>The same for the filler.</summary>
    public T Filler;

    /// <summary>Added to both in the exchange between them, so that their gap settles and does not swing.</summary>
    public T Relaxation;

    /// <summary>A cell's mean fluid is (out + Upstream × in)/(1 + Upstream).</summary>
    public T Upstream;

    /// <summary>A mask: a jump is on its way through the bed.</summary>
    public T CarriesJump;

    /// <summary>The share of that jump that the filler takes in the step.</summary>
    public T Fading;

    /// <summary>The share of the held fluid that counts. A probe takes a gas as already flushed.</summary>
    public T Held;

    /// <summary>How far, in steps, the fluid's enthalpy lags behind the end of a step.</summary>
    public readonly T Lag
    {
        [MethodImpl(Hot.Inline)]
        get => T.Max(Fluid - 0.5, 0);
    }

    public static Weights<T> OfUpwind
    {
        [MethodImpl(Hot.Inline)]
        get => new() { Held = 1 };
    }

    /// <summary>With a jump in the bed, the fluid that leaves a cell must not depend on that which enters it.</summary>
    /// <param name="courant">The share of a cell that the fluid crosses in the step.</param>
    [MethodImpl(Hot.Inline)]
    public readonly T UpstreamAt(T courant) =>
        Lane.Select(CarriesJump, T.Min(Upstream, courant / T.Max(2 + Fading - courant, 1)), Upstream);

    [MethodImpl(Hot.Inline)]
    public static void OfMarch(
        in Tank<T> tank, in FlowEffects<T> effects, T cells, T length, T isProbe, T carriesJump, out Weights<T> weights)
    {
        (T throughput, T exchange) = (effects.Flow * length, effects.Conductance * length);
        (weights.Filler, weights.CarriesJump) = (0.5, carriesJump);

        // A gas settles far within a step, and would swing about its mean for ever. So it ends the step at that mean.
        (T perHeld, T perCell) = (1 / tank.Held, 1 / cells);
        T flushes = throughput * perHeld;
        T stiffness = T.AddProduct(exchange * perHeld, flushes, cells);
        T lag = T.Min(T.AddProduct(LaggingShare * (tank.Held + tank.Sensible) * perHeld, 0.5 * flushes, flushes), 0.5);
        T settled = T.Max(1 - Lane.Ratio(1, stiffness), 0);
        weights.Fluid = T.AddProduct(0.5, lag, settled);
        weights.Held = 1 - isProbe * (1 - carriesJump) * T.IfLess(lag, 0.5, 2 * lag * settled, 1);

        // A jump at the inlet alternates from cell to cell, and fades by e^−(2δ + 4·throughput/uptake) in each, with
        // Upstream = (1 − δ)/(1 + δ). Only a trickle needs a δ to make that e^−8 over the bed. The slower
        // it is, the larger a δ spreads the front no faster.
        weights.Fading = Lane.InSeries(exchange, 2 * tank.Sensible) * perHeld;
        T delta = Lane.Saturate(4 * effects.Turndown * perCell - 2 * cells * flushes / (2 + weights.Fading));

        // Where conduction outweighs the flow, a larger δ is free: it adds only 4/cells² to that conduction.
        delta = Lane.Clamp(Lane.Ratio(8 * tank.Conduction, effects.Flow * cells), delta, 1);
        weights.Upstream = (1 - delta) / (1 + delta);

        T relaxation = RelaxationOf(0.5 * tank.Settlings(exchange), cells, flushes * cells);
        weights.Relaxation = (2 - 2 * weights.Fluid) * relaxation;
    }

    /// <summary>
    /// The gap between fluid and filler should fall by e^−2x in a step, but swings where x exceeds 1.
    /// </summary>
    /// <remarks>
    /// At rest, half of Langevin's function of x makes it fall as it should. In a flow that would skew the front. There
    /// a swing fades by e^−(2/x + 4·relaxation) a step, and the relaxation makes that e^−8 in one crossing of the bed.
    /// </remarks>
    /// <param name="crossings">The cells that the fluid crosses in the step. A trickle counts as rest.</param>
    [MethodImpl(Hot.Inline)]
    public static T RelaxationOf(T x, T cells, T crossings)
    {
        const double Settled = 1e6;
        x = T.Min(x, Settled);
        T atRest = 0.5 * x * (x + 2) / T.AddProduct(6, x, x + 3);
        T inFlow = Lane.Clamp(2 / cells - Lane.Ratio(0.5, x), 0, atRest);
        return Lane.Lerp(atRest, inFlow, Lane.Saturate(16 * crossings));
    }
}
