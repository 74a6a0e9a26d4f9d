using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Validation;

namespace GpuTes.Tests.Accuracy;

/// <summary>Melting where its front is sharp: inside particles, at high NTU, and under flows that change.</summary>
public sealed class MeltingTests
{
    /// <summary>Sensible over latent heat. The quasi-steady solution errs by less than this.</summary>
    private const double Stefan = 0.004;

    private static readonly double[] Lengths = [0.9, 0.5, 0.4, 0.7, 0.6, 0.8];
    private static readonly double[] Loads = [1, 0.5, 0, -0.8, 0.7, -1.1];

    [Theory]
    [InlineData("reference", "Spheres", "Resolved", 5, 1)]
    [InlineData("reference", "Rods", "Resolved", 3, 1.5)]
    [InlineData("reference", "Plates", "Resolved", 3, 2)]
    [InlineData("reference", "Spheres", "Lumped", 40, 1.1)]
    [InlineData("cpu", "Spheres", "Resolved", 5, 1)]
    [InlineData("cpu", "Spheres", "Lumped", 40, 1.1)]
    public void A_molten_bed_freezes_as_the_quasi_steady_Stefan_solution_says(
        string device, string packing, string particle, double ntu, double discharge)
    {
        var plain = ScaledBed.Design(ntu, heldShare: 1e-4, charge: 0, discharge).Within(3e-3);
        var (specificHeat, latent) = (Stefan * ScaledBed.SpecificHeat, ScaledBed.SpecificHeat * ScaledBed.Span);
        var melting = new Melting(ScaledBed.Temperature(0.9), latent, Range: 0, specificHeat, LiquidConductivity: 5);
        var design = plain with
        {
            Packing = plain.Packing with { Kind = Enum.Parse<PackingKind>(packing) },
            Filler = plain.Filler with { SpecificHeat = specificHeat, Conductivity = 0.2, Melting = melting },
            Operation = plain.Operation with { StartsHot = true },
            Model = plain.Model with { Particle = Enum.Parse<ParticleModel>(particle) },
        };

        var solution = design.On(device);

        var frozen = new QuasiSteadyFreezing(design).FrozenShare();
        var utilization = solution.Last.Discharge.Heat / new BedModel(design).Capacity;
        Assert.Null(solution.Shortfall);
        Assert.Equal(frozen, utilization, Stefan + design.Solver.Target);
    }

    [Theory]
    [InlineData("Spheres", 1e-3, 0)]
    [InlineData("Plates", 0.3, 0.05)]
    public void Melting_inside_resolved_particles_keeps_the_tolerance(string packing, double heldShare, double range) =>
        KeepsItsPromises(new FullCase(Ntu: 8, heldShare, Charge: 1.6, Discharge: 1.2)
        {
            Latent = 1,
            MeltsAt = 0.5,
            Range = range,
            Packing = Enum.Parse<PackingKind>(packing),
            Particle = ParticleModel.Resolved,
        }.Design().Recording(outlet: 4));

    [Theory]
    [InlineData(0.1)]
    [InlineData(8)]
    public void A_melt_that_conducts_unlike_the_solid_keeps_the_tolerance_over_a_wide_range(double ratio)
    {
        var design = new FullCase(Ntu: 8, HeldShare: 0.3, Charge: 1.6, Discharge: 1.2)
        {
            Latent = 1,
            MeltsAt = 0.5,
            Range = 0.2,
            Particle = ParticleModel.Resolved,
        }.Design();
        var melting = design.Filler.Melting! with { LiquidConductivity = 2 * ratio };

        KeepsItsPromises(design with { Filler = design.Filler with { Melting = melting } });
    }

    [Theory]
    [InlineData(30, 1e-3, 0, 0)]
    [InlineData(60, 0.3, 0, 0.3)]
    [InlineData(100, 1e-3, 0.1, 0.3)]
    public void Melting_at_high_NTU_keeps_the_tolerance(double ntu, double heldShare, double range, double cutoff) =>
        KeepsItsPromises(new FullCase(ntu, heldShare, Charge: 2.2, Discharge: 1.8)
        {
            Latent = 1,
            MeltsAt = 0.6,
            Range = range,
            Cutoff = cutoff,
        }.Design().Recording(outlet: 4));

    [Theory]
    [InlineData(false, 1e-3, 0)]
    [InlineData(false, 0.3, 0.25)]
    [InlineData(true, 1e-3, 0.25)]
    [InlineData(true, 0.3, 0)]
    public void Melting_in_schedules_and_plants_keeps_the_tolerance(bool isPlant, double heldShare, double cap)
    {
        var bed = new FullCase(Ntu: 15, heldShare, Charge: 1, Discharge: 1)
        {
            Latent = 0.8,
            MeltsAt = 0.7,
            Cap = cap,
            Cutoff = isPlant ? 0.4 : 0,
            Wall = 0.01,
        };

        KeepsItsPromises(new SeriesCase(bed, isPlant, Lengths, Loads).Design());
    }

    private static void KeepsItsPromises(BedDesign design)
    {
        var reference = design.OnReference();

        Assert.True(reference.MeltedFraction > 0.2, "The bed should melt, or it tests nothing.");
        Promises.AreKept(design, design.OnCpu(), reference);
    }
}
