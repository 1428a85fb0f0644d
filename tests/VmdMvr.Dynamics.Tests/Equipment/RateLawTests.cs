using MathNet.Numerics.RootFinding;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Fluids;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class RateLawTests
{
    private static readonly PorousMembrane Membrane = new(PoreRadius: 1e-7, Structure: 0.8 / (1.8 * 80e-6));

    [Fact]
    public void Each_smoothing_costs_what_it_says_at_ten_widths()
    {
        Near.Relative(Math.Sqrt(10), Smooth.Root(10, 1), 0.0025);
        Near.Relative(10, Smooth.Positive(10, 1), 0.01);
        Near.Relative(1, Smooth.Limit(10, 1), 0.005);
        Near.Relative(1, Smooth.Fade(10, 1), 0.005);
    }

    [Fact]
    public void A_valve_passes_from_reverse_through_zero_to_choked_flow_without_a_jump()
    {
        double Flux(double pressure) => GasValve.MassFlux(1e5, 1.2, pressure, 1.2e-5 * pressure).Number;
        double[] sweep = [.. Enumerable.Range(0, 20_001).Select(step => Flux(10.0 * step))];

        Assert.All(sweep.Zip(sweep.Skip(1)), pair => Assert.InRange(pair.First - pair.Second, 0, 2));
        Assert.Equal(0, Flux(1e5));
        Near.Relative(Math.Sqrt(2 * 1.2 * 2000), Flux(98_000), 0.015); // Bernoulli
        Assert.Equal(Flux(0), Flux(20_000));
    }

    [Theory]
    [InlineData(-3000, 2000, 0.05)]
    [InlineData(-100, 50_000, 1e-4)]
    [InlineData(100, 50_000, 1e-3)]
    [InlineData(5000, 20_000, 0.03)]
    [InlineData(5000, 0, 1e-9)]
    [InlineData(-5000, 0, 1e-9)]
    public void Flux_through_air_follows_Stefans_law(double drive, double air, double error)
    {
        const double Resistance = 6e5,
            Conductance = 0.12;
        double exact = Brent.FindRoot(
            flux => (flux * Resistance) + (air * (1 - Math.Exp(-flux / Conductance))) - drive,
            -0.1,
            0.1,
            1e-15
        );
        Near.Relative(exact, VaporTransport.Flux(drive, Resistance, air, Conductance), error);
    }

    [Fact]
    public void The_permeance_is_that_of_Si_2022() =>
        Near.Relative(0.006 / 3600, Membrane.Permeance(352.2, 45_000), 0.05);

    [Theory]
    [InlineData(44_000, 7000)]
    [InlineData(35_000, 7000)]
    [InlineData(20_000, 7000)]
    [InlineData(30_000, 1500)]
    [InlineData(50_000, 7000)]
    public void Both_polarizations_match_the_film_equations_solved_exactly(double permeate, double film)
    {
        const double Bulk = 353,
            Fraction = 0.1,
            SoluteConductance = 0.2;
        Solution acid = VmdMvr.Dynamics.Scenarios.Solutions.SolutionFile.Named("sulfuric_acid");
        double fugacity = acid.WaterFugacity(Bulk, Fraction).Number;
        double permeance = Membrane.Permeance(Bulk, (fugacity + permeate) / 2).Number;
        double exact = Brent.FindRoot(
            flux =>
                flux
                - (
                    permeance
                    * (
                        acid.WaterFugacity(
                            Bulk - (flux * Water.LatentHeat(Bulk) / film),
                            Fraction * Math.Exp(flux / SoluteConductance)
                        ) - permeate
                    )
                ).Number,
            -0.02,
            0.03,
            1e-12
        );

        FeedFilm feed = new(
            Bulk,
            fugacity,
            VaporTransport.CoolingPerFlux(Bulk, film),
            -acid.LogActivitySlope(Fraction) * Fraction / SoluteConductance
        );
        Near.Relative(exact, Membrane.Flux(feed, permeate, airPressure: 0, open: 1), 0.03);
    }
}
