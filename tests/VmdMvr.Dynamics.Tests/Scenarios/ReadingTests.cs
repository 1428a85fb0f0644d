using System.Text;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Scenarios;

public class ReadingTests
{
    private const string Head = "plant: vmd-mvr-acid\nduration: 1 min\n";

    [Theory]
    [InlineData("durations: 2 h", "3:1: unknown key 'durations'; did you mean 'duration'?")]
    [InlineData("duration: 2 h", "3:1: duplicate key 'duration', first given on line 2")]
    [InlineData("format: 2", "3:9: the file is of format 2")]
    [InlineData("step: 0 s", "3:7: '0 s' is no time at all")]
    [InlineData("seed: 1.5", "3:7: '1.5' is not a whole number")]
    [InlineData(
        "parameters: { tank.inital_mass: 1 kg }",
        "3:15: unknown tag 'tank.inital_mass'; did you mean 'tank.initial_mass'?"
    )]
    [InlineData(
        "parameters: { vent.opening: 120 % }",
        "3:29: '120 %' is out of range for vent.opening; give it 0 to 100 %"
    )]
    [InlineData("parameters: { tank.temperature: 80 degC }", "3:15: tank.temperature is a signal")]
    [InlineData(
        "loops: { mine: { measures: tank.mass, drives: heater.duty } }",
        "3:47: heater.duty already has temperature_loop"
    )]
    [InlineData("parameters: { membrane.cells: 2.5 }", "a whole number from 1 to 200")]
    [InlineData("parameters: { ambient.pressure: 0 barg }", "3:33: ambient.pressure is given by ambient.pressure")]
    [InlineData("parameters: { vacuum_pump.on: maybe }", "use one of: off, on")]
    [InlineData("parameters: { leak.rate: 0,5 kg/h }", "a comma has split a number")]
    [InlineData("parameters:\n  leak.rate:", "4:3: the value is missing")]
    [InlineData(
        "parameters:\n\tleak.rate: 0 kg/h",
        "4:1: this is not valid YAML (a tab or a no-break space); indent with plain spaces"
    )]
    [InlineData("timeline: { at: 0 s }", "3:11: a list belongs here")]
    [InlineData("timeline: [{ run: startup }]", "3:12: 'at' is missing")]
    [InlineData("timeline: [{ at: 0 s }]", "nothing to do")]
    [InlineData("timeline: [{ at: -1 s, run: startup }]", "is negative")]
    [InlineData("timeline: [{ at: 0 s, run: start_up }]", "did you mean 'startup'?")]
    [InlineData("timeline: [{ at: 0 s, set: { membrane.area: 1 m2 } }]", "set it under 'parameters'")]
    [InlineData("timeline: [{ at: 0 s, ramp: { vent.opening: 1 % } }]", "'over' is missing")]
    [InlineData("timeline: [{ at: 0 s, set: { vent.opening: 1 % }, over: 1 s }]", "it goes with 'ramp'")]
    [InlineData("timeline: [{ at: 0 s, ramp: { vacuum_pump.on: true }, over: 1 s }]", "cannot ramp")]
    [InlineData("timeline: [{ at: 0 s", "not valid YAML")]
    [InlineData("procedures: { a: [{ run: b }], b: [{ run: a }] }", "calls itself (a > b > a)")]
    [InlineData("procedures: { a: [{ wait: 5 }] }", "has no unit")]
    [InlineData("rules: [{ when: tank.mass, stop: x }]", "the condition needs <, <=")]
    [InlineData("rules: [{ when: (tank.mass > 1 kg, stop: x }]", "needs ')'")]
    [InlineData("rules: [{ when: tank.mass > tank.temperature, stop: x }]", "not of the same kind")]
    [InlineData("record: { every: 1.5 s }", "not a whole number of ticks")]
    [InlineData("record: { tags: [compresor.*] }", "did you mean 'compressor.*'?")]
    [InlineData("expect: [{ at: 2 min, that: tank.mass > 0 kg }]", "after the end of the run")]
    [InlineData("trends: [[tank.mass, tank.temperature]]", "a panel of its own")]
    [InlineData("---\ntitle: again", "a second YAML document")]
    public void A_mistake_is_named_with_its_place_and_a_remedy(string line, string expected)
    {
        InputException refusal = Assert.Throws<InputException>(() => TestRun.Load(Head + line));
        Assert.Contains(expected, refusal.Message);
        Assert.All(refusal.Mistakes, mistake => Assert.Matches(@"^case\.yaml:\d+:\d+: .+; .+$", mistake.ToString()));
    }

    [Fact]
    public void Every_mistake_is_reported_at_once_in_the_files_order() =>
        Assert.Equal(
            [2, 3, 4, 6, 7],
            Assert
                .Throws<InputException>(() =>
                    TestRun.Load(
                        """
                        plant: vmd-mvr-acid
                        duration: 1
                        titel: x
                        rules: [{ when: tank.mas > 1 kg, stop: x }]
                        parameters:
                          leak.rate: 1 kg
                          vent.opening: 200 %
                        """
                    )
                )
                .Mistakes.Select(mistake => mistake.Where.Line)
        );

    [Theory]
    [InlineData("kind: heater", "kind: heeter", "did you mean 'heater'?")]
    [InlineData("heats: tank", "heats: leak", "leak does not fit the port 'heats' of heater")]
    [InlineData("heats: tank", "heats: tnak", "did you mean 'tank'?")]
    [InlineData("    connect: { heats: tank }\n", "", "heater has nothing at its port 'heats'")]
    [InlineData("rated_power: 18 kW", "", "heater.rated_power (power at full duty) has no value")]
    [InlineData("rated_power: 18 kW", "rated_pwer: 18 kW", "did you mean 'rated_power'?")]
    [InlineData(
        "estimated: { rated_power: 18 kW }",
        "parameters: { rated_power: 18 kW }",
        "published, estimated, calibrated"
    )]
    [InlineData("[condenser, membrane]", "[membrane]", "no liquid flows through condenser")]
    [InlineData("[condenser, membrane]", "[condenser, membrane, condenser]", "condenser is already in the line")]
    [InlineData("  temperature_loop:", "  tank:", "the name 'tank' is taken")]
    [InlineData("  leak:", "  =leak:", "cannot be a name")]
    [InlineData("drives: heater.duty", "drives: vacuum_pump.on", "kind: on_off")]
    public void A_mistake_in_a_plant_file_is_named_in_that_file(string right, string wrong, string expected)
    {
        using Scratch scratch = new();
        scratch.Write("mine.yaml", BuiltIns.Plants.Find("vmd-mvr-acid")!.Text.Replace(right, wrong));
        InputException refusal = Assert.Throws<InputException>(() =>
            Scenario.Load(scratch.Write("case.yaml", "plant: mine.yaml\nduration: 1 s"))
        );
        Assert.Contains(expected, refusal.Message);
        Assert.Matches(@"mine\.yaml:\d+:\d+: ", refusal.Message);
    }

    [Fact]
    public void Runaway_files_are_refused()
    {
        string aliases = string.Concat(
            Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}]\n")
        );
        string calls = string.Concat(
            Enumerable
                .Range(1, 15)
                .Select(level =>
                    $"  p{level}: [{string.Join(", ", Enumerable.Repeat($"{{ run: p{level - 1} }}", 9))}]\n"
                )
        );

        Assert.Contains(
            "nested",
            Assert.Throws<InputException>(() => TestRun.Load($"{Head}title: {new string('[', 50_000)}")).Message
        );
        Assert.Contains(
            "million values",
            Assert.Throws<InputException>(() => TestRun.Load($"a0: &a0 x\n{aliases}")).Message
        );
        Assert.Contains(
            "100000 steps",
            Assert.Throws<InputException>(() => TestRun.Load($"{Head}procedures:\n  p0: []\n{calls}")).Message
        );
        Assert.Contains(
            "ticks",
            Assert.Throws<InputException>(() => TestRun.Load("plant: vmd-mvr-acid\nduration: 1e9 d")).Message
        );
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("latin1", false)]
    public void A_file_reads_the_same_however_Windows_saved_it(string encoding, bool withMark)
    {
        using Scratch scratch = new();
        Encoding saved = Encoding.GetEncoding(encoding);
        File.WriteAllBytes(
            scratch["case.yaml"],
            [
                .. withMark ? saved.GetPreamble() : [],
                .. saved.GetBytes(
                    $"{Head}title: Müller\nparameters:\n  ambient.temperature: 30 °C\n".Replace("\n", "\r\n")
                ),
            ]
        );
        Scenario scenario = Scenario.Load(scratch["case.yaml"]);

        Assert.Equal("Müller", scenario.Title);
        Near.Absolute(303.15, scenario.Plant["tank.initial_temperature"].Value, 1e-12);
    }

    [Theory]
    [InlineData("tank.mass > 400 kg and tank.mass < 0.6 t", true)]
    [InlineData("tank.mass < 1 kg and tank.mass < 2 kg or tank.mass > 3 kg", true)]
    [InlineData("tank.mass < 1 kg and (tank.mass < 2 kg or tank.mass > 3 kg)", false)]
    [InlineData("not (membrane.flux > 1.5 kg/(m2 h)) and not vacuum_pump.on", true)]
    [InlineData("temperature_loop.mode == auto", false)]
    [InlineData("temperature_loop.setpoint == 79.85 degC", true)]
    [InlineData("tank.temperature>=temperature_loop.setpoint-55 K", true)]
    [InlineData("tank.temperature >= temperature_loop.setpoint - 54 degC", false)]
    public void Conditions_mean_what_they_say(string condition, bool holds) =>
        Assert.Equal(
            holds,
            TestRun.Of($"{Head}expect: [{{ at: 0 s, that: \"{condition}\" }}]").Scenario.Expectations[0].Passed
        );

    [Fact]
    public void Flags_win_over_the_scenario_and_the_scenario_over_the_plant()
    {
        Scenario scenario = TestRun.Load(
            $"{Head}seed: 3\nparameters: {{ membrane.area: 10 m2, leak.rate: 1 kg/h }}",
            new Overrides([("leak.rate", "2 kg/h")], Seed: "4")
        );
        Assert.Equal(
            (10, 2 / 3600.0, 4UL),
            (scenario.Plant["membrane.area"].Value, scenario.Plant["leak.rate"].Value, scenario.Seed)
        );
        Assert.Equal(
            [Provenance.Scenario, Provenance.Published, Provenance.Calibrated, Provenance.Estimated],
            new[] { "membrane.area", "condenser.area", "compressor.displacement", "condenser.cells" }.Select(tag =>
                scenario.Provenance[scenario.Plant[tag]]
            )
        );
    }
}
