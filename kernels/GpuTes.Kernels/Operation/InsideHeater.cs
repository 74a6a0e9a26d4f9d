namespace GpuTes.Kernels;

/// <summary>Heats the filler evenly through its volume until a part of it is hot, and then rests for the row.</summary>
internal static class InsideHeater<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>Gives the heat of the step's first half, and returns it.</summary>
    [MethodImpl(Hot.Call)]
    public static T BeforeFlow(in Bundle<T, TSlots> bundle)
    {
        T heat = Lane.Select(Headroom(bundle), 0.5 * bundle.Leg.Heating * bundle.Step.Length, 0);
        Add(bundle, heat);
        return heat;
    }

    /// <summary>Gives the rest, or takes back what would leave a part above hot at the step's end.</summary>
    [MethodImpl(Hot.Call)]
    public static void AfterFlow(in Bundle<T, TSlots> bundle)
    {
        ref Step<T> step = ref bundle.Step;
        T runs = step.IsAccepted * Lane.Positive(step.HeatedInside);
        T offered = runs * (Lane.Ratio(bundle.Leg.Heating * step.Elapsed, step.Share) - step.HeatedInside);
        T rest = runs * T.Min(T.Max(Headroom(bundle), 0 - step.HeatedInside), offered);
        Add(bundle, rest);
        step.HeatedInside += rest;
        T stops = step.IsAccepted * Lane.Positive(step.Length) * (1 - runs) + Lane.Less(rest, offered);
        Lane.Set(ref bundle.Leg.Heating, stops, 0);
    }

    /// <summary>The heat that would take the hottest part of the filler to hot.</summary>
    [MethodImpl(Hot.Call)]
    private static T Headroom(in Bundle<T, TSlots> bundle)
    {
        T headroom = Lane.Huge;
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T highest = -Lane.Huge;
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                for (int shell = 1; shell <= bundle.Layout.Shells; shell++)
                {
                    highest = T.Max(highest, bundle.Cell(cell).After(shell * bundle.Layout.NodeSize).Trial);
                }
            }

            headroom = T.Min(headroom, (Levels.Hot - highest) * bundle.Zone(zone).Capacity);
        }

        return headroom;
    }

    [MethodImpl(Hot.Call)]
    private static void Add(in Bundle<T, TSlots> bundle, in T heat)
    {
        for (int zone = 0; zone < bundle.Layout.Zones; zone++)
        {
            T rise = heat / bundle.Zone(zone).Capacity;
            for (int cell = bundle.Layout.StartOf(zone); cell < bundle.Layout.EndOf(zone); cell++)
            {
                bundle.Cell(cell).After(bundle.Layout.NodeSize)
                    .AddToEach(bundle.Layout.Shells, bundle.Layout.NodeSize, 1, rise);
            }
        }
    }
}
