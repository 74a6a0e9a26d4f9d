using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>The slots that belong to one cell.</summary>
[method: MethodImpl(Hot.Inline)]
internal readonly struct Site(int fluid, int zone, int leg)
{
    public readonly int Fluid = fluid;
    public readonly int Zone = Layout.Zone(zone);
    public readonly int Leg = leg;
    public readonly int Exchange = Layout.Exchange(leg, zone);

    public int Filler => Fluid + 1;
}

/// <summary>How one step moves the fluid of the full model.</summary>
internal interface IScheme<T>
    where T : unmanaged, ILanes<T>
{
    /// <inheritdoc cref="IPass{T}.OutletIsMean"/>
    static abstract bool OutletIsMean { get; }

    /// <summary>The fluid that enters in a step, in parcels.</summary>
    static abstract T Throughput(T advection);

    /// <summary>Updates one cell, takes <see cref="Progress.Parcel"/> through it, and returns the heat lost.</summary>
    static abstract T Cross<TSlots, TFiller>(TSlots bundle, in Layout layout, in Site site)
        where TSlots : struct, ISlots<TSlots, T>
        where TFiller : struct, IFiller<T>;
}

/// <summary>
/// The pass of the full model: one step past the inlet's lid, through the cells and past the outlet's lid, and then
/// conduction. A cell waits for the parcel from the one before it, so several bundles take each cell in turn.
/// </summary>
internal readonly struct FullPass<T, TScheme, TFiller> : IPass<T>
    where T : unmanaged, ILanes<T>
    where TScheme : struct, IScheme<T>
    where TFiller : struct, IFiller<T>
{
    public static int Steps => 1;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => 1;
    }

    public static bool OutletIsMean => TScheme.OutletIsMean;

    [MethodImpl(Hot.Loop)]
    public static void Run<TSlots>(TSlots slots, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        for (int index = 0; index < slots.Bundles; index++)
        {
            TSlots bundle = slots.Bundle(index);
            T inlet = bundle[launch.Leg + LegSlot.Inlet];
            T loss = LidLoss(bundle, launch.Leg, inlet);
            bundle[Progress.Parcel] = inlet - loss;
            bundle[Progress.PassLoss] = loss * TScheme.Throughput(bundle[launch.Leg + LegSlot.Advection]);
        }

        CrossCells(slots, layout, launch);
        for (int index = 0; index < slots.Bundles; index++)
        {
            Leave(slots.Bundle(index), layout, launch);
        }
    }

    public static void ReadThermometers<TSlots>(TSlots slots, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T> => Thermometers.Read<T, TSlots, TFiller>(slots, layout);

    [MethodImpl(Hot.Loop)]
    private static void CrossCells<TSlots>(TSlots slots, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        int cell = launch.FirstCell(layout);
        for (int cellsLeft = layout.Cells; cellsLeft > 0; cellsLeft--)
        {
            Site site = new(layout.Cell(cell), layout.ZoneOf(cell), launch.Leg);
            for (int index = 0; index < slots.Bundles; index++)
            {
                TSlots bundle = slots.Bundle(index);
                T loss = TScheme.Cross<TSlots, TFiller>(bundle, layout, site);
                bundle[Progress.PassLoss] += loss;
            }

            cell += launch.Direction;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Leave<TSlots>(TSlots bundle, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T parcel = bundle[Progress.Parcel];
        T loss = LidLoss(bundle, launch.Leg, parcel);
        T throughput = TScheme.Throughput(bundle[launch.Leg + LegSlot.Advection]);
        bundle[Progress.Outlets] = parcel - loss;
        bundle[Progress.PassLoss] = T.AddProduct(bundle[Progress.PassLoss], throughput, loss) * bundle[Progress.PassSteps];
        if (layout.Has(Effects.FluidConduction | Effects.FillerConduction))
        {
            Conduction<T, TSlots, TFiller>.Run(bundle, layout, launch.Leg);
        }

        T standing = bundle[layout.Cell(launch.LastCell(layout))];
        bundle[Progress.Outlets + 1] = standing - LidLoss(bundle, launch.Leg, standing);
    }

    [MethodImpl(Hot.Inline)]
    private static T LidLoss<TSlots>(TSlots bundle, int leg, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T temperature = Fluid<T>.At<TSlots, TFiller>(bundle, enthalpy).Temperature;
        return bundle[leg + LegSlot.StreamLidLoss] * (temperature - bundle[BedSlot.Ambient]);
    }
}
