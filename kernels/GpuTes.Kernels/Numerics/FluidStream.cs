namespace GpuTes.Kernels;

/// <summary>The fluid on its way from zone to zone.</summary>
/// <remarks>
/// ILGPU takes all structs of as many lanes for one type. With eight, this one would stay in local memory.
/// </remarks>
internal struct FluidStream<T>
    where T : unmanaged, ILanes<T>
{
    public T Enthalpy;
    public T Loss;

    /// <inheritdoc cref="Step{T}.Friction"/>
    public T Friction;
    public BestOnWay<T> Best;
    public RiseGuess<T> FluidRise;
}

/// <summary>The coldest fluid that a charge has met in the bed, or the hottest that a discharge has.</summary>
/// <remarks>It takes two cells in a row, since a jump at the inlet sends swings from cell to cell.</remarks>
[method: MethodImpl(Hot.Inline)]
internal struct BestOnWay<T>(int direction)
    where T : unmanaged, ILanes<T>
{
    private readonly T sign = Lane.Sign<T>(direction);
    private T least = Lane.Huge;
    private T latest = Lane.Huge;

    /// <summary>Takes note of a cell's mean fluid.</summary>
    [MethodImpl(Hot.Inline)]
    public void Meet(T mean)
    {
        T signed = sign * mean;
        least = T.Min(least, T.Max(latest, signed));
        latest = signed;
    }

    [MethodImpl(Hot.Inline)]
    public readonly T With(T outlet) => sign * T.Min(least, sign * outlet);
}

/// <summary>Extrapolates the fluid's rise along the bed.</summary>
[method: MethodImpl(Hot.Inline)]
internal struct RiseGuess<T>(T rise)
    where T : unmanaged, ILanes<T>
{
    public T Here = rise;
    private T next = rise;
    private T latest = rise;

    /// <summary>Over how many cells the trend of the rise is carried on.</summary>
    /// <remarks>
    /// A gas rises by a finite amount when its flow changes, however short the step, so second order takes the
    /// trend. That rise fades along the bed by a factor e in each transfer unit. Cells of one unit or less follow
    /// it; in those of two or more the trend says nothing, and would make a steep front oscillate.
    /// </remarks>
    [MethodImpl(Hot.Inline)]
    public static T Reach(in FlowEffects<T> effects, T width) =>
        2 * Lane.Saturate(Lane.Ratio(2 * effects.Flow, effects.Conductance * width) - 1);

    [MethodImpl(Hot.Inline)]
    public void MoveOn(T rise, T reach)
    {
        Here = next;
        next = Lane.Limit(T.AddProduct(rise, reach, rise - latest), rise + rise);
        latest = rise;
    }
}
