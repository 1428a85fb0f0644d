using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Tests.Studies;

public sealed class SteadyStateTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> MembranePlants =>
        [
            .. BuiltIns.Plants.Names.Where(name =>
                name.StartsWith("vmd", StringComparison.Ordinal) && name != "vmd-mvr-seawater"
            ),
        ];

    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    [Theory]
    [MemberData(nameof(Plants))]
    public void It_agrees_with_the_end_of_a_long_run(string plant)
    {
        SteadyPoint point = Solve(Continuous(plant, "3 h"));
        TestRun run = TestRun.Of(Continuous(plant, "12 d"));
        foreach (
            string tag in run.Tags.Where(tag =>
                point.Scenario.Plant[tag]
                    is { Unit.Symbol: not "kWh", Quantity: not "distillate", Role: not Flowsheets.TagRole.Total }
            )
        )
        {
            Near.Absolute(run[tag][^1], point[tag], (1e-3 * Math.Abs(run[tag][^1])) + 1e-5, tag);
        }
    }

    [Theory]
    [MemberData(nameof(MembranePlants))]
    public void A_membrane_plant_meets_hand_balances(string plant)
    {
        SteadyPoint point = Solve(Continuous(plant, "3 h") + "\nparameters: { membrane.defects: 0 % }");
        double Value(string tag) => point.Scenario.Plant.Find(tag) is null ? 0 : point[tag];
        double feed = point["makeup.rate"],
            bleed = feed / 2,
            vapor = point["vacuum_pump.mass_flow"] - point["leak.mass_flow"];

        Near.Relative(feed, bleed + point["distillate.rate"] + vapor, 1e-6);
        Near.Relative(feed * point["makeup.mass_fraction"], bleed * point["tank.mass_fraction"], 1e-6);

        // In kW above 25 degC, with round figures: 4.19 and 2,440 + 1.87 ΔT kJ/kg, and 1 % less heat capacity per 1 wt% of solute.
        string shell = Value("compressor.power") > 0 ? "condenser_shell" : "vacuum_tank";
        double Loss(string unit, string temperature) => Value($"{unit}.heat_loss") * (Value(temperature) - 25) / 1e3;
        double casing = Value("compressor.casing_temperature") + 273.15;
        double input =
            point["heater.power"]
            + (0.87 * point["feed_pump.power"])
            + (0.8 * (Value("compressor.power") - Value("compressor.no_load_power")));
        double output =
            (
                (
                    (point["distillate.rate"] * 4.19 * (point["distillate.temperature"] - 25))
                    + (bleed * 4.19 * (1 - (point["tank.mass_fraction"] / 100)) * (point["tank.temperature"] - 25))
                    + (vapor * (2440 + (1.87 * (point[$"{shell}.temperature"] - 25))))
                    + (Value("cooling_water.flow") * 998 * 4.19 * (point["condenser.outlet_temperature"] - 20))
                ) / 3600
            )
            + Loss("tank", "tank.temperature")
            + Loss("permeate_space", "permeate_space.temperature")
            + Loss(shell, $"{shell}.temperature")
            + ((Loss("membrane", "membrane.inlet_temperature") + Loss("membrane", "membrane.outlet_temperature")) / 2)
            + (
                Value("compressor.heat_loss")
                * (Math.Pow(casing, 4) - Math.Pow(298.15, 4))
                / (4e3 * Math.Pow(298.15, 3))
            );
        Near.Relative(input, output, 0.01);
    }

    [Theory]
    [InlineData("heat-pump-evaporator", "effect1")]
    [InlineData("heat-pump-evaporator-cocurrent", "effect2")]
    public void A_heat_pump_meets_hand_balances(string plant, string last)
    {
        SteadyPoint point = Solve(Continuous(plant, "3 h"));
        double feed = point["feed.rate"],
            slurry = point[$"{last}.bleed_rate"],
            vapor = point["vacuum_pump.mass_flow"] - point["leak.mass_flow"];

        Near.Relative(feed, slurry + point["distillate.rate"] + vapor, 1e-6);
        Near.Relative(feed * 0.20, slurry * 0.47, 1e-6);

        // In kW above 25 degC, with the paper's 3.0 kJ/(kg K) for the slurry.
        double input = point["compressor.power"] - (0.3 * 2.1) + (0.87 * (point["pump1.power"] + point["pump2.power"]));
        double output =
            (
                (
                    (point["distillate.rate"] * 4.18 * (point["distillate.temperature"] - 25))
                    + (slurry * 3.0 * (point[$"{last}.temperature"] - 25))
                    + (vapor * 2450)
                    + (2 * 997 * 4.18 * (point["heater4.outlet_temperature"] - 25))
                ) / 3600
            )
            + new[] { "effect1", "effect2", "vapor1", "vapor2" }.Sum(unit =>
                point[$"{unit}.heat_loss"] * (point[$"{unit}.temperature"] - 25) / 1e3
            );
        Near.Relative(input, output, 0.01);
    }

    [Fact]
    public void With_pure_water_the_exergy_that_is_not_destroyed_leaves_as_warm_distillate()
    {
        SteadyPoint point = Solve(
            TestRun.HotStart(
                "1 h",
                "- { at: 20 min, set: { makeup.on: true } }",
                "tank.initial_mass_fraction: 0 %, leak.rate: 0 kg/h"
            )
        );
        double warm = point["distillate.temperature"] + 273.15;
        Near.Relative(
            point["distillate.rate"] / 3600 * 4.188 * (warm - 298.15 - (298.15 * Math.Log(warm / 298.15))),
            point["plant.power"] - point["plant.exergy_destruction"],
            1e-4
        );
    }

    [Theory]
    [InlineData("", "water runs out of tank at 33.3 kg/h (hold the level with makeup.on)")]
    [InlineData(
        "makeup.on=true,makeup.blowdown=50 %",
        "air gathers in condenser_shell at 0.0015 kg/h (keep vacuum_pump.on true, or set leak.rate to 0 kg/h)"
    )]
    [InlineData("makeup.on=true,leak.rate=0 kg/h", "solute gathers in tank")]
    public void Without_one_it_names_what_drifts_and_writes_no_point(string settings, string drift)
    {
        ToolRun run = ToolRun.Of([
            "steady",
            "acid-point",
            "--out",
            _scratch["out"],
            .. settings
                .Split(',', StringSplitOptions.RemoveEmptyEntries)
                .SelectMany(setting => new[] { "--set", setting }),
        ]);
        Assert.Equal(3, run.ExitCode);
        Assert.Contains(drift, run.Error);
        Assert.False(File.Exists(_scratch["out/steady.csv"]));
    }

    [Fact]
    public void A_sweep_writes_a_row_for_each_combination_under_the_time_series_headers()
    {
        string scenario = _scratch.Write(
            "case.yaml",
            Continuous("vmd-mvr-acid", "3 h") + "\nrecord: { tags: [compressor.frequency, membrane.flux] }"
        );
        ToolRun run = ToolRun.Of(
            "steady",
            scenario,
            "--out",
            _scratch["out"],
            "--sweep",
            "membrane.area=20 m2,25 m2",
            "--sweep",
            "compressor.frequency=30,45 Hz"
        );
        string[] lines = File.ReadAllLines(_scratch["out/steady.csv"]);

        Assert.Equal(
            (0, "compressor.frequency [Hz],membrane.flux [kg/(m2 h)],membrane.area [m2]"),
            (run.ExitCode, lines[0])
        );
        Assert.Equal(
            ["30 20", "45 20", "30 25", "45 25"],
            lines.Skip(1).Select(line => line.Split(',')).Select(row => $"{row[0]} {row[2]}")
        );
        Assert.Equal(4, lines.Skip(1).Select(line => line.Split(',')[1]).Distinct().Count());
        Assert.True(File.Exists(_scratch["out/steady.png"]));
    }

    [Fact]
    public void A_wrong_value_anywhere_in_a_sweep_is_refused_before_anything_runs()
    {
        ToolRun run = ToolRun.Of(
            "steady",
            "acid-point",
            "--out",
            _scratch["out"],
            "--sweep",
            "compressor.frequency=30,400 Hz"
        );
        Assert.Equal((2, false), (run.ExitCode, Directory.Exists(_scratch["out"])));
        Assert.StartsWith("--sweep compressor.frequency: '400 Hz' is out of range", run.Error);
    }

    [Fact]
    public void A_sweep_crosses_the_vacuum_threshold()
    {
        Sweep sweep = new(
            Scenario.FindSource("bench-point"),
            [],
            [("vacuum_pump.regulated_pressure", "20,24,30,60 kPa")]
        );
        SteadyPoint[] points = [.. sweep.Points.Select(point => sweep.Solve(point))];
        Assert.All(points, point => Assert.Null(point.Failure));
        Assert.Equal([true, false, false, false], points.Select(point => point["membrane.flux"] > 1));
    }

    [Theory]
    [InlineData("heat-pump-startup", "feed.mass_fraction=50 %", 0, "discharge_loop: its output is at a limit")]
    [InlineData("heat-pump-startup", "cooling_water.on=false", 0, "compressor: it is unloading")]
    [InlineData("bench-point", "temperature_loop.output=10 %", 3, "cannot be held")]
    public void What_is_wrong_with_a_point_is_said(string scenario, string setting, int exitCode, string message)
    {
        ToolRun run = ToolRun.Of("steady", scenario, "--set", setting, "--out", _scratch["out"]);
        Assert.Equal(exitCode, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [InlineData("acid-shutdown")]
    [InlineData("bench-shutdown")]
    [InlineData("heat-pump-shutdown")]
    public void A_plant_that_was_shut_down_comes_to_rest_cold(string name)
    {
        SteadyPoint point = SteadyState.Find(Scenario.Load(name), []);
        Assert.Equal((null, "the plant makes no distillate at this point"), (point.Failure, point.Remarks.Single()));
        Near.Absolute(25, point[name.StartsWith('h') ? "effect1.temperature" : "tank.temperature"], 1e-3);
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>Started, and then held by fresh feed, a blowdown and the vacuum pump.</summary>
    private static string Continuous(string plant, string duration) =>
        $$"""
            plant: {{plant}}
            duration: {{duration}}
            step: 1 min
            timeline:
            - { at: 0 s, run: startup, set: { plant.fouling_pace: 0 } }
            - { at: 170 min, set: { vacuum_pump.on: true{{(
                plant.StartsWith("vmd", StringComparison.Ordinal) ? ", makeup.on: true, makeup.blowdown: 50 %" : ""
            )}} } }
            """;

    private static SteadyPoint Solve(string scenario)
    {
        SteadyPoint point = SteadyState.Find(TestRun.Load(scenario), []);
        Assert.Null(point.Failure);
        return point;
    }
}
