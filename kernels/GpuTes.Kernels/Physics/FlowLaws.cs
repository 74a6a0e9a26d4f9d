namespace GpuTes.Kernels;

/// <summary>The flows over which a bed's correlations were fitted.</summary>
/// <remarks>
/// The fit is a polynomial in the fourth root of the flow, which follows the power laws of the correlations closely and
/// needs no logarithm. For cycles it passes exactly through both flows.
/// </remarks>
internal struct FlowRange<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Takes the fourth root of the flow to the polynomial's variable, which runs from 0 to 1.</summary>
    public Line<T> Variable;
}

/// <summary>One term of that polynomial.</summary>
internal struct FlowTerm<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The film's conductance against the fluid's enthalpy. In a duct it is that of turbulent flow.</summary>
    public Cubic<T> Film;

    /// <summary>The pump's power over the square of the flow, if all of the fluid had one enthalpy.</summary>
    public Cubic<T> Friction;
}

/// <summary>A duct's laminar flow, and the way from it to turbulent flow.</summary>
internal struct Transition<T>
    where T : unmanaged, ILanes<T>
{
    public FlowTerm<T> Laminar;

    /// <summary>The turbulent share is the flow times this, less <see cref="Onset"/>, held between 0 and 1.</summary>
    public Sextic<T> Reynolds;
    public T Onset;
}

/// <summary>What follows from the present flow.</summary>
internal struct FlowEffects<T>
    where T : unmanaged, ILanes<T>
{
    public T Flow;

    public FlowTerm<T> Laws;

    /// <summary>Positive where a duct's flow is beyond laminar at some temperature.</summary>
    public T Turbulence;

    /// <summary>
    /// The film's conductance half-way from cold to hot, alone and with the filler's inside in series.
    /// </summary>
    public T MeanFilm;
    public T Conductance;

    /// <summary>With the fluid at the mean of hot and cold.</summary>
    public T PumpPower;

    /// <summary>See <see cref="Lid.Share"/>.</summary>
    public T LidShare;

    /// <summary>How many times the flow is less than <see cref="Control{T}.Trickle"/>; at least 1.</summary>
    public T Turndown;
}

/// <summary>The film and the friction at the present flow.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct FlowLaws<T, TSlots>(in Bundle<T, TSlots> bundle)
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    private readonly TSlots effects = bundle.ProgressSlots;
    private readonly TSlots transition = bundle.InputSlots.From(bundle.Layout.Transition);
    private readonly bool blends = bundle.Has(Features.Transition) && T.AnyPositive(bundle.Progress.Flow.Turbulence);

    /// <summary>Works out the coefficients that follow the step's flow.</summary>
    [MethodImpl(Hot.Call)]
    public static void Follow(in Bundle<T, TSlots> bundle)
    {
        ref readonly FlowRange<T> range = ref bundle.InputSlots.From(bundle.Layout.FlowRange).As<FlowRange<T>>();
        T flow = bundle.Step.Flow;
        T x = T.Max(range.Variable.At(T.Sqrt(T.Sqrt(flow))), 0);
        FlowTerm<T> sum = default;
        for (int power = bundle.Layout.FlowTermCount - 1; power >= 0; power--)
        {
            int slot = bundle.Layout.FlowTerms + power * bundle.Layout.FlowTermSize;
            ref readonly FlowTerm<T> term = ref bundle.InputSlots.From(slot).As<FlowTerm<T>>();
            sum.Film = term.Film.Plus(x, sum.Film);
            sum.Friction = term.Friction.Plus(x, sum.Friction);
        }

        ref FlowEffects<T> effects = ref bundle.Progress.Flow;
        effects.Flow = flow;
        effects.Laws = sum;
        if (bundle.Has(Features.Transition))
        {
            // The blend then changes no bit of a laminar lane, and can be left out where all are laminar.
            ref readonly Transition<T> duct = ref bundle.InputSlots.From(bundle.Layout.Transition).As<Transition<T>>();
            effects.Turbulence = x;
            effects.Laws.Film.SetUnless(x, duct.Laminar.Film);
            effects.Laws.Friction.SetUnless(x, duct.Laminar.Friction);
        }

        FlowLaws<T, TSlots> laws = new(bundle);
        effects.MeanFilm = laws.Film(Levels.Cold + 0.5, out _);
        effects.Conductance = effects.MeanFilm / T.AddProduct(1, effects.MeanFilm, bundle.Tank.Inside);
        laws.Film(bundle.Tank.MeanEnthalpy, out T friction);
        effects.PumpPower = friction * flow * flow;
        effects.LidShare = Lid.Share(bundle.Tank.Lid, flow);
        effects.Turndown = T.Max(Lane.Ratio(bundle.Control.Trickle, flow), 1);
    }

    /// <summary>The film's conductance where the fluid has this enthalpy.</summary>
    /// <param name="friction">See <see cref="FlowTerm{T}.Friction"/>.</param>
    [MethodImpl(Hot.Inline)]
    public T Film(T enthalpy, out T friction)
    {
        ref readonly FlowEffects<T> present = ref effects.As<Progress<T>>().Flow;
        (T film, friction) = (present.Laws.Film.At(enthalpy), present.Laws.Friction.At(enthalpy));
        if (blends)
        {
            ref readonly Transition<T> duct = ref transition.As<Transition<T>>();
            T turbulence = Lane.Saturate(present.Flow * duct.Reynolds.At(enthalpy) - duct.Onset);
            T laminar = duct.Laminar.Film.At(enthalpy);
            film = T.AddProduct(laminar, turbulence, T.Max(film - laminar, 0));
            friction = Lane.Lerp(duct.Laminar.Friction.At(enthalpy), friction, turbulence);
        }

        return film;
    }
}
