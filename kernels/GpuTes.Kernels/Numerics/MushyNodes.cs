namespace GpuTes.Kernels;

/// <summary>Holds mushy filler at its melting point while heat is conducted along the bed.</summary>
/// <remarks>
/// With its sensible heat capacity alone, a mushy node would give way to its neighbours within a step, and the error
/// would fall only as √Δt. So it starts with its latent heat too. Where that takes it out of the melting range, it gets
/// the capacity of the chord to where it ended, and the system is solved again. Less heat then reaches it, so it
/// warms by no more than the solve assumed, which keeps the step stable.
/// </remarks>
internal static class MushyNodes<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The least slope of temperature against enthalpy, as a share of the sensible one.</summary>
    private const double FlattestSlope = 1e-4;

    /// <summary>A node that gives way passes heat to the next. After so many rounds, it gives way wholly.</summary>
    private const int MostRounds = 4;

    /// <summary>Latent heat that adds less than this share to a fluid's heat capacity is left out.</summary>
    private const double Negligible = 0.01;

    /// <summary>Gives the mushy nodes their latent heat, and returns whether there are any.</summary>
    /// <remarks>A fluid reaches only a lumped filler within the time, and only as far as the film lets it.</remarks>
    /// <param name="exchange">The film's conductance, times the time.</param>
    [MethodImpl(Hot.Call)]
    public static bool Find(in Bundle<T, TSlots> bundle, in Medium<T> medium, in T exchange)
    {
        T most = T.IfLess(Negligible * bundle.Tank.Held, 0.5 * exchange * medium.Following, 0.5 * exchange, 0);
        if (medium.Node == 0 && (bundle.Layout.Shells > 1 || !T.AnyPositive(most)))
        {
            return false;
        }

        Node<T, TSlots> node = FillerOf(bundle, medium, cell: 0);
        T any = 0;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
            T slope = T.Max(filler.Melting.Mushy.Slope, FlattestSlope * filler.SteepestSlope);
            T latent = bundle.Has(Layout.MeltingIn(zone)) ? 1 / slope - 1 / filler.SteepestSlope : 0;
            latent = medium.Node == 0 ? T.Min(latent, most / bundle.Zone(zone).Capacity) : latent;
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                T own = filler.Melting.Select(node.Trial, 0, latent, 0);
                Conduction<T, TSlots>.Row(bundle, cell).Latent = own;
                any += own;
                node = node.After(bundle.Layout.CellSize);
            }
        }

        return T.AnyPositive(any);
    }

    /// <summary>Follows an elimination from the bottom up, and corrects the nodes that leave the range.</summary>
    /// <param name="rise">The bottom node's.</param>
    /// <returns>Whether it has corrected any.</returns>
    [MethodImpl(Hot.Call)]
    public static bool Correct(in Bundle<T, TSlots> bundle, in Medium<T> medium, T rise, int round)
    {
        const double Slack = 1.01;
        Node<T, TSlots> node = FillerOf(bundle, medium, bundle.Layout.Cells - 1);
        (T lead, T isCorrected) = (medium.Lead * medium.FillerShare, 0);
        for (int zone = bundle.Layout.Zones - 1; zone >= 0; zone--)
        {
            ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
            T sensible = 1 / filler.SteepestSlope;
            for (int cell = bundle.Layout.EndOf(zone) - 1; cell >= bundle.Layout.StartOf(zone); cell--)
            {
                EliminationRow<T, TSlots> row = Conduction<T, TSlots>.Row(bundle, cell);
                ref T latent = ref row.Latent;
                T change = lead * (sensible + latent) * rise;
                T end = node.Trial + change;
                T beyond = Lane.Select(latent, T.Max(end - filler.Melting.Liquidus, filler.Melting.Solidus - end), 0);
                if (T.AnyPositive(beyond))
                {
                    T share = Lane.Ratio(beyond, Lane.Abs(change));
                    T chord = 1 / Lane.Lerp(filler.Melting.Mushy.Slope, filler.SteepestSlope, share);
                    T leaves = Lane.Positive(beyond) * Lane.Less(Slack * chord, sensible + latent);
                    Lane.Set(ref latent, leaves, round < MostRounds ? T.Max(chord - sensible, 0) : 0);
                    isCorrected = T.Max(isCorrected, leaves);
                }

                rise = row.RiseAbove(rise);
                node = node.After(-bundle.Layout.CellSize);
            }
        }

        return T.AnyPositive(isCorrected);
    }

    [MethodImpl(Hot.Inline)]
    private static Node<T, TSlots> FillerOf(in Bundle<T, TSlots> bundle, in Medium<T> medium, int cell) =>
        bundle.Cell(cell).After((medium.Node == 0 ? 1 : medium.Node) * bundle.Layout.NodeSize);
}
