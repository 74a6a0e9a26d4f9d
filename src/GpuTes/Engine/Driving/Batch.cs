using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>Beds of one shape on a rack. They take a leg together, each for its own number of steps.</summary>
internal sealed class Batch
{
    private readonly Rack rack;
    private readonly Layout layout;
    private readonly CancellationToken cancellation;
    private readonly Recorder recorder;

    public Batch(Rack rack, Shape shape, CancellationToken cancellation)
    {
        this.rack = rack;
        this.cancellation = cancellation;
        layout = rack.Layout;
        Shape = shape;
        Berths = [.. Enumerable.Range(0, rack.Lanes).Select(lane => new Berth(rack[lane], layout))];
        recorder = new Recorder(this);
    }

    public Shape Shape { get; }

    public Rack Rack => rack;

    /// <summary>One for each lane.</summary>
    public Berth[] Berths { get; }

    /// <summary>Sends all that the host has written for newly loaded beds.</summary>
    public void PushBeds() => rack.Push(0, layout.Spare);

    public void ReadThermometers()
    {
        rack.ReadThermometers(Shape.VariantFor(flows: true));
        rack.Pull(layout.Spare, layout.Cells * Reading.Size);
    }

    /// <summary>
    /// Runs each berth's <see cref="Berth.Leg"/>, and leaves the result in its <see cref="Berth.Outcome"/>.
    /// </summary>
    /// <param name="records">Whether any berth may want samples of this leg.</param>
    public void RunLeg(Phase phase, bool flows, Duties duties, bool records)
    {
        if (records)
        {
            recorder.KeepStart();
        }

        rack.ClearProgress();
        foreach (Berth berth in Berths)
        {
            berth.BeginLeg();
        }

        Advance(phase, flows, duties);
        foreach (Berth berth in Berths)
        {
            berth.EndLeg(duties);
        }
    }

    /// <summary>Takes the samples that berths want of the leg that has just run.</summary>
    public void Record(Phase phase, bool flows) => recorder.Record(phase, flows);

    /// <summary>Sends the progress slots, takes every lane to its end, and fetches them again.</summary>
    public void Advance(Phase phase, bool flows, Duties duties)
    {
        rack.Push(0, Progress.Size);
        rack.Advance(Shape.VariantFor(flows), layout.Leg((int)phase), Leg.DirectionOf(phase), duties, cancellation);
    }
}
