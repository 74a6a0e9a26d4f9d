namespace GpuTes.Kernels;

/// <summary>Chooses each lane's next step, and the scheme's weights for it.</summary>
internal static class StepSize<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>A step may be this much longer than a whole one, so that a leg does not end with a sliver.</summary>
    public const double Stretch = 1.1;

    /// <summary>The same while a jump is in the bed, which a longer step would overshoot.</summary>
    private const double LeastStretch = 1.001;

    /// <summary>A probe's share of the step that will follow it.</summary>
    private const double ProbeShare = 1.0 / 16;

    /// <summary>The same in a gas, which need not settle in it. A flow that ends within it never starts.</summary>
    private const double ProbeShareInGas = 1.0 / 256;

    // At a step scale of 1: the steps in the time that the bed takes to respond or to cool, in a phase of a cycle, in a
    // whole series, and in the time since the flow turned or stopped.
    private const double StepsInResponse = 16;
    private const double StepsInFlow = 8;
    private const double StepsInStandby = 4;
    private const double StepsInSeries = 64;
    private const double StepsInAge = 4;

    /// <summary>A series turns and stops thousands of times, and none of them decides much.</summary>
    private const double StepsInAgeOfSeries = 2;

    private const double MostCellsInStep = 4;

    /// <summary>Transients shorter than this share of a leg are left to the damping of the weights.</summary>
    private const double ShortestSettling = 1.0 / 64;

    /// <summary>To follow the fluid, a step may be this many times what the other limits allow.</summary>
    private const double SlowestCrossing = 2;

    [MethodImpl(Hot.Call)]
    public static void Choose(in Bundle<T, TSlots> bundle)
    {
        ref Step<T> step = ref bundle.Step;
        ref readonly Leg<T> leg = ref bundle.Leg;
        T left = T.Max(leg.TimeLeft.Value, 0);
        if (!bundle.Has(Features.Upwind))
        {
            Lane.Set(ref step.WholeLength, step.IsActive, OfMarch(bundle));
        }
        else if (bundle.Has(Features.Series) || T.AnyPositive(leg.IsNew))
        {
            // Round inputs can give a whole number of steps, and rounding must not add one to it.
            T steps = Lane.Ceiling(left * UpwindRate(bundle) / bundle.Resolution.StepScale * (1 - 16 * T.Epsilon));
            Lane.Set(
                ref step.WholeLength, bundle.Has(Features.Series) ? step.IsActive : leg.IsNew, left / T.Max(steps, 1));
        }

        step.IsLast = 1 - Lane.Less(Lane.Select<T>(step.FlushLeft, LeastStretch, Stretch) * step.WholeLength, left);
        step.IsProbe = step.IsActive * leg.NeedsProbe;
        T length = Lane.Select(step.IsLast, left, step.WholeLength);
        T probe = Lane.Select<T>(step.FlushLeft + HoldsLiquid(bundle.Tank), ProbeShare, ProbeShareInGas) * length;
        length = Lane.Select(leg.IsStopping, leg.TimeToStop, Lane.Select(step.IsProbe, probe, length));
        step.Length = step.IsActive * length;
    }

    [MethodImpl(Hot.Call)]
    public static void Weigh(in Bundle<T, TSlots> bundle, in T length, in T isProbe, out Weights<T> weights)
    {
        if (bundle.Has(Features.Upwind))
        {
            weights = Weights<T>.OfUpwind;
            return;
        }

        ref readonly FlowEffects<T> effects = ref bundle.Progress.Flow;
        T crossed = effects.Flow * bundle.Step.WholeLength * LeastStretch;
        T carriesJump = Lane.Positive(bundle.Step.FlushLeft) * Lane.Less(bundle.Resolution.FluidThroughput, crossed);
        Weights<T>.OfMarch(bundle.Tank, effects, bundle.Resolution.Cells, length, isProbe, carriesJump, out weights);
    }

    /// <summary>A flow that moves the front by a small part of a cell leaves the bed about as smooth.</summary>
    [MethodImpl(Hot.Inline)]
    public static T RestAfterStep(in Bundle<T, TSlots> bundle)
    {
        const double CellsThatRoughen = 0.25;
        (T flow, T time, T rest) = (bundle.Step.Flow, bundle.Step.Elapsed, bundle.History.Rest);
        T roughness = flow * time / (CellsThatRoughen * bundle.Resolution.FrontThroughput);
        return Lane.Select(flow, rest * T.Max(1 - roughness, 0), rest + time);
    }

    /// <summary>Whether the fluid holds too much heat to lag by half a step in any flow, as a gas may.</summary>
    [MethodImpl(Hot.Inline)]
    private static T HoldsLiquid(in Tank<T> tank) =>
        Lane.Less(2 * Weights<T>.LaggingShare * (tank.Held + tank.Sensible), tank.Held);

    [MethodImpl(Hot.Inline)]
    private static T OfMarch(in Bundle<T, TSlots> bundle)
    {
        ref readonly Resolution<T> resolution = ref bundle.Resolution;
        ref readonly Tank<T> tank = ref bundle.Tank;
        ref readonly FlowEffects<T> effects = ref bundle.Progress.Flow;
        T perFlow = Lane.Ratio(1, effects.Flow);
        T perConductance = 1 / effects.Conductance;

        // Below two transfer units there is no front, and the filler's own time takes its place.
        T front =
            resolution.FrontThroughput * T.Max(perFlow, bundle.Models(Features.NoFiller) ? 0 : 2 * perConductance);

        T capacity = tank.Held + tank.Sensible;
        if (bundle.Models(Features.Melting) && !bundle.Has(Features.Series))
        {
            // Once the sensible front has crossed the bed, only the slower melting fronts are left.
            front *= Lane.Clamp(bundle.Step.Age * effects.Flow / capacity, 1, MostCellsInStep);
        }

        T fillerTime = tank.Sensible * perConductance;
        T response =
            T.Min(T.AddProduct(fillerTime, capacity, perFlow), Lane.Ratio(capacity, tank.Wall + bundle.Leg.Heating));
        T longest = response * (1 / StepsInResponse);
        T duration = bundle.Leg.Duration;
        T ofPhase = duration * Lane.Select<T>(effects.Flow, 1 / StepsInFlow, 1 / StepsInStandby);
        longest =
            T.Min(longest, bundle.Models(Features.Series) ? bundle.Control.SeriesTime * (1 / StepsInSeries) : ofPhase);

        // What conduction smooths dies away ever more slowly, so steps grow with the time since it began. Each
        // wavelength then meets a step that damps it. At rest, a liquid or a particle also settles with itself.
        bool isResolved = bundle.Models(Features.ResolvedParticles);
        T settling = isResolved ? fillerTime : fillerTime * tank.Held / capacity;
        T settles = isResolved ? 1 : HoldsLiquid(tank);
        settling = T.Max(0.5 * settling, ShortestSettling * duration);
        settling = Lane.Select(settles - Lane.Positive(effects.Flow), settling, Lane.Huge);
        T transient = T.Min(resolution.TransientTime, settling);
        T graded = Graded(bundle, transient);
        longest = T.Min(front, resolution.StepScale * longest);

        // Only a step in which the fluid crosses a cell carries a jump without spreading it. A trickle is too slow.
        T crossing = resolution.FluidThroughput * perFlow;
        T follows = Lane.Positive(bundle.Step.FlushLeft) * Lane.Less(crossing, SlowestCrossing * longest);
        return T.Min(graded, Lane.Select(follows, crossing, T.Min(longest, resolution.FrontShare * front)));
    }

    /// <remarks>
    /// At rest a series has the small error of conduction alone, and rests in most of its rows. So there the growth is
    /// refined only to first order. The error estimate assumes no more, until it has twice measured the second.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    private static T Graded(in Bundle<T, TSlots> bundle, T transient)
    {
        (T scale, T flow) = (bundle.Resolution.StepScale, bundle.Progress.Flow.Flow);
        T growth = bundle.Models(Features.Series)
            ? Lane.Select(flow, scale, T.Max(scale, T.Sqrt(scale))) * (1 / StepsInAgeOfSeries)
            : scale * (1 / StepsInAge);
        return growth * (Lane.Select(flow, bundle.Step.Age, bundle.History.Rest) + transient);
    }

    /// <summary>One over the longest step in which neither fluid nor filler gives away more than its excess.</summary>
    [MethodImpl(Hot.Call)]
    private static T UpwindRate(in Bundle<T, TSlots> bundle)
    {
        ref readonly Fluid<T> fluid = ref bundle.Fluid;
        T film = bundle.Progress.Flow.MeanFilm;
        if (bundle.Models(Features.VariableProperties))
        {
            FlowLaws<T, TSlots> laws = new(bundle);
            film = T.Max(laws.Film(fluid.Curve.Value.Low, out _), laws.Film(fluid.Curve.Value.High, out _));
        }

        T wall = bundle.Tank.Wall;
        for (int mode = 0; bundle.Models(Features.WallModes) && mode < bundle.Layout.WallModes; mode++)
        {
            wall += bundle.SideMode(mode).Conductance;
        }

        wall = bundle.Models(Features.WallOnFiller) ? 0 : wall;
        T fastest = 0;
        for (int index = 0; index < bundle.Layout.Zones; index++)
        {
            ref readonly Zone<T> zone = ref bundle.Zone(index);
            T inside = bundle.Models(Features.ResolvedParticles) ? 0 : zone.Inside + T.Min(zone.InsideMelted, 0);
            if (bundle.Models(Features.VariableProperties))
            {
                ref readonly Cubic<T> factor = ref bundle.Curves(index).Inside;
                inside *= T.Min(factor.At(zone.Filler.Solid.Value.Low), factor.At(zone.Filler.Solid.Value.High));
            }

            T exchange = 1 / (1 / film + (inside + bundle.Tank.Capsule));
            T flushing = bundle.Progress.Flow.Flow / bundle.Resolution.Width(index);
            T fromFluid = T.AddProduct(flushing, fluid.Curve.SteepestSlope, exchange + wall);
            fastest = T.Max(fastest, fromFluid / bundle.Tank.Held);
            fastest = T.Max(fastest, exchange * zone.Filler.SteepestSlope / zone.Capacity);
        }

        return fastest;
    }
}
