using GpuTes.Beds;

namespace GpuTes.Engine;

/// <summary>A sample that falls into the latest leg.</summary>
/// <param name="Time">Seconds since the phase began.</param>
/// <param name="Share">How far through the leg, from 0 to 1.</param>
internal readonly record struct Moment(double Time, double Share);

/// <summary>
/// The tables of one job, and the samples that are due. A phase of a series may be made of many legs.
/// </summary>
internal sealed class Recording
{
    private readonly int outletPoints;
    private readonly int profilePoints;
    private double phaseDuration;
    private double elapsed;
    private int outletsTaken;
    private int profilesTaken;

    private Recording(int outletPoints, int profilePoints) =>
        (this.outletPoints, this.profilePoints) = (outletPoints, profilePoints);

    public List<CycleTotals> Cycles { get; } = [];

    public List<OutletSample> Outlet { get; } = [];

    public List<ProfileSample> Profiles { get; } = [];

    public List<PlantSample> PlantRows { get; } = [];

    public List<Moment> OutletsDue { get; } = [];

    public List<Moment> ProfilesDue { get; } = [];

    public int Cycle { get; private set; }

    public Phase Phase { get; private set; }

    public bool TakesSamples => outletPoints + profilePoints > 0;

    /// <summary>A solve that is not reported still records outlets, since their error is controlled too.</summary>
    public static Recording? For(Job job)
    {
        OutputOptions output = job.Bed.Design.Output;
        return output.OutletPoints + output.ProfilePoints > 0 || output.CycleTable || output.PlantTable
            ? new Recording(output.OutletPoints, job.IsReported ? output.ProfilePoints : 0)
            : null;
    }

    public void BeginPhase(int cycle, Phase phase, double duration)
    {
        (Cycle, Phase, phaseDuration, elapsed) = (cycle, phase, duration, 0);
        (outletsTaken, profilesTaken) = (phase == Phase.Standby ? outletPoints : 0, 0);
    }

    /// <summary>Moves on by the leg that has just run, and makes due the samples within it.</summary>
    public void Pass(double duration)
    {
        MakeDue(OutletsDue, outletPoints, ref outletsTaken, duration);
        MakeDue(ProfilesDue, profilePoints, ref profilesTaken, duration);
        elapsed += duration;
    }

    private void MakeDue(List<Moment> due, int points, ref int taken, double duration)
    {
        const double Rounding = 1e-9;
        for (; taken < points; taken++)
        {
            double time = phaseDuration * taken / (points - 1);
            if (time > elapsed + duration + Rounding * phaseDuration)
            {
                return;
            }

            due.Add(new Moment(time, duration > 0 ? Math.Clamp((time - elapsed) / duration, 0, 1) : 0));
        }
    }
}
