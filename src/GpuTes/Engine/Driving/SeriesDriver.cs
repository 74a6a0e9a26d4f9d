using GpuTes.Beds;
using GpuTes.Kernels;

namespace GpuTes.Engine;

/// <summary>
/// Runs beds through the rows of a schedule or a plant's series. The lanes keep step from row to row. Within a row,
/// those that charge go together, then those that discharge, then those that stand still.
/// </summary>
internal static class SeriesDriver
{
    private static readonly Phase[] Order = [Phase.Charge, Phase.Discharge, Phase.Standby];

    public static void Run(Batch batch, Job[] jobs)
    {
        foreach (Job[] load in jobs.Chunk(batch.Berths.Length))
        {
            Follower[] lanes = [.. load.Select((job, lane) => Follower.For(batch.Berths[lane], job))];
            batch.PushBeds();
            Survey(batch, lanes);
            for (int row = 0, rows = lanes.Max(lane => lane.Rows); row < rows; row++)
            {
                RunRow(batch, lanes, row);
            }

            batch.Rack.PullState();
            Array.ForEach(lanes, lane => lane.Finish());
        }
    }

    private static void RunRow(Batch batch, Follower[] lanes, int row)
    {
        foreach (Follower lane in lanes)
        {
            lane.BeginRow(row);
        }

        foreach (Phase phase in Order)
        {
            while (RunLeg(batch, lanes, phase))
            {
            }
        }

        foreach (Follower lane in lanes)
        {
            lane.EndRow(row);
        }

        Survey(batch, lanes);
    }

    /// <returns>Whether any lane had such a leg left in this row.</returns>
    private static bool RunLeg(Batch batch, Follower[] lanes, Phase phase)
    {
        bool anyWork = false;
        foreach (Follower lane in lanes)
        {
            anyWork |= lane.Wants(phase);
        }

        if (!anyWork)
        {
            return false;
        }

        Layout layout = batch.Rack.Layout;
        bool flows = phase != Phase.Standby;
        bool records = false;
        if (flows)
        {
            // A plant looks at the outlet's end of the bed: its last cell, or the top for a discharge.
            int cells = phase == Phase.Charge ? 1 : Math.Min(layout.Cells / 10 + 3, layout.Cells);
            batch.Rack.Pull(layout.Cell(phase == Phase.Charge ? layout.Cells - 1 : 0), cells * layout.SlotsPerCell);
        }

        foreach (Follower lane in lanes)
        {
            lane.BeginLeg(phase);
            records |= lane.IsRecording;
        }

        batch.Rack.Push(layout.Leg((int)phase), layout.Leg(1) - layout.Leg(0));
        batch.RunLeg(phase, flows, flows ? Duties.Watch | Duties.Measure : Duties.None, records);
        foreach (Follower lane in lanes)
        {
            lane.EndLeg();
        }

        if (records)
        {
            batch.Record(phase, flows);
        }

        return true;
    }

    private static void Survey(Batch batch, Follower[] lanes)
    {
        if (Array.Exists(lanes, lane => lane.IsBetweenPhases))
        {
            batch.ReadThermometers();
            Array.ForEach(lanes, lane => lane.Observe());
        }
    }
}
