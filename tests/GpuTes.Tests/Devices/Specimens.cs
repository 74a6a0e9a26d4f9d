using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Solver;
using GpuTes.Tests.Accuracy;
using GpuTes.Validation;

namespace GpuTes.Tests.Devices;

/// <summary>Small beds that between them reach every kernel and every way of driving one.</summary>
internal static class Specimens
{
    private static readonly Filler Wax = new("wax", 2000, new Curve([400, 700], [800, 1200]), 2)
    {
        Melting = new Melting(ScaledBed.Temperature(0.6), 150e3, 10, 1300, 2),
    };

    /// <summary>Beds that differ in step, length and cut-off, so that their lanes finish at different times.</summary>
    public static BedDesign Plain(int index)
    {
        var design = ScaledBed.Design(4 + 3 * index % 23, 0.15 + 0.01 * (index % 17), 0.4 + 0.13 * (index % 11), 0.9);
        return design.For(1 + index % 3)
            .CutOffAt(index % 4 == 1 ? ScaledBed.Temperature(0.3) : null, null)
            .Recording(5, 3);
    }

    /// <summary>One bed for each kind of filler, each with losses, conduction and standby.</summary>
    public static IEnumerable<BedDesign> Full(int index = 0)
    {
        var plain = Plain(index);
        var lossy = plain with
        {
            Tank = plain.Tank with { WallU = 4, LidU = 6, WallHeatCapacity = 9000 },
            Operation = plain.Operation with { StandbyTime = 900 },
            Model = plain.Model with { AxialConduction = true, AxialConductivity = 12 },
        };
        yield return lossy;
        yield return lossy with { Top = new Layer(Wax, 0.3) };
        yield return lossy with
        {
            Bottom = new Layer(Wax, 0.4),
            Model = lossy.Model with { VariableProperties = true },
        };
        yield return lossy with { Filler = Wax, Model = lossy.Model with { Particle = ParticleModel.Resolved } };
    }

    /// <summary>
    /// The same supply and demand at different scales, so that some beds charge while others discharge.
    /// </summary>
    public static BedDesign Plant(int index)
    {
        var design = ScaledBed.Design(25, index % 2 == 0 ? 1e-3 : 0.25, 0);
        var peak = design.Flow.MassFlow * ScaledBed.SpecificHeat * ScaledBed.Span;
        double[] supply = [0.9, 1.2, 0.5, 0.2, 0, 0, 0.4, 0.1];
        var series = new PowerSeries(
            [.. Enumerable.Range(0, supply.Length + 1).Select(row => 1500.0 * row)],
            [.. supply.Select(share => share * peak)],
            [.. supply.Select(_ => 0.3 * peak)]);
        return design with
        {
            Operation = design.Operation with { Plant = new Plant(series) { SupplyScale = 0.5 + 0.1 * index } },
        };
    }

    /// <summary>A hot gas in tunnels, on one mesh, so that laminar and turbulent beds can share a vector.</summary>
    public static BedDesign Duct(double reynolds)
    {
        var design = new StoreCase("air", "granite", 2, 1, 0.4, 0.03, 8, 0, 0, Variable: true, 0).InCycles(1, 0, 1, 1);
        design = design with { Packing = new Packing(PackingKind.Tunnels, 0.3, 0.02) };
        return design.With(Scheme.March, 8, Precision.Single) with
        {
            Flow = design.Flow with { MassFlow = reynolds / new BedModel(design).Reynolds(1) },
        };
    }

    public static BedSolution[] Solve(this IDevice device, IEnumerable<BedDesign> designs) =>
        device.Solve([.. designs.Select(design => new BedModel(design))], TestContext.Current.CancellationToken);

    /// <summary>Every number of a solution, as shares of the span, the capacity or an hour.</summary>
    public static double[] Numbers(BedDesign design, BedSolution solution)
    {
        var capacity = new BedModel(design).Capacity;
        return
        [
            solution.Cells,
            solution.CyclesRun,
            solution.Last.HeatLoss / capacity,
            solution.Plant?.DemandMet ?? 0,
            .. Of(solution.Last.Charge),
            .. Of(solution.Last.Discharge),
            .. solution.Outlet.Select(sample => ScaledBed.Theta(sample.Temperature)),
            .. solution.Profiles.SelectMany(profile => profile.Fluid.Concat(profile.Solid)).Select(ScaledBed.Theta),
        ];

        double[] Of(PhaseTotals phase) =>
        [
            phase.Duration / Units.Hour,
            phase.GoodTime / Units.Hour,
            phase.Heat / capacity,
            phase.Exergy / capacity,
            ScaledBed.Theta(phase.EndOutlet ?? 0),
        ];
    }

    public static void AssertAgree(BedDesign design, BedSolution expected, BedSolution actual, double within) =>
        Assert.Equal(Numbers(design, expected), Numbers(design, actual), (a, b) => Math.Abs(a - b) <= within);
}
