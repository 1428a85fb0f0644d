namespace VmdMvr.Dynamics.Tests.Control;

public class SafeguardTests
{
    [Fact]
    public void An_alarm_waits_for_its_delay_and_clears_past_its_dead_band()
    {
        TestRun run = Rig.Run(
            """
            duration: 200 s
            alarms: { high: { when: heater.duty > 50.5 %, delay: 5 s, dead_band: 10 % } }
            timeline:
            - { at: 0 s, ramp: { heater.duty: 100 % }, over: 100 s }
            - { at: 100 s, ramp: { heater.duty: 0 % }, over: 100 s }
            - { at: 180 s, set: { high.acknowledge: true } }
            """
        );
        Assert.Equal(
            [(56, "alarm"), (160, "cleared"), (180, "acknowledged")],
            run.Events.Where(entry => entry.Source == "high").Select(entry => (entry.Time, entry.Event))
        );
        Assert.Equal(
            (1, 0, 0),
            (run.At("high.unacknowledged", 179), run.At("high.unacknowledged", 180), run.At("high.acknowledge", 180))
        );
    }

    [Fact]
    public void An_interlock_wins_latches_names_the_first_out_and_restarts_nothing()
    {
        TestRun run = Rig.Run(
            """
            duration: 100 s
            loops: { L: { measures: tank.temperature, drives: heater.duty, mode: auto, setpoint: 60 degC, gain: 20 %/K, integral_time: 600 s } }
            interlocks:
              follower: { when: hot.tripped, delay: 1 s, holds: { booster.duty: 0 % } }
              hot: { when: ambient.temperature > 40 degC, holds: { heater.duty: 0 % } }
            timeline:
            - { at: 0 s, ramp: { booster.duty: 100 % }, over: 100 s }
            - { at: 10 s, set: { ambient.temperature: 45 degC } }
            - { at: 20 s, set: { hot.reset: true } }
            - { at: 30 s, set: { ambient.temperature: 25 degC } }
            - { at: 40 s, set: { L.mode: auto } }
            - { at: 50 s, set: { L.mode: manual, hot.reset: true } }
            - { at: 60 s, set: { follower.reset: true } }
            - { at: 70 s, set: { L.mode: auto } }
            """
        );
        Assert.Equal(
            (10, 0, 0),
            (
                run.At("heater.power", 9),
                run.Between("heater.power", 10, 70).Max(),
                run.Between("booster.power", 12, 100).Max()
            )
        );
        Assert.Equal(
            (1, 0, 1, 0),
            (
                run.At("hot.first_out", 45),
                run.At("follower.first_out", 45),
                run.At("follower.tripped", 45),
                run.At("hot.tripped", 50)
            )
        );
        Assert.Equal([20, 41], run.Events.Where(entry => entry.Event == "refused").Select(entry => entry.Time));

        // From no output: K (Δe + e t/T_i), with e near 34.8 K.
        Near.Relative(
            20 * (run.At("tank.temperature", 70) - run["tank.temperature"][^1] + (34.8 * 30 / 600)),
            run["L.output"][^1],
            0.02
        );
    }

    [Fact]
    public void To_hold_a_loops_output_holds_what_it_drives()
    {
        TestRun run = TestRun.Of(
            TestRun.HotStart(
                "20 min",
                """
                - { at: 10 min, set: { stop.trip: true } }
                - { at: 15 min, set: { temperature_loop.mode: auto } }
                interlocks: { stop: { holds: { temperature_loop.output: 0 % } } }
                """
            )
        );
        Assert.Equal((18, 0), (run.At("heater.power", 599), run.Between("heater.power", 600, 1200).Max()));
    }

    [Fact]
    public void A_permissive_refuses_a_start_and_never_stops_a_machine()
    {
        TestRun run = Rig.Run(
            """
            duration: 40 s
            permissives: { warm: { starts: heater.duty, needs: ambient.temperature > 30 degC } }
            timeline:
            - { at: 0 s, set: { heater.duty: 50 % } }
            - { at: 10 s, set: { ambient.temperature: 35 degC, heater.duty: 50 % } }
            - { at: 20 s, set: { ambient.temperature: 25 degC, heater.duty: 60 % } }
            """
        );
        Assert.Equal((0, 5, 6), (run.At("heater.power", 5), run.At("heater.power", 15), run["heater.power"][^1]));
        Assert.Contains("the permissive warm needs", run.Events.Single(entry => entry.Event == "refused").Detail);
    }

    [Theory]
    [InlineData("vmd-mvr-acid", "compressor.frequency: 40 Hz", "high_discharge_temperature")]
    [InlineData(
        "vmd-mvr-brine",
        "compressor.frequency: 50 Hz, vacuum_pump.on: true, vacuum_pump.rated_power: 0 kW",
        "high_pressure_ratio"
    )]
    [InlineData("vmd-bench", "temperature_loop.output: 5 %, tank.bleed_rate: 100 kg/h", "dry_heater")]
    [InlineData("vmd-ro-brine", "feed_pump.speed: 100 %, feed_pump.reject: 100 %", "low_level")]
    [InlineData("heat-pump-evaporator", "pump1.speed: 100 %, effect1.bleed_rate: 300 kg/h", "low_level")]
    public void A_built_in_plant_protects_itself(string plant, string mistake, string interlock)
    {
        TestRun run = TestRun.Of($"plant: {plant}\nduration: 1 h\nstep: 5 s\nparameters: {{ {mistake} }}");
        Assert.Equal((1, 0), (run[$"{interlock}.first_out"][^1], Math.Round(run["plant.power"][^1], 6)));
    }
}
