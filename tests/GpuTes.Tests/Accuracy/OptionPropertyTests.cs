using CsCheck;
using GpuTes.Beds;

namespace GpuTes.Tests.Accuracy;

/// <summary>The engine's promises, on seeded random combinations of the model's options.</summary>
public sealed class OptionPropertyTests
{
    /// <summary>
    /// The reference solver takes seconds over a sharp melting front, and longer still inside a particle.
    /// </summary>
    private static readonly Gen<FullCase> Quick =
        FullCase.Any.Where(bed => bed.Latent == 0 || (bed.Ntu < 30 && bed.Particle != ParticleModel.Resolved));

    private static readonly Gen<SeriesCase> QuickSeries =
        SeriesCase.Any.Where(series => series.Bed is { Latent: 0, Particle: not ParticleModel.Resolved });

    [Fact]
    public void Any_options_keep_the_tolerance_against_the_reference_solver() => Assert.All(Quick.Seeded(30), bed =>
    {
        var design = bed.Design().Recording(outlet: 4);

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    });

    [Fact]
    public void Schedules_and_plants_keep_it_too() => Assert.All(QuickSeries.Seeded(8), series =>
    {
        var design = series.Design();

        Promises.AreKept(design, design.OnCpu(), design.OnReference());
    });

    [Theory]
    [InlineData("cpu", false, 150)]
    [InlineData("cpu", true, 50)]
    [InlineData("ilgpu-cpu", false, 4)]
    [InlineData("ilgpu-cpu", true, 2)]
    public void Any_options_are_bounded_and_conserve_energy_on_a_coarse_mesh(string device, bool inDouble, int beds) =>
        Assert.All(Gen.Select(FullCase.Any, Gen.Int[3, 30], Gen.Bool).Seeded(beds, seed: 2), draw =>
        {
            var (bed, cells, prefersUpwind) = draw;

            // Upwind takes millions of steps over a gas.
            var scheme = prefersUpwind && bed.HeldShare > 0.02 ? Scheme.Upwind : Scheme.March;
            var precision = inDouble ? Precision.Double : Precision.Single;
            var design = bed.Design().With(scheme, cells, precision).Recording(5, 5);

            Promises.IsPhysical(design, design.On(device));
        });

    [Fact]
    public void Upwind_solves_the_same_model_as_the_reference_solvers_upwind()
    {
        // Layers and shells are cut differently, and a gas would take too long.
        var beds = FullCase.Any.Where(
            bed => bed is { HeldShare: > 0.05, Cap: 0, Particle: not ParticleModel.Resolved });
        Assert.All(beds.Seeded(25, seed: 3), bed =>
        {
            var design = bed.Design().With(Scheme.Upwind, cells: 40);
            design = design with { Solver = design.Solver with { Courant = 0.2 } };

            Assert.InRange(design.Gap(design.OnCpu(), design.OnReference()).Tolerance, 0, 1e-3);
        });
    }
}
