namespace GpuTes.Kernels;

/// <summary>Upwind's <see cref="CellBalance{T}"/> for a lumped filler: all heats follow from old values.</summary>
/// <remarks>A step of no length adds exactly nothing, which <see cref="GatheredSteps{T, TSlots}"/> relies on.</remarks>
internal static class ExplicitCells<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    [MethodImpl(Hot.Inline)]
    public static void Cross(
        in Bundle<T, TSlots> bundle, int zone, int direction, in CellBalance<T> balance, ref FluidStream<T> stream)
    {
        if (bundle.Has(Features.VariableProperties | Features.WallModes | Layout.MeltingIn(zone)))
        {
            Cross<No>(bundle, zone, direction, balance, ref stream);
        }
        else
        {
            Cross<Yes>(bundle, zone, direction, balance, ref stream);
        }
    }

    [MethodImpl(Hot.Call)]
    private static void Cross<TIsLinear>(
        in Bundle<T, TSlots> bundle, int zone, int direction, in CellBalance<T> balance, ref FluidStream<T> stream)
        where TIsLinear : struct, IFlag
    {
        bool varies = !TIsLinear.IsSet && bundle.Has(Features.VariableProperties);
        bool melts = !TIsLinear.IsSet && bundle.Has(Layout.MeltingIn(zone));
        bool hasModes = !TIsLinear.IsSet && SideWall<T, TSlots>.FollowsFluid(bundle);
        ref readonly Zone<T> source = ref bundle.Zone(zone);
        ref readonly Cubic<T> factor = ref bundle.Curves(zone).Inside;
        FlowLaws<T, TSlots> laws = new(bundle);
        bool isUniform = !varies && !(melts && T.AnyPositive(Lane.Abs(source.InsideMelted)));
        T exposure = bundle.Resolution.Width(zone) * bundle.Step.Length;
        T uniform = Conductance(bundle, exposure, bundle.Progress.Flow.MeanFilm, source.Inside);
        (T entering, T excesses, T frictions) = (stream.Enthalpy, 0, 0);

        (int nodeSize, int stride) = (bundle.Layout.NodeSize, direction * bundle.Layout.CellSize);
        Node<T, TSlots> cell = bundle.Cell(bundle.Layout.FirstOnWay(zone, direction));
        TSlots beside = bundle.Arrays.From(bundle.Layout.BesideWall + bundle.Layout.FirstOnWay(zone, direction));
        for (int left = bundle.Layout.CellsOf(zone); left > 0; left--)
        {
            Node<T, TSlots> filler = cell.After(nodeSize);
            (T fluid, T enthalpy, T conductance) = (cell.Trial, filler.Trial, uniform);
            if (!isUniform)
            {
                T film = laws.Film(bundle.Fluid.Curve.Value.Within(fluid), out T friction);
                T inside = melts
                    ? T.AddProduct(source.Inside, source.InsideMelted, source.Filler.Melting.LiquidFraction(enthalpy))
                    : source.Inside * factor.At(source.Filler.Solid.Value.Within(enthalpy));
                (conductance, frictions) = (Conductance(bundle, exposure, film, inside), frictions + friction);
            }

            T temperature = bundle.Fluid.Temperature(fluid, varies);
            T gap = temperature - (TIsLinear.IsSet ? enthalpy : source.Filler.Temperature(enthalpy, varies, melts));
            T excess = temperature - (hasModes ? beside[0] : bundle.Tank.Ambient);
            T heat = conductance * gap;
            cell.Change = T.OnLine(cell.Change, balance.FluidUptake, balance.Supply(entering - fluid, excess) - heat);
            filler.Change = T.OnLine(filler.Change, balance.FillerUptake, heat);
            if (hasModes)
            {
                beside[0] = temperature;
                beside = beside.From(direction);
            }

            (entering, excesses, cell) = (fluid, excesses + excess, cell.After(stride));
        }

        stream.Enthalpy = entering;
        stream.Loss = T.AddProduct(stream.Loss, balance.Wall, excesses);
        stream.Friction = T.AddProduct(stream.Friction, bundle.Resolution.Width(zone), frictions);
    }

    /// <summary>Of the film, any capsule and the filler's inside in series, for one cell over the step.</summary>
    [MethodImpl(Hot.Inline)]
    private static T Conductance(in Bundle<T, TSlots> bundle, T exposure, T film, T inside) =>
        exposure * film / T.AddProduct(1, film, inside + bundle.Tank.Capsule);
}
