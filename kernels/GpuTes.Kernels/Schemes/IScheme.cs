namespace GpuTes.Kernels;

/// <summary>How one step moves the fluid of the full model.</summary>
internal interface IScheme<T>
    where T : unmanaged, ILanes<T>
{
    /// <inheritdoc cref="IPass{T}.OutletIsMean"/>
    static abstract bool OutletIsMean { get; }

    /// <inheritdoc cref="Effects.Compensation"/>
    static abstract bool Compensates { get; }

    /// <summary>The fluid that enters in a step, in parcels.</summary>
    static abstract T Throughput(T advection);

    /// <summary>
    /// Takes <see cref="Progress.Parcel"/> through a run of one zone's cells, updates them, and adds up their loss.
    /// </summary>
    /// <param name="stride">The slots from one cell to the next along the flow.</param>
    static abstract void Cross<TSlots, TFiller, TWall>(
        Site<T, TSlots> site, in Layout layout, int cells, int stride)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<TFiller, T>
        where TWall : struct, IWall;
}
