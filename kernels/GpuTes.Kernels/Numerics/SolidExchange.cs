namespace GpuTes.Kernels;

/// <summary>A lumped filler whose specific heat and conductivity follow its temperature.</summary>
internal struct SolidExchange<T, TSlots> : IExchange<T, TSlots>
    where T : unmanaged, ILanes<T>
    where TSlots : struct, ISlots<TSlots, T>
{
    private TSlots source;
    private TSlots curves;
    private T inside;
    private T uptake;
    private T lag;

    [MethodImpl(Hot.Inline)]
    public static bool Varies(in Bundle<T, TSlots> bundle) => true;

    [MethodImpl(Hot.Inline)]
    public static SolidExchange<T, TSlots> Of(in Bundle<T, TSlots> bundle, int zone, in CellBalance<T> balance) => new()
    {
        source = bundle.ZoneSlots(zone),
        curves = bundle.CurveSlots(zone),
        inside = bundle.Zone(zone).Inside * balance.PerResistance,
        uptake = balance.FillerUptake,
        lag = balance.FillerLag,
    };

    [MethodImpl(Hot.Inline)]
    public readonly T Exchange(in Bundle<T, TSlots> bundle, Node<T, TSlots> filler, T drive, T outside, T rise)
    {
        ref readonly TemperatureCurve<T> curve = ref source.As<Zone<T>>().Filler.Solid;
        T guess = filler.Trial + rise;
        T within = curve.Value.Within(guess);
        T temperature = curve.At(guess, within, out T slope);
        T resistance = T.AddProduct(outside, inside, curves.As<ZoneCurves<T>>().Inside.At(within));
        T conductance = 1 / T.AddProduct(resistance, lag, slope);
        T heat = conductance * (drive - T.SubtractProduct(temperature, slope, rise));
        filler.Change = T.AddProduct(filler.Change, uptake, heat);
        return heat;
    }
}
