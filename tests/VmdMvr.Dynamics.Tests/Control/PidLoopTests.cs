namespace VmdMvr.Dynamics.Tests.Control;

/// <summary>With the pump off, the loop's sensor stays at 25 degC whatever the heater does, so the loop is open.</summary>
public class PidLoopTests
{
    private const string Output = "temperature_loop.output";

    [Fact]
    public void It_follows_the_textbook_law_after_a_step_of_the_setpoint()
    {
        TestRun run = Run(
            "- { at: 0 s, set: { temperature_loop.mode: auto } }\n- { at: 10 s, set: { temperature_loop.setpoint: 27 degC } }"
        );

        // u = u0 + K e (1 + t / T_i), where the tick at 10 s is the first of the integral.
        Near.Absolute(20, run.At(Output, 9), 1e-9);
        Near.Absolute(20 + (5 * 2 * (1 + (50 / 100.0))), run.At(Output, 59), 1e-9);
        Near.Absolute(0.18 * run.At(Output, 59), run.At("heater.power", 59), 1e-9);
    }

    [Fact]
    public void No_change_of_mode_or_gain_moves_the_output()
    {
        TestRun run = Run(
            """
            - { at: 0 s, set: { temperature_loop.setpoint: 35 degC, temperature_loop.integral_time: 0 s } }
            - { at: 10 s, set: { temperature_loop.mode: auto } }
            - { at: 20 s, set: { temperature_loop.gain: 40 %/K } }
            - { at: 30 s, set: { temperature_loop.mode: manual } }
            """
        );
        Assert.All(run[Output], output => Near.Absolute(20, output, 1e-9));
    }

    [Fact]
    public void After_half_an_hour_at_its_limit_it_leaves_as_soon_as_the_error_changes_sign()
    {
        TestRun run = Run(
            """
            - { at: 0 s, set: { temperature_loop.mode: auto, temperature_loop.setpoint: 30 degC } }
            - { at: 40 min, set: { temperature_loop.setpoint: 24.9 degC } }
            """
        );
        Assert.All(run.Between(Output, 600, 2399), output => Assert.Equal(100, output));
        Assert.InRange(run.At(Output, 2400), 70, 80);
    }

    [Fact]
    public void A_brief_trip_into_the_limit_leaves_no_trace()
    {
        TestRun run = Run(
            """
            - { at: 0 s, set: { temperature_loop.mode: auto } }
            - { at: 10 s, set: { temperature_loop.setpoint: 90 degC } }
            - { at: 20 s, set: { temperature_loop.setpoint: 25 degC } }
            """
        );
        Assert.Equal(100, run.At(Output, 19));
        Near.Absolute(20, run.At(Output, 20), 1e-9);
    }

    [Fact]
    public void An_outer_loop_drives_an_inner_loops_setpoint_over_a_chosen_span()
    {
        TestRun run = TestRun.OfPlant(
            """
            solution: sulfuric_acid
            units:
              tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 200 kg, heat_loss: 100 W/K } }
              heater: { kind: heater, connect: { heats: tank }, estimated: { rated_power: 20 kW } }
            loops:
              inner: { measures: heater.power, drives: heater.duty, estimated: { mode: auto, gain: 1 %/kW, integral_time: 1 s } }
              outer:
                measures: tank.temperature
                drives: inner.setpoint
                estimated: { mode: auto, setpoint: 60 degC, gain: 20 %/K, integral_time: 600 s, at_zero_output: 0 kW, at_full_output: 10 kW }
            """,
            "duration: 3 h"
        );
        Near.Absolute(10, run["heater.power"].Max(), 1e-6);
        Near.Absolute(60, run["tank.temperature"][^1], 1e-3);
        Near.Absolute(3.5, run["inner.setpoint"][^1], 1e-3);
    }

    [Fact]
    public void The_derivative_acts_on_the_measurements_slope_and_not_on_the_setpoint()
    {
        TestRun run = TestRun.OfPlant(
            """
            solution: sulfuric_acid
            units:
              tank: { kind: tank, estimated: { initial_mass: 100 kg, capacity: 200 kg, bleed_rate: 36 kg/h } }
              heater: { kind: heater, connect: { heats: tank }, estimated: { rated_power: 0 kW } }
            loops:
              loop:
                measures: tank.mass
                drives: heater.duty
                estimated: { mode: auto, setpoint: 100 kg, gain: 10 %/kg, integral_time: 0 s, derivative_time: 50 s }
            """,
            "duration: 101 s\ntimeline: [{ at: 101 s, set: { loop.setpoint: 101 kg } }]"
        );

        // K (e + T_d de/dt), with the level falling at 0.01 kg/s.
        Near.Absolute(10 * (1 + (50 * 0.01)), run.At("loop.output", 100), 1e-4);
        Near.Absolute(10 * (2.01 + (50 * 0.01)), run.At("loop.output", 101), 1e-4);
    }

    /// <summary>At 10 %/K, the proportional action alone holds the limit until the error is under 10 K, which takes 40 s.</summary>
    [Theory]
    [InlineData("loop.mode: auto", "10 %/K")]
    [InlineData("loop.mode: auto } }, { at: 2 s, set: { loop.gain: 10 %/K", "0.1 %/K")]
    public void A_bump_at_a_limit_does_not_take_the_output_off_it_while_the_error_is_large(string action, string gain)
    {
        TestRun run = TestRun.OfPlant(
            "equations: { own: { inputs: { u: { value: 0 %, range: [0 %, 100 %] } }, states: { x: { initial: 20 degC, rate: 1 K/s } } } }",
            $$"""
            duration: 1 min
            loops: { loop: { measures: own.x, drives: own.u, output: 100 %, setpoint: 70 degC, gain: {{gain}}, integral_time: 1 h } }
            timeline: [{ at: 1 s, set: { {{action}} } }]
            """
        );
        Assert.All(run.Between("loop.output", 0, 39), output => Assert.Equal(100, output));
        Assert.True(run.At("loop.output", 45) < 60);
    }

    private static TestRun Run(string timeline) =>
        TestRun.Of(
            $$"""
            plant: vmd-mvr-acid
            duration: 40 min
            parameters: { temperature_loop.setpoint: 25 degC, temperature_loop.output: 20 %, temperature_loop.gain: 5 %/K, temperature_loop.integral_time: 100 s }
            timeline:
            {{timeline}}
            """
        );
}
