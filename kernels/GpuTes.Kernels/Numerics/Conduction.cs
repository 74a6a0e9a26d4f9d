namespace GpuTes.Kernels;

/// <summary>Conduction along the bed and from its ends to the lids, by Crank and Nicolson's rule.</summary>
/// <remarks>
/// With x a node's rise in temperature to the middle of the time, g the conductances to its neighbours and C its least
/// heat capacity, 2C x = Σ g ((T + x)(neighbour) − (T + x)). The least capacity keeps that stable and linear, and
/// <see cref="MushyNodes{T, TSlots}"/> adds latent heat to it. Thomas's elimination is written with sums of positive
/// terms, so that it keeps its precision however large g is.
/// </remarks>
internal static class Conduction<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>
    /// A flux through every face, far below rounding. It keeps slow denormal numbers out of the sums.
    /// </summary>
    private const double Trickle = 1e-30;

    /// <summary>Adds to the cells' changes, and to the heat that the lids take.</summary>
    /// <param name="damps">A mask of the lanes that take the backward Euler rule, which leaves no swings.</param>
    [MethodImpl(Hot.Call)]
    public static void Run(in Bundle<T, TSlots> bundle, in Exposure<T> exposure, T damps, ref Lids<T> lids)
    {
        int last = bundle.Has(Features.FillerConduction) ? bundle.Layout.Shells : 0;
        for (int node = bundle.Has(Features.FluidConduction) ? 0 : 1; node <= last; node++)
        {
            bool isFollowed = (node == 0 || node == bundle.Layout.Shells) && !bundle.Has(Features.Upwind);
            T exchange = bundle.Progress.Flow.Conductance * exposure.Time;
            T following = isFollowed ? bundle.Tank.FollowingShare(exchange, withFluid: node == 0) : 0;
            Medium<T> medium = new() { Node = node, Following = following, Lead = 2 - damps };
            medium.HasLatent = bundle.Has(Features.Melting) && MushyNodes<T, TSlots>.Find(bundle, medium, exchange);
            Ends ends;
            int round = 0;
            do
            {
                ends = Eliminate(bundle, exposure, lids, medium);
            }
            while (medium.HasLatent && MushyNodes<T, TSlots>.Correct(bundle, medium, ends.BottomRise, round++));
            if (medium.HasLatent)
            {
                MushyNodes<T, TSlots>.Melt(bundle, medium, ends.BottomRise);
            }

            T topRise = Substitute(bundle, medium, ends.BottomRise);
            T volume = node == 0 ? 1 : bundle.Shell(node - 1).Volume;
            lids.TopHeat = T.AddProduct(lids.TopHeat, volume * ends.TopConductance, ends.TopExcess + topRise);
            lids.BottomHeat = T.AddProduct(lids.BottomHeat, volume, ends.BottomHeat);
        }
    }

    /// <summary>After an elimination, the rise of the cell above this one.</summary>
    [MethodImpl(Hot.Inline)]
    public static T RiseAbove(in Bundle<T, TSlots> bundle, int cell, T rise) =>
        T.AddProduct(Row(bundle, cell)[0], Row(bundle, cell)[1], rise);

    /// <summary>The conductance across one of a zone's cells, against the factor on its stagnant part.</summary>
    [MethodImpl(Hot.Inline)]
    private static Line<T> LawOf(in Bundle<T, TSlots> bundle, in Exposure<T> exposure, int zone, bool inFluid)
    {
        ref readonly AxialConductance<T> whole = ref inFluid
            ? ref bundle.Zone(zone).InFluid
            : ref bundle.Zone(zone).InFiller;
        T cells = 1 / bundle.Resolution.Width(zone);
        return new()
        {
            Intercept = whole.Dispersion * exposure.Throughput * cells,
            Slope = whole.Stagnant * exposure.Time * cells,
        };
    }

    /// <summary>From the centre of an end cell to a lid's sink. A lid draws on the better conductor.</summary>
    [MethodImpl(Hot.Inline)]
    private static T ThroughLid(in Bundle<T, TSlots> bundle, T lid, int zone, bool inFluid, T conductance)
    {
        T drawsOnFluid = Lane.Less(bundle.Zone(zone).InFiller.Stagnant, bundle.Zone(zone).InFluid.Stagnant);
        return (inFluid ? drawsOnFluid : 1 - drawsOnFluid) * Lane.InSeries(lid, 2 * conductance);
    }

    [MethodImpl(Hot.Inline)]
    private static T SteepestSlope(in Bundle<T, TSlots> bundle, int zone, bool inFluid) =>
        inFluid ? bundle.Fluid.Curve.SteepestSlope : bundle.Zone(zone).Filler.SteepestSlope;

    /// <summary>From the top down, leaves each cell's rise as an offset plus a share of the next cell's.</summary>
    [MethodImpl(Hot.Call)]
    private static Ends Eliminate(
        in Bundle<T, TSlots> bundle, in Exposure<T> exposure, in Lids<T> lids, in Medium<T> medium)
    {
        bool inFluid = medium.Node == 0;
        Above above = new() { Temperature = lids.Top.Temperature, Anchor = Lane.Huge };
        Ends ends = default;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T scale = medium.Lead * bundle.Resolution.Width(zone);
            Line<T> capacity = new()
            {
                Intercept = scale * LeastCapacity(bundle, zone, medium),
                Slope = scale * bundle.Zone(zone).Capacity * medium.FillerShare,
            };
            Line<T> law = LawOf(bundle, exposure, zone, inFluid);
            EliminateZone(bundle, zone, medium, law, capacity, lids, ref above, ref ends);
        }

        T lid = ThroughLid(bundle, lids.Bottom.Conductance, bundle.Layout.Zones - 1, inFluid, above.Conductance);
        T excess = above.Temperature - lids.Bottom.Temperature;
        ends.BottomRise = T.SubtractProduct(above.Inflow, lid, excess) / (above.Anchor + lid);
        ends.BottomHeat = lid * (excess + ends.BottomRise);
        return ends;
    }

    [MethodImpl(Hot.Inline)]
    private static T LeastCapacity(in Bundle<T, TSlots> bundle, int zone, in Medium<T> medium)
    {
        T filler = bundle.Zone(zone).Capacity / SteepestSlope(bundle, zone, inFluid: false);
        T fluid = bundle.Tank.Held / SteepestSlope(bundle, zone, inFluid: true);
        return medium.Node == 0
            ? T.AddProduct(fluid, medium.Following, filler)
            : T.AddProduct(filler, medium.Following, fluid * bundle.Shell(medium.Node - 1).InverseVolume);
    }

    /// <summary>The offset and share of the cell above this one, and then this one's latent heat.</summary>
    [MethodImpl(Hot.Inline)]
    public static TSlots Row(in Bundle<T, TSlots> bundle, int cell) =>
        bundle.Arrays.From(bundle.Layout.Elimination + Layout.EliminationSize * cell);

    /// <param name="capacity">Against what <see cref="MushyNodes{T, TSlots}"/> adds.</param>
    /// <remarks>
    /// Each cell waits for a division in the one above, and its properties are worked out meanwhile. With equal
    /// conductances the pivots soon stop changing, and the divisions can be left out.
    /// </remarks>
    [MethodImpl(Hot.Call)]
    private static void EliminateZone(
        in Bundle<T, TSlots> bundle,
        int zone,
        in Medium<T> medium,
        in Line<T> law,
        in Line<T> capacity,
        in Lids<T> lids,
        ref Above shared,
        ref Ends ends)
    {
        (bool inFluid, bool hasLatent) = (medium.Node == 0, medium.HasLatent);
        bool varies = bundle.Has(Features.VariableProperties);
        bool melts = !inFluid && bundle.Has(Layout.MeltingIn(zone));
        bool follows = bundle.Has(Features.VariableConduction);
        ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
        ref readonly TemperatureCurve<T> curve = ref inFluid ? ref bundle.Fluid.Curve : ref filler.Solid;
        ref readonly ZoneCurves<T> factors = ref bundle.Curves(zone);
        ref readonly Sextic<T> factor = ref inFluid ? ref factors.InFluid : ref factors.InFiller;

        (int first, int end) = (bundle.Layout.StartOf(zone), bundle.Layout.EndOf(zone));
        int stride = bundle.Layout.CellSize;
        Node<T, TSlots> node = bundle.Cell(first).After(medium.Node * bundle.Layout.NodeSize);
        TSlots row = Row(bundle, first);
        Above above = shared;
        (T share, T perPivot, bool isSteady) = (0, 0, false);
        for (int cell = first; cell < end; cell++)
        {
            T enthalpy = node.Trial;
            T temperature = varies ? curve.At(enthalpy) : curve.AsLine.At(enthalpy);
            temperature = melts ? filler.Melting.Temperature(enthalpy, temperature) : temperature;
            T own = follows ? law.At(factor.At(factor.Within(temperature))) : law.Intercept + law.Slope;
            T face = 0.5 * (above.Conductance + own);
            if (cell == 0)
            {
                face = ends.TopConductance = ThroughLid(bundle, lids.Top.Conductance, zone, inFluid, own);
                ends.TopExcess = temperature - lids.Top.Temperature;
            }
            else if (cell == first)
            {
                face = 2 * Lane.InSeries(above.Conductance, own);
            }

            T flux = T.AddProduct(Trickle, face, above.Temperature - temperature);
            if (!isSteady)
            {
                T anchor = above.Anchor;
                perPivot = 1 / (anchor + face);
                share = face * perPivot;
                T ofCell = hasLatent ? capacity.At(row[2]) : capacity.Intercept;
                above.Anchor = T.AddProduct(ofCell, anchor * face, perPivot);
                isSteady = !follows && !hasLatent && cell > first && !T.AnyPositive(Lane.Abs(above.Anchor - anchor));
            }

            row[0] = (above.Inflow - flux) * perPivot;
            row[1] = share;
            above.Inflow = T.AddProduct(flux, share, above.Inflow - flux);
            (above.Temperature, above.Conductance) = (temperature, own);
            row = row.From(Layout.EliminationSize);
            node = node.After(stride);
        }

        shared = above;
    }

    /// <summary>From the bottom up, finds each cell's rise, and returns the top one's.</summary>
    [MethodImpl(Hot.Call)]
    private static T Substitute(in Bundle<T, TSlots> bundle, in Medium<T> medium, T next)
    {
        bool inFluid = medium.Node == 0;
        (int nodeSize, int stride) = (bundle.Layout.NodeSize, bundle.Layout.CellSize);
        Node<T, TSlots> node = bundle.Cell(bundle.Layout.Cells - 1).After(medium.Node * nodeSize);
        TSlots row = Row(bundle, bundle.Layout.Cells - 1);
        int toFollower = (inFluid ? 1 : -medium.Node) * nodeSize;
        int others = inFluid ? bundle.Layout.Shells - 1 : 0;
        T rise = 0;
        for (int zone = bundle.Layout.Zones - 1; zone >= 0; zone--)
        {
            T perRise = medium.Lead / SteepestSlope(bundle, zone, inFluid);
            T followerPerRise = medium.Lead * medium.Following / SteepestSlope(bundle, zone, !inFluid);
            for (int left = bundle.Layout.EndOf(zone) - bundle.Layout.StartOf(zone); left > 0; left--)
            {
                rise = next;
                node.Change = T.AddProduct(node.Change, perRise, rise);
                Node<T, TSlots> follower = node.After(toFollower);
                follower.Change = T.AddProduct(follower.Change, followerPerRise, rise);
                for (int count = others; count > 0; count--)
                {
                    follower = follower.After(nodeSize);
                    follower.Change = T.AddProduct(follower.Change, followerPerRise, rise);
                }

                next = T.AddProduct(row[0], row[1], rise);
                row = row.From(-Layout.EliminationSize);
                node = node.After(-stride);
            }
        }

        return rise;
    }

    /// <summary>All that lies above a cell acts on it as one conductance, the anchor, and one inflow.</summary>
    private struct Above
    {
        public T Anchor;
        public T Inflow;

        /// <summary>Of the cell just above.</summary>
        public T Temperature;
        public T Conductance;
    }

    private struct Ends
    {
        public T TopConductance;
        public T TopExcess;
        public T BottomRise;
        public T BottomHeat;
    }
}

/// <summary>What conducts along the bed: the fluid, or a shell of the filler to its like in the next cell.</summary>
internal struct Medium<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Its place in a cell, where the fluid's is 0.</summary>
    public int Node;

    /// <summary>Whether <see cref="MushyNodes{T, TSlots}"/> adds to some heat capacity.</summary>
    public bool HasLatent;

    /// <summary>See <see cref="Tank{T}.FollowingShare"/>.</summary>
    public T Following;

    /// <summary>The whole time, over the time to which the rises are reckoned.</summary>
    public T Lead;

    /// <summary>The share of the filler's node that warms with it.</summary>
    public readonly T FillerShare
    {
        [MethodImpl(Hot.Inline)]
        get => Node == 0 ? Following : 1;
    }
}

/// <summary>The lids as the ends of the bed meet them over a time, and the heat that each takes.</summary>
internal struct Lids<T>
    where T : unmanaged, ILanes<T>
{
    public HeatSink<T> Top;
    public HeatSink<T> Bottom;
    public T TopHeat;
    public T BottomHeat;
}
