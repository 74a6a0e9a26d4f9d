using GpuTes.Validation;
using MathNet.Numerics;

namespace GpuTes.Tests.Validation;

public sealed class SchumannTests
{
    [Theory]
    [InlineData(0.1)]
    [InlineData(18)]
    [InlineData(2000)]
    [InlineData(100_000)]
    public void On_the_diagonal_the_solution_has_its_closed_form(double x)
    {
        var gap = SpecialFunctions.BesselIScaled(0, 2 * x);

        Assert.Equal((1 + gap) / 2, Schumann.Fluid(x, x), 1e-9);
        Assert.Equal((1 - gap) / 2, Schumann.Solid(x, x), 1e-9);
    }

    [Theory]
    [InlineData(0.3, 2)]
    [InlineData(60, 45)]
    [InlineData(2000, 2100)]
    [InlineData(5, 400)]
    [InlineData(400, 5)]
    public void The_fluid_follows_the_integral_that_defines_Marcums_function(double x, double y)
    {
        double Density(double s) => Math.Exp(-Math.Pow(Math.Sqrt(s) - Math.Sqrt(y), 2))
            * SpecialFunctions.BesselIScaled(0, 2 * Math.Sqrt(s * y));

        Assert.Equal(1 - Integrate.GaussLegendre(Density, 0, x, 256), Schumann.Fluid(x, y), 1e-9);
    }

    [Fact]
    public void The_first_fluid_decays_exponentially_and_nothing_precedes_it()
    {
        Assert.Equal(Math.Exp(-1.5), Schumann.Fluid(1.5, 0), 1e-14);
        Assert.Equal(1 - Math.Exp(-0.7), Schumann.Solid(0, 0.7), 1e-14);
        Assert.Equal(0, Schumann.Outlet(1.5, heldShare: 0.5, transits: 0.49));
    }

    [Theory]
    [InlineData(0.5, 0.6, 3)]
    [InlineData(60, 1e-4, 0.9)]
    [InlineData(2000, 0.3, 1.02)]
    public void The_heat_taken_up_is_what_did_not_leave(double ntu, double heldShare, double transits)
    {
        var left = Integrate.GaussLegendre(time => Schumann.Outlet(ntu, heldShare, time), heldShare, transits, 128);

        Assert.Equal(transits - left, Schumann.Charged(ntu, heldShare, transits), 1e-9);
    }
}
