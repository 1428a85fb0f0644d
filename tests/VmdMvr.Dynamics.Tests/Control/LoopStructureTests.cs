using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Control;

public class LoopStructureTests
{
    private const string Open =
        "measures: ambient.temperature, drives: heater.duty, mode: auto, output: 20 %, setpoint: 25 degC, gain: 5 %/K";
    private const string Holding =
        "measures: tank.temperature, mode: auto, setpoint: 60 degC, gain: 20 %/K, integral_time: 600 s";

    [Theory]
    [InlineData("setpoint_weight: 0.4", 20 + (0.4 * 5 * 10), 40)]
    [InlineData("rate_limit: 2 %/s", 22, 42)]
    [InlineData("high_limit: 55 %", 55, 55)]
    public void Weight_and_limits_shape_the_answer_to_a_setpoint_step(string key, double atOnce, double tenLater)
    {
        TestRun run = Rig.Run(
            $"duration: 30 s\nloops: {{ L: {{ {Open}, integral_time: 0 s, {key} }} }}\ntimeline: [{{ at: 10 s, set: {{ L.setpoint: 35 degC }} }}]"
        );
        Assert.Equal(
            (atOnce, tenLater),
            (Math.Round(run.At("L.output", 10), 9), Math.Round(run.At("L.output", 20), 9))
        );
    }

    [Fact]
    public void An_exact_feedforward_cancels_its_disturbance()
    {
        // 100 W/K of loss is 1 % of the heater for each kelvin.
        TestRun run = Rig.Run(
            $$"""
            duration: 1 h
            parameters: { tank.initial_temperature: 60 degC, heater.duty: 35 % }
            loops: { L: { {{Holding}}, drives: heater.duty, feedforward: ambient.temperature, feedforward_gain: -1 %/K } }
            timeline: [{ at: 10 min, set: { ambient.temperature: 5 degC } }]
            """
        );
        Assert.All(run["tank.temperature"], temperature => Near.Absolute(60, temperature, 1e-6));
        Near.Absolute(55, run["L.output"][^1], 1e-4);
    }

    [Fact]
    public void A_split_range_opens_its_second_input_once_the_first_is_full()
    {
        TestRun run = Rig.Run(
            $$"""
            duration: 4 h
            step: 5 s
            parameters: { tank.heat_loss: 400 W/K }
            loops: { L: { {{Holding}}, drives: { heater.duty: { 0 %: 0 %, 50 %: 100 % }, booster.duty: { 50 %: 0 %, 100 %: 100 % } } } }
            """
        );
        Assert.Equal(
            (10, 4, 70),
            (
                Math.Round(run["heater.power"][^1], 3),
                Math.Round(run["booster.power"][^1], 3),
                Math.Round(run["L.output"][^1], 2)
            )
        );
    }

    [Fact]
    public void An_override_takes_over_at_its_limit_and_hands_back()
    {
        TestRun run = Rig.Run(
            $$"""
            duration: 8 h
            step: 5 s
            loops:
              cap: { measures: heater.power, overrides: L, select: low, mode: auto, setpoint: 3 kW, gain: 1 %/kW, integral_time: 5 s }
              L: { {{Holding}}, drives: heater.duty }
            timeline: [{ at: 5 h, set: { L.setpoint: 50 degC } }]
            """
        );
        Assert.InRange(run["heater.power"].Max(), 2.99, 3.01);
        Assert.Equal((1, 0), (run.At("cap.selected", 4 * 3600), run["cap.selected"][^1]));
        Near.Absolute(50, run["tank.temperature"][^1], 0.01);
    }

    [Theory]
    [InlineData(
        "measures: heater.power, overrides: L, select: low, setpoint: 1 kW, gain: 5 %/kW, integral_time: 1e5 s",
        "gain: 15 %/kW"
    )]
    [InlineData("kind: ratio, measures: heater.duty, drives: booster.duty, ratio: 1, balance_time: 1e5 s", "bias: 0 %")]
    public void Neither_an_override_nor_a_ratio_bumps(string keys, string change)
    {
        TestRun run = Rig.Run(
            $$"""
            duration: 30 s
            loops: { L: { {{Open}}, integral_time: 0 s }, M: { {{keys}} } }
            timeline: [{ at: 10 s, set: { M.mode: auto } }, { at: 20 s, set: { M.{{change}} } }]
            """
        );
        Assert.All(run["plant.power"], power => Near.Absolute(2, power, 0.001));
    }

    [Fact]
    public void A_ratio_follows_in_the_same_tick_and_on_off_stays_within_its_hysteresis()
    {
        TestRun run = Rig.Run(
            """
            duration: 2 h
            loops:
              follower: { kind: ratio, measures: heater.duty, drives: booster.duty, ratio: 0.5, mode: auto }
              thermostat: { kind: on_off, measures: tank.temperature, drives: heater.duty, setpoint: 60 degC, hysteresis: 4 K, mode: auto }
            """
        );
        Assert.Equal(run["heater.duty"].Select(duty => duty / 2), run["booster.duty"]);
        Near.Absolute(58, run.Between("tank.temperature", 3600, 7200).Min(), 0.03);
        Near.Absolute(62, run.Between("tank.temperature", 3600, 7200).Max(), 0.03);
    }

    [Fact]
    public void An_outer_loop_does_not_wind_up_while_its_inner_one_is_at_a_limit_or_in_manual()
    {
        TestRun run = Rig.Run(
            """
            duration: 40 min
            loops:
              outer: { measures: ambient.temperature, drives: inner.setpoint, at_zero_output: 0 kW, at_full_output: 50 kW, mode: auto, setpoint: 26 degC, gain: 1 %/K, integral_time: 20 s }
              inner: { measures: heater.power, drives: heater.duty, mode: auto, gain: 2 %/kW, integral_time: 1 s }
            timeline: [{ at: 30 min, set: { inner.mode: manual, inner.output: 10 % } }]
            """
        );
        Assert.InRange(run["inner.setpoint"][^1], 10, 10.3);
    }

    [Fact]
    public void The_plants_procedures_work_around_an_added_loop_that_reads_a_sensor()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "60 min",
                """
                - { at: 20 min, set: { flux_loop.mode: auto } }
                - { at: 50 min, run: shutdown }
                sensors: { FT1: { measures: membrane.flux, bias: 0.1 kg/(m2 h) }, TT1: { measures: membrane.inlet_temperature, bias: 1 K } }
                loops:
                  temperature_loop: { measures: TT1.value }
                  flux_loop: { measures: FT1.value, drives: compressor.frequency, setpoint: 2 kg/(m2 h), gain: 5 %/(kg/(m2 h)), integral_time: 5 s }
                """
            )
        );
        Assert.Equal((40, 40), (run.At("flux_loop.output", 1199), run.At("compressor.frequency", 1200)));
        Near.Absolute(1.9, run.At("membrane.flux", 2990), 0.002);
        Near.Absolute(78.85, run.At("membrane.inlet_temperature", 2990), 0.02);
        Assert.Equal((0, 0), (run["compressor.frequency"][^1], run["flux_loop.mode"][^1]));
        Assert.True(run.Warned("flux_loop", "goes to manual"));
    }

    [Fact]
    public void The_summary_integrates_a_loops_error()
    {
        using Scratch scratch = new();
        ToolRun.Of(
            "run",
            Rig.Write(
                scratch,
                $"duration: 99 s\nloops: {{ L: {{ {Open}, integral_time: 0 s }} }}\nparameters: {{ L.setpoint: 28 degC }}"
            ),
            "--out",
            scratch["out"],
            "--no-plots"
        );
        var loop = System.Text.Json.Nodes.JsonNode.Parse(File.ReadAllText(scratch["out/summary.json"]))!["loops"]![
            "L"
        ]!;
        Assert.Equal(
            (300, "K s", 3),
            ((double)loop["iae"]!["value"]!, (string?)loop["iae"]!["unit"], (double)loop["rms_error"]!["value"]!)
        );
    }

    [Fact]
    public void The_example_controller_holds_its_flux_on_both_hosts()
    {
        using ActorHost actors = new();
        double[] fluxes =
        [
            .. new IHost[] { new DirectHost(), actors }.Select(host =>
            {
                Scenario scenario = Scenario.Load("acid-point");
                Assert.Equal(
                    RunStatus.Completed,
                    host.Run(scenario.CreateSimulator([], new FluxControl.FluxController(2))).Status
                );
                return scenario.Plant["membrane.flux"].Shown;
            }),
        ];
        Near.Absolute(2, fluxes[0], 0.005);
        Assert.Equal(fluxes[0], fluxes[1]);
    }

    [Fact]
    public void A_command_from_outside_gives_the_bits_of_the_same_one_in_the_timeline()
    {
        const string Sensing =
            "sensors: { TT1: { measures: membrane.inlet_temperature, lag: 4 s, delay: 3 s, noise: 0.01 K } }\nloops: { temperature_loop: { measures: TT1.value } }";
        TestRun scripted = TestRun.Of(
            TestRun.HotStart(
                "30 min",
                $"- {{ at: 25 min, set: {{ temperature_loop.setpoint: 79.5 degC, compressor.frequency: 35 Hz }} }}\n{Sensing}"
            )
        );
        Stepper run = TestRun.Load(TestRun.HotStart("30 min", Sensing)).CreateStepper();
        run.Step(1500);
        run.Set(run.Plant["temperature_loop.setpoint"], 79.5);
        Assert.NotEqual(35, run.Get(run.Plant["compressor.frequency"]));
        run.Set(run.Plant["compressor.frequency"], 35);
        foreach (int time in new[] { 1500, 1800 })
        {
            run.Step(time - (long)run.Time);
            Assert.All(scripted.Tags, tag => Assert.Equal(scripted.At(tag, time), run.Get(run.Plant[tag])));
        }
    }

    [Theory]
    [InlineData(
        "loops: { a: { measures: b.output, drives: vent.opening }, b: { measures: a.output, drives: leak.rate } }",
        "depends on itself"
    )]
    [InlineData(
        "loops: { a: { measures: tank.mass, drives: tank.bleed_rate, setpoint: 1 kg, gain: 1 %/kg, integral_time: 0 s } }",
        "at_full_output"
    )]
    [InlineData("sensors: { a: { measures: tank.mass, noize: 1 kg } }", "did you mean 'noise'?")]
    [InlineData("sensors: { a: { measures: tank.mass, delay: 2 d } }", "100,000 ticks")]
    [InlineData("sensors: { tank: { measures: tank.mass } }", "is taken")]
    [InlineData("interlocks: { low_levl: none }", "did you mean 'low_level'?")]
    [InlineData("interlocks: { a: { holds: { membrane.flux: 0 kg/(m2 h) } } }", "is a signal")]
    public void A_mistake_in_a_control_unit_is_named(string line, string expected)
    {
        string message = Assert
            .Throws<InputException>(() => TestRun.Load($"plant: vmd-mvr-acid\nduration: 1 min\n{line}"))
            .Message;
        Assert.StartsWith("case.yaml:3:", message);
        Assert.Contains(expected, message);
    }
}
