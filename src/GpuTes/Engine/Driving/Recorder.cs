using GpuTes.Beds;
using GpuTes.Devices;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Takes outlet samples and profiles by running a leg again from a copy of its start. So the sample times can follow a
/// cut-off, the solution is not disturbed, and kernels that record nothing pay nothing.
/// </summary>
internal sealed class Recorder(Batch batch)
{
    private byte[] start = [];
    private byte[] end = [];
    private byte[] stop = [];

    private Rack Rack => batch.Rack;

    public void KeepStart() => Rack.SaveState(ref start);

    public void Record(Phase phase, bool flows)
    {
        Berth[] outlets = Array.FindAll(batch.Berths, berth => berth.Recording?.OutletsDue.Count > 0);
        Berth[] profiles = Array.FindAll(batch.Berths, berth => berth.Recording?.ProfilesDue.Count > 0);
        if (outlets.Length + profiles.Length == 0)
        {
            return;
        }

        Rack.SaveState(ref end);
        if (outlets.Length > 0)
        {
            Rack.RestoreState(start);
            if (flows)
            {
                RecordFlowingOutlets(outlets, phase);
            }
            else
            {
                RecordRestingOutlets(outlets, phase);
            }

            Array.ForEach(outlets, berth => berth.Recording!.OutletsDue.Clear());
        }

        if (profiles.Length > 0)
        {
            Rack.RestoreState(start);
            RecordProfiles(profiles, phase, flows);
        }

        Rack.RestoreState(end);
    }

    private void RecordFlowingOutlets(Berth[] berths, Phase phase)
    {
        int passLength = Rack.StepsPerPass(batch.Shape.VariantFor(flows: true));
        double[] standing = Array.ConvertAll(berths, StandingOutlet);
        Rack.ClearProgress();
        Array.ForEach(berths, berth => berth.Column[Progress.Trend] = berth.Trend);
        for (int index = 0, count = berths.Max(berth => berth.Recording!.OutletsDue.Count); index < count; index++)
        {
            // Each lane runs to the end of the pass that holds its sample. That pass's lines stay in its slots.
            bool moves = false;
            foreach (Berth berth in berths)
            {
                if (index < berth.Recording!.OutletsDue.Count)
                {
                    double step = StepOf(berth, berth.Recording.OutletsDue[index]);
                    moves |= step >= berth.Column.Sum(Progress.Clock);
                    double endOfPass = (Math.Floor(step / passLength) + 1) * passLength;
                    berth.Column.SetSum(Progress.End, Math.Min(endOfPass, berth.Outcome.Steps));
                }
            }

            if (moves)
            {
                batch.Advance(phase, flows: true, Duties.Measure);
            }

            for (int lane = 0; lane < berths.Length; lane++)
            {
                Recording recording = berths[lane].Recording!;
                if (index < recording.OutletsDue.Count)
                {
                    Moment moment = recording.OutletsDue[index];
                    bool stands = berths[lane].Outcome.Steps == 0
                        || (moment.Time == 0 && batch.Shape.Scheme == SchemeKind.March);
                    double level = stands ? standing[lane] : OutletAt(berths[lane], moment, passLength);
                    AddOutlet(berths[lane], moment, level);
                }
            }
        }
    }

    /// <summary>Each sample is read at the end of its step, since a gas settles within any part of one.</summary>
    private void RecordRestingOutlets(Berth[] all, Phase phase)
    {
        for (int index = 0, count = all.Max(berth => berth.Recording!.OutletsDue.Count); index < count; index++)
        {
            Berth[] berths = Array.FindAll(all, berth => index < berth.Recording!.OutletsDue.Count);
            Step(berths, phase, flows: false, lane => StepsTo(berths[lane], index) - StepsTo(berths[lane], index - 1));
            Rack.PullState();
            foreach (Berth berth in berths)
            {
                AddOutlet(berth, berth.Recording!.OutletsDue[index], StandingOutlet(berth));
            }
        }

        static double StepsTo(Berth berth, int sample) =>
            sample < 0 ? 0 : Math.Ceiling(berth.Recording!.OutletsDue[sample].Share * berth.Outcome.Steps);
    }

    private static void AddOutlet(Berth berth, Moment moment, double level)
    {
        Recording recording = berth.Recording!;
        double temperature = berth.Job!.Bed.OutletTemperature(level);
        recording.Outlet.Add(new OutletSample(recording.Cycle, recording.Phase, moment.Time, temperature));
    }

    /// <summary>The fluid that stands at the outlet, as it would come out past the lid.</summary>
    private static double StandingOutlet(Berth berth)
    {
        Layout layout = berth.Layout;
        double standing = berth.FlushedOutlet
            ?? berth.Column[layout.Cell(berth.Recording!.Phase == Phase.Charge ? layout.Cells - 1 : 0)];
        double excess = berth.Job!.Bed.Fluid.Curve.At(standing) - berth.Column[BedSlot.Ambient];
        return standing - excess * berth.Column[layout.Leg((int)berth.Leg.Phase) + LegSlot.StreamLidLoss];
    }

    /// <summary>The step that holds a moment, counted from 0. A leg's end belongs to its last step.</summary>
    private static double StepOf(Berth berth, Moment moment) =>
        Math.Max(0, Math.Min(Math.Floor(moment.Share * berth.Outcome.Steps), Math.Ceiling(berth.Outcome.Steps) - 1));

    private static double OutletAt(Berth berth, Moment moment, int passLength)
    {
        if (moment.Share == 1)
        {
            return berth.Outcome.Outlet;
        }

        double step = StepOf(berth, moment);
        int line = Progress.Lines + 2 * (int)(step % passLength);
        double along = (moment.Share * berth.Outcome.Steps - step) / Math.Min(berth.Outcome.Steps - step, 1);
        return double.Lerp(berth.Column[line], berth.Column[line + 1], along);
    }

    private void RecordProfiles(Berth[] all, Phase phase, bool flows)
    {
        Dictionary<Berth, double> wholeSteps = all.ToDictionary(berth => berth, _ => 0.0);
        for (int index = 0, count = all.Max(berth => berth.Recording!.ProfilesDue.Count); index < count; index++)
        {
            Berth[] berths = Array.FindAll(all, berth => index < berth.Recording!.ProfilesDue.Count);
            Moment[] moments = Array.ConvertAll(berths, berth => berth.Recording!.ProfilesDue[index]);
            double[] times = [.. berths.Select((berth, lane) => moments[lane].Share * berth.Outcome.Steps)];
            Step(berths, phase, flows, lane => Math.Floor(times[lane]) - wholeSteps[berths[lane]]);
            Rack.SaveState(ref stop);
            Step(berths, phase, flows, lane => times[lane] % 1);
            batch.ReadThermometers();
            Profile[] profiles = Array.ConvertAll(berths, berth => new Profile(berth));
            if (flows && batch.Shape.Scheme == SchemeKind.March)
            {
                Step(berths, phase, flows, _ => 1);
                batch.ReadThermometers();
                for (int lane = 0; lane < berths.Length; lane++)
                {
                    profiles[lane].Centre(atStart: moments[lane].Time == 0);
                }
            }

            for (int lane = 0; lane < berths.Length; lane++)
            {
                berths[lane].Recording!.Profiles.Add(profiles[lane].ToSample(moments[lane].Time));
                wholeSteps[berths[lane]] = Math.Floor(times[lane]);
            }

            Rack.RestoreState(stop);
        }

        Array.ForEach(all, berth => berth.Recording!.ProfilesDue.Clear());
    }

    private void Step(Berth[] berths, Phase phase, bool flows, Func<int, double> steps)
    {
        Rack.ClearProgress();
        for (int lane = 0; lane < berths.Length; lane++)
        {
            berths[lane].Column.SetSum(Progress.End, steps(lane));
        }

        batch.Advance(phase, flows, Duties.None);
    }
}
