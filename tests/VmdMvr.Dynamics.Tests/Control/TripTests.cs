using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Control;

public class TripTests
{
    public static TheoryData<string> Plants => [.. BuiltIns.Plants.Names];

    [Theory]
    [MemberData(nameof(Plants))]
    public void Every_drive_loses_its_power_in_the_tick_of_its_own_trip(string plant)
    {
        string[] drives =
        [
            .. TestRun
                .Load($"plant: {plant}\nduration: 1 s")
                .Plant.Tags.Where(tag => tag.Role == Flowsheets.TagRole.Drive)
                .Select(tag => tag.Name),
        ];
        Assert.NotEmpty(drives);
        foreach (string drive in drives)
        {
            (string running, string stopped) = drive.Split('.')[1] switch
            {
                "on" => ("true", "false"),
                "step" => ("dry", "off"),
                "frequency" => ("30 Hz", "0 Hz"),
                _ => ("100 %", "0 %"),
            };
            string bypass = drive.StartsWith("compressor", StringComparison.Ordinal)
                ? "parameters: { compressor_start.bypass: true }"
                : "";
            TestRun run = TestRun.Of(
                $$"""
                plant: {{plant}}
                duration: 40 s
                {{bypass}}
                interlocks: { own: { holds: { {{drive}}: {{stopped}} } }, compressor_trip: { holds: { vent.opening: 0 % }, bypass: true } }
                timeline:
                  - { at: 0 s, set: { {{drive}}: {{running}} } }
                  - { at: 20 s, set: { own.trip: true } }
                  - { at: 21 s, set: { own.reset: true } }
                """
            );
            Assert.True(run.At("plant.power", 19) > 0, drive);
            Assert.All(run.Between("plant.power", 20, 40), power => Assert.Equal(0, power));
        }
    }

    [Fact]
    public void A_trip_cuts_the_power_behind_a_stuck_actuator_until_the_next_command()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-bench
            duration: 1 min
            parameters: { heater.duty: 50 % }
            actuators: { relay: { moves: heater.duty, fault: stuck } }
            timeline:
              - { at: 10 s, set: { emergency_stop.trip: true } }
              - { at: 20 s, set: { emergency_stop.reset: true } }
              - { at: 40 s, set: { heater.duty: 10 % } }
            """
        );
        Assert.All(run.Between("heater.power", 10, 39), power => Assert.Equal(0, power));
        Assert.True(run.At("heater.power", 9) > 0);
        Assert.Equal(run.At("heater.power", 9), run.At("heater.power", 40));
    }

    /// <summary>With no pressure rise the torque is constant: 40 Hz / 10 s × 2.32 kW / 4.64 kW = 2 Hz/s. A stop ramps at 1 Hz/s.</summary>
    [Theory]
    [InlineData("emergency_stop.trip: true", 20, false)]
    [InlineData("plant.mains: false", 20, false)]
    [InlineData("compressor.frequency: 0 Hz", 30, true)]
    public void A_compressor_coasts_on_a_trip_and_ramps_on_a_stop(string action, double frequency, bool drawsPower)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: vmd-mvr-acid
            duration: 2 min
            parameters: { compressor.frequency: 40 Hz, compressor.slip_area: 1000 cm2, compressor.no_load_power: 2.32 kW, compressor.rated_power: 4.64 kW, compressor.run_up_time: 10 s }
            timeline: [{ at: 1 min, set: { {{action}} } }]
            """
        );
        Near.Absolute(frequency, run.At("compressor.actual_frequency", 70), 0.02);
        Near.Absolute(0, run.At("compressor.actual_frequency", 120), 1e-3);
        Assert.Equal(drawsPower, run.At("compressor.power", 70) > 0);
    }

    [Fact]
    public void An_overloaded_motor_warns()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("25 min", "- { at: 20 min, set: { compressor.frequency: 100 Hz } }"));
        Assert.True(run.At("compressor.motor_load", 1199) < 100);
        Assert.Contains(run.Events, entry =>
            entry.Time > 1200 && entry.Detail.Contains("overloaded", StringComparison.Ordinal)
        );
    }

    /// <summary>Without heat to the casing or slip, the work V Δp gives an ideal gas T_out / T_in = 1 + (R/c_p)(ratio − 1), with R/c_p = 2/7 for air.</summary>
    [Fact]
    public void The_outlet_has_the_temperature_that_the_work_gives_whatever_the_casing_has()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-mvr-acid
            duration: 6 s
            parameters: { compressor.frequency: 40 Hz, compressor.ramp_rate: 100 Hz/s, compressor.slip_area: 0.001 cm2, compressor.casing_area: 0 m2, compressor.relief_rise: 500 kPa }
            """
        );
        double ratio = run.At("compressor.pressure_ratio", 1);
        Assert.True(ratio > 1.1);
        double rise = run.At("compressor.outlet_temperature", 1) - run.At("permeate_space.temperature", 1);
        Near.Relative((273.15 + run.At("permeate_space.temperature", 1)) * 2 / 7 * (ratio - 1), rise, 0.02);
        Near.Absolute(25, run.At("compressor.casing_temperature", 1), 0.1);
    }

    [Fact]
    public void The_mains_end_the_startup_and_their_return_starts_nothing_on_both_hosts()
    {
        string scenario = TestRun.HotStart(
            "20 min",
            """
            - { at: 6 min, set: { plant.mains: false } }
            - { at: 7 min, set: { heater.duty: 50 % }, run: startup }
            - { at: 8 min, set: { plant.mains: true } }
            """
        );
        TestRun run = TestRun.Of(scenario);
        Assert.True(run.At("plant.power", 359) > 2);
        Assert.All(run.Between("plant.power", 360, 1200), power => Assert.Equal(0, power));
        Assert.Contains((360, "startup", "canceled", "by the trip of plant.mains"), run.Events);
        Assert.Equal(2, run.Events.Count(entry => entry is { Time: 420, Event: "refused" }));

        using ActorHost actors = new();
        Assert.Equal(run["membrane.flux"], TestRun.Of(scenario, host: actors)["membrane.flux"]);
    }

    [Theory]
    [InlineData("in_place", 40)]
    [InlineData("closed", 0)]
    [InlineData("open", 100)]
    public void A_valve_goes_to_its_fail_position_and_back(string fails, double position)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: vmd-bench
            duration: 4 min
            parameters: { vent.opening: 40 %, vent.fails: {{fails}} }
            timeline:
              - { at: 1 min, set: { plant.mains: false, vent.opening: 70 % } }
              - { at: 3 min, set: { plant.mains: true } }
            """
        );
        Near.Absolute(position, run.At("vent.position", 180), 0.01);
        Near.Absolute(70, run.At("vent.position", 240), 0.01);
    }

    [Fact]
    public void The_mains_hold_the_inputs_of_equations_that_draw_power_and_no_others()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-bench
            duration: 1 min
            equations:
              jacket:
                inputs: { heat: 2 kW, efficiency: 80 % }
                signals: { power: { unit: kW, value: heat / efficiency } }
                transfers: [{ heat: heat, to: tank }]
                draws: power
              lamp: { draws: 100 W }
            timeline: [{ at: 10 s, set: { plant.mains: false } }, { at: 30 s, set: { plant.mains: true } }]
            """
        );
        Near.Absolute(2.6, run.At("plant.power", 9), 1e-12);
        Assert.Equal(0, run.At("plant.power", 10));
        Near.Absolute(0.1, run.At("plant.power", 60), 1e-12);
        Assert.Equal(80, run.At("jacket.efficiency", 60));
    }

    [Theory]
    [InlineData("[{ wait: 1 min }, { set: { heater.duty: 5 % } }]", "", true)]
    [InlineData("[{ set: { heater.duty: 5 % } }, { wait: 1 min }]", "", true)]
    [InlineData("[{ wait: 1 min }, { ramp: { heater.duty: tank.level }, over: 1 s }]", "", true)]
    [InlineData("[{ wait: 1 min }, { set: { temperature_loop.output: 5 % } }]", "", true)]
    [InlineData("[{ wait: 1 min }, { set: { temperature_loop.mode: auto } }]", "", true)]
    [InlineData("[{ wait: 1 min }, { run: startup }]", "", true)]
    [InlineData("[{ wait: 1 min }, { run: shutdown }]", "", false)]
    [InlineData("[{ wait: 1 min }, { set: { temperature_loop.output: 0 %, vent.opening: 5 % } }]", "", false)]
    [InlineData("[{ wait: 1 min }, { set: { own.reset: true } }, { run: startup }]", "", false)]
    [InlineData("[{ wait: 1 min }, { set: { heater.duty: 5 % } }, { set: { own.reset: true } }]", "", true)]
    [InlineData("[{ wait: 1 min }, { set: { heater.duty: 5 % } }]", "ends: none", false)]
    [InlineData("[{ wait: 1 min }]", "ends: [job]", true)]
    [InlineData("[{ wait: tank.mass < 0 kg, timeout: 1 min, otherwise: startup }]", "", true)]
    public void A_trip_ends_and_refuses_the_procedures_that_it_defeats(string steps, string ends, bool isDefeated)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: vmd-bench
            duration: 30 s
            interlocks: { own: { holds: { heater.duty: 0 % }, {{ends}} } }
            procedures: { job: {{steps}} }
            timeline: [{ at: 0 s, run: job }, { at: 10 s, set: { own.trip: true } }, { at: 20 s, run: job }]
            """
        );
        Assert.Equal(isDefeated, run.Events.Contains((10, "job", "canceled", "by the trip of own")));
        Assert.Equal(isDefeated ? "refused" : "skipped", Assert.Single(run.Events, entry => entry.Time == 20).Event);
        Assert.Equal(isDefeated, run.Result.Unfinished.Count == 0);
    }

    [Theory]
    [InlineData("emergency_stop.trip: true", "emergency_stop.reset: true", 11)]
    [InlineData("plant.mains: false", "plant.mains: true", 11)]
    [InlineData("plant.mains: false", "plant.mains: true", 10)]
    public void A_new_trip_ends_a_restart_that_is_past_its_reset_and_every_ramp(string trip, string reset, int resetAt)
    {
        TestRun run = TestRun.Of(
            $$"""
            plant: vmd-bench
            duration: 1 min
            procedures: { restart: [{ set: { {{reset}} } }, { wait: 30 s }, { set: { heater.duty: 100 % } }] }
            timeline:
              - { at: 0 s, run: restart }
              - { at: 0 s, ramp: { feed_pump.speed: 100 % }, over: 1 min }
              - { at: 10 s, set: { {{trip}} } }
              - { at: {{resetAt}} s, set: { {{reset}} } }
            """
        );
        Assert.All(run.Between("plant.power", 10, 60), power => Assert.Equal(0, power));
        Assert.Equal(0, run.Result.Warnings);
    }

    [Fact]
    public void Without_the_mains_no_loop_goes_to_auto_and_no_equations_heat()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-bench
            duration: 1 min
            equations:
              trace: { inputs: { power: 5 kW }, transfers: [{ heat: power, to: tank }], draws: power + 20 W }
              fan: { inputs: { size: 1 kW, running: true }, draws: running * size }
            timeline:
              - { at: 0 s, set: { plant.mains: false, temperature_loop.mode: auto } }
              - { at: 30 s, set: { plant.mains: true } }
            """
        );
        Near.Absolute(run.At("tank.temperature", 0), run.At("tank.temperature", 30), 1e-6);
        Assert.True(run.Warned("trace", "as if it had power"));
        Assert.Equal(0, run.At("heater.power", 60));
        Assert.Equal(0, run.At("fan.running", 60));
        Assert.Equal(1, run.At("fan.size", 60));
    }

    [Fact]
    public void An_unknown_procedure_under_ends_is_refused()
    {
        InputException refusal = Assert.Throws<InputException>(() =>
            TestRun.Load("plant: vmd-bench\nduration: 1 s\ninterlocks: { emergency_stop: { ends: [startpu] } }")
        );
        Assert.Contains("did you mean 'startup'", refusal.Message);
    }

    [Theory]
    [InlineData("emergency_stop.trip: true", "emergency_stop.reset: true")]
    [InlineData("plant.mains: false", "plant.mains: true")]
    public void A_run_resumed_while_a_machine_coasts_equals_the_unbroken_one(string trip, string reset)
    {
        string scenario = TestRun.HotStart(
            "11 min",
            $"- {{ at: 600 s, set: {{ {trip} }} }}\n- {{ at: 601 s, set: {{ {reset} }} }}"
        );
        TestRun whole = TestRun.Of(scenario);
        foreach (int tick in new[] { 600, 601, 602 })
        {
            Stepper first = TestRun.Load(scenario).CreateStepper();
            first.Step(tick);
            Stepper second = TestRun.Load(scenario).CreateStepper();
            second.Restore(first.TakeSnapshot());
            second.Step(660 - tick);
            Assert.Equal(whole.At("plant.energy", 660), second.Get(second.Plant["plant.energy"]));
            Assert.Equal(
                whole.At("membrane.permeate_pressure", 660),
                second.Get(second.Plant["membrane.permeate_pressure"])
            );
        }
    }
}
