using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>A cell of the plain model, while it sits in registers.</summary>
internal struct PlainCell<T>
    where T : unmanaged, ILanes<T>
{
    public T Fluid;
    public T Filler;

    /// <summary>What the filler has gained beyond <see cref="Filler"/>, in a scheme that compensates.</summary>
    public T Carry;
}

/// <summary>One step of a scheme on its way through the cells of the plain model.</summary>
internal interface IPlainStep<TSelf, T>
    where TSelf : struct, IPlainStep<TSelf, T>
    where T : unmanaged, ILanes<T>
{
    static abstract bool Compensates { get; }

    /// <inheritdoc cref="IPass{T}.OutletIsMean"/>
    static abstract bool OutletIsMean { get; }

    /// <summary>The fluid that left the cell crossed last.</summary>
    T Leaving { get; }

    static abstract TSelf Enter(T inlet, T share, T advection, T gain, T uptake);

    void Cross(ref PlainCell<T> cell);
}

/// <summary>
/// The pass of the plain model: constant properties, one lumped filler, no losses and no conduction. Heat moves only
/// downstream, so a cell takes four or eight steps for one load and one store.
/// </summary>
internal readonly struct PlainPass<T, TStep> : IPass<T>
    where T : unmanaged, ILanes<T>
    where TStep : struct, IPlainStep<TStep, T>
{
    public static int Steps => T.HasRegistersToSpare ? 8 : 4;

    public static T Length
    {
        [MethodImpl(Hot.Inline)]
        get => T.HasRegistersToSpare ? (T)8 : (T)4;
    }

    public static bool OutletIsMean => TStep.OutletIsMean;

    [MethodImpl(Hot.Loop)]
    public static void Run<TSlots>(TSlots slots, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        for (int bundle = 0; bundle < slots.Bundles; bundle++)
        {
            RunBundle(slots.Bundle(bundle), layout, launch);
        }
    }

    public static void ReadThermometers<TSlots>(TSlots slots, in Layout layout)
        where TSlots : struct, ISlots<TSlots, T> => Thermometers.Read<T, TSlots, LinearFiller<T>>(slots, layout);

    [MethodImpl(Hot.Loop)]
    private static void RunBundle<TSlots>(TSlots bundle, in Layout layout, in Launch launch)
        where TSlots : struct, ISlots<TSlots, T>
    {
        int exchange = Layout.Exchange(launch.Leg, 0);
        T steps = bundle[Progress.PassSteps];
        T active = Lane.IfPositive<T>(steps, 1, 0);
        FourSteps early = new(bundle[launch.Leg + LegSlot.Inlet], steps, bundle[launch.Leg + LegSlot.Advection],
            bundle[exchange + ExchangeSlot.Gains], bundle[exchange + ExchangeSlot.Uptake]);
        FourSteps late = default;
        if (T.HasRegistersToSpare)
        {
            late = new(bundle[launch.Leg + LegSlot.Inlet], steps - 4, bundle[launch.Leg + LegSlot.Advection],
                bundle[exchange + ExchangeSlot.Gains], bundle[exchange + ExchangeSlot.Uptake]);
        }

        int slot = layout.Cell(launch.FirstCell(layout));
        int stride = launch.Direction * layout.SlotsPerCell;
        for (int cellsLeft = layout.Cells; cellsLeft > 0; cellsLeft--)
        {
            PlainCell<T> cell;
            cell.Fluid = bundle[slot];
            cell.Filler = bundle[slot + 1];
            cell.Carry = TStep.Compensates ? bundle[slot + 2] : default;
            early.Cross(ref cell);
            if (T.HasRegistersToSpare)
            {
                late.Cross(ref cell);
            }

            if (TStep.Compensates)
            {
                Lane.Carry(ref cell.Filler, ref cell.Carry, active);
                bundle[slot + 2] = cell.Carry;
            }

            bundle[slot] = cell.Fluid;
            bundle[slot + 1] = cell.Filler;
            slot += stride;
        }

        early.Leave(bundle, Progress.Outlets);
        if (T.HasRegistersToSpare)
        {
            late.Leave(bundle, Progress.Outlets + 4);
        }

        bundle[Progress.Outlets + Steps] = bundle[slot - stride];
    }

    [method: MethodImpl(Hot.Inline)]
    private struct FourSteps(T inlet, T steps, T advection, T gain, T uptake)
    {
#pragma warning disable IDE0044 // A read-only step would be copied for each cell, and forget what it carries.
        private TStep first = TStep.Enter(inlet, Lane.Saturate(steps), advection, gain, uptake);
        private TStep second = TStep.Enter(inlet, Lane.Saturate(steps - 1), advection, gain, uptake);
        private TStep third = TStep.Enter(inlet, Lane.Saturate(steps - 2), advection, gain, uptake);
        private TStep fourth = TStep.Enter(inlet, Lane.Saturate(steps - 3), advection, gain, uptake);
#pragma warning restore IDE0044

        [MethodImpl(Hot.Inline)]
        public void Cross(ref PlainCell<T> cell)
        {
            first.Cross(ref cell);
            second.Cross(ref cell);
            third.Cross(ref cell);
            fourth.Cross(ref cell);
        }

        [MethodImpl(Hot.Inline)]
        public void Leave<TSlots>(TSlots bundle, int outlets)
            where TSlots : struct, ISlots<TSlots, T>
        {
            bundle[outlets] = first.Leaving;
            bundle[outlets + 1] = second.Leaving;
            bundle[outlets + 2] = third.Leaving;
            bundle[outlets + 3] = fourth.Leaving;
        }
    }
}
