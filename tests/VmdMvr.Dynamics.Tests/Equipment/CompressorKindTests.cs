using VmdMvr.Dynamics.Scenarios;
using static VmdMvr.Dynamics.Tests.Equipment.Lines.Network;

namespace VmdMvr.Dynamics.Tests.Equipment;

public class CompressorKindTests
{
    // So large a shell keeps its gas at the room's temperature.
    private const string Isothermal = "shell_heat_capacity: 1e6 kJ/K";

    // In rad/s, of the loop below.
    private const double Helmholtz = 2;

    /// <summary>Greitzer (1976) with the cubic of Moore and Greitzer (1986), at B = 1: stable down to φ = 0.4556.</summary>
    [Fact]
    public void It_is_stable_just_right_of_Greitzers_limit()
    {
        double[] flow = FlowCoefficientsAt(0.461);
        Near.Absolute(0.461, flow.Min(), 0.002);
        Near.Absolute(flow.Min(), flow.Max(), 1e-4);
    }

    [Fact]
    public void Just_left_of_that_limit_it_swings_near_the_Helmholtz_frequency()
    {
        double[] flow = FlowCoefficientsAt(0.453);
        double mean = flow.Average();
        int[] rises = [.. Enumerable.Range(1, flow.Length - 1).Where(row => flow[row - 1] < mean && flow[row] >= mean)];

        Assert.True(flow.Max() - flow.Min() > 0.01);
        Near.Relative(0.937 * Helmholtz, 2 * Math.PI * (rises.Length - 1) / (0.1 * (rises[^1] - rises[0])), 0.03);
    }

    [Fact]
    public void Deep_in_surge_its_flow_reverses() => Assert.True(FlowCoefficientsAt(0.40).Min() < 0);

    /// <summary>Rows of the map in Data, and half way between two of its lines by the fan laws.</summary>
    [Theory]
    [InlineData(11373, 135_864, 130.04, 0.8061)]
    [InlineData(9300, 101_308, 92.27, 0.7945)]
    [InlineData(9880, 112_900, 101.0, 0.801)]
    public void It_follows_a_vendors_map(double speed, double massFlow, double head, double efficiency)
    {
        // The map's flows are read for a gas of 4 kg/m3, and air is drawn off at that volume flow.
        string map = Repository
            .Read("tests/VmdMvr.Dynamics.Tests/Data/compressor-map.csv")
            .Trim()
            .Replace("\n", "\n      ");
        TestRun run = TestRun.OfPlant(
            $$"""
            solution: sodium_chloride
            units:
              distillate: { kind: receiver }
              inlet: { kind: gas_space, connect: { drain: distillate }, estimated: { volume: 1000 m3, {{Isothermal}} } }
              outlet: { kind: gas_space, connect: { drain: distillate }, estimated: { volume: 10 m3, {{Isothermal}} } }
              compressor:
                kind: centrifugal_compressor
                connect: { from: inlet, to: outlet }
                estimated: { design_density: 4 kg/m3, design_pressure: 342.3 kPa, speed: {{100
                * speed
                / 11373}} %, ramp_time: 1 s, run_up_time: 1 s }
                map: |
                  {{map}}
            equations:
              draw:
                transfers: [{ gas: "{{massFlow
                / 4}} m3/h * inlet.pressure / (287.05 J/(kg K) * inlet.temperature)", from: outlet, to: inlet }]
            """,
            "duration: 2 min"
        );

        Near.Relative(head, run["compressor.head"][^1], 0.003);
        double gasPower = run["compressor.mass_flow"][^1] / 3600 * run["compressor.head"][^1];
        Near.Absolute(efficiency, gasPower / (0.94 * run["compressor.power"][^1]), 0.01);
    }

    [Theory]
    [InlineData("speed [rpm], flow [m3/h], head [kJ/kg]\n3000, 1, 3", "has no column 'efficiency'")]
    [InlineData("speed [rpm], flow [m], head [kJ/kg], efficiency\n3000, 1, 3, 0.8", "has no unit of the right kind")]
    [InlineData(
        "speed [rpm], flow [m3/h], head [kJ/kg], efficiency\n3000, 1, 3, 80\n3000, 2, 2, 80\n3000, 3, 1, 80",
        "efficiency [%]"
    )]
    [InlineData(
        "speed [rpm]; flow [m3/h]; head [kJ/kg]; efficiency\n3000; 1; 1; 0,8\n3000; 2; 2; 0,8\n3000; 3; 1; 0,8",
        "does not fall"
    )]
    [InlineData("speed [rpm], flow [m3/h], head [kJ/kg], efficiency\n3000, 1, high, 0.8", "map.csv:2:3")]
    [InlineData(
        "speed [rpm]; flow [m3/h]; head [kJ/kg]; efficiency [%]\n3000; 18,000; 56; 76\n3000; 22,000; 51; 80",
        "group thousands"
    )]
    public void A_bad_map_is_refused_by_name(string map, string words)
    {
        using Scratch scratch = new();
        scratch.Write("map.csv", map);
        string plant = scratch.Write("plant.yaml", "extends: mvr-evaporator\nunits: { compressor: { map: map.csv } }");
        Assert.Contains(words, Assert.Throws<InputException>(() => Scenario.LoadScenarioOrPlant(plant)).Message);
    }

    [Fact]
    public void In_air_the_drive_stops_at_its_torque_limit()
    {
        TestRun run = TestRun.Of(
            "plant: mvr-evaporator\nduration: 100 s\nparameters: { compressor.speed: 100 %, recycle.opening: 100 %, compressor_trip.bypass: true }"
        );

        // Its torque is at the rating, so its power is that times its speed.
        Assert.InRange(run["compressor.actual_speed"][^1], 50, 80);
        Near.Relative(run["compressor.actual_speed"][^1], run["compressor.motor_load"][^1], 0.02);
        Assert.True(run.Warned("compressor", "torque limit"));
    }

    /// <summary>At its built-in ratio, 2^1.4 = 2.639, a screw does the isentropic work 3.5 p V (2^0.4 − 1). A Roots blower does 1.639 p V.</summary>
    [Theory]
    [InlineData("volume_ratio: 2,", 1.1183)]
    [InlineData("volume_ratio: 1,", 1.639)]
    [InlineData("", 1.639)]
    public void A_screw_does_isentropic_work_at_its_built_in_ratio(string ratio, double work)
    {
        TestRun run = Run(
            "duration: 2 min\nequations: { relief: { transfers: [{ gas: \"max(outlet.pressure - 2.639 * inlet.pressure, 0 Pa) * 1 kg/(s kPa)\", from: outlet, to: inlet }] } }",
            Unit("distillate", "receiver"),
            Unit("inlet", "gas_space", "drain: distillate", $"volume: 100 m3, {Isothermal}"),
            Unit("outlet", "gas_space", "drain: distillate", $"volume: 0.1 m3, {Isothermal}"),
            Unit(
                "screw",
                "compressor",
                "from: inlet, to: outlet",
                $"{ratio} displacement: 1 L, slip_area: 0.01 cm2, no_load_power: 0 kW, drive_efficiency: 100 %, relief_rise: 500 kPa, frequency: 50 Hz"
            )
        );
        Near.Relative(work * run["inlet.pressure"][^1] * 0.05, run["screw.power"][^1], 0.002);
    }

    /// <summary>The last minute of a loop in air, whose throttle is slowly closed to a flow coefficient. That is its flow in kg/s.</summary>
    private static double[] FlowCoefficientsAt(double target)
    {
        // The design point, φ = 0.625 and ψ = 0.58125, has 169.5 J/kg. So ψ = 1 is 345.3 Pa, and B = 1 gives the duct and the volumes.
        const double Rise = 345.3;
        double x = (target / 0.25) - 1;
        double throttle = target / Math.Sqrt(0.30 + (0.18 * (1 + (1.5 * x) - (0.5 * x * x * x))));
        string space = $"volume: {2 * 287.05 * 298.15 / (Helmholtz * Rise)} m3, {Isothermal}";
        TestRun run = Run(
            $$"""
            duration: 15 min
            step: 0.1 s
            equations:
              throttle:
                inputs: { size: { value: 0.7 kg/s, range: [0 kg/s, 1 kg/s] } }
                transfers: [{ gas: "size * sqrt(max(outlet.pressure - inlet.pressure, 0 Pa) / ({{Rise}} Pa))", from: outlet, to: inlet }]
            timeline: [{ at: 90 s, ramp: { throttle.size: {{throttle}} kg/s }, over: 30 s }]
            """,
            Unit("distillate", "receiver"),
            Unit("inlet", "gas_space", "drain: distillate", space),
            Unit("outlet", "gas_space", "drain: distillate", space),
            Unit(
                "fan",
                "centrifugal_compressor",
                "from: inlet, to: outlet",
                $"design_flow: 0.625 kg/s, design_density: 1.184 kg/m3, design_pressure_ratio: 1.001982, duct_length: 10 m, duct_area: {10 * Helmholtz / Rise} m2, speed: 100 %"
            )
        );
        return [.. run.Between("fan.mass_flow", 840, 900).Select(perHour => perHour / 3600)];
    }
}
