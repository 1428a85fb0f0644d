using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Control;

public class ScriptTests
{
    private const string Valve = "vent.opening";

    [Fact]
    public void An_action_takes_effect_at_the_first_tick_at_or_after_its_time() =>
        Assert.Equal(
            [0, 0, 10, 10, 20],
            Run(
                "4 s",
                "timeline: [{ at: 1.2 s, set: { vent.opening: 10 % } }, { at: 4 s, set: { vent.opening: 20 % } }]"
            )[Valve]
        );

    [Fact]
    public void Decimal_ticks_do_not_slip() =>
        Assert.Equal(
            [0, 0, 0, 10, 10, 10, 10, 10],
            Run("0.7 s", "step: 0.1 s\ntimeline: [{ at: 0.3 s, set: { vent.opening: 10 % } }]")[Valve]
        );

    [Fact]
    public void Actions_of_one_tick_apply_in_the_files_order() =>
        Assert.Equal(
            [0, 30],
            Run(
                "1 s",
                """
                timeline:
                - { at: 1 s, set: { vent.opening: 10 % } }
                - { at: 0.5 s, run: open }
                - { at: 0.2 s, set: { vent.opening: vent.opening + 10 % } }
                procedures: { open: [{ wait: vent.opening > 5 % }, { set: { vent.opening: 20 % } }] }
                """
            )[Valve],
            Close
        );

    [Fact]
    public void A_repeat_counts_from_its_first_time_and_ends_at_until() =>
        Assert.Equal(
            [1, 4, 6, 9, 11],
            Run("20 s", "timeline: [{ at: 1 s, every: 2.5 s, until: 11 s, set: { vent.opening: 1 % } }]")
                .Events.Select(entry => entry.Time)
        );

    [Theory]
    [InlineData("", new double[] { 0, 0, 10, 20, 30, 40, 40 })]
    [InlineData("- { at: 3 s, set: { vent.opening: 5 % } }", new double[] { 0, 0, 10, 5, 5, 5, 5 })]
    [InlineData("- { at: 3 s, ramp: { vent.opening: 0 % }, over: 2 s }", new double[] { 0, 0, 10, 20, 10, 0, 0 })]
    public void A_ramp_is_linear_until_a_set_or_a_new_ramp_ends_it(string then, double[] expected) =>
        Assert.Equal(
            expected,
            Run("6 s", $"timeline:\n- {{ at: 1 s, ramp: {{ vent.opening: 40 % }}, over: 4 s }}\n{then}")[Valve],
            Close
        );

    [Fact]
    public void A_procedure_waits_for_its_ramps_delays_and_calls() =>
        Assert.Equal(
            [0, 10, 20, 20, 20, 70, 70],
            Run(
                "6 s",
                """
                timeline: [{ at: 0 s, run: outer }]
                procedures:
                  outer: [{ run: inner }, { wait: 1 s }, { set: { vent.opening: 70 % } }]
                  inner: [{ ramp: { vent.opening: 20 % }, over: 2 s }, { wait: 2 s }]
                """
            )[Valve],
            Close
        );

    [Fact]
    public void A_timeout_ends_the_procedure_and_its_caller_and_says_why()
    {
        TestRun run = Run(
            "6 s",
            """
            timeline: [{ at: 0 s, run: outer }]
            procedures:
              outer: [{ run: inner }, { set: { vent.opening: 70 % } }]
              inner: [{ wait: tank.temperature > 50 degC, timeout: 3 s }, { set: { vent.opening: 20 % } }]
            """
        );
        Assert.All(run[Valve], opening => Assert.Equal(0, opening));
        Assert.Contains(
            (
                3.0,
                "inner",
                "timeout",
                "ended after waiting 3 s for tank.temperature > 50 degC; now tank.temperature = 25 degC"
            ),
            run.Events
        );
    }

    [Fact]
    public void Each_action_sees_the_inputs_and_signals_that_the_one_before_has_left() =>
        Assert.Equal(
            [0, 7],
            Run(
                "1 s",
                """
                timeline: [{ at: 1 s, run: check }]
                procedures:
                  check:
                  - set: { vacuum_pump.on: true, membrane.wetting: 7 % }
                  - { wait: vacuum_pump.power > 0.8 kW, timeout: 0 s }
                  - set: { membrane.blockage: membrane.wetting, vent.opening: membrane.blockage }
                """
            )[Valve],
            Close
        );

    [Fact]
    public void Canceling_a_procedure_stops_its_ramp_and_a_second_start_is_skipped()
    {
        TestRun run = Run(
            "5 s",
            """
            timeline: [{ at: 0 s, run: open }, { at: 1 s, run: open }, { at: 2 s, cancel: open }]
            procedures: { open: [{ ramp: { vent.opening: 40 % }, over: 4 s }, { set: { vent.opening: 100 % } }] }
            """
        );
        Assert.Equal([0, 10, 20, 20, 20, 20], run[Valve], Close);
        Assert.Contains((1.0, "timeline", "skipped", "open is already running"), run.Events);
    }

    [Fact]
    public void A_rule_fires_once_each_time_that_its_condition_has_turned_true_and_held() =>
        Assert.Equal(
            [7, 14],
            Run(
                "20 s",
                """
                timeline:
                - { at: 1 s, set: { makeup.on: true } }
                - { at: 2 s, set: { makeup.on: false } }
                - { at: 5 s, set: { makeup.on: true } }
                - { at: 11 s, set: { makeup.on: false } }
                - { at: 12 s, set: { makeup.on: true } }
                rules: [{ when: makeup.on, for: 2 s, set: { vent.opening: 1 % } }]
                """
            )
                .Events.Where(entry => entry.Event == "fired")
                .Select(entry => entry.Time)
        );

    [Fact]
    public void A_rule_can_stop_the_run()
    {
        TestRun run = Run(
            "1 h",
            "parameters: { temperature_loop.output: 100 % }\nrules: [{ when: tank.temperature > 26 degC, stop: warm enough }]"
        );
        Assert.Equal((RunStatus.Stopped, "warm enough"), (run.Result.Status, run.Result.Reason));
        Assert.InRange(run["tank.temperature"][^1], 26, 26.01);
    }

    [Fact]
    public void A_gauge_pressure_counts_from_the_present_ambient_pressure() =>
        Assert.Equal(
            3,
            Run(
                "5 s",
                """
                timeline: [{ at: 3 s, set: { ambient.pressure: 120 kPa } }]
                rules: [{ when: membrane.permeate_pressure < -0.1 barg, stop: vacuum }]
                """
            ).Result.EndTime
        );

    [Fact]
    public void A_unit_refuses_a_value_that_turns_out_to_be_out_of_range()
    {
        TestRun run = Run("1 s", "timeline: [{ at: 0 s, set: { vent.opening: vent.opening - 5 % } }]");
        Assert.Equal([(0.0, "vent", "refused", "vent.opening = -5 % from timeline: it takes 0 to 100 %")], run.Events);
        Assert.Equal([0, 0], run[Valve]);
    }

    [Fact]
    public void A_row_holds_the_inputs_from_its_time_on_and_the_state_at_it()
    {
        TestRun run = Run("3 s", "timeline: [{ at: 2 s, set: { temperature_loop.output: 50 % } }]");
        Assert.Equal([0, 0, 9, 9], run["heater.power"]);
        Assert.Equal([0, 0, 0, 9 / 3600.0], run["plant.energy"], Close);
    }

    [Fact]
    public void Expectations_look_at_every_tick_whatever_is_recorded()
    {
        TestRun run = Run(
            "10 s",
            """
            record: { every: 5 s }
            timeline: [{ at: 2 s, set: { vent.opening: 50 % } }, { at: 3 s, set: { vent.opening: 0 % } }, { at: 8 s, stop: done }]
            expect:
            - { always: vent.opening < 10 % }
            - { always: vent.opening < 10 %, from: 3 s }
            - { at: 2 s, that: vent.opening == 50 % }
            - { at: 9 s, that: vent.opening == 0 % }
            """
        );
        Assert.Equal(
            ["at 2 s, vent.opening = 50 %", null, null, "the run ended before 9 s"],
            run.Scenario.Expectations.Select(expectation => expectation.Failure)
        );
        Assert.Equal([false, true, true, false], run.Scenario.Expectations.Select(expectation => expectation.Passed));
    }

    [Fact]
    public void Stabilization_starts_when_a_decay_fits_its_band()
    {
        // The tank cools with τ = (500 kg · 4188 J/(kg K) + 30 kJ/K) / (1000 W/K) = 2124 s. It falls by twice the band
        // within the hold from t = τ ln(50 K (1 − exp(−600 s/τ)) / 1 K).
        TestRun run = Run(
            "3 h",
            """
            parameters: { tank.initial_temperature: 75 degC, tank.initial_mass_fraction: 0 %, tank.heat_loss: 1000 W/K }
            stabilization: { within: { tank.temperature: 0.5 K }, for: 10 min, while: tank.mass > 0 kg }
            """
        );
        Near.Absolute(2124 * Math.Log(50 * (1 - Math.Exp(-600 / 2124.0))), run.Scenario.Stabilization!.Time!.Value, 12);
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-9;

    private static TestRun Run(string duration, string script) =>
        TestRun.Of($"plant: vmd-mvr-acid\nduration: {duration}\n{script}");
}
