using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

public class PumpTests
{
    private const string Curve = "rated_flow: 2 m3/h, rated_head: 10 m, piping_head: 0 m, speed: 100 %";

    /// <summary>The curve is 12 m − 0.5 Q |Q|, with Q in m3/h.</summary>
    [Theory]
    [InlineData(-6, "fitted", 6)]
    [InlineData(0, "fitted", 4.899)]
    [InlineData(10, "fitted", 2)]
    [InlineData(12.5, "fitted", 0)]
    [InlineData(12.5, "omitted", -1)]
    [InlineData(20, "omitted", -4)]
    public void Its_flow_is_where_its_curve_meets_the_lift(double lift, string valve, double flow)
    {
        string pump = Unit("pump", "pump", "from: lower, to: upper", $"{Curve}, non_return_valve: {valve}");
        TestRun run = Run("duration: 1 min", Lake("lower", 0), Lake("upper", lift), pump);

        Near.Relative(flow, run["pump.flow"][^1], 0.003);
        run.AssertJacobianIsExact();
    }

    /// <summary>ρ g H Q / (60 % × 87 %) at the rated point, and 40 % of that without flow.</summary>
    [Theory]
    [InlineData(10, 1)]
    [InlineData(15, 0.4)]
    public void It_draws_the_power_of_its_curve(double lift, double share)
    {
        TestRun run = Run(
            "duration: 1 min",
            Lake("lower", 0),
            Lake("upper", lift),
            Unit("pump", "pump", "from: lower, to: upper", Curve)
        );

        Near.Relative(share * Density * Gravity * 10 * 2 / 3600 / 0.522 / 1000, run["pump.power"][^1], 0.002);
        Near.Relative(share * 80, run["pump.motor_load"][^1], 0.002);
        Assert.Equal(share < 1, run.Warned("pump", "delivers nothing"));
    }

    [Fact]
    public void Far_over_its_speed_it_overloads_its_motor()
    {
        TestRun run = TestRun.Of("plant: vmd-mvr-acid\nduration: 1 min\nparameters: { feed_pump.speed: 120 % }");
        Assert.True(run.Warned("feed_pump", "overloaded"));
    }

    /// <summary>Water at 25 degC has 3.17 kPa of vapor pressure, so the atmosphere gives 10.04 m of NPSH.</summary>
    [Theory]
    [InlineData(0, 10.04, 1)]
    [InlineData(8.04, 2, 0.97)]
    [InlineData(10.1, -0.06, 0)]
    public void It_loses_three_percent_of_its_head_at_the_required_NPSH(double suctionLift, double npsh, double share)
    {
        // A lift that keeps the flow at its rated value, at which the required NPSH is stated.
        double lift = Math.Max((12 * share) - 2, 1);
        string pump = Unit("pump", "pump", "from: lower, to: upper", $"{Curve}, elevation: {suctionLift + 0.005} m");
        TestRun run = Run("duration: 1 min", Lake("lower", 0), Lake("upper", lift), pump);

        Near.Absolute(npsh, run["pump.npsh"][^1], 0.01);
        Near.Absolute(share > 0 ? 2 : 0, run["pump.flow"][^1], 0.02);
        Assert.True(share > 0 || run.Warned("pump", "cavitates"));
    }

    [Theory]
    [InlineData(", elevation: 0 m", 0)]
    [InlineData("", 2)]
    public void A_small_pump_cannot_empty_a_vacuum_vessel_unless_no_elevation_is_stated(string elevation, double flow)
    {
        TestRun run = Run(
            "duration: 10 min\ntimeline: [{ at: 9 min, set: { pump.speed: 100 % } }]",
            Unit("distillate", "receiver"),
            Unit("vapor", "gas_space", "drain: distillate", "volume: 0.1 m3"),
            Unit("ejector", "vacuum_pump", "from: vapor", "capacity: 50 m3/h, rated_power: 1 kW, on: true"),
            Unit(
                "body",
                "flash_vessel",
                "vapor: vapor",
                $"initial_mass: 500 kg, capacity: 1000 kg, surface: 1 m2{elevation}"
            ),
            Unit("tank", "tank", values: "initial_mass: 500 kg, capacity: 1000 kg"),
            Unit("pump", "pump", "from: body, to: tank", "rated_flow: 2 m3/h, rated_head: 2 m, piping_head: 2 m")
        );

        Near.Absolute(flow, run["pump.flow"][^1], 0.005);
        Assert.Equal(flow > 0, run.Warned("pump", "pressures differ"));
    }

    [Theory]
    [InlineData("outlet_height: 20 m, speed: 100 %")]
    [InlineData("elevation: 30 m")]
    public void Nothing_passes_a_height_that_neither_it_nor_the_atmosphere_can_reach(string values)
    {
        TestRun run = Run(
            "duration: 1 min",
            Unit("full", "tank", values: "initial_mass: 900 kg, capacity: 1000 kg"),
            Unit("low", "tank", values: "initial_mass: 100 kg, capacity: 1000 kg"),
            Unit(
                "pump",
                "pump",
                "from: full, to: low",
                $"rated_flow: 2 m3/h, rated_head: 2 m, piping_head: 2 m, {values}"
            )
        );
        Assert.Equal(0, run["pump.flow"].Max());
    }

    [Fact]
    public void An_elevation_that_is_left_out_stays_out_of_the_scenario_as_run()
    {
        using Scratch scratch = new();
        string scenario = Rig.Write(scratch, "duration: 1 s");
        Assert.Equal(0, ToolRun.Of("run", scenario, "--out", scratch["out"], "--no-plots").ExitCode);

        string asRun = File.ReadAllText(scratch["out/scenario.yaml"]);
        Assert.Contains("tank.height", asRun);
        Assert.DoesNotContain("tank.elevation", asRun);
    }
}
