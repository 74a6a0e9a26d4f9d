using GpuTes.Beds;
using GpuTes.Correlations;
using GpuTes.Kernels;

namespace GpuTes.Solver;

/// <summary>Fits a bed's film and friction against the flow and the fluid's enthalpy.</summary>
internal readonly ref struct FlowFit(BedModel bed, FluidFit fluid)
{
    /// <summary>
    /// Friction over the square of the flow is taken at this share of the largest flow in place of none.
    /// </summary>
    private const double NearlyStill = 1e-9;

    /// <summary>kg/s.</summary>
    private double Largest => bed.Design.Operation.Schedule is null
        ? Math.Max(bed.Design.Flow.MassFlow, bed.Design.Flow.MassFlowOf(Phase.Discharge))
        : bed.DesignFlow;

    /// <summary>kg/s below which the flow is laminar at every temperature.</summary>
    private double LeastTurbulent =>
        Passage.LaminarUpTo / Math.Max(bed.Reynolds(1, fluid.Span.FittedFrom), bed.Reynolds(1, fluid.Span.Hottest));

    /// <summary>Turns kg/s into the kernels' flow.</summary>
    private double PerMassFlow => bed.EnthalpySpan / bed.Capacity;

    public void Write(Span<double> inputs, in Layout layout)
    {
        bool blends = layout.Has(Features.Transition);
        double least = blends ? LeastTurbulent : 0;
        (double from, double to) = (FourthRoot(least), FourthRoot(Largest));
        double slope = to > from ? 1 / (to - from) : 0;
        inputs.As<FlowRange<OneDouble>>(layout.FlowRange).Variable =
            new() { Intercept = -from * slope, Slope = slope / FourthRoot(PerMassFlow) };

        Span<double> flows = stackalloc double[layout.FlowTermCount];
        flows = flows[..ChooseFlows(flows, least)];
        Span<double> x = stackalloc double[flows.Length];
        Span<double> terms = inputs.Slice(layout.FlowTerms, layout.FlowTermCount * layout.FlowTermSize);
        for (int node = 0; node < flows.Length; node++)
        {
            x[node] = (FourthRoot(flows[node]) - from) * slope;
            terms.As<FlowTerm<OneDouble>>(node * layout.FlowTermSize) = At(flows[node], asTurbulent: blends);
        }

        InterpolateEachField(x, terms, layout.FlowTermSize);
        if (blends)
        {
            inputs.As<Transition<OneDouble>>(layout.Transition) = Transition();
        }
    }

    private static double FourthRoot(double x) => Math.Sqrt(Math.Sqrt(x));

    private static void InterpolateEachField(ReadOnlySpan<double> x, Span<double> terms, int fields)
    {
        Span<double> values = stackalloc double[x.Length];
        for (int field = 0; field < fields; field++)
        {
            for (int node = 0; node < x.Length; node++)
            {
                values[node] = terms[node * fields + field];
            }

            Polynomials.Interpolate(x, values);
            for (int node = 0; node < x.Length; node++)
            {
                terms[node * fields + field] = values[node];
            }
        }
    }

    /// <summary>The flows at which the fit is exact: those of a cycle, or for a series some from end to end.</summary>
    private int ChooseFlows(Span<double> flows, double least)
    {
        flows[0] = least;
        if (Largest <= least)
        {
            return 1;
        }

        if (bed.Design.Operation.IsCyclic)
        {
            double smaller = Math.Min(bed.Design.Flow.MassFlow, bed.Design.Flow.MassFlowOf(Phase.Discharge));
            (flows[1], flows[2]) = (Largest, smaller);
            return smaller > least && smaller < Largest * (1 - 1e-9) ? 3 : 2;
        }

        for (int node = 1; node < flows.Length; node++)
        {
            double share = (1 - Math.Cos(Math.PI * node / (flows.Length - 1))) / 2;
            flows[node] = Math.Pow(double.Lerp(FourthRoot(least), FourthRoot(Largest), share), 4);
        }

        return flows.Length;
    }

    private FlowTerm<OneDouble> At(double massFlow, bool asTurbulent)
    {
        double perCoefficient = bed.Surface * bed.Design.Flow.Span / bed.Capacity;
        double moving = Math.Max(massFlow, NearlyStill * Largest);
        double perPower = moving > 0 ? 1 / (bed.Capacity * moving * PerMassFlow * moving * PerMassFlow) : 0;
        Span<double> x = stackalloc double[fluid.CubicNodes.Length];
        Span<double> film = stackalloc double[x.Length];
        Span<double> friction = stackalloc double[x.Length];
        for (int node = 0; node < x.Length; node++)
        {
            (double? temperature, x[node]) = fluid.CubicNodes[node];
            film[node] = !bed.HasFiller ? StandIn.Conductance
                : asTurbulent ? perCoefficient * bed.TurbulentFilmCoefficient(massFlow, temperature)
                : temperature is { } at ? perCoefficient * bed.FilmCoefficient(massFlow, at)
                : perCoefficient * bed.FilmCoefficient(massFlow);
            friction[node] = perPower
                * (asTurbulent ? bed.TurbulentPumpPower(moving, temperature) : bed.PumpPower(moving, temperature));
        }

        Polynomials.Interpolate(x, film);
        Polynomials.Interpolate(x, friction);
        return new() { Film = Polynomials.AsCubic(film), Friction = Polynomials.AsCubic(friction) };
    }

    private Transition<OneDouble> Transition()
    {
        const double Width = Passage.TurbulentFrom - Passage.LaminarUpTo;
        Span<double> x = stackalloc double[fluid.SexticNodes.Length];
        Span<double> reynolds = stackalloc double[x.Length];
        for (int node = 0; node < x.Length; node++)
        {
            (double? temperature, x[node]) = fluid.SexticNodes[node];
            reynolds[node] = bed.Reynolds(1 / PerMassFlow, temperature) / Width;
        }

        Polynomials.Interpolate(x, reynolds);
        return new()
        {
            Laminar = At(0, asTurbulent: false),
            Reynolds = Polynomials.AsSextic(reynolds, Levels.Cold, Levels.Hot),
            Onset = Passage.LaminarUpTo / Width,
        };
    }
}
