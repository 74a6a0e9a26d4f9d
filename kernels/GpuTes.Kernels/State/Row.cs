namespace GpuTes.Kernels;

/// <summary>A row of a series, in the units of its table: a plant's three numbers, or a schedule's.</summary>
internal struct Row<T>
    where T : unmanaged, ILanes<T>
{
    public T Length;
    public T Supply;
    public T Demand;
    public T Price;

    public readonly T Flow => Supply;

    public readonly T Inlet => Demand;

    public readonly T EndInlet => Price;
}
