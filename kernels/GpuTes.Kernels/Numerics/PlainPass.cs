namespace GpuTes.Kernels;

/// <summary>One trip through the cells that takes several steps, for a model that allows it.</summary>
internal interface IPass<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The steps of a pass; 0 where steps must be taken one by one.</summary>
    static abstract int Steps { get; }

    /// <summary>The same number, as lanes.</summary>
    static abstract T Length { get; }

    /// <summary>
    /// Takes all of its steps in place, in the lanes of a mask. What left the bed in each step is then at
    /// <see cref="Layout.PassOutlets"/>.
    /// </summary>
    static abstract void Run<TSlots>(in Bundle<T, TSlots> bundle, int direction, in T mask, in LinearCell<T> linear)
        where TSlots : struct, ISlots<TSlots, T>;
}

/// <summary>The full model has no such pass.</summary>
internal readonly struct NoPass<T> : IPass<T>
    where T : unmanaged, ILanes<T>
{
    public static int Steps => 0;

    public static T Length => 0;

    public static void Run<TSlots>(in Bundle<T, TSlots> bundle, int direction, in T mask, in LinearCell<T> linear)
        where TSlots : struct, ISlots<TSlots, T>
    {
    }
}

/// <summary>In the plain model heat moves only downstream, so a cell takes several steps for one load.</summary>
/// <remarks>
/// The steps form four stages, each one cell behind the stage before it. So no stage waits for another's result from
/// the same turn of the loop, and the processor overlaps all four.
/// </remarks>
internal readonly struct PlainPass<T, TStage> : IPass<T>
    where T : unmanaged, ILanes<T>
    where TStage : struct, IPlainSteps<TStage, T>
{
    public static int Steps => 4 * TStage.Count;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => TStage.Length * 4;
    }

    [MethodImpl(Hot.Call)]
    public static void Run<TSlots>(in Bundle<T, TSlots> bundle, int direction, in T mask, in LinearCell<T> linear)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T inlet = bundle.Step.Inlet;
        T taken = mask;
        PlainWeights<T> weights = PlainWeights<T>.Of(taken, linear);
        TStage first = TStage.Enter(inlet);
        (TStage second, TStage third, TStage fourth) = (first, first, first);

        // The later stages start on cells as warm as the inlet, which change nothing and end up in the margin.
        PlainCell<T> atSecond = new() { Fluid = inlet, Filler = inlet, Remainder = 0 };
        PlainCell<T> atThird = atSecond;
        PlainCell<T> atFourth = atSecond;
        int stride = direction * 2 * PlainCells<T, TStage>.NodeSize;
        Node<T, TSlots> head = bundle.OutletCell(-direction);
        Node<T, TSlots> tail = head.After(-Layout.MarginCells * stride);
        for (int left = bundle.Layout.Cells; left > 0; left--)
        {
            fourth.Cross(ref atFourth, weights);
            PlainCells<T, TStage>.Store(tail, atFourth, taken);
            atFourth = atThird;
            third.Cross(ref atFourth, weights);
            atThird = atSecond;
            second.Cross(ref atThird, weights);
            atSecond = PlainCells<T, TStage>.Load(head);
            first.Cross(ref atSecond, weights);
            head = head.After(stride);
            tail = tail.After(stride);
        }

        fourth.Cross(ref atFourth, weights);
        PlainCells<T, TStage>.Store(tail, atFourth, taken);
        third.Cross(ref atThird, weights);
        fourth.Cross(ref atThird, weights);
        PlainCells<T, TStage>.Store(tail.After(stride), atThird, taken);
        second.Cross(ref atSecond, weights);
        third.Cross(ref atSecond, weights);
        fourth.Cross(ref atSecond, weights);
        PlainCells<T, TStage>.Store(tail.After(2 * stride), atSecond, taken);

        TSlots outlets = bundle.Arrays.From(bundle.Layout.PassOutlets);
        first.Leave(outlets);
        second.Leave(outlets.From(TStage.Count));
        third.Leave(outlets.From(2 * TStage.Count));
        fourth.Leave(outlets.From(3 * TStage.Count));
    }
}

/// <summary>The same with two cells in flight, which fit in 16 registers.</summary>
/// <remarks>The stages take turns between the two, since a processor overlaps only work that lies close.</remarks>
internal readonly struct ShortPass<T, TStage> : IPass<T>
    where T : unmanaged, ILanes<T>
    where TStage : struct, IPlainSteps<TStage, T>
{
    public static int Steps => PlainPass<T, TStage>.Steps;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => PlainPass<T, TStage>.Length;
    }

    [MethodImpl(Hot.Call)]
    public static void Run<TSlots>(in Bundle<T, TSlots> bundle, int direction, in T mask, in LinearCell<T> linear)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T inlet = bundle.Step.Inlet;
        PlainWeights<T> weights = PlainWeights<T>.Of(mask, linear);
        TStage first = TStage.Enter(inlet);
        (TStage second, TStage third, TStage fourth) = (first, first, first);
        PlainCell<T> cell = new() { Fluid = inlet, Filler = inlet, Remainder = 0 };
        int stride = direction * 2 * PlainCells<T, TStage>.NodeSize;
        Node<T, TSlots> node = bundle.OutletCell(-direction).After(-stride);
        for (int left = bundle.Layout.Cells; left > 0; left--)
        {
            PlainCell<T> next = PlainCells<T, TStage>.Load(node.After(stride));
            first.Cross(ref next, weights);
            third.Cross(ref cell, weights);
            second.Cross(ref next, weights);
            fourth.Cross(ref cell, weights);
            PlainCells<T, TStage>.Store(node, cell, mask);
            (cell, node) = (next, node.After(stride));
        }

        third.Cross(ref cell, weights);
        fourth.Cross(ref cell, weights);
        PlainCells<T, TStage>.Store(node, cell, mask);
        TSlots outlets = bundle.Arrays.From(bundle.Layout.PassOutlets);
        first.Leave(outlets);
        second.Leave(outlets.From(TStage.Count));
        third.Leave(outlets.From(2 * TStage.Count));
        fourth.Leave(outlets.From(3 * TStage.Count));
    }
}

/// <summary>Moves the cells of a pass between memory and registers.</summary>
internal static class PlainCells<T, TStage>
    where T : unmanaged, ILanes<T>
    where TStage : struct, IPlainSteps<TStage, T>
{
    public static int NodeSize
    {
        [MethodImpl(Hot.Inline)]
        get => TStage.IsUpwind ? 3 : 2;
    }

    [MethodImpl(Hot.Inline)]
    public static PlainCell<T> Load<TSlots>(Node<T, TSlots> fluid)
        where TSlots : struct, ISlots<TSlots, T>
    {
        Node<T, TSlots> filler = fluid.After(NodeSize);
        return new()
        {
            Fluid = fluid.Enthalpy,
            Filler = filler.Enthalpy,
            Remainder = TStage.IsUpwind ? filler.Remainder : default,
        };
    }

    [MethodImpl(Hot.Inline)]
    public static void Store<TSlots>(Node<T, TSlots> fluid, PlainCell<T> cell, T taken)
        where TSlots : struct, ISlots<TSlots, T>
    {
        Node<T, TSlots> filler = fluid.After(NodeSize);
        if (TStage.IsUpwind)
        {
            // Kahan's compensated sum, which must not move a lane that stands still.
            T sum = T.AddProduct(cell.Filler, taken, cell.Remainder);
            filler.Remainder = cell.Remainder - (sum - cell.Filler);
            cell.Filler = sum;
        }

        fluid.Enthalpy = cell.Fluid;
        filler.Enthalpy = cell.Filler;
    }
}
