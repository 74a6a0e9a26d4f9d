using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The pass of the full model: one step past the inlet's lid, through the cells and past the outlet's lid, and then
/// conduction. A cell waits for the parcel from the one before it, so several bundles take turns.
/// </summary>
internal readonly struct FullPass<T, TScheme, TFiller> : IPass<T>
    where T : unmanaged, ILanes<T>
    where TScheme : struct, IScheme<T>
    where TFiller : struct, IFiller<TFiller, T>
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
        for (int index = 0; index < launch.Bundles; index++)
        {
            TSlots bundle = slots.From(index * layout.Size);
            TSlots leg = bundle.From(launch.Leg);
            T loss = LidLoss(bundle, leg, leg[LegSlot.Inlet]);
            bundle[Progress.Parcel] = leg[LegSlot.Inlet] - loss;
            bundle[Progress.PassLoss] = loss * TScheme.Throughput(leg[LegSlot.Advection]);
        }

        for (int index = 0; index < layout.Zones; index++)
        {
            int zone = launch.Direction > 0 ? index : layout.Zones - 1 - index;
            if (layout.Has(Effects.WallLoss))
            {
                CrossZone<TSlots, LeakyWall>(slots, layout, launch, zone);
            }
            else
            {
                CrossZone<TSlots, TightWall>(slots, layout, launch, zone);
            }
        }

        for (int index = 0; index < launch.Bundles; index++)
        {
            Leave(slots.From(index * layout.Size), layout, launch);
        }
    }

    public static void ReadThermometers<TSlots>(TSlots bundle, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T> => Thermometers.Read<T, TSlots, TFiller>(bundle, layout);

    [MethodImpl(Hot.Loop)]
    private static void CrossZone<TSlots, TWall>(TSlots slots, in Layout layout, in Launch launch, int zone)
        where TSlots : struct, ISlots<TSlots, T>
        where TWall : struct, IWall
    {
        int first = launch.Direction > 0 ? layout.StartOf(zone) : layout.EndOf(zone) - 1;
        int stride = launch.Direction * layout.SlotsPerCell;
        Site<T, TSlots> site = new(slots, layout, launch.Leg, first, zone);

        // Read once: an address that waits for a load in every turn was measured to cost a third of the speed.
        int size = layout.Size;
        int bundles = launch.Bundles;
        for (int index = 0; index < bundles; index++)
        {
            site.Bed[Progress.Rise] = site.Share * site.Exchange[ExchangeSlot.Uptake];
            site.Move(size);
        }

        site.Move(-bundles * size);
        for (int cellsLeft = layout.EndOf(zone) - layout.StartOf(zone); cellsLeft > 0;)
        {
            int cells = TFiller.CellsInTurn == 1 || cellsLeft > TFiller.CellsInTurn ? TFiller.CellsInTurn : cellsLeft;
            for (int bundlesLeft = bundles; bundlesLeft > 0; bundlesLeft--)
            {
                TScheme.Cross<TSlots, TFiller, TWall>(site, layout, cells, stride);
                site.Move(size);
            }

            site.Move(-bundles * size);
            site.Cell = site.Cell.From(cells * stride);
            cellsLeft -= cells;
        }
    }

    [MethodImpl(Hot.Loop)]
    private static void Leave<TSlots>(TSlots bundle, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        TSlots leg = bundle.From(launch.Leg);
        T parcel = bundle[Progress.Parcel];
        T loss = LidLoss(bundle, leg, parcel);
        bundle[Progress.Outlets] = parcel - loss;
        loss = T.AddProduct(bundle[Progress.PassLoss], loss, TScheme.Throughput(leg[LegSlot.Advection]));
        bundle[Progress.PassLoss] = loss * bundle[Progress.PassSteps];
        if (layout.Has(Effects.FluidConduction | Effects.FillerConduction))
        {
            Conduction<T, TSlots, TScheme, TFiller>.Run(bundle, layout, launch.Leg);
        }

        if (!OutletIsMean)
        {
            T standing = bundle[layout.Cell(launch.LastCell(layout))];
            bundle[Progress.Outlets + 1] = standing - LidLoss(bundle, leg, standing);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static T LidLoss<TSlots>(TSlots bundle, TSlots leg, T enthalpy)
        where TSlots : struct, ISlots<TSlots, T>
    {
        T temperature = Fluid<T>.At<TSlots, TFiller>(bundle, enthalpy).Temperature;
        return leg[LegSlot.StreamLidLoss] * (temperature - bundle[BedSlot.Ambient]);
    }
}
