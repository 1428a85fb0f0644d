using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using SkiaSharp;
using VmdMvr.Dynamics.Results.Plots;

namespace VmdMvr.Dynamics.Tests.Cli;

public sealed class RunCommandTests : IDisposable
{
    private const string Idle = "plant: vmd-mvr-acid\nduration: 25 s\n";

    private readonly Scratch _scratch = new();

    [Fact]
    public void The_main_job_writes_every_result()
    {
        ToolRun run = ToolRun.Of("run", "startup", "--out", _scratch["out"]);

        Assert.Equal(0, run.ExitCode);
        Assert.DoesNotContain("warning", run.Error);
        Assert.Matches(
            @"(?s)stabilized +at 1\d\d.*membrane\.flux +1\.\d+ kg/\(m2 h\).*distillate\.rate.*kWh/t.*balance errors.*overview\.png",
            run.Out
        );
        Assert.Equal("completed", (string?)Summary()["status"]);
        Assert.Equal(
            ["water", "solute", "air", "energy"],
            Summary()["balance_errors"]!.AsObject().Select(error => error.Key)
        );
        Assert.Equal("time [s],source,event,detail", Lines("events.csv")[0]);
        Assert.Equal((270 * 60) + 2, Lines("timeseries.csv").Length);

        using SKBitmap overview = SKBitmap.Decode(_scratch["out/overview.png"]);
        Assert.InRange(overview.Pixels.Count(pixel => pixel.Blue > pixel.Red + 100), 3000, 100_000); // the first trend of each panel
    }

    [Fact]
    public void The_scenario_as_run_repeats_it_byte_for_byte_on_the_other_host_and_in_another_folder()
    {
        _scratch.Write(
            "rig.yaml",
            Repository.Read("scenarios/plants/vmd-mvr-acid.yaml").Replace("area: 20 m2", "area: 17 m2")
        );
        string scenario = _scratch.Write(
            "case.yaml",
            """
            title: "null: #1 'trial' ü"
            plant: rig.yaml
            duration: 0.25 h
            step: 0.5 s
            parameters: { tank.initial_temperature: 171.3 degF, vacuum_pump.ultimate_pressure: -0.97 barg }
            timeline: [{ at: 0 s, run: startup }]
            rules: [{ when: "membrane.flux > 1 kg/(m2 h)", for: 10 s, run: nudge }]
            procedures: { nudge: [{ ramp: { temperature_loop.setpoint: 351 K }, over: 1 min }] }
            record: { every: 1.5 s, tags: [membrane.*, tank.mass] }
            """
        );
        Assert.Equal(
            0,
            ToolRun
                .Of(
                    "run",
                    scenario,
                    "--out",
                    _scratch["first"],
                    "--set",
                    "leak.rate=7 g/h",
                    "--tolerance",
                    "3e-7",
                    "--no-plots"
                )
                .ExitCode
        );
        File.Delete(_scratch["rig.yaml"]);
        Directory.Move(_scratch["first"], _scratch["moved"]);
        Assert.Equal(
            0,
            ToolRun
                .Of("run", _scratch["moved/scenario.yaml"], "--out", _scratch["out"], "--host", "direct", "--no-plots")
                .ExitCode
        );

        Assert.All(new[] { "timeseries.csv", "events.csv", "summary.json", "scenario.yaml" }, file =>
            Assert.Equal(File.ReadAllBytes(_scratch[$"moved/{file}"]), File.ReadAllBytes(_scratch[$"out/{file}"]))
        );
    }

    [Fact]
    public void The_record_has_its_tags_in_order_and_ends_at_the_runs_end()
    {
        Run(
            Idle
                + "parameters: { tank.initial_mass: 123.456789 kg }\nrecord: { every: 10 s, tags: [tank.mass, vacuum_pump.*w*, vacuum_pump.on, vacuum_pump.power] }"
        );
        Assert.Equal(
            [
                "time [s],tank.mass [kg],vacuum_pump.mass_flow [kg/h],vacuum_pump.power [kW],vacuum_pump.on [-]",
                "0,123.456789,0,0,0",
                "10,123.456789,0,0,0",
                "20,123.456789,0,0,0",
                "25,123.456789,0,0,0",
            ],
            Lines("timeseries.csv")
        );
    }

    [Fact]
    public void A_failed_expectation_exits_with_1()
    {
        ToolRun run = Run(Idle + "expect: [{ always: tank.mass < 1 kg }]");
        Assert.Equal(
            (1, "expectation failed: always: tank.mass < 1 kg (at 0 s, tank.mass = 500 kg)"),
            (run.ExitCode, run.Error.Trim())
        );
        Assert.Equal("failed", (string?)Summary()["expectations"]![0]!["verdict"]);
    }

    [Fact]
    public void Bad_input_leaves_earlier_results_untouched()
    {
        Run(Idle);
        Dictionary<string, byte[]> Files() =>
            Directory.GetFiles(_scratch["out"]).ToDictionary(file => file, File.ReadAllBytes);
        Dictionary<string, byte[]> before = Files();

        Assert.Equal(2, Run(Idle + "seed: x").ExitCode);
        Assert.Equal(2, Run(Idle, "--set", "leak.rate=1").ExitCode);
        Assert.Equal(2, Run(Idle, "--tolerance", "0").ExitCode);
        Assert.Equal(before, Files());
    }

    [Fact]
    public void A_users_own_scenario_is_never_overwritten()
    {
        string scenario = _scratch.Write("scenario.yaml", Idle);
        ToolRun run = ToolRun.Of("run", scenario, "--out", _scratch.Path);
        Assert.Equal((2, Idle), (run.ExitCode, File.ReadAllText(scenario)));
    }

    [Theory]
    [InlineData("scenario.yaml")]
    [InlineData("plant.yaml")]
    public void A_result_is_replaced_until_the_user_has_changed_it(string file)
    {
        Assert.Equal((0, 0), (Run(Idle).ExitCode, Run(Idle + "seed: 1").ExitCode));
        File.AppendAllText(_scratch[$"out/{file}"], "# my note\n");
        Assert.Equal((2, "# my note"), (Run(Idle).ExitCode, Lines(file)[^1]));
    }

    [Fact]
    public void A_procedure_that_has_not_ended_is_reported() =>
        Assert.Matches(
            "unfinished +startup waits for tank.temperature",
            Run(Idle + "timeline: [{ at: 0 s, run: startup }]").Out
        );

    [Fact]
    public void An_action_after_the_end_gets_a_warning() =>
        Assert.Matches(
            @"^warning: .*case.yaml:3:18: this is after the end",
            Run(Idle + "timeline: [{ at: 1 h, run: startup }]").Error
        );

    [Fact]
    public void An_output_that_is_a_file_is_bad_input() =>
        Assert.Equal(2, ToolRun.Of("run", "startup", "--out", _scratch.Write("file", "")).ExitCode);

    [Fact]
    public void A_reason_to_stop_cannot_become_a_formula()
    {
        Run(Idle + "timeline: [{ at: 1 s, stop: \"=1+1\" }]");
        Assert.Equal("1,timeline,stop,\"'=1+1\"", Lines("events.csv")[^1]);
        Assert.Equal("stopped", (string?)Summary()["status"]);
    }

    [Fact]
    public void A_long_trend_is_thinned_but_keeps_a_spike_of_one_tick()
    {
        var scenario = TestRun.Load(
            "plant: vmd-mvr-acid\nduration: 20000 s\ntimeline: [{ at: 777 s, set: { makeup.temperature: 90 degC } }, { at: 778 s, set: { makeup.temperature: 25 degC } }]"
        );
        TrendRecorder trends = new([scenario.Plant["makeup.temperature"]]);
        new Simulation.DirectHost().Run(scenario.CreateSimulator([trends]));

        var points = trends.Points(scenario.Plant["makeup.temperature"]);
        Assert.InRange(points.Count, 2000, 8192);
        Assert.Equal(777, points.MaxBy(point => point.Value).Time);
    }

    [UnixFact]
    public async Task Ctrl_C_keeps_what_was_computed()
    {
        string scenario = _scratch.Write("case.yaml", TestRun.HotStart("300 d", "record: { every: 7 s }"));
        using Process tool = Process.Start(
            new ProcessStartInfo(
                "dotnet",
                [Path.Combine(AppContext.BaseDirectory, "vmdmvr.dll"), "run", scenario, "--out", _scratch["out"]]
            )
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;
        try
        {
            using CancellationTokenSource patience = new(TimeSpan.FromMinutes(2));
            Assert.NotNull(await tool.StandardError.ReadLineAsync(patience.Token)); // progress, so it is under way

            // SIGTERM takes Ctrl-C's path, and a test runner in the background cannot have it ignored.
            using Process signal = Process.Start("/bin/sh", ["-c", $"kill -TERM {tool.Id}"]);
            await tool.WaitForExitAsync(patience.Token);
        }
        finally
        {
            tool.Kill();
        }

        Assert.Equal((130, "interrupted"), (tool.ExitCode, (string?)Summary()["status"]));
        string[] rows = Lines("timeseries.csv");
        Assert.Equal(rows[0].Split(',').Length, rows[^1].Split(',').Length);
        Assert.Equal(
            (double)Summary()["end_time"]!["value"]!,
            double.Parse(rows[^1].Split(',')[0], CultureInfo.InvariantCulture)
        );
        Assert.True(File.Exists(_scratch["out/overview.png"]));
    }

    public void Dispose() => _scratch.Dispose();

    private ToolRun Run(string scenario, params string[] flags) =>
        ToolRun.Of(["run", _scratch.Write("case.yaml", scenario), "--out", _scratch["out"], "--no-plots", .. flags]);

    private string[] Lines(string file) => File.ReadAllLines(_scratch[$"out/{file}"]);

    private JsonNode Summary() => JsonNode.Parse(File.ReadAllText(_scratch["out/summary.json"]))!;
}
