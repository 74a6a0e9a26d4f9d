using GpuTes.Beds;
using GpuTes.Results;
using GpuTes.Runs;
using GpuTes.Sweeps;

namespace GpuTes.Analysis;

/// <summary>One of the best designs, as its sweep solved it and as full physics does.</summary>
/// <param name="BedId">For a tank between the grid's points, the bed that it is a smaller form of.</param>
internal sealed record RecheckedBed(long BedId, BedPoint Point, ResultRow Before, ResultRow Full);

/// <summary>The best few beds of a sweep, solved again with physics = "full".</summary>
/// <param name="Overrides">Those with which the whole sweep would be solved in that way.</param>
/// <param name="Beds">In the sweep's order of merit; none where the time does not suffice.</param>
internal sealed record Recheck(string[] Overrides, RecheckedBed[] Beds, TimeSpan Allowed)
{
    /// <summary>Together no more than the lanes of one vector, which take about as long as one bed.</summary>
    private const int BestBeds = 4;
    private const int MostAlternatives = 8;

    /// <summary>A tenth of the time that the run took, from 10 s to 2 min.</summary>
    public static TimeSpan TimeFor(Manifest run) => TimeSpan.FromSeconds(Math.Clamp(run.Timings.Seconds / 10, 10, 120));

    /// <summary>Null where full physics cannot change the answer, or where the folder is of another model.</summary>
    public static Recheck? Of(Shortlist list, TimeSpan allowed, int? threads, CancellationToken cancellation)
    {
        string[] overrides = [.. OverridesFor(list.Sweep)];
        string[] deciding = [list.Objective.Column, .. list.Required.Select(condition => condition.Column)];
        if (overrides.Length == 0
            || list.Folder.Manifest.ModelRevision != ModelRevision.Current
            || !deciding.Any(list.Table.IsSolved))
        {
            return null;
        }

        // The folder's copy of the sweep, since the user's files may have changed during the run.
        Sweep full = Sweep.Load(Path.Combine(list.Folder.Path, ResultFolder.SweepFile), overrides);
        (long BedId, BedPoint Point, ResultRow Row)[] best = BestOf(list);
        BedPoint[] points = [.. best.Select(it => full.PointLike(list.Sweep, it.Point))];
        if (points.Select(PhysicsOf).SequenceEqual(best.Select(it => PhysicsOf(it.Point))))
        {
            return null;
        }

        if (points.Any(point => TakesLonger(point.Bed, allowed)))
        {
            return new Recheck(overrides, [], allowed);
        }

        ResultRow[] rows = [];
        using DevicePool devices = DevicePool.OpenForFew(best.Select(it => it.Point.Bed!), threads);
        TimeLimit.Within(allowed, limit => rows = devices.Solve(new BedsTable(full), points, limit), cancellation);
        RecheckedBed[] beds = [.. best.Zip(rows, (it, row) => new RecheckedBed(it.BedId, it.Point, it.Row, row))];
        return new Recheck(overrides, beds, allowed);
    }

    /// <summary>Only on a given mesh is the work known beforehand, as with upwind's millions of steps.</summary>
    private static bool TakesLonger(BedModel? bed, TimeSpan allowed) =>
        bed?.Design.Solver.FixedCells is not null && BedCost.Of(bed).SecondsInLane > allowed.TotalSeconds;

    private static (long BedId, BedPoint Point, ResultRow Row)[] BestOf(Shortlist list) =>
        list.BetweenGridPoints.Count > 0
            ? [.. list.BetweenGridPoints.Take(BestBeds).Select(tank => (tank.GridBed, tank.Point, tank.Row))]
            : [
                .. list.Best.Take(BestBeds)
                    .Union(list.BestOfEach.Take(MostAlternatives))
                    .Select(id => (id, list.Sweep.Point(id), list.Beds[id])),
            ];

    private static (bool, bool, double)? PhysicsOf(BedPoint point) =>
        point.Bed is BedModel bed ? (bed.Design.Model.VariableProperties, bed.Conducts, bed.Emissivity) : null;

    /// <summary>The key physics changes only defaults, so a key that the sweep spells out is replaced too.</summary>
    /// <remarks>What a table of designs gives cannot be replaced.</remarks>
    private static IEnumerable<string> OverridesFor(Sweep sweep)
    {
        (Parameter Key, string Value)[] full =
            [(Keys.Physics, "full"), (Keys.Properties, "variable"), (Keys.AxialConduction, "true")];
        return from it in full
               let given = sweep[it.Key]
               where given is null ? it.Key == Keys.Physics : given.Leader is null && given.Values.Contains(0)
               select $"{it.Key.Name}={it.Value}";
    }
}
