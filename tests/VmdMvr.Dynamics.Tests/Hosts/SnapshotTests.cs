using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Tests.Hosts;

public sealed class SnapshotTests : IDisposable
{
    private const string Busy = """
        seed: 3
        sensors: { S: { measures: distillate.temperature, lag: 20 s, delay: 12 s, noise: 0.05 K, sample_period: 15 s } }
        actuators: { V: { moves: leak.rate, span: 0.1 kg/h, stroke_time: 20 min, stiction: 0.001 kg/h } }
        loops: { L: { measures: S.value, drives: leak.rate, at_full_output: 0.01 kg/h, mode: auto, setpoint: 30 degC, gain: 5 %/K, integral_time: 100 s, derivative_time: 20 s } }
        rules: [{ when: plant.power > 0.1 kW, for: 11 min, every: 13 min, ramp: { ambient.temperature: ambient.temperature + 1 K }, over: 9 min }]
        expect: [{ at: 5 min, that: plant.power > 0 kW }]
        record: { every: 30 s }
        """;

    private readonly Scratch _scratch = new();

    public static TheoryData<string, int> Moments =>
        new()
        {
            { "vmd-mvr-acid", 0 },
            { "vmd-mvr-acid", 12 },
            { "vmd-mvr-brine", 102 },
            { "vmd-bench", 15 },
            { "vmd-ro-brine", 110 },
            { "heat-pump-evaporator", 14 },
            { "heat-pump-evaporator-cocurrent", 101 },
        };

    [Theory]
    [MemberData(nameof(Moments))]
    public void A_resumed_run_equals_the_unbroken_one(string plant, int minute)
    {
        string scenario = _scratch.Write(
            "case.yaml",
            $$"""
            plant: {{plant}}
            duration: 2 h
            step: 5 s
            timeline: [{ at: 0 s, run: startup }, { at: {{minute}} min, snapshot: mid }, { at: 100 min, run: clean }]
            {{Busy}}
            """
        );
        string[] whole = Run(scenario, "whole"),
            resumed = Run(scenario, "resumed", "--from", _scratch["whole/mid.snapshot"]);

        Assert.Equal(whole.Skip(1 + (2 * minute)), resumed.Skip(1));
        Assert.Equal(
            File.ReadAllText(_scratch["whole/summary.json"]),
            File.ReadAllText(_scratch["resumed/summary.json"])
        );
        Assert.Equal(resumed, Run(_scratch["resumed/scenario.yaml"], "again"));
    }

    [Fact]
    public void Another_scenario_can_go_on_from_it_with_its_own_tick_actions_and_values()
    {
        string[] first = Run(
            _scratch.Write(
                "first.yaml",
                TestRun.HotStart("20 min", "- { at: 20 min, snapshot: warm }", "temperature_loop.setpoint: 78 degC")
            ),
            "first"
        );
        TestRun run = TestRun.Of(
            Scenario.Load(
                _scratch.Write(
                    "second.yaml",
                    """
                    plant: vmd-mvr-acid
                    from: first/warm.snapshot
                    duration: 1 h
                    step: 10 s
                    parameters: { leak.rate: 0 kg/h }
                    sensors: { TT1: { measures: tank.temperature, delay: 1 min } }
                    timeline: [{ at: 0 s, run: shutdown }, { at: 20 min, set: { compressor.frequency: 45 Hz } }]
                    """
                )
            )
        );
        Assert.Equal(
            (1200, 78, 0, 45),
            (
                run.Times[0],
                Math.Round(run["temperature_loop.setpoint"][0], 9),
                run["leak.rate"][0],
                run["compressor.frequency"][0]
            )
        );
        Assert.Contains($",{run["tank.mass"][0]:G10},", first[^1]);
        Assert.Empty(run.Scenario.Warnings);
    }

    [Fact]
    public void A_flag_can_switch_a_machine_off_although_it_began_so()
    {
        string scenario = _scratch.Write(
            "case.yaml",
            TestRun.HotStart("21 min", "- { at: 20 min, snapshot: warm }\nrecord: { tags: [compressor.frequency] }")
        );
        Run(scenario, "first");
        string[] rows = Run(
            scenario,
            "off",
            "--from",
            _scratch["first/warm.snapshot"],
            "--set",
            "compressor.frequency=0 Hz"
        );
        Assert.Equal("1200,0", rows[1]);
        Assert.Equal(rows, Run(_scratch["off/scenario.yaml"], "again"));
    }

    [Fact]
    public void A_stepper_repeats_its_steps_from_a_snapshot_that_has_been_through_a_file()
    {
        Stepper run = TestRun.Load(TestRun.HotStart("1 h", Busy)).CreateStepper();
        run.Step(400);
        byte[] file = SnapshotFile.Write(run.TakeSnapshot());
        double[] Go()
        {
            run.Set(run.Plant["temperature_loop.mode"], 0);
            run.Step(500);
            return [.. run.Plant.Tags.Select(run.Get)];
        }

        double[] first = Go();
        run.Restore(SnapshotFile.Read(file, ""));
        Assert.Equal(400, run.Time);
        Assert.Equal(first, Go());
    }

    [Theory]
    [InlineData("plant: vmd-mvr-brine\nduration: 1 h", "", "", "another plant, 'VMD-MVR pilot on sulfuric acid'")]
    [InlineData(
        "plant: vmd-mvr-acid\nduration: 1 h\nparameters: { membrane.cells: 5 }",
        "",
        "",
        "other units, connections or cells"
    )]
    [InlineData("plant: vmd-mvr-acid\nduration: 1 min", "", "", "after the scenario's end")]
    [InlineData(
        "plant: vmd-mvr-acid\nduration: 1 h\nprocedures: { startup: [{ wait: 1 h }] }",
        "",
        "",
        "the procedure 'startup' was running"
    )]
    [InlineData("plant: vmd-mvr-acid\nduration: 1 h", "\"run/tick\": \"120\"", "\"run/tick\": \"121\"", "checksum")]
    [InlineData("plant: vmd-mvr-acid\nduration: 1 h", "\n }\n}", "", "cut off")]
    [InlineData("plant: vmd-mvr-acid\nduration: 1 h", "\"format\": 1", "\"format\": 2", "use a newer vmdmvr")]
    [InlineData("plant: vmd-mvr-acid\nduration: 1 h", "vmdmvr snapshot", "", "no snapshot")]
    public void One_that_is_damaged_or_does_not_fit_is_refused_by_name(
        string scenario,
        string right,
        string wrong,
        string expected
    )
    {
        Run(_scratch.Write("first.yaml", TestRun.HotStart("2 min", "- { at: 2 min, snapshot: early }")), "first");
        string text = File.ReadAllText(_scratch["first/early.snapshot"]),
            snapshot = _scratch.Write("early.snapshot", right.Length > 0 ? text.Replace(right, wrong) : text);
        ToolRun run = ToolRun.Of(
            "run",
            _scratch.Write("case.yaml", scenario),
            "--from",
            snapshot,
            "--out",
            _scratch["out"]
        );

        Assert.Equal((2, false), (run.ExitCode, Directory.Exists(_scratch["out"])));
        Assert.StartsWith(snapshot, run.Error);
        Assert.Contains(expected, run.Error);
    }

    public void Dispose() => _scratch.Dispose();

    private string[] Run(string scenario, string folder, params string[] flags)
    {
        ToolRun run = ToolRun.Of([
            "run",
            scenario,
            "--out",
            _scratch[folder],
            "--no-plots",
            "--host",
            folder == "resumed" ? "actors" : "direct",
            .. flags,
        ]);
        Assert.True(run.ExitCode == 0, run.Error);
        return File.ReadAllLines(_scratch[$"{folder}/timeseries.csv"]);
    }
}
