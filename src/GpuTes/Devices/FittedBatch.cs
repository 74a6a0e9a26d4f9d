namespace GpuTes.Devices;

/// <summary>A batch of narrow vectors where the first beds offered fit in one, and of wide ones otherwise.</summary>
/// <remarks>A bed's result is the same to the bit in both.</remarks>
internal sealed class FittedBatch(int narrowLanes, Func<DeviceBatch> openNarrow, Func<DeviceBatch> openWide)
    : DeviceBatch
{
    private DeviceBatch? chosen;

    public override int Take(ReadOnlySpan<Section> beds) =>
        (chosen ??= beds.Length <= narrowLanes ? openNarrow() : openWide()).Take(beds);

    public override void Write(int bed, ReadOnlySpan<double> inputs) => chosen!.Write(bed, inputs);

    public override void Start() => chosen!.Start();

    public override bool Launch(int mayLeave) => chosen!.Launch(mayLeave);

    public override void ReadLog(int bed, List<double> log) => chosen!.ReadLog(bed, log);

    public override bool TryRead(int bed, Span<double> results) => chosen!.TryRead(bed, results);

    public override void Dispose() => chosen?.Dispose();
}
