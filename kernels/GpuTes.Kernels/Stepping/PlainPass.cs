using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// The pass of the plain model: constant properties, one lumped filler, no losses and no conduction. Heat moves only
/// downstream, so a cell takes all the steps of a pass for one load and one store.
/// </summary>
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

    public static bool OutletIsMean => TStage.OutletIsMean;

    [MethodImpl(Hot.Inline)]
    public static void Run<TSlots>(TSlots slots, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        for (int bundle = 0; bundle < launch.Bundles; bundle++)
        {
            RunBundle(slots.From(bundle * layout.Size), layout, launch);
        }
    }

    public static void ReadThermometers<TSlots>(TSlots bundle, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T> => Thermometers.Read<T, TSlots, LinearFiller<T>>(bundle, layout);

    [MethodImpl(Hot.Loop)]
    private static void RunBundle<TSlots>(TSlots bundle, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        Site<T, TSlots> site = new(bundle, layout, launch.Leg, launch.FirstCell(layout), zone: 0);
        T steps = bundle[Progress.PassSteps];
        T inlet = site.Leg[LegSlot.Inlet];
        T advection = site.Leg[LegSlot.Advection];
        T gain = site.Exchange[ExchangeSlot.Gains];
        T uptake = site.Exchange[ExchangeSlot.Uptake];
        TStage first = TStage.Enter(inlet, steps, advection, gain, uptake);
        TStage second = TStage.Enter(inlet, steps - TStage.Length, advection, gain, uptake);
        TStage third = TStage.Enter(inlet, steps - TStage.Length * 2, advection, gain, uptake);
        TStage fourth = TStage.Enter(inlet, steps - TStage.Length * 3, advection, gain, uptake);
        T active = Lane.IfPositive<T>(steps, 1, 0);
        int stride = launch.Direction * layout.SlotsPerCell;

        // The later stages start on cells as warm as the inlet, which change nothing and end up in the margin.
        PlainCell<T> atSecond = new() { Fluid = inlet, Filler = inlet, Carry = 0 };
        PlainCell<T> atThird = atSecond;
        PlainCell<T> atFourth = atSecond;
        TSlots head = site.Cell;
        TSlots tail = head.From(-Layout.MarginCells * stride);
        for (int cellsLeft = layout.Cells; cellsLeft > 0; cellsLeft--)
        {
            fourth.Cross(ref atFourth);
            Store(tail, atFourth, active);
            atFourth = atThird;
            third.Cross(ref atFourth);
            atThird = atSecond;
            second.Cross(ref atThird);
            atSecond = Load(head);
            first.Cross(ref atSecond);
            head = head.From(stride);
            tail = tail.From(stride);
        }

        fourth.Cross(ref atFourth);
        Store(tail, atFourth, active);
        third.Cross(ref atThird);
        fourth.Cross(ref atThird);
        Store(tail.From(stride), atThird, active);
        second.Cross(ref atSecond);
        third.Cross(ref atSecond);
        fourth.Cross(ref atSecond);
        Store(tail.From(2 * stride), atSecond, active);

        first.Leave(bundle.From(Progress.Outlets));
        second.Leave(bundle.From(Progress.Outlets + TStage.Count));
        third.Leave(bundle.From(Progress.Outlets + 2 * TStage.Count));
        fourth.Leave(bundle.From(Progress.Outlets + 3 * TStage.Count));
        bundle[Progress.Outlets + Steps] = atSecond.Fluid;
    }

    [MethodImpl(Hot.Inline)]
    private static PlainCell<T> Load<TSlots>(TSlots slots)
        where TSlots : struct, ISlots<TSlots, T> => new()
        {
            Fluid = slots[CellSlot.Fluid],
            Filler = slots[CellSlot.Filler],
            Carry = TStage.Compensates ? slots[CellSlot.Filler + 1] : default,
        };

    [MethodImpl(Hot.Inline)]
    private static void Store<TSlots>(TSlots slots, PlainCell<T> cell, T active)
        where TSlots : struct, ISlots<TSlots, T>
    {
        if (TStage.Compensates)
        {
            Lane.Carry(ref cell.Filler, ref cell.Carry, active);
            slots[CellSlot.Filler + 1] = cell.Carry;
        }

        slots[CellSlot.Fluid] = cell.Fluid;
        slots[CellSlot.Filler] = cell.Filler;
    }
}
