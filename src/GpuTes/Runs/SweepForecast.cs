using GpuTes.Beds;
using GpuTes.Solver;
using GpuTes.Sweeps;

namespace GpuTes.Runs;

/// <summary>What a sweep will take and how its beds will fare, judged from some of them.</summary>
internal sealed class SweepForecast
{
    // Bytes on disk of a row, after compression.
    private const double BedRowBytes = 200;
    private const double OutletRowBytes = 10;
    private const double ProfileRowBytes = 16;
    private const double CycleRowBytes = 70;
    private const double PlantRowBytes = 25;

    /// <summary>Seconds of one core to prepare a bed and write its row.</summary>
    private const double HandlingSeconds = 5e-6;

    private readonly BedPoint[] examined;
    private readonly BedModel[] valid;
    private readonly BedCost[] costs;

    /// <summary>How many beds each examined one stands for.</summary>
    private readonly double scale;

    /// <param name="most">How many beds to look at.</param>
    public SweepForecast(Sweep sweep, int most)
    {
        examined = [.. BedSample.Of(sweep, most)];
        valid = [.. examined.Select(point => point.Bed).OfType<BedModel>()];
        costs = Array.ConvertAll(valid, BedCost.Of);
        scale = (double)sweep.BedCount / examined.Length;
    }

    /// <summary>Whether every bed was looked at, so that counts are exact.</summary>
    public bool IsComplete => scale == 1;

    /// <summary>On disk, without the report.</summary>
    public double Bytes => scale * (examined.Length * BedRowBytes + valid.Sum(RecordedBytes));

    /// <summary>The beds that cannot exist, and why, the commonest cause first.</summary>
    public (double Beds, string[] Causes) Invalid => Tally(examined.Select(point => point.WhyInvalid));

    /// <summary>Likewise for those that would take too long to be tried.</summary>
    public (double Beds, string[] Causes) Refused => Tally(costs.Select(cost => cost.WhyRefused));

    /// <summary>The warnings that are known before solving, each with its number of beds.</summary>
    public IEnumerable<(Warning Warning, double Beds)> Warned => Warnings.All
        .Select(warning => (warning, Beds: scale * valid.Count(bed => warning.Applies(bed, null))))
        .Where(warned => warned.Beds > 0);

    /// <summary>What a warning means, and then its particulars in this sweep.</summary>
    public string[] Causes(Warning warning) => [warning.Meaning, .. warning.Particulars?.Invoke(valid) ?? []];

    private IEnumerable<BedCost> Tried => costs.Where(cost => cost.WhyRefused is null);

    /// <summary>A trial of the beds that a run would solve, drawn from all over the sweep.</summary>
    public TimeTrial TrialOn(IReadOnlyList<IDevice> devices)
    {
        CostedBed[] beds =
            [.. valid.Zip(costs, (bed, cost) => new CostedBed(bed, cost)).Where(it => it.Cost.WhyRefused is null)];
        new Random(1).Shuffle(beds);
        return new TimeTrial(devices, beds, scale * beds.Length);
    }

    /// <summary>Scaled from a trial. Without one, or where none of it finished, estimated for a CPU too.</summary>
    public double Seconds(TimedBatch[] trial, int workers)
    {
        double handling = scale * examined.Length * HandlingSeconds / workers;
        if (trial.Length == 0)
        {
            return handling + EstimatedSeconds(workers);
        }

        double updates = scale * Tried.Sum(cost => cost.Updates);
        double rate = workers * TimeTrial.Rate(trial);
        double timed = Math.Max(rate > 0 ? updates / rate : 0, trial.Max(batch => batch.Seconds));
        return handling + (trial.Any(batch => batch.IsFinished) ? timed : Math.Max(timed, EstimatedSeconds(workers)));
    }

    private double EstimatedSeconds(int threads)
    {
        // One bed cannot be shared among threads, nor among the lanes of a vector.
        double longest = Tried.Select(cost => cost.SecondsInLane).DefaultIfEmpty().Max();
        return Math.Max(scale * Tried.Sum(cost => cost.Seconds) / threads, longest);
    }

    private static double RecordedBytes(BedModel bed)
    {
        RecordedRows rows = RecordedRows.Of(bed.Design.Operation, bed.Design.Solver, bed.Design.Output);
        return rows.Outlet * OutletRowBytes
            + rows.Profiles * ProfileRowBytes
            + rows.Cycles * CycleRowBytes
            + rows.Plant * PlantRowBytes;
    }

    private (double Beds, string[] Causes) Tally(IEnumerable<string?> causes)
    {
        KeyValuePair<string, int>[] counts =
            [.. causes.OfType<string>().CountBy(cause => cause).OrderByDescending(count => count.Value)];
        return (scale * counts.Sum(count => count.Value), Array.ConvertAll(counts, count => count.Key));
    }
}
