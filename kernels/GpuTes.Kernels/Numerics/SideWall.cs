namespace GpuTes.Kernels;

/// <summary>A side wall that has temperatures of its own, or that draws on the filler.</summary>
/// <remarks>
/// Over a step the wall is a <see cref="HeatSink{T}"/> for each cell. <see cref="Meet"/> leaves the sinks' temperatures
/// at <see cref="Layout.BesideWall"/>. The caller takes the heat from the cells, and puts their mean temperatures in
/// the same place for <see cref="Absorb"/>.
/// </remarks>
internal static class SideWall<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Whether each cell's fluid meets a wall at a temperature of its own, and not the ambient.</summary>
    [MethodImpl(Hot.Inline)]
    public static bool FollowsFluid(in Bundle<T, TSlots> bundle) =>
        bundle.Models(Features.WallModes) && !bundle.Has(Features.WallOnFiller);

    /// <returns>The conductance of the whole wall over that time.</returns>
    [MethodImpl(Hot.Call)]
    public static T Meet(in Bundle<T, TSlots> bundle, in T time)
    {
        T conductance = bundle.Tank.Wall;
        for (int mode = 0; mode < bundle.Layout.WallModes; mode++)
        {
            conductance = T.AddProduct(conductance, bundle.SideMode(mode).Conductance, MeanGap(bundle, mode, time));
        }

        TSlots sinks = bundle.Arrays.From(bundle.Layout.BesideWall);
        T perConductance = Lane.Ratio(1, conductance);
        T ofAmbient = bundle.Tank.Wall * perConductance * bundle.Tank.Ambient;
        int cells = bundle.Layout.Cells;
        for (int cell = 0; cell < cells; cell++)
        {
            sinks[cell] = ofAmbient;
        }

        int nodeSize = bundle.Layout.NodeSize;
        for (int mode = 0; mode < bundle.Layout.WallModes; mode++)
        {
            T share = bundle.SideMode(mode).Conductance * MeanGap(bundle, mode, time) * perConductance;
            Node<T, TSlots> node = bundle.WallNode(mode);
            for (int cell = 0; cell < cells; cell++)
            {
                sinks[cell] = T.AddProduct(sinks[cell], share, node.Trial);
                node = node.After(nodeSize);
            }
        }

        return conductance;
    }

    /// <returns>The heat that reaches the ambient.</returns>
    [MethodImpl(Hot.Call)]
    public static T Absorb(in Bundle<T, TSlots> bundle, in T time)
    {
        TSlots means = bundle.Arrays.From(bundle.Layout.BesideWall);
        int nodeSize = bundle.Layout.NodeSize;
        T ambient = bundle.Tank.Ambient;
        T loss = 0;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            (int first, int end) = (bundle.Layout.StartOf(zone), bundle.Layout.EndOf(zone));
            T excesses = 0;
            for (int cell = first; cell < end; cell++)
            {
                excesses += means[cell] - ambient;
            }

            T lost = bundle.Tank.Wall * time * excesses;
            for (int mode = 0; mode < bundle.Layout.WallModes; mode++)
            {
                T gain = bundle.SideMode(mode).Rate * time * MeanGap(bundle, mode, time);
                Node<T, TSlots> node = bundle.WallNode(mode).After(first * nodeSize);
                T gaps = 0;
                for (int cell = first; cell < end; cell++)
                {
                    T gap = means[cell] - node.Trial;
                    node.Change = T.AddProduct(node.Change, gain, gap);
                    gaps += gap;
                    node = node.After(nodeSize);
                }

                lost = T.AddProduct(lost, bundle.SideMode(mode).Lost * gain, gaps);
            }

            loss = T.AddProduct(loss, bundle.Resolution.Width(zone), lost);
        }

        return loss;
    }

    /// <summary>The wall meets the filler's mean temperature, and draws evenly on its volume.</summary>
    /// <inheritdoc cref="Absorb"/>
    [MethodImpl(Hot.Call)]
    public static T DrawOnFiller(in Bundle<T, TSlots> bundle, in T time)
    {
        T conductance = Meet(bundle, time) * time;
        T following = bundle.Tank.FollowingShare(bundle.Progress.Flow.Conductance * time, withFluid: false);
        (int shells, int nodeSize, int stride) = (bundle.Layout.Shells, bundle.Layout.NodeSize, bundle.Layout.CellSize);
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            ref readonly Filler<T> filler = ref bundle.Zone(zone).Filler;
            (bool varies, bool melts) = (bundle.Has(Features.VariableProperties), bundle.Has(Layout.MeltingIn(zone)));
            T perGap = 0 - conductance / bundle.Zone(zone).Capacity;
            T capacity = T.AddProduct(bundle.Zone(zone).Capacity / filler.SteepestSlope, following, bundle.Tank.Held);
            T meanGap = 1 / (1 + 0.5 * conductance / capacity);
            TSlots beside = bundle.Arrays.From(bundle.Layout.BesideWall + bundle.Layout.StartOf(zone));
            Node<T, TSlots> node = bundle.Cell(bundle.Layout.StartOf(zone)).After(nodeSize);
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                T temperature = 0;
                for (int shell = 0; shell < shells; shell++)
                {
                    T ofShell = filler.Temperature(node.After(shell * nodeSize).Trial, varies, melts);
                    temperature = T.AddProduct(temperature, bundle.Shell(shell).Volume, ofShell);
                }

                T gap = meanGap * (temperature - beside[0]);
                beside[0] += gap;
                node.AddToEach(shells, nodeSize, perGap, gap);
                (beside, node) = (beside.From(1), node.After(stride));
            }
        }

        return Absorb(bundle, time);
    }

    [MethodImpl(Hot.Call)]
    private static T MeanGap(in Bundle<T, TSlots> bundle, int mode, in T time)
    {
        // Upwind's steps are far shorter than any mode that matters, and so need no damping of their own.
        T cells = bundle.Resolution.Cells;
        T crossings = bundle.Has(Features.Upwind) ? 0 : bundle.Step.Flow * time * cells / bundle.Tank.Held;
        return bundle.SideMode(mode).MeanGap(time, cells, crossings);
    }
}
