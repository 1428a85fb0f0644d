using System.Globalization;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Tests.Equations;

/// <summary>The plant is a lag of 2 min with a gain of 1.</summary>
public sealed class EquationsInStudiesTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public EquationsInStudiesTests() => _scratch.Write("lag.yaml", EquationsTests.Lag);

    [Fact]
    public void A_steady_state_closes_a_loop_around_an_equation_that_reads_a_sensor()
    {
        SteadyPoint point = SteadyState.Find(
            Scenario.Load(
                Case(
                    """
                    sensors: { LT1: { measures: lag.level, bias: 0.5 m, lag: 5 s } }
                    equations: { own: { signals: { area: { unit: m2, value: LT1.value ^ 2 } }, states: { sum: { initial: 0 m s, rate: lag.level } } } }
                    loops: { LC1: { measures: own.area, drives: lag.target, mode: auto, setpoint: 4 m2, gain: 5 %/m2, integral_time: 2 min } }
                    """
                )
            ),
            []
        );
        Assert.Null(point.Failure);
        Near.Relative(1.5, point["lag.level"], 1e-5);
        Assert.Contains(point.Remarks, remark => remark.StartsWith("own.sum only adds up", StringComparison.Ordinal));
    }

    [Fact]
    public void A_state_that_only_a_condition_reads_settles_too()
    {
        string scenario = Case("equations: { own: { states: { w: { initial: 0, rate: 'if(w < 1, 1 / 1 h, 0)' } } } }");
        SteadyPoint point = SteadyState.Find(Scenario.Load(scenario), []);
        Near.Absolute(1, point["own.w"], 1e-3);
        Assert.Empty(point.Remarks);
    }

    [Fact]
    public void A_run_shows_the_plants_own_states_by_default()
    {
        Scenario scenario = Scenario.Load(Case(""));
        Assert.Equal("lag.level", Assert.Single(scenario.KeyFigures).Name);
        Assert.Equal("lag.level", Assert.Single(Assert.Single(scenario.Trends).Tags).Name);
    }

    [Fact]
    public void The_linear_model_has_the_lags_pole_and_gain()
    {
        Succeeds("linearize", Case(""), "--inputs", "lag.target", "--outputs", "lag.level", "--out", _scratch["out"]);
        JsonNode model = JsonNode.Parse(File.ReadAllText(_scratch["out/linear.json"]))!;
        double Only(string matrix) => (double)Assert.Single(model[matrix]!.AsArray())![0]!;
        Near.Relative(-1.0 / 120, Only("A"), 1e-6);
        Near.Relative(1.0 / 120, Only("C") * Only("B"), 1e-6);
    }

    [Fact]
    public void A_fit_finds_the_time_constant()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 31)
            .Select(row => FormattableString.Invariant($"{10 * row},{2 * (1 - Math.Exp(-10.0 * row / 75))}"));
        _scratch.Write("log.csv", $"time [s],lag.level [m]\n{string.Join('\n', rows)}");
        Case("parameters: { lag.target: 2 m }");
        string fit = _scratch.Write(
            "fit.yaml",
            "scenario: case.yaml\nlog: log.csv\nmatch: [lag.level]\nestimate: { lag.time_constant: [0.5 min, 5 min] }"
        );
        Succeeds("fit", fit, "--out", _scratch["out"]);
        Near.Relative(75, Scenario.Load(_scratch["out/scenario.yaml"]).Plant["lag.time_constant"].Value, 1e-3);
    }

    [Fact]
    public void A_dataset_varies_a_parameter_and_adds_a_signal()
    {
        Case("parameters: { lag.target: 2 m }\ntimeline: [{ at: lag.time_constant, stop: done }]");
        string dataset = _scratch.Write(
            "d.yaml",
            """
            scenario: case.yaml
            episodes: 4
            vary: { lag.time_constant: { choice: [1 min, 2 min, 3 min] } }
            equations: { own: { signals: { share: { unit: "%", value: lag.level / lag.target } } } }
            record: { every: 5 min, tags: [own.share] }
            """
        );
        Succeeds("dataset", dataset, "--out", _scratch["out"], "--format", "csv");
        double[] shares =
        [
            .. File.ReadLines(_scratch["out/timeseries/part-000000.csv"])
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[2], CultureInfo.InvariantCulture)),
        ];
        Assert.Equal([0, 63.21, 0, 63.21, 0, 63.21, 0, 63.21], shares.Select(share => Math.Round(share, 2)));
    }

    [Fact]
    public void The_scenario_as_run_repeats_it_and_its_report_keeps_a_meaning_as_text()
    {
        string scenario = Case(
            """
            equations: { own: { parameters: { d: 2 m, load: 4 kg / d }, signals: { x: { unit: kg / h, value: load * lag.level / 1 h, meaning: "<b id=probe>\a" } } } }
            timeline: [{ at: 0 s, set: { lag.target: 1 m } }]
            """
        );
        Succeeds("run", scenario, "--out", _scratch["first"], "--set", "own.d=1 m", "--no-plots");
        Succeeds("run", _scratch["first/scenario.yaml"], "--out", _scratch["again"], "--no-plots");
        Assert.Equal(
            File.ReadAllText(_scratch["first/timeseries.csv"]),
            File.ReadAllText(_scratch["again/timeseries.csv"])
        );
        Assert.EndsWith("own.x [kg/h]", File.ReadLines(_scratch["first/timeseries.csv"]).First());
        Assert.DoesNotContain("<b id=probe>", File.ReadAllText(_scratch["first/report.html"]));
    }

    public void Dispose() => _scratch.Dispose();

    private static void Succeeds(params string[] arguments)
    {
        ToolRun run = ToolRun.Of(arguments);
        Assert.True(run.ExitCode == 0, run.Error);
    }

    private string Case(string more) => _scratch.Write("case.yaml", $"plant: lag.yaml\nduration: 5 min\n{more}");
}
