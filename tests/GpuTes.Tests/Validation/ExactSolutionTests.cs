using GpuTes.Beds;
using GpuTes.Materials;
using GpuTes.Tests.Accuracy;
using GpuTes.Validation;

namespace GpuTes.Tests.Validation;

/// <summary>The exact solutions against each other, and against values worked out with other software.</summary>
public sealed class ExactSolutionTests
{
    /// <summary>Density, specific heat and conductivity; then °C at 60 and 100 min, lumped and resolved.</summary>
    public static TheoryData<double, double, double, double[], double[]> WaterBeds => new()
    {
        { 4962, 850, 3.1, [22.13, 65.53], [23.66, 64.23] },
        { 3550, 920, 30, [26.38, 76.76], [26.64, 76.60] },
        { 2800, 1000, 2.5, [31.48, 79.19], [34.41, 78.22] },
        { 3000, 900, 1.5, [33.05, 79.45], [37.39, 78.08] },
        { 2800, 908, 3, [35.97, 79.73], [38.24, 79.31] },
        { 2600, 820, 2.8, [46.72, 79.98], [47.87, 79.90] },
        { 2800, 755, 2.1, [47.30, 79.98], [48.68, 79.86] },
        { 2950, 600, 2.6, [59.90, 80.00], [59.14, 79.99] },
    };

    [Theory]
    [InlineData(0.1, 0.9, 1.3)]
    [InlineData(2, 0.5, 0.3)]
    [InlineData(60, 1e-4, 1.1)]
    [InlineData(2000, 0.9, 1.004)]
    [InlineData(2000, 1e-4, 0.98)]
    public void The_Greens_function_gives_Schumanns_first_charge(double ntu, double heldShare, double transits)
    {
        var bed = new BedModel(ScaledBed.Design(ntu, heldShare, transits));

        var charge = ExactCycles.Solve(bed).Last.Charge;

        Assert.Equal(Schumann.Charged(ntu, heldShare, transits), charge.Heat / bed.Capacity, 1e-7);
        Assert.Equal(Schumann.Outlet(ntu, heldShare, transits), ScaledBed.Theta(charge.EndOutlet!.Value), 1e-7);
    }

    [Theory]
    [InlineData(0.5, 0.7)]
    [InlineData(300, 0.3)]
    public void A_charge_in_three_parts_equals_one_in_a_piece(double ntu, double heldShare)
    {
        var design = ScaledBed.Design(ntu, heldShare, charge: 0.35);
        var bed = new BedModel(design with { Operation = design.Operation with { Cycles = 3 } });

        var third = ExactCycles.Solve(bed).Last.Charge;

        var expected = Schumann.Charged(ntu, heldShare, 1.05) - Schumann.Charged(ntu, heldShare, 0.7);
        Assert.Equal(expected, third.Heat / bed.Capacity, 2e-5);
        Assert.Equal(Schumann.Outlet(ntu, heldShare, 1.05), ScaledBed.Theta(third.EndOutlet!.Value), 1e-4);
    }

    [Theory]
    [InlineData(1, 0.9154)]
    [InlineData(10, 0.9383)]
    public void The_air_and_rock_bed_has_its_known_discharge_efficiency(int cycles, double expected) =>
        Assert.Equal(expected, StudyBeds.AirAndRock(cycles).Exactly().Last.DischargeEfficiency!.Value, 6e-5);

    [Theory]
    [InlineData(18, 0.55)]
    [InlineData(2000, 1e-4)]
    public void Laplace_inversion_gives_Schumanns_solution(double ntu, double heldShare)
    {
        var response = new StepResponse(new BedModel(ScaledBed.Design(ntu, heldShare, charge: 1)));

        Assert.All([0.8, 0.97, 1.05, 2], transits =>
        {
            var time = transits * ScaledBed.Transit;
            Assert.Equal(Schumann.Outlet(ntu, heldShare, transits), response.Outlet(time), 1e-6);
            Assert.Equal(Schumann.Charged(ntu, heldShare, transits) / transits, response.ChargeEfficiency(time), 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(WaterBeds))]
    public void Laplace_inversion_gives_the_known_outlets_of_water_beds(
        double density, double specificHeat, double conductivity, double[] lumped, double[] resolved)
    {
        var filler = new Filler("rock", density, specificHeat, conductivity);
        var models = new[] { (ParticleModel.Lumped, lumped), (ParticleModel.Resolved, resolved) };
        foreach (var (particle, expected) in models)
        {
            var response = new StepResponse(new BedModel(StudyBeds.WaterAndSpheres(filler, particle)));

            Assert.Equal(expected[0], 20 + 60 * response.Outlet(3600), 0.011);
            Assert.Equal(expected[1], 20 + 60 * response.Outlet(6000), 0.011);
        }
    }
}
