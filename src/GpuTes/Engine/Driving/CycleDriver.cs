using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Runs beds through their cycles. The lanes keep step from phase to phase, but each counts its own cycles, and a lane
/// whose bed is done takes the next one.
/// </summary>
internal static class CycleDriver
{
    public static void Run(Batch batch, Job[] jobs)
    {
        Cycler[] lanes = Array.ConvertAll(batch.Berths, berth => new Cycler(berth));
        ReadOnlySpan<Phase> phases = jobs[0].Bed.Model.Phases;
        int loaded = 0;
        while (true)
        {
            int loadedBefore = loaded;
            bool anyWork = false;
            foreach (Cycler lane in lanes)
            {
                if (lane.IsFree && loaded < jobs.Length)
                {
                    lane.Load(jobs[loaded++]);
                }

                anyWork |= !lane.IsFree;
            }

            if (!anyWork)
            {
                return;
            }

            if (loaded > loadedBefore)
            {
                batch.PushBeds();
            }

            RunCycle(batch, lanes, phases);
        }
    }

    private static void RunCycle(Batch batch, Cycler[] lanes, ReadOnlySpan<Phase> phases)
    {
        Needs needs = Needs.None;
        foreach (Cycler lane in lanes)
        {
            needs |= lane.BeginCycle();
        }

        Survey(batch, lanes, needs, afterCharge: false);
        foreach (Phase phase in phases)
        {
            RunPhase(batch, lanes, phase, needs);
        }

        if ((needs & Needs.State) != 0)
        {
            batch.Rack.PullState();
        }

        bool jumped = false;
        foreach (Cycler lane in lanes)
        {
            jumped |= lane.EndCycle();
        }

        if (jumped)
        {
            batch.Rack.PushState();
        }
    }

    private static void RunPhase(Batch batch, Cycler[] lanes, Phase phase, Needs needs)
    {
        bool anyWork = false;
        foreach (Cycler lane in lanes)
        {
            anyWork |= lane.BeginPhase(phase);
        }

        if (!anyWork)
        {
            return;
        }

        bool rests = phase == Phase.Charge ? batch.Shape.ChargeRests : batch.Shape.DischargeRests;
        bool flows = phase != Phase.Standby && !rests;
        bool records = (needs & Needs.Samples) != 0;
        Duties duties = ((needs & Needs.Measures) != 0 ? Duties.Measure : Duties.None)
            | ((needs & Needs.Cutoffs) != 0 ? Duties.Watch : Duties.None);
        batch.RunLeg(phase, flows, flows ? duties : Duties.None, records);
        foreach (Cycler lane in lanes)
        {
            lane.EndPhase(phase);
        }

        if (records)
        {
            batch.Record(phase, flows);
        }

        Survey(batch, lanes, needs, afterCharge: flows && phase == Phase.Charge);
    }

    private static void Survey(Batch batch, Cycler[] lanes, Needs needs, bool afterCharge)
    {
        if ((needs & Needs.Survey) != 0)
        {
            batch.ReadThermometers();
            foreach (Cycler lane in lanes)
            {
                lane.Observe(afterCharge);
            }
        }
    }
}
