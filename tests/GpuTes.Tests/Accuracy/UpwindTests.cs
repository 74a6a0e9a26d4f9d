using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Validation;

namespace GpuTes.Tests.Accuracy;

public sealed class UpwindTests
{
    private static readonly BedDesign Liquid =
        ScaledBed.Design(ntu: 18.3, heldShare: 0.41, charge: 1.13, discharge: 0.87);

    private static readonly Dictionary<string, BedDesign> Beds = new()
    {
        ["three cycles"] = Liquid.For(3),
        ["cut-offs"] = Liquid.For(2).CutOffAt(470, 640),
        ["hot start, slower discharge"] = Liquid with
        {
            Flow = Liquid.Flow with { DischargeMassFlow = 0.7 * Liquid.Flow.MassFlow },
            Operation = Liquid.Operation with { StartsHot = true },
        },
        ["profile, correlation, inner resistance"] = Liquid with
        {
            Packing = Liquid.Packing with { FilmCoefficient = null },
            Operation = Liquid.Operation with { InitialProfile = new Curve([0.3, 1.1, 1.9], [400, 650, 500]) },
            Model = ModelOptions.Default,
        },
    };

    public static MatrixTheoryData<string, string, bool> Matrix => new(Beds.Keys, ["cpu", "ilgpu-cpu"], [false, true]);

    [Fact]
    public void The_outlet_converges_to_Schumanns_at_first_order()
    {
        var design = ScaledBed.Design(ntu: 18, heldShare: 0.55, charge: 2).Recording(outlet: 41);
        double Error(int cells) => Check.OutletError(
            new BedModel(design),
            design.With(Scheme.Upwind, cells, Precision.Single).OnCpu(),
            time => Schumann.Outlet(18, 0.55, time / ScaledBed.Transit));

        var (coarse, middle, fine) = (Error(400), Error(800), Error(1600));

        Assert.InRange(Math.Log2(coarse / middle), 0.9, 1.1);
        Assert.InRange(Math.Log2(middle / fine), 0.9, 1.1);
        Assert.InRange(fine, 0, 5e-3);
    }

    [Theory]
    [MemberData(nameof(Matrix))]
    public void Every_result_equals_the_reference_solvers_on_the_same_mesh(string bed, string device, bool inDouble) =>
        AgreesWithReference(Beds[bed], cells: 37, device, inDouble);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void The_smallest_meshes_agree_too(int cells) =>
        AgreesWithReference(Liquid.For(2), cells, "cpu", inDouble: true);

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Air_still_agrees_after_a_million_steps(bool inDouble)
    {
        var design = ScaledBed.Design(ntu: 60.7, heldShare: 1.3e-4, charge: 0.83, discharge: 0.71);

        var solution = AgreesWithReference(design, cells: 24, "cpu", inDouble);

        Assert.InRange(solution.Steps, 1_000_000, 2_000_000);
    }

    /// <remarks>A step that holds a sample is taken singly, so enough samples leave no step to gather.</remarks>
    [Theory]
    [InlineData(0.4, 1e-9)]
    [InlineData(2e-3, 2e-5)]
    public void Gathered_steps_give_what_single_ones_do(double heldShare, double within)
    {
        var plain = ScaledBed.Design(ntu: 12, heldShare, charge: 1.1, discharge: 0.9).For(2).CutOffAt(500, 600);
        var insulated = plain with
        {
            Tank = plain.Tank with { WallU = 4, LidU = 6, WallHeatCapacity = 9000, WallFilm = 60 },
            Operation = plain.Operation with { StandbyTime = 900 },
            Model = plain.Model with { VariableProperties = true, AxialConductivity = 12 },
        };
        var design = insulated.With(Scheme.Upwind, 10);

        var gathered = design.OnCpu();

        var everyStep = design.Output with { OutletPoints = (int)gathered.Steps, RecordsAllCycles = true };
        var single = (design with { Output = everyStep }).OnCpu() with { Outlet = [] };
        Assert.Equal(single.Steps, gathered.Steps);
        Assert.Equal(
            Results(design, single), Results(design, gathered), (a, b) => Math.Abs(a.Value - b.Value) <= within);
    }

    private static BedSolution AgreesWithReference(BedDesign bed, int cells, string device, bool inDouble)
    {
        var precision = inDouble ? Precision.Double : Precision.Single;
        var design = bed.With(Scheme.Upwind, cells, precision).Recording(7, profiles: 4);

        var solution = design.On(device);

        var reference = design.OnReference();
        var (actual, expected) = (Results(design, solution).ToArray(), Results(design, reference).ToArray());
        Assert.Equal(expected.Select(result => result.Name), actual.Select(result => result.Name));
        var gaps = expected.Zip(actual, (a, b) => (a.Name, Gap: Math.Abs(a.Value - b.Value)));
        var (name, worst) = gaps.MaxBy(result => result.Gap);
        Assert.True(worst <= (inDouble ? 1e-9 : 2e-4), $"{name} differs by {worst:G2}.");

        // Single precision cannot count a million steps to the last one.
        Assert.Equal(reference.Steps, solution.Steps, inDouble ? 0 : 4e-6 * reference.Steps);
        Promises.IsPhysical(design, solution);
        return solution;
    }

    /// <summary>Everything in a solution, as shares of the span, the capacity, a transit or the height.</summary>
    private static IEnumerable<(string Name, double Value)> Results(BedDesign design, BedSolution solution)
    {
        var capacity = new BedModel(design).Capacity;
        var phases = new[] { ("charge", solution.Last.Charge), ("discharge", solution.Last.Discharge) };
        foreach (var (phase, totals) in phases)
        {
            yield return ($"The {phase}'s duration", totals.Duration / ScaledBed.Transit);
            yield return ($"The {phase}'s heat", totals.Heat / capacity);
            yield return ($"The {phase}'s nominal heat", totals.Nominal / capacity);
            yield return ($"The {phase}'s exergy", totals.Exergy / capacity);
            yield return ($"The {phase}'s pump work", totals.PumpWork / capacity);
            yield return ($"The {phase}'s good time", totals.GoodTime / ScaledBed.Transit);
            yield return ($"The {phase}'s last outlet", ScaledBed.Theta(totals.EndOutlet!.Value));
        }

        yield return ("The useful heat", solution.Last.Discharge.GoodHeat / capacity);
        yield return ("The active fraction", solution.ActiveFraction);
        yield return ("The thermocline", solution.ThermoclineThickness!.Value / design.Tank.Height);
        yield return ("The coldest fluid", ScaledBed.Theta(solution.ColdestFluid));
        foreach (var sample in solution.Outlet)
        {
            yield return ($"A time in {sample.Phase} {sample.Cycle}", sample.Time / ScaledBed.Transit);
            yield return ($"The outlet in {sample.Phase} {sample.Cycle}", ScaledBed.Theta(sample.Temperature));
        }

        foreach (var profile in solution.Profiles)
        {
            for (var cell = 0; cell < profile.Heights.Length; cell++)
            {
                yield return ($"The height of cell {cell}", profile.Heights[cell] / design.Tank.Height);
                yield return ($"The fluid in {profile.Phase}, cell {cell}", ScaledBed.Theta(profile.Fluid[cell]));
                yield return ($"The filler in {profile.Phase}, cell {cell}", ScaledBed.Theta(profile.Solid[cell]));
            }
        }
    }
}
