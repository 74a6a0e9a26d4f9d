namespace GpuTes.Kernels;

/// <summary>How one step moves the fluid of the full model.</summary>
internal interface IScheme<T>
    where T : unmanaged, ILanes<T>
{
    /// <inheritdoc cref="IPass{T}.OutletIsMean"/>
    static abstract bool OutletIsMean { get; }

    /// <summary>The fluid that enters in a step, in parcels.</summary>
    static abstract T Throughput(T advection);

    /// <summary>Updates one cell, takes <see cref="Progress.Parcel"/> through it, and adds to the pass's loss.</summary>
    static abstract void Cross<TSlots, TFiller>(in Site<T, TSlots> site, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>;
}
