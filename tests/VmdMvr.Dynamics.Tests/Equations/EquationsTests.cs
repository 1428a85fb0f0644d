using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Equations;

public class EquationsTests
{
    public const string Lag = """
        equations:
          lag:
            published: { time_constant: 2 min }
            inputs: { target: { value: 0 m, range: [0 m, 5 m] } }
            states: { level: { initial: 0 m, rate: (target - level) / time_constant } }
        """;

    [Fact]
    public void A_plant_of_equations_alone_follows_its_closed_form()
    {
        TestRun run = TestRun.OfPlant(Lag, "duration: 10 min\ntimeline: [{ at: 1 min, set: { lag.target: 2 m } }]");
        Near.Absolute(2 * (1 - Math.Exp(-1.5)), run.At("lag.level", 240), 1e-5);
        Assert.Equal(Provenance.Published, run.Scenario.Provenance[run.Scenario.Plant["lag.time_constant"]]);
        run.AssertJacobianIsExact();
    }

    /// <summary>A correction that is small beside the old value is far above the new value's tolerance.</summary>
    [Fact]
    public void A_state_that_is_set_keeps_nothing_of_its_old_value()
    {
        using Scratch scratch = new();
        scratch.Write("plant.yaml", "equations: { decay: { states: { x: { initial: 1e6, rate: -x * x / 4e8 s } } } }");
        Stepper run = Scenario.Load(scratch.Write("case.yaml", "plant: plant.yaml\nduration: 1 min")).CreateStepper();
        run.Step(20);

        run.SetState([100]);
        run.Step(5);

        Near.Absolute(100 / (1 + (100 * 5 / 4e8)), run.GetState()[0], 1e-4);
    }

    [Fact]
    public void A_scenario_changes_the_plants_entry_key_by_key()
    {
        TestRun run = TestRun.OfPlant(
            Lag,
            """
            duration: 1 min
            parameters: { lag.time_constant: 1 min }
            equations:
              lag:
                inputs: { target: 300 cm }
                states: { level: { initial: target / 3 } }
                signals: { high: level > 2 m }
            """
        );
        Near.Absolute(3 - (2 / Math.E), run.At("lag.level", 60), 1e-5);
        Assert.Equal(
            (300, 5, 1),
            (
                run.At("lag.target", 0),
                run.Scenario.Plant["lag.target"].Maximum,
                run.Scenario.Plant["lag.initial_level"].Value
            )
        );
        Assert.Equal((0, 1), (run.At("lag.high", 41), run.At("lag.high", 42)));
    }

    [Fact]
    public void An_equation_sees_a_permissive_as_its_condition_is_at_that_moment()
    {
        TestRun run = TestRun.Of(
            """
            plant: vmd-bench
            duration: 20 s
            equations: { own: { states: { x: { initial: 0 m, rate: 1 m/s }, open: { initial: 0 s, rate: ok.ready } } } }
            permissives: { ok: { starts: vacuum_pump.on, needs: own.x > 4.5 m } }
            """
        );
        Near.Absolute(15.5, run.At("own.open", 20), 1e-3);
    }

    [Fact]
    public void A_circle_through_a_permissive_is_refused()
    {
        const string Circle = """
            plant: vmd-bench
            duration: 20 s
            equations: { own: { signals: { blocked: not ok.ready } } }
            permissives: { ok: { starts: vacuum_pump.on, needs: own.blocked } }
            """;
        Assert.Contains("ok.ready", Assert.Throws<InputException>(() => TestRun.Load(Circle)).Message);
    }

    [Fact]
    public void On_resuming_new_sensors_start_from_true_values_and_a_state_of_another_dimension_starts_anew()
    {
        const string Start = "plant: vmd-bench\nduration: 20 s\n";
        Stepper first = TestRun
            .Load(
                Start
                    + "equations: { own: { states: { x: { initial: 0 m, rate: 1 m/s }, y: { initial: 5 m, rate: 0 } } } }"
            )
            .CreateStepper();
        first.Step(10);

        Stepper second = TestRun
            .Load(
                Start
                    + """
                    equations:
                      own:
                        states: { x: { initial: 0 cm, rate: 1 m/s }, y: { initial: 2 kg, rate: 0 } }
                        signals: { seen: { unit: m, value: S1.value } }
                    sensors: { S1: { measures: own.x }, S2: { measures: own.seen, lag: 100 s } }
                    """
            )
            .CreateStepper();
        second.Restore(first.TakeSnapshot());
        Near.Absolute(10, second.Get(second.Plant["S2.value"]), 1e-6);
        Assert.Equal(2, second.Get(second.Plant["own.y"]));
    }

    [Fact]
    public void A_rate_that_switches_back_and_forth_is_named()
    {
        TestRun run = TestRun.OfPlant(
            "equations: { own: { states: { x: { initial: 1 m, rate: 'if(x > 0 m, -1 m/s, 1 m/s)' } } } }",
            "duration: 4 s"
        );
        Assert.Single(run.Events, entry => entry.Detail.StartsWith("own.x takes the solver", StringComparison.Ordinal));
    }

    [Fact]
    public void Runs_that_differ_in_an_initial_value_share_one_model()
    {
        static Scenario With(string level) =>
            TestRun.Load($"plant: vmd-bench\nduration: 1 s\nparameters: {{ lag.initial_level: {level} }}\n{Lag}");
        Assert.Equal(
            With("0.1 m").Plant.Flowsheet.Layout.Equations.CreateKey(),
            With("0.9 m").Plant.Flowsheet.Layout.Equations.CreateKey()
        );
    }

    [Fact]
    public void Cooling_a_liquid_below_freezing_warns()
    {
        TestRun run = TestRun.Of(
            "plant: vmd-mvr-acid\nduration: 10 min\nequations: { chiller: { transfers: [{ heat: 100 kW, from: tank }] } }"
        );
        Assert.True(run.Warned("chiller", "has no ice"));
    }

    /// <summary>Torricelli: √h falls by 0.01 √m a second, so 1 m is gone at 100 s. The root's slope is endless there.</summary>
    [Theory]
    [InlineData("1 s")]
    [InlineData("20 s")]
    public void A_tank_that_has_drained_through_a_root_fills_again(string step)
    {
        const string Plant = """
            equations:
              pit:
                inputs: { feed: 0 m/s }
                states: { level: { initial: 1 m, rate: "feed - 0.02 m/s * sqrt(max(level, 0) / 1 m)" } }
            """;
        TestRun run = TestRun.OfPlant(
            Plant,
            $"duration: 400 s\nstep: {step}\ntimeline: [{{ at: 200 s, set: {{ pit.feed: 0.01 m/s }} }}]"
        );
        Near.Absolute(0.16, run.At("pit.level", 60), 1e-4);
        Near.Absolute(0, run.At("pit.level", 200), 1e-5);

        // With u = 2 √h, the refill takes t = 50 s · (−u − ln(1 − u)).
        double u = 2 * Math.Sqrt(run.At("pit.level", 240));
        Near.Absolute(40, 50 * (-u - Math.Log(1 - u)), 0.01);
    }

    [Fact]
    public void A_state_that_was_held_by_a_fast_rate_moves_once_that_lets_go()
    {
        const string Plant = """
            equations:
              timer:
                inputs: { reset: true }
                states: { count: { initial: 1 d, rate: "if(reset, -count / 1 ms, 1)" } }
            """;
        TestRun run = TestRun.OfPlant(Plant, "duration: 100 s\ntimeline: [{ at: 10 s, set: { timer.reset: false } }]");
        Near.Relative(90.0 / 86_400, run.At("timer.count", 100), 1e-3);
    }

    [Fact]
    public void The_time_is_exact_at_ticks_and_moves_between_them()
    {
        const string Plant = """
            equations:
              car:
                states: { way: { initial: 0 m, rate: 2 m/s2 * time } }
                signals: { late: time >= 0.3 s }
            """;
        TestRun run = TestRun.OfPlant(Plant, "duration: 10 s\nstep: 0.1 s");
        Near.Relative(100, run.At("car.way", 10), 1e-9);
        Assert.Equal((0, 1), (run.At("car.late", 0.2), run.At("car.late", 0.3)));
    }

    [Fact]
    public void Equations_and_instruments_read_each_other_within_a_tick()
    {
        TestRun run = Rig.Run(
            """
            duration: 20 s
            equations:
              doubled: { signals: { power: { unit: kW, value: 2 * heater.power }, duty: { unit: "%", value: heater.duty } } }
              shown: { signals: { per_kelvin: { unit: W/K, value: JT1.value / TT1.value } } }
            sensors: { JT1: { measures: doubled.power, bias: 1 kW }, TT1: { measures: ambient.temperature }, TT2: { measures: tank.temperature } }
            actuators: { HV1: { moves: heater.duty, stroke_time: 10 s } }
            alarms: { high: { when: shown.per_kelvin * 298.15 K / TT2.value > 1 W/K, dead_band: 1 W/K } }
            timeline: [{ at: 5 s, set: { heater.duty: 50 % } }]
            """
        );
        Near.Absolute(20, run.At("doubled.duty", 6), 1e-9);
        Assert.Equal(50, run.At("heater.duty", 6));
        Near.Relative(11_000 / 298.15, run.At("shown.per_kelvin", 20), 1e-12);
        Assert.Equal(1, run.At("high.active", 0));
    }

    [Fact]
    public void A_recipe_gives_a_procedure_its_values_and_times()
    {
        TestRun run = Rig.Run(
            """
            duration: 5 min
            equations: { recipe: { parameters: { start: 10 s, pause: 1 min, duty: 20 %, top: 2 * duty } } }
            timeline: [{ at: 2 * recipe.start, run: warm }]
            procedures:
              warm:
                - set: { heater.duty: recipe.duty }
                - wait: recipe.pause + time
                - { ramp: { heater.duty: "min(recipe.top, 100 %)" }, over: recipe.pause / 3 }
                - { wait: tank.mass < 1 kg, timeout: recipe.pause }
            """
        );

        // The wait is 80 s, as it is when it begins.
        Assert.Equal(
            [0, 20, 20, 30, 40],
            new double[] { 19, 20, 100, 110, 120 }.Select(time => Math.Round(run.At("heater.duty", time), 9))
        );
        Assert.Equal(180, run.Events.Single(entry => entry.Event == "timeout").Time);
    }

    [Fact]
    public void A_snapshot_holds_the_states_and_a_running_wait_on_both_hosts()
    {
        static string Case(string more) =>
            $$"""
                plant: vmd-bench
                duration: 4 min
                timeline: [{ at: 0 s, run: fill }]
                procedures: { fill: [{ set: { lag.target: 2 m } }, { wait: 3 min - 100 s/m * lag.level }, { set: { lag.target: 1 m } }] }
                {{Lag}}
                  {{more}}
                """;
        Stepper first = TestRun.Load(Case("")).CreateStepper();
        first.Step(60);
        Snapshot snapshot = SnapshotFile.Read(SnapshotFile.Write(first.TakeSnapshot()), "middle");
        using ActorHost actors = new();
        TestRun whole = TestRun.Of(Case(""), host: actors);

        Stepper same = TestRun.Load(Case("")).CreateStepper();
        same.Restore(snapshot);
        same.Step(180);
        Assert.Equal(whole.At("lag.level", 240), same.Get(same.Plant["lag.level"]));

        Stepper wider = TestRun.Load(Case("added: { states: { since: { initial: 5 s, rate: 1 } } }")).CreateStepper();
        wider.Restore(snapshot);
        wider.Step(180);
        Near.Absolute(whole.At("lag.level", 240), wider.Get(wider.Plant["lag.level"]), 1e-5);
        Near.Absolute(185, wider.Get(wider.Plant["added.since"]), 1e-9);
    }

    [Theory]
    [InlineData("signals: { a: 2 * b, b: log(1 - time / 30 s) }", "own failed at 30 s: own.b is not a finite number")]
    [InlineData(
        "signals: { a: { unit: kW, value: 1 kW * sqrt(1 - time / 30.5 s) } }, transfers: [{ heat: a, to: tank }], draws: a",
        "own failed at 30 s: own.a is not a finite number"
    )]
    [InlineData(
        "states: { a: { initial: 1, rate: sqrt(1 - time / 30.5 s) / 1 s } }",
        "own failed at 30 s: the rate of own.a is not a finite number; guard a root with max(x, 0), and a ratio with if"
    )]
    [InlineData(
        "inputs: { a: 1 } } }\ntimeline: [{ at: 7 s, set: { own.a: 1 / (a - 1) } }]\n#",
        "timeline failed at 7 s: the value for own.a is 1 / (a - 1), which is not a finite number"
    )]
    public void A_value_that_stops_being_finite_ends_the_run_with_its_tag(string entry, string reason)
    {
        Scenario scenario = TestRun.Load($"plant: vmd-bench\nduration: 1 min\nequations: {{ own: {{ {entry} }} }}");
        Assert.Equal(reason, new DirectHost().Run(scenario.CreateSimulator([])).Reason);
    }

    [Theory]
    [InlineData("own: { signals: { a: b, b: 2 * a } }", "own.a needs own.b needs own.a")]
    [InlineData("own: { signals: { a: { unit: kW, value: 0.1 * plant.power } }, draws: a }", "plant.power")]
    [InlineData("own: { parameters: { a: 1 }, inputs: { a: 1 } }", "two things called 'a'")]
    [InlineData(
        "own: { parameters: { initial_a: 1 }, states: { a: { initial: 1, rate: 0 } } }",
        "two things called 'initial_a'"
    )]
    [InlineData("own: { parameters: { time: 1 s } }", "a meaning of its own")]
    [InlineData("own: { parameters: { a: 2 * tank.mass } }", "a signal, which has no value before the run")]
    [InlineData("own: { parameters: { a: 5 K } } }\nparameters: { own.a: 5 degC", "write it in K")]
    [InlineData("own: { inputs: { a: { value: 6 kW, range: [0 kW, 5 kW] } } }", "out of range for own.a")]
    [InlineData("own: { states: { a: { initial: 1 m } } }", "'rate' is missing")]
    [InlineData("own: { states: { a: { initial: 1 m, rate: 1 m } } }", "the rate of own.a is in m/s")]
    [InlineData(
        "own: { signals: { a: { unit: kg, value: max(tank.mass, 1 kg) } } }",
        "put a text that has one in quotes"
    )]
    [InlineData("own: { signal: { a: 1 } }", "did you mean 'signals'?")]
    [InlineData("tank: { signals: { a: 1 } }", "the name 'tank' is taken")]
    [InlineData("own: none", "no equations 'own' to remove")]
    [InlineData("own: { transfers: [{ heat: 1 kg/h, to: tank }] }", "a transfer of heat is in W")]
    [InlineData("own: { transfers: [{ heat: 1 kW }] }", "no end in the plant")]
    [InlineData("own: { transfers: [{ heat: 1 kW, to: heater }] }", "cannot move heat to heater")]
    [InlineData(
        "own: { transfers: [{ liquid: 1 kg/h, to: tank, temperature: 20 degC }] }",
        "'mass_fraction' is missing"
    )]
    public void A_mistake_is_refused_by_name(string entries, string words) =>
        Assert.Contains(
            words,
            Assert
                .Throws<InputException>(() =>
                    TestRun.Load($"plant: vmd-bench\nduration: 1 s\nequations: {{ {entries} }}")
                )
                .Message
        );

    [Fact]
    public void More_states_than_the_limit_are_refused()
    {
        string states = string.Join(
            ", ",
            Enumerable.Range(0, 201).Select(number => $"x{number}: {{ initial: 0, rate: 0 }}")
        );
        Assert.Contains(
            "more than 200 states",
            Assert
                .Throws<InputException>(() =>
                    TestRun.OfPlant($"equations: {{ own: {{ states: {{ {states} }} }} }}", "duration: 1 s")
                )
                .Message
        );
    }
}
