namespace GpuTes.Kernels;

/// <summary>Conduction along the bed and from its ends to the lids, by Crank and Nicolson's rule.</summary>
/// <remarks>
/// With x a node's rise in temperature to the middle of the time, g the conductances to its neighbours and C its least
/// heat capacity, 2C x = Σ g ((T + x)(neighbour) − (T + x)). The least capacity keeps that stable through melting, and
/// the system linear. Thomas's elimination is written with sums of positive terms, so that it keeps its precision
/// however large g is.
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
        // Medium 0 is the fluid. Each shell of the filler conducts to its like in the next cell.
        int last = bundle.Has(Features.FillerConduction) ? bundle.Layout.Shells : 0;
        for (int medium = bundle.Has(Features.FluidConduction) ? 0 : 1; medium <= last; medium++)
        {
            bool isFollowed = (medium == 0 || medium == bundle.Layout.Shells) && !bundle.Has(Features.Upwind);
            T exchange = bundle.Progress.Flow.Conductance * exposure.Time;
            T following = isFollowed ? bundle.Tank.FollowingShare(exchange, withFluid: medium == 0) : 0;
            Ends ends = Eliminate(bundle, exposure, lids, medium, following, lead: 2 - damps);
            T topRise = Substitute(bundle, medium, following, lead: 2 - damps, ends.BottomRise);
            T volume = medium == 0 ? 1 : bundle.Shell(medium - 1).Volume;
            lids.TopHeat = T.AddProduct(lids.TopHeat, volume * ends.TopConductance, ends.TopExcess + topRise);
            lids.BottomHeat = T.AddProduct(lids.BottomHeat, volume, ends.BottomHeat);
        }
    }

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
        in Bundle<T, TSlots> bundle, in Exposure<T> exposure, in Lids<T> lids, int medium, T following, T lead)
    {
        bool inFluid = medium == 0;
        Above above = new() { Temperature = lids.Top.Temperature, Anchor = Lane.Huge };
        Ends ends = default;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T capacity = lead * bundle.Resolution.Width(zone) * LeastCapacity(bundle, zone, medium, following);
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
    private static T LeastCapacity(in Bundle<T, TSlots> bundle, int zone, int medium, T following)
    {
        T filler = bundle.Zone(zone).Capacity / SteepestSlope(bundle, zone, inFluid: false);
        T fluid = bundle.Tank.Held / SteepestSlope(bundle, zone, inFluid: true);
        return medium == 0
            ? T.AddProduct(fluid, following, filler)
            : T.AddProduct(filler, following, fluid * bundle.Shell(medium - 1).InverseVolume);
    }

    /// <summary>The offset and share of the cell above this one.</summary>
    [MethodImpl(Hot.Inline)]
    private static TSlots Row(in Bundle<T, TSlots> bundle, int cell) =>
        bundle.Arrays.From(bundle.Layout.Elimination + 2 * cell);

    /// <remarks>
    /// Each cell waits for a division in the one above, and its properties are worked out meanwhile. With equal
    /// conductances the pivots soon stop changing, and the divisions can be left out.
    /// </remarks>
    [MethodImpl(Hot.Call)]
    private static void EliminateZone(
        in Bundle<T, TSlots> bundle,
        int zone,
        int medium,
        in Line<T> law,
        T capacity,
        in Lids<T> lids,
        ref Above shared,
        ref Ends ends)
    {
        bool inFluid = medium == 0;
        bool varies = bundle.Has(Features.VariableProperties);
        bool melts = !inFluid && bundle.Has(Layout.MeltingIn(zone));
        bool follows = bundle.Has(Features.VariableConduction);
        ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
        ref readonly TemperatureCurve<T> curve = ref inFluid ? ref bundle.Fluid.Curve : ref filler.Solid;
        ref readonly ZoneCurves<T> factors = ref bundle.Curves(zone);
        ref readonly Sextic<T> factor = ref inFluid ? ref factors.InFluid : ref factors.InFiller;

        (int first, int end) = (bundle.Layout.StartOf(zone), bundle.Layout.EndOf(zone));
        int stride = bundle.Layout.CellSize;
        Node<T, TSlots> node = bundle.Cell(first).After(medium * bundle.Layout.NodeSize);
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
                (T anchor, T pivot) = (above.Anchor, above.Anchor + face);
                (share, perPivot) = (face / pivot, 1 / pivot);
                above.Anchor = T.AddProduct(capacity, anchor, share);
                isSteady = !follows && cell > first && !T.AnyPositive(Lane.Abs(above.Anchor - anchor));
            }

            row[0] = (above.Inflow - flux) * perPivot;
            row[1] = share;
            above.Inflow = T.AddProduct(flux, share, above.Inflow - flux);
            (above.Temperature, above.Conductance) = (temperature, own);
            row = row.From(2);
            node = node.After(stride);
        }

        shared = above;
    }

    /// <summary>From the bottom up, finds each cell's rise, and returns the top one's.</summary>
    [MethodImpl(Hot.Call)]
    private static T Substitute(in Bundle<T, TSlots> bundle, int medium, T following, T lead, T next)
    {
        bool inFluid = medium == 0;
        (int nodeSize, int stride) = (bundle.Layout.NodeSize, bundle.Layout.CellSize);
        Node<T, TSlots> node = bundle.Cell(bundle.Layout.Cells - 1).After(medium * nodeSize);
        TSlots row = Row(bundle, bundle.Layout.Cells - 1);
        int toFollower = (inFluid ? 1 : -medium) * nodeSize;
        int followers = inFluid ? bundle.Layout.Shells : 1;
        T rise = 0;
        for (int zone = bundle.Layout.Zones - 1; zone >= 0; zone--)
        {
            T perRise = lead / SteepestSlope(bundle, zone, inFluid);
            T followerPerRise = lead * following / SteepestSlope(bundle, zone, !inFluid);
            for (int left = bundle.Layout.EndOf(zone) - bundle.Layout.StartOf(zone); left > 0; left--)
            {
                rise = next;
                node.Change = T.AddProduct(node.Change, perRise, rise);
                Node<T, TSlots> follower = node.After(toFollower);
                for (int count = followers; count > 0; count--)
                {
                    follower.Change = T.AddProduct(follower.Change, followerPerRise, rise);
                    follower = follower.After(nodeSize);
                }

                next = T.AddProduct(row[0], row[1], rise);
                row = row.From(-2);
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

/// <summary>The lids as the ends of the bed meet them over a time, and the heat that each takes.</summary>
internal struct Lids<T>
    where T : unmanaged, ILanes<T>
{
    public HeatSink<T> Top;
    public HeatSink<T> Bottom;
    public T TopHeat;
    public T BottomHeat;
}
