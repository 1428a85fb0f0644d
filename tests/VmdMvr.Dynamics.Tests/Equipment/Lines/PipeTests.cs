using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

public class PipeTests
{
    // Of 50 m of 50 mm pipe at 3 m3/h, in s.
    private const double Transit = 117.81;

    /// <summary>Per metre, 3 mm of steel hold 1.923 kJ/K and the water 8.199 kJ/K. So heat is 23.5 % later than solute.</summary>
    [Theory]
    [InlineData("mass_fraction", "%", 0, 1, 1)]
    [InlineData("temperature", "degC", 25, 26, 1.235)]
    public void A_front_is_delayed_by_the_transit_time_and_heat_also_by_the_wall(
        string quantity,
        string unit,
        double before,
        double after,
        double transits
    )
    {
        TestRun run = Run(
            $"duration: 11 min\ntimeline: [{{ at: 1 min, set: {{ supply.{quantity}: {after} {unit} }} }}]",
            Unit("pipe", "pipe", values: "length: 50 m, diameter: 50 mm, wall_thickness: 3 mm"),
            Unit("supply", "cooling_water", "through: [pipe]", "supply_flow: 3 m3/h, on: true, temperature: 25 degC")
        );

        // The area above a step response is its mean delay.
        double delay = run.Between($"pipe.outlet_{quantity}", 60, 660).Sum(value => after - value) - 0.5;
        Near.Relative(transits * Transit, delay, 0.005);
        Near.Absolute(before, run.At($"pipe.outlet_{quantity}", 60 + Math.Round(Transit / 2)), 0.01);
    }

    [Fact]
    public void It_cools_exponentially_along_its_length()
    {
        TestRun run = Run(
            "duration: 15 min",
            Unit("pipe", "pipe", values: "length: 50 m, diameter: 50 mm, heat_loss: 500 W/K"),
            Unit("supply", "cooling_water", "through: [pipe]", "supply_flow: 3 m3/h, on: true, temperature: 65 degC")
        );

        // At 65 degC, 3 m3/h are 0.8171 kg/s.
        Near.Absolute(25 + (40 * Math.Exp(-500 / (0.8171 * 4188))), run["pipe.outlet_temperature"][^1], 0.03);
    }

    [Theory]
    [InlineData(50, 5)]
    [InlineData(50, -5)]
    [InlineData(4, 0.5)]
    [InlineData(4, 0)]
    [InlineData(4, -0.5)]
    public void Its_friction_is_Colebrooks_or_Poiseuilles_either_way(double millimeters, double head)
    {
        TestRun run = Run(
            "duration: 2 min",
            Lake("upper", head),
            Lake("lower", 0),
            Unit("pipe", "pipe", values: $"length: 50 m, diameter: {millimeters} mm"),
            Unit("drop", "line", "from: upper, through: [pipe], to: lower")
        );

        // Both laws give the velocity from the head in closed form.
        const double Viscosity = 0.8927e-6;
        double diameter = millimeters / 1000;
        double gradient = Gravity * Math.Abs(head) / 50;
        double scale = Math.Sqrt(2 * gradient * diameter);
        double velocity =
            millimeters < 10
                ? gradient * diameter * diameter / (32 * Viscosity)
                : -2 * scale * Math.Log10((0.045 / millimeters / 3.7) + (2.51 * Viscosity / (diameter * scale)));
        Near.Relative(Math.Sign(head) * velocity, run["pipe.velocity"][^1], 0.01);
        run.AssertJacobianIsExact();
    }

    /// <summary>A rigid column under a sudden head: v = v_final tanh(t g H / (L v_final)).</summary>
    [Fact]
    public void Its_liquid_takes_time_to_gather_speed()
    {
        TestRun run = Run(
            "duration: 10 min",
            Lake("upper", 2),
            Lake("lower", 0),
            Unit("pipe", "pipe", values: "length: 500 m, diameter: 300 mm, roughness: 0 mm, loss_coefficient: 1000"),
            Unit("drop", "line", "from: upper, through: [pipe], to: lower")
        );

        double final = run["pipe.velocity"][^1];
        Near.Relative(final * Math.Tanh(5 * Gravity * 2 / (500 * final)), run.At("pipe.velocity", 5), 0.015);
    }

    [Fact]
    public void In_reverse_it_carries_the_other_vessels_liquid()
    {
        TestRun run = Run(
            "duration: 5 min",
            Lake("fresh", 0),
            Lake("salty", 5, "initial_mass_fraction: 10 %"),
            Unit("pipe", "pipe", values: "length: 50 m, diameter: 50 mm"),
            Unit("back", "line", "from: fresh, through: [pipe], to: salty")
        );

        Assert.Equal(0, run["pipe.outlet_mass_fraction"][0]);
        Near.Absolute(10, run["pipe.outlet_mass_fraction"][^1], 1e-3);
        Assert.True(run["fresh.mass_fraction"][^1] > 0);
    }
}
