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
    public static void Run(in Bundle<T, TSlots> bundle, in Exposure<T> exposure, in T damps, ref Lids<T> lids)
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
                Eliminate(bundle, exposure, lids, medium, out ends);
            }
            while (medium.HasLatent && MushyNodes<T, TSlots>.Correct(bundle, medium, ends.BottomRise, round++));
            T topRise = Substitute(bundle, medium, ends.BottomRise);
            T volume = node == 0 ? 1 : bundle.Shell(node - 1).Volume;
            lids.TopHeat = T.AddProduct(lids.TopHeat, volume * ends.TopConductance, ends.TopExcess + topRise);
            lids.BottomHeat = T.AddProduct(lids.BottomHeat, volume, ends.BottomHeat);
        }
    }

    /// <summary>What the elimination keeps of a cell.</summary>
    [MethodImpl(Hot.Inline)]
    public static EliminationRow<T, TSlots> Row(in Bundle<T, TSlots> bundle, int cell) =>
        new(bundle.Arrays.From(bundle.Layout.Elimination + Layout.EliminationSize * cell));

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
    private static void Eliminate(
        in Bundle<T, TSlots> bundle, in Exposure<T> exposure, in Lids<T> lids, in Medium<T> medium, out Ends ends)
    {
        (ends.TopConductance, ends.TopExcess, ends.BottomRise, ends.BottomHeat) = (0, 0, 0, 0);
        Above above;
        (above.Anchor, above.Inflow, above.Conductance) = (Lane.Huge, 0, 0);
        above.Temperature = lids.Top.Temperature;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            if (bundle.Layout.HasCurves)
            {
                EvaluateCurves(bundle, zone, medium.Node);
            }

            EliminateZone(bundle, zone, exposure, medium, lids, ref above, ref ends);
        }

        int lowest = bundle.Layout.Zones - 1;
        T lid = ThroughLid(bundle, lids.Bottom.Conductance, lowest, medium.Node == 0, above.Conductance);
        T excess = above.Temperature - lids.Bottom.Temperature;
        ends.BottomRise = T.SubtractProduct(above.Inflow, lid, excess) / (above.Anchor + lid);
        ends.BottomHeat = lid * (excess + ends.BottomRise);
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

    /// <summary>Puts each cell's temperature, and the factor on its conductivity, into its row.</summary>
    /// <remarks>The loops are apart, since a processor overlaps cells only where each takes few operations.</remarks>
    [MethodImpl(Hot.Call)]
    private static void EvaluateCurves(in Bundle<T, TSlots> bundle, int zone, int place)
    {
        (bool inFluid, bool varies) = (place == 0, bundle.Has(Features.VariableProperties));
        bool melts = !inFluid && bundle.Has(Layout.MeltingIn(zone));
        ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
        ref readonly TemperatureCurve<T> curve = ref inFluid ? ref bundle.Fluid.Curve : ref filler.Solid;
        (int cells, int stride) = (bundle.Layout.CellsOf(zone), bundle.Layout.CellSize);
        Node<T, TSlots> node = bundle.Cell(bundle.Layout.StartOf(zone)).After(place * bundle.Layout.NodeSize);
        EliminationRow<T, TSlots> row = Row(bundle, bundle.Layout.StartOf(zone));
        for (int left = cells; left > 0; left--)
        {
            T enthalpy = node.Trial;
            T temperature = varies ? curve.At(enthalpy) : curve.AsLine.At(enthalpy);
            row.Temperature = melts ? filler.Melting.Temperature(enthalpy, temperature) : temperature;
            (row, node) = (row.Below, node.After(stride));
        }

        ref readonly ZoneCurves<T> factors = ref bundle.Curves(zone);
        ref readonly Sextic<T> factor = ref inFluid ? ref factors.InFluid : ref factors.InFiller;
        for (int left = bundle.Has(Features.VariableConduction) ? cells : 0; left > 0; left--)
        {
            row = row.Above;
            row.Factor = factor.At(factor.Within(row.Temperature));
        }
    }

    /// <remarks>With equal conductances the pivots soon stop changing, and the divisions can be left out.</remarks>
    [MethodImpl(Hot.Call)]
    private static void EliminateZone(
        in Bundle<T, TSlots> bundle,
        int zone,
        in Exposure<T> exposure,
        in Medium<T> medium,
        in Lids<T> lids,
        ref Above above,
        ref Ends ends)
    {
        (bool inFluid, bool hasLatent) = (medium.Node == 0, medium.HasLatent);
        bool hasCurves = bundle.Layout.HasCurves;
        bool melts = !inFluid && bundle.Has(Layout.MeltingIn(zone));
        bool follows = bundle.Has(Features.VariableConduction);
        ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
        ref readonly TemperatureCurve<T> curve = ref inFluid ? ref bundle.Fluid.Curve : ref filler.Solid;
        Line<T> law = LawOf(bundle, exposure, zone, inFluid);
        T scale = medium.Lead * bundle.Resolution.Width(zone);
        T capacity = scale * LeastCapacity(bundle, zone, medium);
        T perLatent = scale * bundle.Zone(zone).Capacity * medium.FillerShare;

        (int cells, int stride) = (bundle.Layout.CellsOf(zone), bundle.Layout.CellSize);
        Node<T, TSlots> node = bundle.Cell(bundle.Layout.StartOf(zone)).After(medium.Node * bundle.Layout.NodeSize);
        EliminationRow<T, TSlots> row = Row(bundle, bundle.Layout.StartOf(zone));
        (T anchor, T inflow, T before) = (above.Anchor, above.Inflow, above.Temperature);
        (T own, T face, T share, T perPivot, bool isSteady) = (law.Intercept + law.Slope, 0, 0, 0, false);
        for (int left = cells; left > 0; left--)
        {
            T temperature = hasCurves ? row.Temperature
                : melts ? filler.Temperature(node.Trial, varies: false, melts: true)
                : curve.AsLine.At(node.Trial);
            if (!isSteady)
            {
                (T conductanceAbove, T anchorAbove) = (own, anchor);
                own = follows ? law.At(row.Factor) : own;
                face = 0.5 * (conductanceAbove + own);
                if (left == cells && zone > 0)
                {
                    face = 2 * Lane.InSeries(above.Conductance, own);
                }
                else if (left == cells)
                {
                    face = ThroughLid(bundle, lids.Top.Conductance, zone, inFluid, own);
                    (ends.TopConductance, ends.TopExcess) = (face, temperature - before);
                }

                perPivot = 1 / (anchor + face);
                share = face * perPivot;
                T ofCell = hasLatent ? T.AddProduct(capacity, perLatent, row.Latent) : capacity;
                anchor = T.AddProduct(ofCell, anchor * face, perPivot);
                isSteady = !follows && !hasLatent && left < cells && !T.AnyPositive(Lane.Abs(anchor - anchorAbove));
            }

            T flux = T.AddProduct(Trickle, face, before - temperature);
            (row.Offset, row.Share) = ((inflow - flux) * perPivot, share);
            (inflow, before) = (T.AddProduct(flux, share, inflow - flux), temperature);
            (row, node) = (row.Below, node.After(stride));
        }

        (above.Anchor, above.Inflow, above.Temperature, above.Conductance) = (anchor, inflow, before, own);
    }

    /// <summary>From the bottom up, finds each cell's rise, and returns the top one's.</summary>
    [MethodImpl(Hot.Call)]
    private static T Substitute(in Bundle<T, TSlots> bundle, in Medium<T> medium, in T bottomRise)
    {
        (bool inFluid, bool hasLatent) = (medium.Node == 0, medium.HasLatent);
        (int nodeSize, int upwards) = (bundle.Layout.NodeSize, -bundle.Layout.CellSize);
        Node<T, TSlots> node = bundle.Cell(bundle.Layout.Cells - 1).After(medium.Node * nodeSize);
        Node<T, TSlots> follower = node.After((inFluid ? 1 : -medium.Node) * nodeSize);
        EliminationRow<T, TSlots> row = Row(bundle, bundle.Layout.Cells - 1);
        int followers = inFluid ? bundle.Layout.Shells : 1;
        (T rise, T next, T perLatent) = (0, bottomRise, medium.Lead * medium.FillerShare);
        for (int zone = bundle.Layout.Zones - 1; zone >= 0; zone--)
        {
            T perRise = medium.Lead / SteepestSlope(bundle, zone, inFluid);
            T followerPerRise = medium.Lead * medium.Following / SteepestSlope(bundle, zone, !inFluid);
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                rise = next;
                if (hasLatent)
                {
                    Node<T, TSlots> filler = inFluid ? follower : node;
                    filler.Change = T.AddProduct(filler.Change, perLatent * row.Latent, rise);
                }

                node.Change = T.AddProduct(node.Change, perRise, rise);
                follower.AddToEach(followers, nodeSize, followerPerRise, rise);
                next = row.RiseAbove(rise);
                (row, node, follower) = (row.Above, node.After(upwards), follower.After(upwards));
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
