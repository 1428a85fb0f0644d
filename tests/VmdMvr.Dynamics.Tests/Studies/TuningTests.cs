using System.Text.Json.Nodes;

namespace VmdMvr.Dynamics.Tests.Studies;

public sealed class TuningTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(100, 20)]
    [InlineData(30, 60)]
    [InlineData(600, 25)]
    public void On_a_known_lag_and_delay_it_finds_the_textbook_gains(double lag, double delay)
    {
        JsonNode result = Tune(
            Rig.Write(
                _scratch,
                $$"""
                duration: 10 min
                step: 0.5 s
                parameters: { heater.duty: 30 %, tank.heat_loss: 1000 W/K }
                sensors: { S: { measures: heater.power, lag: {{lag}} s, delay: {{delay}} s } }
                loops: { L: { measures: S.value, drives: heater.duty, setpoint: 3 kW, gain: 1 %/kW, integral_time: 100 s } }
                """
            ),
            "L"
        ).Result;

        // Skogestad 2003, with τ_c = θ and 0.1 kW for each percent.
        Near.Relative(lag / (0.1 * 2 * delay), Value(result, "new", "gain"), 0.05);
        Near.Relative(Math.Min(lag, 8 * delay), Value(result, "new", "integral_time"), 0.05);
    }

    [Theory]
    [InlineData("gain: 3 %/K, integral_time: 60 s")]
    [InlineData("gain: 5000 %/K, integral_time: 3 s")]
    public void It_improves_a_poor_temperature_loop_and_its_yaml_can_be_pasted(string gains)
    {
        (JsonNode result, string printed) = Tune(
            _scratch.Write("case.yaml", TestRun.HotStart("40 min", $"loops: {{ temperature_loop: {{ {gains} }} }}")),
            "temperature_loop"
        );
        Assert.InRange(Value(result, "new", "iae"), 0, Value(result, "old", "iae"));
        Assert.InRange(Value(result, "new", "settling_time"), 1, 300);

        TestRun tuned = TestRun.Of(
            TestRun.HotStart(
                "40 min",
                printed[
                    printed.IndexOf("loops:", StringComparison.Ordinal)..printed.IndexOf(
                        "Results in",
                        StringComparison.Ordinal
                    )
                ]
            )
        );
        Near.Absolute(79.85, tuned["membrane.inlet_temperature"][^1], 0.005);
    }

    [Fact]
    public void A_plant_that_is_off_gives_no_gains() =>
        Assert.Contains(
            "does not answer",
            ToolRun
                .Of(
                    "tune",
                    _scratch.Write(
                        "off.yaml",
                        "plant: vmd-bench\nduration: 1 min\nstep: 1 min\nparameters: { heater.rated_power: 0 kW }"
                    ),
                    "--loop",
                    "temperature_loop",
                    "--out",
                    _scratch.Path
                )
                .Error
        );

    public void Dispose() => _scratch.Dispose();

    private static double Value(JsonNode result, string trial, string figure) =>
        (double)result[trial]![figure]!["value"]!;

    private (JsonNode Result, string Printed) Tune(string scenario, string loop)
    {
        ToolRun run = ToolRun.Of("tune", scenario, "--loop", loop, "--out", _scratch.Path);
        Assert.True(run.ExitCode == 0, run.Error);
        return (JsonNode.Parse(File.ReadAllText(_scratch["tune.json"]))!, run.Out);
    }
}
