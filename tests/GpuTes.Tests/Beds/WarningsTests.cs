using GpuTes.Beds;
using GpuTes.Materials;
using static GpuTes.Tests.Beds.Designs;

namespace GpuTes.Tests.Beds;

public class WarningsTests
{
    private static readonly BedSolution Solved = new(default(CycleTotals)) { ColdestFluid = 600 };

    private static readonly BedDesign Salt = AirAndRock with { Flow = Flow("solar-salt", 5, 400, 300) };

    /// <summary>For each code, a bed that earns it, and a like one that does not.</summary>
    private static readonly Dictionary<string, (BedDesign With, BedDesign Without)> Cases = new()
    {
        ["correlation-range"] =
            (AirAndRock with { Flow = AirAndRock.Flow with { DischargeMassFlow = 0.001 } }, AirAndRock),
        ["fluid-range"] = (Salt with { Flow = Flow("solar-salt", 5, 650, 300) }, Salt),
        ["filler-range"] = (WithCurveUpTo(600), WithCurveUpTo(650)),
        ["fluid-boils"] = (Oil(Units.Atmosphere), Oil(15e5)),
        ["biot"] = (Lumped(conductivity: 0.5), Lumped(conductivity: 50)),
        ["peclet"] = (TunnelBlock, TunnelBlock with { Model = new() { AxialConduction = true } }),
        ["tank-to-particle"] = (AirAndRock with { Packing = AirAndRock.Packing with { Size = 0.2 } }, AirAndRock),
        ["pressure-drop"] = (AirAndRock with { Packing = AirAndRock.Packing with { Size = 0.002 } }, AirAndRock),
        ["coarse-mesh"] = (Upwind(100), Upwind(1000)),
        ["lid-skin"] = (Resting(cutoff: 600), Resting(cutoff: 400)),
    };

    public static TheoryData<string> Codes => [.. Cases.Keys];

    [Fact]
    public void An_ordinary_bed_has_no_warning() => Assert.Null(Warnings.Of(new BedModel(AirAndRock), Solved));

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_warning_comes_and_goes_with_its_cause(string code)
    {
        Assert.Contains(code, CodesOf(Cases[code].With, Solved));
        Assert.DoesNotContain(code, CodesOf(Cases[code].Without, Solved));
    }

    [Fact]
    public void Salt_that_losses_cool_below_freezing_is_flagged()
    {
        var leaky = Salt with { Tank = Salt.Tank with { WallU = 1 } };
        Assert.Contains("fluid-freezes", CodesOf(leaky, Solved with { ColdestFluid = Units.Kelvin(200) }));
        Assert.DoesNotContain("fluid-freezes", CodesOf(leaky, Solved with { ColdestFluid = Units.Kelvin(250) }));
    }

    [Fact]
    public void A_property_fit_is_flagged_above_five_times_the_tolerance()
    {
        Assert.Equal(["property-fit"], CodesOf(AirAndRock, Solved with { PropertyFitError = 0.006 }));
        Assert.Empty(CodesOf(AirAndRock, Solved with { PropertyFitError = 0.004 }));
    }

    [Fact]
    public void A_lid_skin_is_flagged_only_where_a_schedule_rests_before_it_discharges()
    {
        string[] CodesFor(double chargeTime, params double[] flows)
        {
            var design = Resting(cutoff: 600);
            var schedule = new Schedule([0, 7200, 14400, 21600], flows, [600, 600, 600]);
            PhaseTotals none = default;
            var ran = new CycleTotals(none with { Duration = chargeTime }, none with { Duration = 7200 }, 0);
            return CodesOf(design with { Operation = design.Operation with { Schedule = schedule } }, new(ran));
        }

        Assert.Contains("lid-skin", CodesFor(7200, 1, 0, -1));
        Assert.DoesNotContain("lid-skin", CodesFor(7200, 1, -1, 0));
        Assert.DoesNotContain("lid-skin", CodesFor(14400, 1, 1, -1));

        // A charge that is cut off early rests too.
        Assert.Contains("lid-skin", CodesFor(7200, 1, 1, -1));
    }

    [Fact]
    public void The_manual_explains_every_code()
    {
        var page = File.ReadAllText(Checkout.PathOf("docs", "model.md"));
        Assert.All(Warnings.All, warning => Assert.Contains($"| `{warning.Code}` |", page));
    }

    private static string[] CodesOf(BedDesign design, BedSolution solution) =>
        Warnings.Of(new BedModel(design), solution)?.Split(',') ?? [];

    private static BedDesign WithCurveUpTo(double celsius) => AirAndRock with
    {
        Filler =
            AirAndRock.Filler with { SpecificHeat = new Curve([Units.Kelvin(25), Units.Kelvin(celsius)], [800, 1100]) },
    };

    private static BedDesign Lumped(double conductivity) => AirAndRock with
    {
        Filler = AirAndRock.Filler with { Conductivity = conductivity },
        Model = new() { Particle = ParticleModel.Lumped },
    };

    private static BedDesign Resting(double cutoff) => AirAndRock with
    {
        Tank = AirAndRock.Tank with { LidU = 1 },
        Operation = AirAndRock.Operation with { StandbyTime = 2 * Units.Hour, DischargeCutoff = Units.Kelvin(cutoff) },
        Model = new() { AxialConduction = true },
    };

    private static BedDesign Oil(double pressure) =>
        AirAndRock with { Flow = Flow("therminol-vp1", 5, 390, 290) with { Pressure = pressure } };

    private static BedDesign Upwind(int cells) =>
        AirAndRock with { Solver = new() { Scheme = Scheme.Upwind, Cells = cells } };
}
