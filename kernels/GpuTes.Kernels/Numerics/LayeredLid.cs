namespace GpuTes.Kernels;

/// <summary>A lid that holds heat. It is named by the direction of the flow that leaves by it.</summary>
/// <remarks>
/// Its film faces the end of the bed by the share s of <see cref="Lid.Share"/>, and the stream by 1 − s. Its modes are
/// linear, so it can spend those shares of the time with each in turn.
/// </remarks>
internal static class LayeredLid<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    /// <summary>The lid over a time. The conductance is a share of its film's.</summary>
    [MethodImpl(Hot.Call)]
    public static HeatSink<T> Meet(in Bundle<T, TSlots> bundle, int direction, in T time)
    {
        T conductance = bundle.Tank.SteadyLid;
        T weighted = conductance * bundle.Tank.Ambient;
        for (int mode = 0; mode < bundle.Layout.WallModes; mode++)
        {
            T own = bundle.LidMode(mode).Conductance * MeanGap(bundle, mode, time);
            conductance += own;
            weighted = T.AddProduct(weighted, own, bundle.LidNode(mode, direction).Trial);
        }

        return new() { Conductance = conductance / bundle.Tank.Lid, Temperature = weighted / conductance };
    }

    /// <summary>Lets the lid follow a temperature for a time, and returns the heat that reaches the ambient.</summary>
    [MethodImpl(Hot.Call)]
    public static T Absorb(in Bundle<T, TSlots> bundle, int direction, in T time, in T temperature)
    {
        T loss = bundle.Tank.SteadyLid * time * (temperature - bundle.Tank.Ambient);
        for (int mode = 0; mode < bundle.Layout.WallModes; mode++)
        {
            Node<T, TSlots> node = bundle.LidNode(mode, direction);
            T rise = bundle.LidMode(mode).Rate * time * MeanGap(bundle, mode, time) * (temperature - node.Trial);
            node.Change += rise;
            loss = T.AddProduct(loss, bundle.LidMode(mode).Lost, rise);
        }

        return loss;
    }

    /// <summary>Takes the step's stream past the lid, and returns its enthalpy.</summary>
    [MethodImpl(Hot.Call)]
    public static T Pass(in Bundle<T, TSlots> bundle, int direction, in T enthalpy)
    {
        T time = TimeWithStream(bundle);
        HeatSink<T> lid = Meet(bundle, direction, time);
        T temperature = bundle.Fluid.Temperature(enthalpy, bundle.Has(Features.VariableProperties));
        bundle.Step.Loss += Absorb(bundle, direction, time, temperature);
        return T.SubtractProduct(enthalpy, Lid.ShareOfStream(bundle) * lid.Conductance, temperature - lid.Temperature);
    }

    /// <summary>Notes how the lid at the outlet stands, for <see cref="Drop"/>.</summary>
    /// <param name="share">Of the step: 1 for a mean over it, and 0 for its first instant.</param>
    [MethodImpl(Hot.Call)]
    public static void NoteOutlet(in Bundle<T, TSlots> bundle, int direction, in T share)
    {
        HeatSink<T> lid = Meet(bundle, direction, share * TimeWithStream(bundle));
        Lane.Set(ref bundle.Step.OutletLid.Conductance, bundle.Step.IsActive, lid.Conductance);
        Lane.Set(ref bundle.Step.OutletLid.Temperature, bundle.Step.IsActive, lid.Temperature);
    }

    /// <summary>The enthalpy that the lid at the outlet would take from a stream, at a share of 1.</summary>
    [MethodImpl(Hot.Call)]
    public static T Drop(in Bundle<T, TSlots> bundle, in T enthalpy)
    {
        T temperature = bundle.Fluid.Temperature(enthalpy, bundle.Has(Features.VariableProperties));
        return bundle.Step.OutletLid.Conductance * (temperature - bundle.Step.OutletLid.Temperature);
    }

    [MethodImpl(Hot.Inline)]
    private static T TimeWithStream(in Bundle<T, TSlots> bundle) =>
        bundle.Step.Length * bundle.Step.Flow / (bundle.Step.Flow + bundle.Tank.Lid);

    [MethodImpl(Hot.Inline)]
    private static T MeanGap(in Bundle<T, TSlots> bundle, int mode, T time) =>
        bundle.LidMode(mode).MeanGap(time, bundle.Resolution.Cells, crossings: 0);
}
