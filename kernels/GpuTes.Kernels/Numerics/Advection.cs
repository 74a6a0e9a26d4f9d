namespace GpuTes.Kernels;

/// <summary>Takes one step's fluid past the first lid, through the cells and past the second lid.</summary>
/// <remarks>Heat moves only downstream here, so the implicit step is solved one cell after another.</remarks>
internal static class Advection<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    [MethodImpl(Hot.Call)]
    public static void Run(in Bundle<T, TSlots> bundle, int direction)
    {
        ref Step<T> step = ref bundle.Step;
        bool hasLayers = bundle.Models(Features.LayeredLids);
        bool hasModes = SideWall<T, TSlots>.FollowsFluid(bundle);
        step.Entering = hasLayers
            ? LayeredLid<T, TSlots>.Pass(bundle, -direction, step.Inlet)
            : Lid.Pass(bundle, step.Inlet);
        step.Wall = hasModes ? SideWall<T, TSlots>.Meet(bundle, step.Length)
            : bundle.Models(Features.WallOnFiller) ? 0
            : bundle.Tank.Wall;
        FluidStream<T> stream;
        (stream.Enthalpy, stream.Loss, stream.Friction) = (step.Entering, 0, 0);
        stream.Best = new(direction);
        stream.FluidRise = new(rise: 0);
        for (int index = 0; index < bundle.Layout.Zones; index++)
        {
            int zone = bundle.Layout.ZoneOnWay(index, direction);
            CellBalance<T>.Of(bundle, zone, step.Length, step.Weights, out CellBalance<T> balance);
            if (index == 0 && bundle.Models(Features.VariableProperties))
            {
                stream.FluidRise = new(RiseAtInlet(bundle, direction, balance));
            }

            if (bundle.Models(Features.ResolvedParticles))
            {
                ParticleExchange<T, TSlots> exchange = ParticleExchange<T, TSlots>.Of(bundle, zone, balance);
                Cross(bundle, zone, direction, balance, ref exchange, ref stream);
            }
            else if (bundle.Models(Features.Upwind))
            {
                ExplicitCells<T, TSlots>.Cross(bundle, zone, direction, balance, ref stream);
            }
            else if (bundle.Models(Layout.MeltingIn(zone)) && bundle.Has(Features.VariableProperties))
            {
                CrossMelting<Yes>(bundle, zone, direction, balance, ref stream);
            }
            else if (bundle.Models(Layout.MeltingIn(zone)))
            {
                CrossMelting<No>(bundle, zone, direction, balance, ref stream);
            }
            else if (bundle.Models(Features.VariableProperties))
            {
                SolidExchange<T, TSlots> exchange = SolidExchange<T, TSlots>.Of(bundle, zone, balance);
                Cross(bundle, zone, direction, balance, ref exchange, ref stream);
            }
            else
            {
                CrossLinear(bundle, zone, direction, balance, ref stream);
            }
        }

        step.Loss += hasModes ? SideWall<T, TSlots>.Absorb(bundle, step.Length) : stream.Loss;
        step.Friction = stream.Friction;
        Leave(bundle, direction, stream);
    }

    [MethodImpl(Hot.Call)]
    private static void Leave(in Bundle<T, TSlots> bundle, int direction, in FluidStream<T> stream)
    {
        ref Step<T> step = ref bundle.Step;
        if (bundle.Models(Features.LayeredLids))
        {
            LayeredLid<T, TSlots>.NoteOutlet(bundle, direction, share: 1);
            step.Outlet = LayeredLid<T, TSlots>.Pass(bundle, direction, stream.Enthalpy);
        }
        else
        {
            step.Outlet = Lid.Pass(bundle, stream.Enthalpy);
            T pastLids = step.Inlet - step.Entering + (stream.Enthalpy - step.Outlet);
            step.Loss = T.AddProduct(step.Loss, step.Flow * step.Length, pastLids);
        }

        step.Watched = Lid.PassAtCutoff(bundle, stream.Best.With(stream.Enthalpy));
    }

    /// <summary>The fluid at the inlet's face follows a change in what enters there.</summary>
    [MethodImpl(Hot.Inline)]
    private static T RiseAtInlet(in Bundle<T, TSlots> bundle, int direction, in CellBalance<T> balance)
    {
        T before = Lane.Select(bundle.Step.Age, bundle.History.Entering, bundle.OutletCell(-direction).Trial);
        return balance.FluidRise * balance.Inflow * (bundle.Step.Entering - before);
    }

    [MethodImpl(Hot.Inline)]
    private static void CrossMelting<TVaries>(
        in Bundle<T, TSlots> bundle, int zone, int direction, in CellBalance<T> balance, ref FluidStream<T> stream)
        where TVaries : struct, IFlag
    {
        MeltingExchange<T, TSlots, TVaries> exchange = MeltingExchange<T, TSlots, TVaries>.Of(bundle, zone, balance);
        Cross(bundle, zone, direction, balance, ref exchange, ref stream);
    }

    /// <remarks>
    /// Properties are taken at a guess of the cell's mean over the step. It comes from the cells two and three places
    /// upstream, so that no cell has to wait for its neighbour's properties. The coefficients are read where they lie:
    /// copies would crowd the cell's own numbers out of a processor's registers. The exchange is not changed, but as an
    /// <c>in</c> parameter it would be copied for each cell.
    /// </remarks>
    [MethodImpl(Hot.Call)]
    private static void Cross<TExchange>(
        in Bundle<T, TSlots> bundle,
        int zone,
        int direction,
        in CellBalance<T> balance,
        ref TExchange exchange,
        ref FluidStream<T> stream)
        where TExchange : struct, IExchange<T, TSlots>
    {
        bool varies = TExchange.Varies(bundle);
        bool hasModes = SideWall<T, TSlots>.FollowsFluid(bundle);
        ref readonly TemperatureCurve<T> curve = ref bundle.Fluid.Curve;
        FlowLaws<T, TSlots> laws = new(bundle);
        (BestOnWay<T> best, RiseGuess<T> fluidRise) = (stream.Best, stream.FluidRise);
        T reach = RiseGuess<T>.Reach(bundle.Progress.Flow, bundle.Resolution.Width(zone));
        (T entering, T upstream, T excesses, T frictions) = (stream.Enthalpy, stream.Enthalpy, 0, 0);
        (T fillerGuess, T nextFillerGuess) = (0, 0);

        int nodeSize = bundle.Layout.NodeSize;
        int stride = direction * bundle.Layout.CellSize;
        Node<T, TSlots> cell = bundle.Cell(bundle.Layout.FirstOnWay(zone, direction));
        TSlots beside = bundle.Arrays.From(bundle.Layout.BesideWall + bundle.Layout.FirstOnWay(zone, direction));
        for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
        {
            T fluid = cell.Trial;
            T ambient = hasModes ? beside[0] : bundle.Tank.Ambient;
            T temperature, excess, lag, outside;
            if (varies)
            {
                T guess = fluid + fluidRise.Here;
                T within = curve.Value.Within(guess);
                T film = laws.Film(within, out T friction);
                frictions += friction;
                T atGuess = curve.At(guess, within, out T slope);
                temperature = T.SubtractProduct(atGuess, slope, fluidRise.Here);
                excess = atGuess - (fluidRise.Here + ambient);
                lag = balance.FluidLag * slope;
                outside = balance.Outside(film, slope, upstream - fluid);
                upstream = fluid;
            }
            else
            {
                (temperature, excess, lag, outside) = (fluid, fluid - ambient, balance.FluidLag, balance.MeanOutside);
            }

            T jump = entering - fluid;
            T supply = balance.Supply(jump, excess);
            T drive = T.AddProduct(temperature, lag, supply);
            T heat = exchange.Exchange(bundle, cell.After(nodeSize), drive, outside, fillerGuess);
            T kept = supply - heat;
            entering = balance.Leaving(fluid, jump, kept);
            cell.Change = T.AddProduct(cell.Change, balance.FluidUptake, kept);

            T rise = balance.FluidRise * kept;
            best.Meet(fluid + rise);
            excesses += excess + rise;
            if (hasModes)
            {
                beside[0] = ambient + (excess + rise);
                beside = beside.From(direction);
            }

            if (varies)
            {
                fluidRise.MoveOn(rise, reach);
            }

            (fillerGuess, nextFillerGuess) = (nextFillerGuess, balance.FillerRise * heat);
            cell = cell.After(stride);
        }

        (stream.Enthalpy, stream.Best, stream.FluidRise) = (entering, best, fluidRise);
        stream.Loss = T.AddProduct(stream.Loss, balance.Wall, excesses);
        stream.Friction = T.AddProduct(stream.Friction, bundle.Resolution.Width(zone), frictions);
    }

    [MethodImpl(Hot.Call)]
    private static void CrossLinear(
        in Bundle<T, TSlots> bundle, int zone, int direction, in CellBalance<T> balance, ref FluidStream<T> stream)
    {
        LinearCell<T> linear = LinearCell<T>.Of(balance, bundle.Zone(zone).Inside);
        T weight = bundle.Step.Weights.Fluid;
        bool hasModes = SideWall<T, TSlots>.FollowsFluid(bundle);
        (T entering, BestOnWay<T> best, T excesses) = (stream.Enthalpy, stream.Best, 0);

        int nodeSize = bundle.Layout.NodeSize;
        int stride = direction * bundle.Layout.CellSize;
        Node<T, TSlots> cell = bundle.Cell(bundle.Layout.FirstOnWay(zone, direction));
        TSlots beside = bundle.Arrays.From(bundle.Layout.BesideWall + bundle.Layout.FirstOnWay(zone, direction));
        for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
        {
            Node<T, TSlots> filler = cell.After(nodeSize);
            T ambient = hasModes ? beside[0] : bundle.Tank.Ambient;
            T fluid = cell.Trial;
            T jump = entering - fluid;
            T gap = fluid - filler.Trial;
            T excess = fluid - ambient;

            T change = T.AddProduct(linear.ToGap.Fluid * gap, linear.ToExcess.Fluid, excess);
            change = T.AddProduct(change, linear.ToJump.Fluid, jump);
            T gain = T.AddProduct(linear.ToGap.Filler * gap, linear.ToExcess.Filler, excess);
            T drop = T.AddProduct(linear.ToGap.Drop * gap, linear.ToExcess.Drop, excess);
            cell.Change += change;
            filler.Change += T.AddProduct(gain, linear.ToJump.Filler, jump);
            entering = T.SubtractProduct(entering - drop, linear.ToJump.Drop, jump);

            best.Meet(T.AddProduct(fluid, weight, change));
            excesses += T.AddProduct(excess, weight, change);
            if (hasModes)
            {
                beside[0] = T.AddProduct(fluid, weight, change);
                beside = beside.From(direction);
            }

            cell = cell.After(stride);
        }

        (stream.Enthalpy, stream.Best) = (entering, best);
        stream.Loss = T.AddProduct(stream.Loss, balance.Wall, excesses);
    }
}
