using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Axial conduction over one step, in as many explicit parts as keep it stable and bounded. The ends are insulated but
/// for the lids of a bed that stands still. Between two zones, the poorer conductor counts.
/// </summary>
internal static class Conduction<T, TSlots, TScheme, TFiller>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TScheme : struct, IScheme<T>
    where TFiller : struct, IFiller<TFiller, T>
{
    [MethodImpl(Hot.Loop)]
    public static void Run(TSlots bundle, in Layout layout, int leg)
    {
        T left = bundle[Progress.PassSteps];
        while (T.AnyPositive(left))
        {
            T part = T.Min(left, bundle[leg + LegSlot.ConductionStep]);
            left -= part;
            if (layout.Has(Effects.FluidConduction))
            {
                Conduct<InFluid>(bundle, layout, leg, CellSlot.Fluid, part, 1);
            }

            for (int shell = 0; shell < layout.Shells && layout.Has(Effects.FillerConduction); shell++)
            {
                T volume = bundle[layout.Shell(shell) + ShellSlot.Volume];
                Conduct<InFiller>(bundle, layout, leg, CellSlot.Filler + shell, part, volume);
            }
        }
    }

    /// <param name="field">Which of a cell's slots conducts.</param>
    /// <param name="weight">The share of the fluid or the filler that this slot stands for.</param>
    [MethodImpl(Hot.Loop)]
    private static void Conduct<TPath>(TSlots bundle, in Layout layout, int leg, int field, T part, T weight)
        where TPath : struct, IPath
    {
        int stride = layout.SlotsPerCell;
        Site<T, TSlots> site = new(bundle, layout, leg, cell: 0, zone: 0);
        TSlots above = site.Cell.From(field);
        T temperature = TPath.Temperature(site, above[0]);
        T lostAtTop = site.Exchange[TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        T received = 0 - lostAtTop;

        // Each cell settles the face above it. The first face of a zone still has the conductance of the zone before.
        T conductance = site.Exchange[TPath.Conductance];
        Intake<T> intake = new(part, TPath.Uptake(site));
        for (int zone = 0, cell = 1; cell < layout.Cells; zone++)
        {
            site = new(bundle, layout, leg, cell, zone);
            T zoneConductance = site.Exchange[TPath.Conductance];
            Intake<T> zoneIntake = new(part, TPath.Uptake(site));
            conductance = T.Min(conductance, zoneConductance);
            for (int end = layout.EndOf(zone); cell < end; cell++)
            {
                TSlots here = above.From(stride);
                T below = TPath.Temperature(site, here[0]);
                T passed = conductance * (temperature - below);
                intake.Absorb(above, layout, received - passed, TPath.Compensates);
                received = passed;
                temperature = below;
                above = here;
                conductance = zoneConductance;
                intake = zoneIntake;
            }
        }

        T lostAtBottom = site.Exchange[TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        intake.Absorb(above, layout, received - lostAtBottom, TPath.Compensates);
        bundle[Progress.PassLoss] = T.AddProduct(bundle[Progress.PassLoss], part * weight, lostAtTop + lostAtBottom);
    }

    private interface IPath
    {
        static abstract int Lid { get; }

        static abstract int Conductance { get; }

        static abstract bool Compensates { get; }

        static abstract T Uptake(in Site<T, TSlots> site);

        static abstract T Temperature(in Site<T, TSlots> site, T enthalpy);
    }

    private readonly struct InFluid : IPath
    {
        public static int Lid => ExchangeSlot.FluidLid;

        public static int Conductance => ExchangeSlot.FluidConductance;

        public static bool Compensates => false;

        [MethodImpl(Hot.Inline)]
        public static T Uptake(in Site<T, TSlots> site) => site.Leg[LegSlot.FluidUptake];

        [MethodImpl(Hot.Inline)]
        public static T Temperature(in Site<T, TSlots> site, T enthalpy) =>
            Fluid<T>.At<TSlots, TFiller>(site.Bed, enthalpy).Temperature;
    }

    private readonly struct InFiller : IPath
    {
        public static int Lid => ExchangeSlot.FillerLid;

        public static int Conductance => ExchangeSlot.FillerConductance;

        public static bool Compensates => TScheme.Compensates;

        [MethodImpl(Hot.Inline)]
        public static T Uptake(in Site<T, TSlots> site) => site.Exchange[ExchangeSlot.Uptake];

        [MethodImpl(Hot.Inline)]
        public static T Temperature(in Site<T, TSlots> site, T enthalpy) => TFiller.Temperature(site, enthalpy);
    }
}
