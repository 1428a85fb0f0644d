using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

public class NetworkTests
{
    private const string OpenValve = "kv: 4 m3/h, opening: 100 %";

    /// <summary>Three reservoirs. With the middle one's head at the junction's, its line is at rest; either side of that it reverses.</summary>
    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    [InlineData(8)]
    public void A_junction_has_the_head_at_which_its_flows_balance(double middle)
    {
        double[] heads = [10, middle, 0];
        TestRun run = Run(
            "duration: 2 min",
            [
                Unit("tee", "junction"),
                .. heads.SelectMany(
                    (head, index) =>
                        new[]
                        {
                            Lake($"lake{index}", head),
                            Unit($"valve{index}", "control_valve", values: OpenValve),
                            Unit($"line{index}", "line", $"from: lake{index}, through: [valve{index}], to: tee"),
                        }
                ),
            ]
        );

        double junction = MathNet.Numerics.RootFinding.Bisection.FindRoot(
            guess => heads.Sum(head => FlowThrough(4, head - guess)),
            0,
            10
        );
        Near.Absolute(Atmosphere + (Density * Gravity * (junction + 0.005) / 1000), run["tee.pressure"][^1], 0.05);
        Assert.All(heads.Index(), lake =>
            Near.Absolute(FlowThrough(4, lake.Item - junction), run[$"line{lake.Index}.flow"][^1], 0.005)
        );

        // At rest, a square root curves too sharply for differences.
        if (middle != 5)
        {
            run.AssertJacobianIsExact();
        }
    }

    [Fact]
    public void A_junction_mixes_by_mass()
    {
        TestRun run = Run(
            "duration: 2 min",
            Lake("hot", 5, "initial_temperature: 65 degC"),
            Lake("cold", 5),
            Lake("sink", 0),
            Unit("tee", "junction"),
            Unit("small", "control_valve", values: "kv: 1 m3/h, opening: 100 %"),
            Unit("large", "control_valve", values: "kv: 3 m3/h, opening: 100 %"),
            Unit("hot_line", "line", "from: hot, through: [small], to: tee"),
            Unit("cold_line", "line", "from: cold, through: [large], to: tee"),
            Unit("out", "line", "from: tee, to: sink")
        );

        // Water has 980.55 kg/m3 at 65 degC.
        Near.Absolute(25 + (40 * 980.55 / (980.55 + (3 * Density))), run["tee.temperature"][^1], 0.01);
    }

    /// <summary>Torricelli: the root of the level falls evenly.</summary>
    [Fact]
    public void A_tank_drains_by_its_own_head_and_stops_when_it_is_empty()
    {
        TestRun run = Run(
            "duration: 2 h\nstep: 10 s",
            Unit(
                "tank",
                "tank",
                values: "initial_mass: 997.05 kg, capacity: 1994.1 kg, height: 4 m, elevation: 0.005 m"
            ),
            Lake("sink", 0),
            Unit("valve", "control_valve", values: OpenValve),
            Unit("drain", "line", "from: tank, through: [valve], to: sink")
        );

        double hoursToEmpty = 2 * 1 / FlowThrough(4, 2);
        Near.Relative(997.05 * Math.Pow(1 - (0.5 / hoursToEmpty), 2), run.At("tank.mass", 1800), 0.003);
        Assert.InRange(run["tank.mass"][^1], 0, 2);
    }

    [Theory]
    [InlineData("", "", 500)]
    [InlineData("through: [valve]", "", 500)]
    [InlineData("through: [valve]", "inlet_height: 0.7 m", 700)]
    [InlineData("through: [valve]", "outlet_height: 0.6 m", 600)]
    public void Two_tanks_come_to_the_level_that_their_nozzles_allow(string through, string nozzles, double mass)
    {
        TestRun run = Run(
            "duration: 3 h\nstep: 1 min",
            Unit("full", "tank", values: "initial_mass: 900 kg, capacity: 1000 kg"),
            Unit("low", "tank", values: "initial_mass: 100 kg, capacity: 1000 kg"),
            through == "" ? "" : Unit("valve", "control_valve", values: OpenValve),
            Unit("link", "line", $"from: full, to: low, {through}", nozzles)
        );
        Near.Absolute(mass, run["full.mass"][^1], 1);
    }

    /// <summary>The atmosphere holds up 10.04 m of water at 25 degC.</summary>
    [Theory]
    [InlineData(9, true)]
    [InlineData(10.2, false)]
    public void A_siphon_breaks_above_the_barometric_height(double rise, bool flows)
    {
        TestRun run = Run(
            "duration: 1 min",
            Lake("upper", 0.5),
            Lake("lower", 0),
            Unit("valve", "control_valve", values: $"{OpenValve}, pressure_recovery: 1"),
            Unit("siphon", "line", "from: upper, through: [valve], to: lower", $"parts_elevation: {0.5 + rise} m")
        );
        Near.Absolute(flows ? FlowThrough(4, 0.5) : 0, run["siphon.flow"][^1], 0.003);
    }

    [Fact]
    public void A_pump_cannot_draw_from_a_junction_behind_a_shut_valve()
    {
        TestRun run = Run(
            "duration: 2 min\ntimeline: [{ at: 1 min, set: { valve.opening: 0 % } }]",
            Lake("lake", 1),
            Unit("tee", "junction"),
            Unit("valve", "control_valve", values: "kv: 40 m3/h, opening: 100 %"),
            Unit("suction", "line", "from: lake, through: [valve], to: tee"),
            Unit(
                "pump",
                "pump",
                "from: tee, to: lake",
                "rated_flow: 2 m3/h, rated_head: 20 m, piping_head: 20 m, speed: 100 %"
            )
        );

        Near.Relative(2, run.At("pump.flow", 60), 0.005);
        Near.Absolute(0, run["pump.flow"][^1], 1e-3);
        Assert.InRange(run["tee.pressure"][^1], 3.1, 10);
        Assert.True(run.Warned("pump", "cavitates"));
    }

    [Fact]
    public void A_pump_against_a_shut_valve_presses_its_feed_into_the_pores()
    {
        TestRun run = Run(
            "duration: 10 min\ntimeline: [{ at: 5 min, set: { valve.opening: 0 % } }]",
            Lake("lake", 0),
            Unit("distillate", "receiver"),
            Unit("vapor", "gas_space", "drain: distillate", "volume: 0.1 m3"),
            Unit(
                "membrane",
                "membrane_module",
                "permeate: vapor",
                "area: 1 m2, liquid_volume: 2 L, channel_diameter: 6 mm, flow_area: 20 cm2, thickness: 80 um"
            ),
            Unit("valve", "control_valve", values: "kv: 40 m3/h, opening: 100 %"),
            Unit(
                "pump",
                "pump",
                "from: lake, through: [membrane, valve], to: lake",
                "rated_flow: 2 m3/h, rated_head: 30 m, piping_head: 30 m, speed: 100 %"
            )
        );

        Assert.Equal(0, run.At("membrane.wetting", 300));
        Near.Absolute(Atmosphere + (Density * Gravity * 36 / 1000), run["membrane.inlet_pressure"][^1], 0.3);
        Assert.True(run["membrane.wetting"][^1] > 1);
    }
}
