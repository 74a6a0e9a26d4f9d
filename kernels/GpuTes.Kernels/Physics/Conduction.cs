using System.Runtime.CompilerServices;

namespace GpuTes.Kernels;

/// <summary>
/// Axial conduction over one step, in as many explicit parts as keep it stable and bounded. The ends are insulated but
/// for the lids of a bed that stands still.
/// </summary>
internal static class Conduction<T, TSlots, TFiller>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
    where TFiller : struct, IFiller<T>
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
                Conduct<InFluid>(bundle, layout, leg, 0, part, 1);
            }

            for (int shell = 0; shell < layout.Shells && layout.Has(Effects.FillerConduction); shell++)
            {
                Conduct<InFiller>(bundle, layout, leg, 1 + shell, part, bundle[layout.Shell(shell) + ShellSlot.Volume]);
            }
        }
    }

    /// <param name="field">Which of a cell's slots conducts.</param>
    /// <param name="weight">The share of the fluid or the filler that this slot stands for.</param>
    [MethodImpl(Hot.Loop)]
    private static void Conduct<TPath>(TSlots bundle, in Layout layout, int leg, int field, T part, T weight)
        where TPath : struct, IPath
    {
        Site site = new(layout.Cell(0), 0, leg);
        T temperature = TPath.Temperature(bundle, site, field);
        T lostAtTop = bundle[site.Exchange + TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        T received = 0 - lostAtTop;
        for (int cell = 1; cell < layout.Cells; cell++)
        {
            Site next = new(layout.Cell(cell), layout.ZoneOf(cell), leg);
            T below = TPath.Temperature(bundle, next, field);
            T conductance = T.Min(bundle[site.Exchange + TPath.Conductance], bundle[next.Exchange + TPath.Conductance]);
            T passed = conductance * (temperature - below);
            TPath.Heat(bundle, layout, site, field, part, received - passed);
            received = passed;
            temperature = below;
            site = next;
        }

        T lostAtBottom = bundle[site.Exchange + TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        TPath.Heat(bundle, layout, site, field, part, received - lostAtBottom);
        bundle[Progress.PassLoss] = T.AddProduct(bundle[Progress.PassLoss], part * weight, lostAtTop + lostAtBottom);
    }

    private interface IPath
    {
        static abstract int Lid { get; }

        static abstract int Conductance { get; }

        static abstract T Temperature(TSlots bundle, in Site site, int field);

        static abstract void Heat(TSlots bundle, in Layout layout, in Site site, int field, T part, T heat);
    }

    private readonly struct InFluid : IPath
    {
        public static int Lid => ExchangeSlot.FluidLid;

        public static int Conductance => ExchangeSlot.FluidConductance;

        [MethodImpl(Hot.Inline)]
        public static T Temperature(TSlots bundle, in Site site, int field) =>
            Fluid<T>.At<TSlots, TFiller>(bundle, bundle[site.Fluid]).Temperature;

        [MethodImpl(Hot.Inline)]
        public static void Heat(TSlots bundle, in Layout layout, in Site site, int field, T part, T heat) =>
            bundle[site.Fluid] = T.AddProduct(bundle[site.Fluid], part, heat * bundle[site.Leg + LegSlot.FluidUptake]);
    }

    private readonly struct InFiller : IPath
    {
        public static int Lid => ExchangeSlot.FillerLid;

        public static int Conductance => ExchangeSlot.FillerConductance;

        [MethodImpl(Hot.Inline)]
        public static T Temperature(TSlots bundle, in Site site, int field) =>
            TFiller.Temperature(bundle, site.Zone, bundle[site.Fluid + field]);

        [MethodImpl(Hot.Inline)]
        public static void Heat(TSlots bundle, in Layout layout, in Site site, int field, T part, T heat) =>
            Uptake.Raise(bundle, layout, site.Fluid + field, part, heat * bundle[site.Exchange + ExchangeSlot.Uptake]);
    }
}
