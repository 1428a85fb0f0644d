using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class HeatExchangerTests
{
    // In kW/K: 3.6 m3/h of water at 20 degC, and 3.622 m3/h at 40 degC.
    private const double CapacityRate = 4.18;

    /// <summary>The textbook's effectiveness for each arrangement.</summary>
    [Theory]
    [InlineData("counterflow", 1, 1)]
    [InlineData("counterflow", 15, 1)]
    [InlineData("counterflow", 4, 0.5)]
    [InlineData("counterflow", 3, 0.01)]
    [InlineData("parallel", 1, 1)]
    [InlineData("parallel", 6, 0.5)]
    public void It_has_its_effectiveness(string arrangement, double transferUnits, double ratio)
    {
        TestRun run = Exchange(
            $"conductance: {CapacityRate * transferUnits} kW/K, arrangement: {arrangement}",
            3.622 / ratio,
            3.6
        );

        double decay = Math.Exp(-transferUnits * (1 - ratio));
        double expected = (arrangement, ratio) switch
        {
            ("parallel", _) => (1 - Math.Exp(-transferUnits * (1 + ratio))) / (1 + ratio),
            (_, 1) => transferUnits / (1 + transferUnits),
            _ => (1 - decay) / (1 - (ratio * decay)),
        };
        Near.Absolute(expected, (run["hx.cold_outlet_temperature"][^1] - 20) / 20, 0.003);
        Near.Relative(expected * CapacityRate * 20, run["hx.duty"][^1], 0.005);
        Assert.InRange(run["hx.cold_outlet_temperature"].Max(), 20, 40);
        run.AssertJacobianIsExact();
    }

    /// <summary>At half the flow a film has 2^0.7 = 1.625 times its resistance. The deposit adds 1e-4 m2 K/W over 10 m2.</summary>
    [Fact]
    public void Its_films_follow_the_flows_and_fouling_adds_to_them()
    {
        TestRun run = Exchange(
            "conductance: 10 kW/K, area: 10 m2, hot_rated_flow: 4 m3/h, cold_rated_flow: 4 m3/h, fouling_resistance: 1e-4 m2 K/W, fouling_time: 1e5 d",
            hotFlow: 4,
            coldFlow: 2
        );
        Near.Relative(1 / (0.05 + (0.05 * 1.6245) + 0.01), run["hx.actual_conductance"][^1], 1e-4);
    }

    [Fact]
    public void Past_two_transfer_units_a_cell_its_effectiveness_levels_off() =>
        Near.Absolute(
            16.0 / 17,
            (Exchange($"conductance: {60 * CapacityRate} kW/K", 3.622, 3.6)["hx.cold_outlet_temperature"][^1] - 20)
                / 20,
            0.003
        );

    [Fact]
    public void A_still_side_comes_to_the_other_sides_temperature()
    {
        TestRun run = Exchange("conductance: 10 kW/K, cold_rated_flow: 4 m3/h", hotFlow: 4, coldFlow: 0);
        Near.Absolute(40, run["hx.cold_outlet_temperature"][^1], 1e-3);
        Near.Absolute(0, run["hx.duty"][^1], 1e-3);
    }

    [Fact]
    public void With_one_side_reversed_it_is_in_parallel_flow()
    {
        TestRun run = Run(
            "duration: 30 min\nstep: 10 s",
            Lake("low", 0),
            Lake("high", 2.05, "initial_temperature: 20 degC"),
            Unit("hx", "heat_exchanger", values: $"conductance: {2 * CapacityRate} kW/K"),
            Unit("valve", "control_valve", values: "kv: 8.033 m3/h, opening: 100 %"),
            Unit(
                "warm",
                "cooling_water",
                "through: [hx.hot]",
                "supply_flow: 3.622 m3/h, temperature: 40 degC, on: true"
            ),
            Unit("back", "line", "from: low, through: [hx.cold, valve], to: high")
        );
        Near.Relative((1 - Math.Exp(-4)) / 2 * CapacityRate * 20, run["hx.duty"][^1], 0.005);
    }

    private static TestRun Exchange(string values, double hotFlow, double coldFlow) =>
        Run(
            "duration: 2 h\nstep: 30 s",
            Unit("hx", "heat_exchanger", values: values),
            Unit(
                "warm",
                "cooling_water",
                "through: [hx.hot]",
                $"supply_flow: {hotFlow} m3/h, temperature: 40 degC, on: true"
            ),
            Unit(
                "cool",
                "cooling_water",
                "through: [hx.cold]",
                $"supply_flow: {coldFlow} m3/h, temperature: 20 degC, on: true"
            )
        );
}
