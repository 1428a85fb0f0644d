using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment.Lines;

public class ValveTests
{
    private static readonly string Drop = Unit("drop", "line", "from: upper, through: [valve], to: lower");

    [Theory]
    [InlineData(8)]
    [InlineData(0.1)]
    [InlineData(0)]
    [InlineData(-0.1)]
    [InlineData(-8)]
    public void A_valve_passes_its_Kv_either_way(double head)
    {
        string valve = Unit("valve", "control_valve", values: "kv: 4 m3/h, opening: 50 %");
        TestRun run = Run("duration: 1 min", Lake("upper", head), Lake("lower", 0), valve, Drop);

        Near.Relative(FlowThrough(2, head), run["drop.flow"][^1], 0.003);
        run.AssertJacobianIsExact();
    }

    [Theory]
    [InlineData(100, 1)]
    [InlineData(50, 0.14142)]
    [InlineData(10, 0.029575)]
    public void An_equal_percentage_valve_loses_a_factor_of_50_over_its_stroke(double opening, double share)
    {
        string valve = Unit(
            "valve",
            "control_valve",
            values: $"kv: 4 m3/h, characteristic: equal_percentage, opening: {opening} %"
        );
        TestRun run = Run("duration: 1 min", Lake("upper", 5), Lake("lower", 0), valve, Drop);
        Near.Relative(FlowThrough(4 * share, 5), run["drop.flow"][^1], 0.002);
    }

    [Theory]
    [InlineData("linear")]
    [InlineData("equal_percentage")]
    public void A_shut_valve_is_tight_for_a_month(string characteristic)
    {
        string valve = Unit("valve", "control_valve", values: $"kv: 100 m3/h, characteristic: {characteristic}");
        TestRun run = Run("duration: 30 d\nstep: 1 h", Lake("upper", 10), Lake("lower", 0), valve, Drop);

        Near.Absolute(5e6, run["lower.mass"][^1], 0.01);
        Near.Absolute(
            Density * Gravity * 10 / 1000,
            run["valve.inlet_pressure"][^1] - run["valve.outlet_pressure"][^1],
            0.1
        );
    }

    /// <summary>IEC 60534-2-1, examples 1 and 2, as the tests of the library fluids (Bell) quote them: 360 m3/h from 680 to 220 kPa.</summary>
    [Theory]
    [InlineData(164.995, 0.9, "from: upper, to: lower", 360)]
    [InlineData(238.058, 0.6, "from: upper, to: lower", 360)]
    [InlineData(238.058, 0.6, "from: lower, to: upper", -360)]
    public void It_meets_the_standards_examples(double kv, double recovery, string ends, double flow)
    {
        const string Hot = "initial_temperature: 90 degC";
        static double HeadOf(double pressure) => (pressure - Atmosphere) * 1000 / (965.4 * Gravity);
        TestRun run = Run(
            "duration: 30 s\nparameters: { ambient.temperature: 60 degC }",
            Lake("upper", HeadOf(680), Hot),
            Lake("lower", HeadOf(220), Hot),
            Unit("valve", "control_valve", values: $"kv: {kv} m3/h, pressure_recovery: {recovery}, opening: 100 %"),
            Unit("drop", "line", $"{ends}, through: [valve]", "parts_elevation: 0 m")
        );

        Near.Relative(flow, run["drop.flow"][^1], 0.002);
        Near.Absolute(680, Math.Max(run["valve.inlet_pressure"][^1], run["valve.outlet_pressure"][^1]), 1);
        Near.Absolute(220, Math.Min(run["valve.inlet_pressure"][^1], run["valve.outlet_pressure"][^1]), 1);
        Assert.Equal(recovery < 0.9, run.Warned("valve", "choked"));
    }

    [Theory]
    [InlineData("in_place", 60)]
    [InlineData("closed", 0)]
    [InlineData("open", 100)]
    public void Without_the_mains_it_goes_to_its_fail_position(string fails, double position)
    {
        string valve = Unit("valve", "control_valve", values: $"kv: 4 m3/h, opening: 60 %, fails: {fails}");
        const string Outage = "duration: 1 min\ntimeline: [{ at: 10 s, set: { plant.mains: false } }]";
        TestRun run = Run(Outage, Lake("upper", 5), Lake("lower", 0), valve, Drop);
        Near.Absolute(FlowThrough(0.04 * position, 5), run["drop.flow"][^1], 0.005);
    }

    /// <summary>10 kPa is 1.02 m of water.</summary>
    [Theory]
    [InlineData(5, 3.98)]
    [InlineData(1, 0)]
    [InlineData(0, 0)]
    [InlineData(-5, 0)]
    public void A_check_valve_passes_only_what_is_over_its_cracking_pressure(double head, double surplus)
    {
        string valve = Unit("valve", "check_valve", values: "kv: 4 m3/h, cracking_pressure: 10 kPa");
        TestRun run = Run("duration: 1 min", Lake("upper", head), Lake("lower", 0), valve, Drop);

        Near.Relative(FlowThrough(4, surplus), run["drop.flow"][^1], 0.002);
        Near.Absolute(
            Density * Gravity * head / 1000,
            run["valve.inlet_pressure"][^1] - run["valve.outlet_pressure"][^1],
            0.1
        );
    }

    [Theory]
    [InlineData(100, 3)]
    [InlineData(10, 0.4 * 1.4142)]
    [InlineData(0, 0)]
    public void Cooling_water_gets_no_more_than_its_pressure_drives_through_a_valve(double opening, double flow)
    {
        TestRun run = Run(
            "duration: 1 min",
            Unit("valve", "control_valve", values: $"kv: 4 m3/h, opening: {opening} %"),
            Unit(
                "supply",
                "cooling_water",
                "through: [valve]",
                "supply_flow: 3 m3/h, on: true, supply_pressure: 301.325 kPa"
            )
        );
        Near.Absolute(flow, run["supply.flow"][^1], 0.002);
    }
}
