using GpuTes.Beds;
using GpuTes.Results;
using GpuTes.Sweeps;

namespace GpuTes.Analysis;

/// <summary>A shortlist in plain words.</summary>
internal static class Findings
{
    /// <summary>The answer first, then what qualifies it.</summary>
    public static string[] Of(Shortlist list) =>
    [
        .. new[] { Interval(list), Winner(list), Edges(list), Unfinished(list.Folder), Statuses(list) }
            .OfType<string>(),
    ];

    /// <summary>What sets a bed apart from the sweep's others: "material = granite, H/D = 2".</summary>
    public static string Design(Sweep sweep, long bedId)
    {
        Settings settings = sweep.Point(bedId).Settings;
        return string.Join(", ", sweep.Axes.Select(axis => Setting(axis, Label(axis, settings[axis]))));
    }

    public static string Label(Axis axis, double value, int digits = 4) =>
        axis.Kind == ColumnKind.Number ? Wording.Number(value, digits) : axis.Label(value);

    public static string Setting(Axis axis, string label) => Quantity.Of(axis).Setting(label);

    public static string? Unfinished(ResultFolder folder) => folder.IsComplete
        ? null
        : $"The run is unfinished: it has {Wording.Count(folder.BedsDone)} of {Wording.Beds(folder.BedCount)}, "
            + "and the rest may hold better designs.";

    private static string? Interval(Shortlist list)
    {
        Quantity result = list.QuantityOf(list.Objective.Column);
        return list.Band is { Median: not double.NaN } band
            ? $"The median {result.Name} is {result.Amount(band.Median)}. "
                + $"Nine samples in ten lie between {result.Amount(band.Low)} and {result.Amount(band.High)}."
            : null;
    }

    private static string Winner(Shortlist list)
    {
        Quantity result = list.QuantityOf(list.Objective.Column);
        if (list.Best is not [long best, ..])
        {
            return $"No bed has a value of {list.Objective.Column}, so there is no best design.";
        }

        string value = result.Amount(list.Beds[best].Number(result.Column)!.Value);
        string design = list.Sweep.Axes.Count == 0 ? "" : $", with {Design(list.Sweep, best)} (bed {best})";
        if (list.Target is not double target)
        {
            return list.Sweep.BedCount == 1
                ? $"The bed's {result.Name} is {value}."
                : $"The {list.Objective.Extreme} {result.Name} is {value}{design}.";
        }

        if (!list.MeetsTarget)
        {
            return $"No tank meets {result.Amount(target)} of the demand. The most is {value}{design}.";
        }

        Quantity size = list.QuantityOf(list.SizeColumn);
        string measure = list.Sweep.Axes.Any(axis => axis.Name == size.Column)
            ? ""
            : $" Its {size.Name} is {size.Amount(list.Beds[best].Number(size.Column)!.Value)}.";
        return $"The smallest tank that meets {result.Amount(target)} of the demand reaches {value}{design}.{measure}";
    }

    /// <summary>An optimum on a bound is only the best of what was tried.</summary>
    private static string? Edges(Shortlist list)
    {
        if (list.Sweep.IsSampled || list.Best is not [long best, ..] || IsPerfect(list, best))
        {
            return null;
        }

        // A larger tank than one that already meets the target is no better.
        bool IsAtAnEnd(Axis axis) => axis[axis.IndexOf(best)] == axis.Values.Min()
            || (axis[axis.IndexOf(best)] == axis.Values.Max() && !list.MeetsTarget);

        string[] names =
        [
            .. from axis in list.Sweep.Axes
               where axis is { Kind: ColumnKind.Number, Count: > 2 } && IsAtAnEnd(axis)
               select Quantity.Of(axis).Name,
        ];
        return names.Length == 0
            ? null
            : $"That is at an end of the range of {Wording.List(names)}, so a wider range may do better.";
    }

    private static bool IsPerfect(Shortlist list, long best) => !list.MeetsTarget
        && list.QuantityOf(list.Objective.Column).IsShare
        && list.Beds[best].Number(list.Objective.Column) > 1 - SolverOptions.DefaultTolerance;

    private static string? Statuses(Shortlist list)
    {
        Census census = list.Census;
        static string Some(long count, string ofOne, string ofMany) =>
            count == 0 ? $"none {ofOne}" : $"{Wording.Count(count)} {(count == 1 ? ofOne : ofMany)}";

        string codes = census.Warned == 0
            ? ""
            : $" ({string.Join(", ", Warnings.All.Select(it => it.Code).Where(code => census.WithWarning(code) > 0))})";
        string warnings = Some(census.Warned, "carries a warning", "carry warnings") + codes;
        if (!census.Troubles.Any())
        {
            return list.Folder.BedsDone switch
            {
                0 => null,
                1 => $"The bed is valid and converged, and carries {(census.Warned == 0 ? "no" : "a")} warning{codes}.",
                long done => $"All {Wording.Beds(done)} are valid and converged; {warnings}.",
            };
        }

        string[] counts =
        [
            Some(census.WithStatus(BedStatus.Ok), "is ok", "are ok"),
            .. census.Troubles.Select(trouble => trouble.Status switch
            {
                BedStatus.Invalid =>
                    Some(trouble.Count, "is invalid (it cannot exist)", "are invalid (they cannot exist)"),
                BedStatus.NotConverged => $"{Wording.Count(trouble.Count)} did not converge",
                _ => $"{Wording.Count(trouble.Count)} failed",
            }),
        ];
        long example = census.Troubles.First().FirstBed;
        string ranked = list.HasConverged
            ? "Only those that are ok are ranked."
            : "The ranking is of beds that did not converge.";
        return $"Of {Wording.Beds(list.Folder.BedsDone)}, {Wording.List(counts)}; {warnings}. "
            + (list.Best.Count > 0 ? $"{ranked} " : "")
            + $"For example, bed {example}: {list.Beds[example].Text("message")}";
    }
}
