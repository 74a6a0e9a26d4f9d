namespace GpuTes.Kernels;

/// <summary>Work on all of a bed's enthalpies at once.</summary>
internal static class Cells<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Sets up the shells, and gives each node its heat capacity and its first enthalpy.</summary>
    [MethodImpl(Hot.Call)]
    public static void Initialise(in Bundle<T, TSlots> bundle)
    {
        bool isResolved = bundle.Models(Features.ResolvedParticles);
        for (int index = 0; index < bundle.Layout.Shells; index++)
        {
            TSlots given = bundle.InputSlots.From(bundle.Layout.ShellShapes + 2 * index);
            Shell<T, TSlots> shell = bundle.Shell(index);
            shell.Volume = isResolved ? given[0] : 1;
            shell.Face = isResolved ? given[1] : 1;
            shell.InverseVolume = 1 / shell.Volume;
        }

        bool isGiven = bundle.Has(Features.GivenState);
        Node<T, TSlots> node = bundle.Cell(0);
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            node.Enthalpy = isGiven ? bundle.InputSlots[bundle.Layout.InitialState + index] : bundle.Tank.Initial;
            node = node.After(bundle.Layout.NodeSize);
        }

        SetCapacities(bundle);
    }

    [MethodImpl(Hot.Call)]
    private static void SetCapacities(in Bundle<T, TSlots> bundle)
    {
        (int cells, int shells) = (bundle.Layout.Cells, bundle.Layout.Shells);
        int modes = bundle.Models(Features.WallModes) ? bundle.Layout.WallModes : 0;
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T width = bundle.Resolution.Width(zone);
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                TSlots ofCell = capacities.From(NodeOrder.Fluid(cell, shells));
                ofCell[0] = bundle.Tank.Held * width;
                for (int shell = 0; shell < shells; shell++)
                {
                    ofCell[1 + shell] = bundle.Zone(zone).Capacity * bundle.Shell(shell).Volume * width;
                }

                for (int mode = 0; mode < modes; mode++)
                {
                    capacities[NodeOrder.Wall(mode, cells, shells) + cell] = bundle.SideMode(mode).Stored * width;
                }
            }
        }

        for (int mode = 0; mode < modes; mode++)
        {
            TSlots ofLids = capacities.From(NodeOrder.Wall(mode, cells, shells) + cells);
            ofLids[0] = bundle.LidMode(mode).Stored;
            ofLids[1] = bundle.LidMode(mode).Stored;
        }
    }

    [MethodImpl(Hot.Call)]
    public static void Log(in Bundle<T, TSlots> bundle)
    {
        bundle.Append(1, LogEntry.State);
        Node<T, TSlots> node = bundle.Cell(0);
        for (int left = bundle.Layout.Nodes; left > 0; left--)
        {
            bundle.Append(1, node.Enthalpy);
            node = node.After(bundle.Layout.NodeSize);
        }
    }

    [MethodImpl(Hot.Call)]
    public static void ClearChanges(in Bundle<T, TSlots> bundle)
    {
        int size = bundle.Layout.NodeSize;
        Node<T, TSlots> node = bundle.Cell(0);
        for (int left = bundle.Layout.Nodes; left > 0; left--)
        {
            node.Change = 0;
            node = node.After(size);
        }
    }

    /// <summary>Adds a share of the changes, and clears them.</summary>
    /// <remarks>With air, an upwind step is below what single precision resolves.</remarks>
    [MethodImpl(Hot.Call)]
    public static void Apply(in Bundle<T, TSlots> bundle, in T share)
    {
        int size = bundle.Layout.NodeSize;
        bool keepsRemainder = bundle.Has(Features.Upwind);
        Node<T, TSlots> node = bundle.Cell(0);
        for (int left = bundle.Layout.Nodes; left > 0; left--)
        {
            if (keepsRemainder)
            {
                node.Remainder = T.AddProduct(node.Remainder, share, node.Change);
                Sum<T>.Carry(ref node.Enthalpy, ref node.Remainder);
            }
            else
            {
                node.Enthalpy = T.AddProduct(node.Enthalpy, share, node.Change);
            }

            node.Change = 0;
            node = node.After(size);
        }
    }

    /// <summary>Carries the fluid on by a multiple of its change, with heat from the filler's surface.</summary>
    [MethodImpl(Hot.Call)]
    public static void AdvanceFluid(in Bundle<T, TSlots> bundle, in T lead)
    {
        int surface = bundle.Layout.Shells * bundle.Layout.NodeSize;
        Node<T, TSlots> cell = bundle.Cell(0);
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T ratio = FluidOverSurface(bundle, zone);
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                T rise = lead * cell.Change;
                cell.Change += rise;
                cell.After(surface).Change = T.SubtractProduct(cell.After(surface).Change, ratio, rise);
                cell = cell.After(bundle.Layout.CellSize);
            }
        }
    }

    /// <summary>Keeps a share of the fluid's changes alone, with heat from the filler's surface.</summary>
    /// <returns>
    /// The part of that heat which would have left with the stream. It fades by a factor e in each transfer unit on its
    /// way to the outlet.
    /// </returns>
    [MethodImpl(Hot.Call)]
    public static T SettleFluid(in Bundle<T, TSlots> bundle, int direction, in T share)
    {
        (int surface, int stride) = (bundle.Layout.Shells * bundle.Layout.NodeSize, direction * bundle.Layout.CellSize);
        Node<T, TSlots> cell = bundle.OutletCell(-direction);
        T ntu = T.Min(Lane.Ratio(bundle.Progress.Flow.Conductance, bundle.Step.Flow), Levels.OutOfReach);
        T carried = 0;
        for (int index = 0; index < bundle.Layout.Zones; index++)
        {
            int zone = bundle.Layout.ZoneOnWay(index, direction);
            (T ratio, T width) = (FluidOverSurface(bundle, zone), bundle.Resolution.Width(zone));
            T units = ntu * width;
            T passes = 1 / T.AddProduct(1 + units, 0.5 * units, units);
            T leaves = bundle.Tank.Held * width * passes * (1 + 0.5 * units);
            for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
            {
                T rise = share * cell.Change;
                cell.Enthalpy += rise;
                cell.After(surface).Enthalpy = T.SubtractProduct(cell.After(surface).Enthalpy, ratio, rise);
                carried = T.AddProduct(leaves * rise, passes, carried);
                cell = cell.After(stride);
            }
        }

        return carried;
    }

    /// <summary>The heat capacity of a cell's fluid, over that of its filler's outermost shell.</summary>
    [MethodImpl(Hot.Inline)]
    private static T FluidOverSurface(in Bundle<T, TSlots> bundle, int zone) =>
        bundle.Tank.Held * bundle.Shell(bundle.Layout.Shells - 1).InverseVolume / bundle.Zone(zone).Capacity;

    /// <summary>The heat that the bed holds above cold.</summary>
    [MethodImpl(Hot.Call)]
    public static T StoredHeat(in Bundle<T, TSlots> bundle)
    {
        Sum<T> heat = default;
        Node<T, TSlots> node = bundle.Cell(0);
        TSlots capacities = bundle.Arrays.From(bundle.Layout.Capacities);
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            heat.Add(capacities[index] * (node.Enthalpy - Levels.Cold));
            node = node.After(bundle.Layout.NodeSize);
        }

        return heat.Value;
    }

    /// <summary>The coldest fluid for a direction of 1 and the hottest for −1, with a share of the changes.</summary>
    [MethodImpl(Hot.Call)]
    public static T BestFluid(in Bundle<T, TSlots> bundle, int direction, in T share)
    {
        T sign = Lane.Sign<T>(direction);
        T best = Lane.Huge;
        Node<T, TSlots> cell = bundle.Cell(0);
        for (int left = bundle.Layout.Cells; left > 0; left--)
        {
            best = T.Min(best, sign * T.AddProduct(cell.Enthalpy, share, cell.Change));
            cell = cell.After(bundle.Layout.CellSize);
        }

        return sign * best;
    }

    /// <summary>The fluid at the bed's very end, with a share of the changes. Upwind takes the end cell's.</summary>
    [MethodImpl(Hot.Call)]
    public static T FluidAtOutlet(in Bundle<T, TSlots> bundle, int direction, in T share)
    {
        Node<T, TSlots> cell = bundle.OutletCell(direction);
        T last = T.AddProduct(cell.Enthalpy, share, cell.Change);
        if (bundle.Has(Features.Upwind) || bundle.Layout.Cells < 3)
        {
            return last;
        }

        // By the parabola with the last three means. A slope that has just trebled belongs to a jump or a thin layer,
        // and is not carried on.
        cell = cell.After(-direction * bundle.Layout.CellSize);
        T second = T.AddProduct(cell.Enthalpy, share, cell.Change);
        cell = cell.After(-direction * bundle.Layout.CellSize);
        T third = T.AddProduct(cell.Enthalpy, share, cell.Change);
        T slope = T.AddProduct(last - second, 2.0 / 3, last - second - (second - third));
        return T.AddProduct(last, 0.5, Lane.Limit(slope, 3 * (second - third)));
    }

    [MethodImpl(Hot.Call)]
    public static void KeepAsCycleStart(in Bundle<T, TSlots> bundle)
    {
        Node<T, TSlots> node = bundle.Cell(0);
        TSlots start = bundle.Arrays.From(bundle.Layout.CycleStart);
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            start[index] = node.Enthalpy;
            node = node.After(bundle.Layout.NodeSize);
        }
    }

    [MethodImpl(Hot.Call)]
    public static void ReturnToCycleStart(in Bundle<T, TSlots> bundle, in T mask)
    {
        Node<T, TSlots> node = bundle.Cell(0);
        TSlots start = bundle.Arrays.From(bundle.Layout.CycleStart);
        for (int index = 0; index < bundle.Layout.Nodes; index++)
        {
            Lane.Set(ref node.Enthalpy, mask, start[index]);
            node = node.After(bundle.Layout.NodeSize);
        }
    }
}
