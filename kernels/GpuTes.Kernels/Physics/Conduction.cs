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
        if (layout.Has(Effects.FluidConduction))
        {
            ConductInParts<InFluid>(bundle, layout, leg, CellSlot.Fluid, 1);
        }

        for (int shell = 0; shell < layout.Shells && layout.Has(Effects.FillerConduction); shell++)
        {
            T volume = bundle[layout.Shell(shell) + ShellSlot.Volume];
            ConductInParts<InFiller>(bundle, layout, leg, CellSlot.Filler + shell, volume);
        }
    }

    [MethodImpl(Hot.Inline)]
    private static void ConductInParts<TPath>(TSlots bundle, in Layout layout, int leg, int field, T weight)
        where TPath : struct, IPath<TPath>
    {
        T left = bundle[Progress.PassSteps];
        while (T.AnyPositive(left))
        {
            T part = T.Min(left, bundle[leg + TPath.LongestPart]);
            left -= part;
            Conduct<TPath>(bundle, layout, leg, field, part, weight);
        }
    }

    /// <param name="field">Which of a cell's slots conducts.</param>
    /// <param name="weight">The share of the fluid or the filler that this slot stands for.</param>
    [MethodImpl(Hot.Loop)]
    private static void Conduct<TPath>(TSlots bundle, in Layout layout, int leg, int field, T part, T weight)
        where TPath : struct, IPath<TPath>
    {
        int stride = layout.SlotsPerCell;
        Site<T, TSlots> site = new(bundle, layout, leg, cell: 0, zone: 0);
        TSlots above = site.Cell.From(field);
        T temperature = TPath.Of(site).Temperature(above[0]);
        T lostAtTop = site.Exchange[TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        T received = 0 - lostAtTop;

        // Each cell settles the face above it. The face between two zones is a run of its own.
        for (int cell = 1; cell < layout.Cells;)
        {
            int zone = layout.ZoneOf(cell);
            int end = cell == layout.StartOf(zone) ? cell + 1 : layout.EndOf(zone);
            Intake<T> intake = new(part * TPath.Uptake(site));
            T conductance = site.Exchange[TPath.Conductance];
            site = new(bundle, layout, leg, cell, zone);
            conductance = T.Min(conductance, site.Exchange[TPath.Conductance]);
            for (TPath path = TPath.Of(site); cell < end; cell++)
            {
                TSlots here = above.From(stride);
                T below = path.Temperature(here[0]);
                T passed = conductance * (temperature - below);
                intake.Absorb(above, layout, received - passed, TPath.Compensates);
                received = passed;
                temperature = below;
                above = here;
            }
        }

        T lostAtBottom = site.Exchange[TPath.Lid] * (temperature - bundle[BedSlot.Ambient]);
        new Intake<T>(part * TPath.Uptake(site)).Absorb(above, layout, received - lostAtBottom, TPath.Compensates);
        bundle[Progress.PassLoss] = T.AddProduct(bundle[Progress.PassLoss], part * weight, lostAtTop + lostAtBottom);
    }

    private interface IPath<TSelf>
        where TSelf : struct, IPath<TSelf>
    {
        static abstract int Lid { get; }

        static abstract int Conductance { get; }

        static abstract int LongestPart { get; }

        static abstract bool Compensates { get; }

        static abstract T Uptake(in Site<T, TSlots> site);

        static abstract TSelf Of(in Site<T, TSlots> site);

        T Temperature(T enthalpy);
    }

    [method: MethodImpl(Hot.Inline)]
    private readonly struct InFluid(TemperatureCurve<T> curve) : IPath<InFluid>
    {
        public static int Lid => ExchangeSlot.FluidLid;

        public static int Conductance => ExchangeSlot.FluidConductance;

        public static int LongestPart => LegSlot.FluidPart;

        public static bool Compensates => false;

        [MethodImpl(Hot.Inline)]
        public static T Uptake(in Site<T, TSlots> site) => site.Leg[LegSlot.FluidUptake];

        [MethodImpl(Hot.Inline)]
        public static InFluid Of(in Site<T, TSlots> site) =>
            TFiller.PropertiesVary ? new(Fluid<T>.Curve(site.Bed)) : default;

        [MethodImpl(Hot.Inline)]
        public T Temperature(T enthalpy) => TFiller.PropertiesVary ? curve.At(enthalpy) : enthalpy;
    }

    [method: MethodImpl(Hot.Inline)]
    private readonly struct InFiller(Thermometer<T, TFiller> thermometer) : IPath<InFiller>
    {
        public static int Lid => ExchangeSlot.FillerLid;

        public static int Conductance => ExchangeSlot.FillerConductance;

        public static int LongestPart => LegSlot.FillerPart;

        public static bool Compensates => TScheme.Compensates;

        [MethodImpl(Hot.Inline)]
        public static T Uptake(in Site<T, TSlots> site) => site.Exchange[ExchangeSlot.Uptake];

        [MethodImpl(Hot.Inline)]
        public static InFiller Of(in Site<T, TSlots> site) => new(Thermometer<T, TFiller>.Of(site));

        [MethodImpl(Hot.Inline)]
        public T Temperature(T enthalpy) => thermometer.At(enthalpy);
    }
}
