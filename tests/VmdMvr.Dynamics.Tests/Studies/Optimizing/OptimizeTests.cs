using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Optimizing;

namespace VmdMvr.Dynamics.Tests.Studies;

public sealed class OptimizeTests : IDisposable
{
    private const string Bowl = """
        equations:
          bowl:
            parameters: { x: 0 m, y: 0 m, center: 3 m }
            inputs: { push: { value: 0 m/s, range: [-5 m/s, 5 m/s] } }
            states:
              way: { initial: 0 m, rate: push }
              miss: { initial: 0 m2, rate: (push - 1 m/s2 * time) ^ 2 * 1 s }
            signals:
              cost: { unit: m2, value: (x - center) ^ 2 + (y - 2 m) ^ 2 }
        """;

    private const string Plane = "vary: { bowl.x: [-5 m, 5 m], bowl.y: [-5 m, 5 m] }\n";

    private readonly Scratch _scratch = new();

    public OptimizeTests()
    {
        _scratch.Write("bowl.yaml", Bowl);
        _scratch.Write("base.yaml", "plant: bowl.yaml\nduration: 4 s");
    }

    [Fact]
    public void It_finds_the_nearest_point_on_a_line_with_any_number_of_workers()
    {
        string problem =
            $"minimize: bowl.cost\n{Plane}runs: 250\nsubject_to: [{{ at: end, that: bowl.x + bowl.y < 3 m }}, {{ always: bowl.x > -4 m }}]";
        JsonNode found = Optimize(problem, exit: 0, "--workers", "1");
        string trials = File.ReadAllText(_scratch["out/trials.csv"]);

        Near.Absolute(2, ValueOf(found, "bowl.x"), 1e-3);
        Near.Relative(2, (double)found["objective"]!["value"]!, 1e-4);
        Assert.Equal((13, "m2"), ((double)found["objective"]!["before"]!, (string?)found["objective"]!["unit"]));
        Assert.Equal([true, false], found["constraints"]!.AsArray().Select(each => (bool)each!["binds"]!));

        Optimize(problem, exit: 0, "--workers", "3");
        Assert.Equal(trials, File.ReadAllText(_scratch["out/trials.csv"]));

        Assert.Equal(
            0,
            ToolRun.Of("run", _scratch["out/scenario.yaml"], "--out", _scratch["again"], "--no-plots").ExitCode
        );
        TimeSeriesReader again = new(_scratch["again/timeseries.csv"]);
        Near.Relative(
            (double)found["objective"]!["value"]!,
            again.Rows().Last()[again.Headers.ToList().IndexOf("bowl.cost [m2]")],
            1e-9
        );
    }

    [Fact]
    public void A_profile_follows_a_ramp_by_its_means()
    {
        JsonNode found = Optimize(
            "minimize: bowl.miss\nvary: { bowl.push: { range: [0 m/s, 5 m/s], moves: 2 } }\nruns: 200"
        );
        JsonNode profile = found["values"]!["bowl.push"]!;

        Assert.Equal([0, 2], profile["times"]!.AsArray().Select(time => (double)time!));
        Assert.Equal([1, 3], profile["value"]!.AsArray().Select(value => Math.Round((double)value!, 2)));
    }

    [Fact]
    public void Over_draws_it_takes_the_mean_objective_and_the_worst_constraint()
    {
        _scratch.Write(
            "draws.yaml",
            "scenario: base.yaml\nepisodes: 3\nvary: { bowl.center: { uniform: [1 m, 4 m] } }"
        );
        Problem problem = Problem.Read(
            new SourceFile("p", $"scenario: base.yaml\nover: draws.yaml\nminimize: bowl.cost\n{Plane}", _scratch.Path)
        );
        double[] centers =
        [
            .. Enumerable.Range(0, 3).Select(draw => problem.Compose(null, draw).Plant["bowl.center"].Value),
        ];
        string head = "over: draws.yaml\nruns: 150\nvary: { bowl.x: [-5 m, 5 m] }\n";

        Assert.Equal(3, centers.Distinct().Count());
        Near.Absolute(centers.Average(), ValueOf(Optimize($"{head}minimize: bowl.cost"), "bowl.x"), 1e-3);
        Near.Absolute(
            centers.Min(),
            ValueOf(Optimize($"{head}maximize: bowl.x\nsubject_to: [{{ always: bowl.x <= bowl.center }}]"), "bowl.x"),
            1e-3
        );
    }

    [Fact]
    public void A_failed_run_is_an_infeasible_point()
    {
        _scratch.Write(
            "base.yaml",
            "plant: bowl.yaml\nduration: 1 s\nequations: { root: { signals: { value: { unit: m, value: sqrt((bowl.x + 1 m) * 1 m) } } } }"
        );
        JsonNode found = Optimize("minimize: bowl.x\nvary: { bowl.x: [-5 m, 5 m] }\nruns: 150");

        Assert.InRange(ValueOf(found, "bowl.x"), -1, -0.98);
        Assert.Contains("root.value is not a finite number", found["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_point_without_distillate_has_no_cost_per_tonne()
    {
        _scratch.Write("base.yaml", TestRun.HotStart("20 min", "step: 10 s\nprices: { electricity: 0.1 EUR/kWh }"));
        JsonNode found = Optimize(
            "minimize: plant.specific_cost\nvary: { tank.initial_temperature: [20 degC, 80 degC] }\nruns: 10"
        );
        Assert.True(ValueOf(found, "tank.initial_temperature") > 70);
        Assert.Contains("for want of distillate", found["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_tag_that_looks_like_a_unit_stays_a_tag()
    {
        _scratch.Write("base.yaml", "plant: bowl.yaml\nduration: 1 s\nequations: { m: { parameters: { j: 3 s } } }");
        JsonNode found = Optimize("minimize: 2 kW * m.j\nunit: kJ\nvary: { m.j: [1 s, 4 s] }\nruns: 10");
        Assert.Equal(6, (double)found["objective"]!["before"]!);
    }

    [Fact]
    public void Without_a_feasible_point_it_gives_the_nearest_and_exits_with_1()
    {
        JsonNode found = Optimize(
            $"minimize: bowl.cost\n{Plane}runs: 100\nsubject_to: [{{ at: end, that: bowl.x > 6 m }}]",
            exit: 1
        );
        Assert.False((bool)found["feasible"]!);
        Near.Absolute(5, ValueOf(found, "bowl.x"), 0.2);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(30)]
    public void An_interrupted_search_keeps_its_best_point(int after)
    {
        Problem problem = Problem.Read(
            new SourceFile("p", $"scenario: base.yaml\nminimize: bowl.cost\n{Plane}", _scratch.Path)
        );
        using CancellationTokenSource interrupt = new();
        void Cancel(int runs, double? best)
        {
            if (runs == after)
            {
                interrupt.Cancel();
            }
        }

        Optimum optimum = new Optimizer(problem, 1, Cancel, interrupt.Token).Run();

        Assert.Equal((SearchEnd.Interrupted, after), (optimum.End, optimum.Runs));
        Assert.Equal(optimum.Trials.Min(trial => trial.Objective), optimum.After.Objective);
        Assert.True(optimum.After.Objective <= optimum.Before.Objective);
    }

    [Theory]
    [InlineData("minimize: bowl.cots\n" + Plane, "did you mean 'bowl.cost'")]
    [InlineData("minimize: bowl.cost\nmaximize: bowl.x\n" + Plane, "one objective")]
    [InlineData("minimize: bowl.cost\nvary: { bowl.cost: [0 m2, 1 m2] }", "signal")]
    [InlineData("minimize: bowl.cost\nvary: { bowl.x: { range: [0 m, 1 m], moves: 2 } }", "cannot move during a run")]
    [InlineData("minimize: bowl.cost\nvary: { bowl.push: [0 m/s, 9 m/s] }", "out of range")]
    [InlineData("minimize: bowl.cost\nruns: 3\n" + Plane, "budget")]
    [InlineData("minimize: bowl.cost\nsubject_to: [{ at: end, that: bowl.x < 3 kg }]\n" + Plane, "problem.yaml:3")]
    public void A_wrong_problem_is_refused_before_anything_is_written(string problem, string words)
    {
        string file = _scratch.Write("problem.yaml", $"scenario: base.yaml\n{problem}");
        ToolRun run = ToolRun.Of("optimize", file, "--out", _scratch["out"]);

        Assert.Equal(2, run.ExitCode);
        Assert.Contains(words, run.Error);
        Assert.Contains(words, ToolRun.Of("check", file).Error);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    [Fact]
    public void The_built_in_problems_pass_the_check() =>
        Assert.All(BuiltIns.Problems.Names, name => Assert.Empty(Problem.Read(BuiltIns.Problems.Find(name)!).Warnings));

    public void Dispose() => _scratch.Dispose();

    private static double ValueOf(JsonNode found, string tag) => (double)found["values"]![tag]!["value"]!;

    private JsonNode Optimize(string problem, int exit = 0, params string[] flags)
    {
        string file = _scratch.Write("problem.yaml", $"scenario: base.yaml\n{problem}");
        ToolRun run = ToolRun.Of(["optimize", file, "--out", _scratch["out"], .. flags]);
        Assert.True(run.ExitCode == exit, run.Error);
        return JsonNode.Parse(File.ReadAllText(_scratch["out/optimum.json"]))!;
    }
}
