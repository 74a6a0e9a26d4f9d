namespace GpuTes.Kernels;

/// <summary>The memory of the beds that advance together: one in a GPU thread, a vector of them on a CPU.</summary>
/// <param name="isPlain">A constant in each GPU kernel, which lets its compiler drop the rest of the model.</param>
internal readonly struct Bundle<T, TSlots>(
    Layout layout,
    bool isPlain,
    TSlots inputs,
    TSlots results,
    TSlots progress,
    TSlots arrays,
    TSlots log,
    TSlots series)
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    public readonly Layout Layout = layout;
    public readonly TSlots InputSlots = inputs;
    public readonly TSlots ResultSlots = results;
    public readonly TSlots Arrays = arrays;
    public readonly TSlots Log = log;
    public readonly TSlots ProgressSlots = progress.From(Cursor.Slots);

    public ref Resolution<T> Resolution
    {
        [MethodImpl(Hot.Inline)]
        get => ref InputSlots.As<Inputs<T>>().Resolution;
    }

    public ref Tank<T> Tank
    {
        [MethodImpl(Hot.Inline)]
        get => ref InputSlots.As<Inputs<T>>().Tank;
    }

    public ref Fluid<T> Fluid
    {
        [MethodImpl(Hot.Inline)]
        get => ref InputSlots.As<Inputs<T>>().Fluid;
    }

    public ref Control<T> Control
    {
        [MethodImpl(Hot.Inline)]
        get => ref InputSlots.As<Inputs<T>>().Control;
    }

    public ref Results<T> Results
    {
        [MethodImpl(Hot.Inline)]
        get => ref ResultSlots.As<Results<T>>();
    }

    public ref Cursor Cursor
    {
        [MethodImpl(Hot.Inline)]
        get => ref ProgressSlots.From(-Cursor.Slots).As<Cursor>();
    }

    public ref Progress<T> Progress
    {
        [MethodImpl(Hot.Inline)]
        get => ref ProgressSlots.As<Progress<T>>();
    }

    public ref Leg<T> Leg
    {
        [MethodImpl(Hot.Inline)]
        get => ref Progress.Leg;
    }

    public ref Step<T> Step
    {
        [MethodImpl(Hot.Inline)]
        get => ref Progress.Step;
    }

    public ref History<T> History
    {
        [MethodImpl(Hot.Inline)]
        get => ref Progress.History;
    }

    [MethodImpl(Hot.Inline)]
    public bool Has(Features features) => Layout.Has(features);

    /// <summary>Asks for a feature that the plain model never has.</summary>
    [MethodImpl(Hot.Inline)]
    public bool Models(Features features) => !isPlain && Layout.Has(features);

    [MethodImpl(Hot.Inline)]
    public TSlots ZoneSlots(int zone) => InputSlots.From(Layout.FirstZone + zone * Layout.ZoneSize);

    [MethodImpl(Hot.Inline)]
    public ref Zone<T> Zone(int zone) => ref ZoneSlots(zone).As<Zone<T>>();

    [MethodImpl(Hot.Inline)]
    public TSlots CurveSlots(int zone) => InputSlots.From(Layout.ZoneCurves + zone * Layout.ZoneCurvesSize);

    [MethodImpl(Hot.Inline)]
    public ref ZoneCurves<T> Curves(int zone) => ref CurveSlots(zone).As<ZoneCurves<T>>();

    [MethodImpl(Hot.Inline)]
    public ref Potential<T> Potential(int zone) => ref ZoneSlots(zone).As<ZoneWithPotential<T>>().Potential;

    [MethodImpl(Hot.Inline)]
    public ref WallMode<T> SideMode(int mode) =>
        ref InputSlots.From(Layout.Modes + mode * Layout.ModeSize).As<WallMode<T>>();

    [MethodImpl(Hot.Inline)]
    public ref WallMode<T> LidMode(int mode) => ref SideMode(Layout.WallModes + mode);

    /// <summary>The charge for a direction of 1, which is down the cells, and the discharge for −1.</summary>
    [MethodImpl(Hot.Inline)]
    public ref Direction<T> ControlOf(int direction) => ref direction > 0 ? ref Control.Charge : ref Control.Discharge;

    [MethodImpl(Hot.Inline)]
    public ref PhaseSums<T> SumsOf(int direction) =>
        ref direction > 0 ? ref Results.Cycle.Charge : ref Results.Cycle.Discharge;

    /// <summary>The fluid of a cell, counted from the top.</summary>
    [MethodImpl(Hot.Inline)]
    public Node<T, TSlots> Cell(int cell) => new(Arrays.From(Layout.FirstCell + cell * Layout.CellSize));

    [MethodImpl(Hot.Inline)]
    public Node<T, TSlots> OutletCell(int direction) => Cell(direction > 0 ? Layout.Cells - 1 : 0);

    /// <summary>A mode of the side wall beside the top cell. The other cells' follow it, and then the lids'.</summary>
    [MethodImpl(Hot.Inline)]
    public Node<T, TSlots> WallNode(int mode) =>
        Cell(0).After(NodeOrder.Wall(mode, Layout.Cells, Layout.Shells) * Layout.NodeSize);

    /// <summary>A mode of the lid by which a flow in this direction leaves.</summary>
    [MethodImpl(Hot.Inline)]
    public Node<T, TSlots> LidNode(int mode, int direction) =>
        WallNode(mode).After((Layout.Cells + (direction > 0 ? 1 : 0)) * Layout.NodeSize);

    [MethodImpl(Hot.Inline)]
    public Shell<T, TSlots> Shell(int shell) => new(Arrays.From(shell * ShellSlots.Size));

    /// <summary>A row of the repeated series.</summary>
    [MethodImpl(Hot.Inline)]
    public Row<T> Row(int row)
    {
        int at = row % Layout.SeriesRows * Layout.RowSize;
        return new()
        {
            Length = series.Broadcast(at),
            Supply = series.Broadcast(at + 1),
            Demand = series.Broadcast(at + 2),
            Price = series.Broadcast(at + 3),
        };
    }

    /// <summary>Gives each lane of a mask the row that lies so many before this one, in the same repeat.</summary>
    [MethodImpl(Hot.Inline)]
    public void LoadRow(T mask, int row, T before) =>
        series.Gather(mask, row % Layout.SeriesRows * Layout.RowSize, before * Layout.RowSize, ref Progress.Row);

    /// <summary>Adds a number to the log of each lane in a mask.</summary>
    [MethodImpl(Hot.Inline)]
    public void Append(T mask, T value)
    {
        Log.Scatter(mask, Results.LogLength, value);
        Results.LogLength += mask;
    }
}
