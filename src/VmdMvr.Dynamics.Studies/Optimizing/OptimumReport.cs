using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>An optimum as <c>optimum.json</c>, as <c>trials.csv</c>, and as tables for people.</summary>
public sealed class OptimumReport(Problem problem, Optimum optimum)
{
    private const int Digits = 5;

    // As a share of its range: a value this near to a bound is at it.
    private const double AtBound = 1e-3;

    public static string[] Files { get; } = ["optimum.json", "trials.csv", Page.FileName];

    public string Verdict
    {
        get
        {
            string runs = Spelling.Count(optimum.Runs, "run");
            string ending = optimum.End switch
            {
                SearchEnd.Converged => $"A further search found nothing better, so it ended after {runs}.",
                SearchEnd.Budget =>
                    $"The budget allows no further search after {runs}, so a larger one may find a better point.",
                _ => $"It was interrupted after {runs}.",
            };
            string found = optimum.After switch
            {
                { IsFeasible: true } => "The best point meets every constraint.",
                { Failure: null } => "No feasible point was found. This one breaks the constraints least.",
                _ => "No feasible point was found, because every run has failed.",
            };
            return $"{found} {ending}";
        }
    }

    /// <summary>The objective and each value, before and after, under a header.</summary>
    public string[][] Values =>
        [
            ["", "before", "after", "range"],
            [
                $"{(problem.IsMaximizing ? "maximize" : "minimize")} {problem.Objective}",
                ObjectiveOf(optimum.Before),
                ObjectiveOf(optimum.After),
                "",
            ],
            .. problem.Split(optimum.Point).SelectMany(each => RowsOf(each.Decision, each.Shares)),
        ];

    /// <summary>Each constraint, before and after, under a header.</summary>
    public string[][] Constraints =>
        [
            ["constraint", "before", "after", "closest approach after"],
            .. problem.Constraints.Select(
                (text, place) =>
                    new[]
                    {
                        text,
                        StateOf(optimum.Before, place),
                        optimum.Binding[place] ? "binds" : StateOf(optimum.After, place),
                        optimum.After.Constraints.ElementAtOrDefault(place).Where ?? "",
                    }
            ),
        ];

    public IEnumerable<string> Remarks
    {
        get
        {
            if (optimum.Before.Failure is { } failure)
            {
                yield return $"the scenario as it is given has no objective: {failure}";
            }

            double loss = (problem.IsMaximizing ? -1 : 1) * (optimum.After.Objective - optimum.Before.Objective);
            if (
                optimum.Before.IsFeasible
                && optimum.After.IsFeasible
                && loss > 1e-6 * Math.Abs(optimum.Before.Objective)
            )
            {
                yield return "the scenario as it is given is better than any point that was tried; check that the ranges hold its values";
            }

            Trial[] failed = [.. optimum.Trials.Where(trial => trial.HasFailed)];
            if (failed.Length > 0)
            {
                yield return $"{failed.Length} of {optimum.Trials.Count} points count as infeasible for want of an objective; in the first, {failed[0].Failure}";
            }

            Trial[] whole = [.. optimum.Trials.Where(trial => !trial.HasFailed)];
            if (whole.Length > 1 && whole.All(trial => trial.Objective == whole[0].Objective))
            {
                yield return $"{problem.Objective} has the same value at every point, so nothing that is varied moves it";
            }
        }
    }

    public void Write(string directory)
    {
        AtomicFile.Write(Path.Combine(directory, Files[0]), JsonText.Of(AsJson()));
        IEnumerable<string> headers = problem.Decisions.SelectMany(decision =>
            NamesOf(decision).Select(name => $"{name} [{decision.Tag.Unit.Symbol}]")
        );
        CsvFiles.Write(
            Path.Combine(directory, Files[1]),
            ["point", "feasible", $"objective [{problem.Unit.Symbol}]", .. headers, "failure"],
            optimum.Trials.Select(
                object?[] (trial, index) =>
                    [
                        index + 1,
                        trial.IsFeasible ? 1 : 0,
                        trial.HasFailed ? null : Shown(trial),
                        .. problem
                            .Split(trial.Point)
                            .SelectMany(each => ShownValues(each.Decision, each.Shares))
                            .Cast<object>(),
                        trial.Failure,
                    ]
            )
        );
    }

    /// <summary>A trial's objective as the user has put it, in its unit.</summary>
    internal double Shown(Trial trial) =>
        problem.Unit.FromSi(problem.IsMaximizing ? -trial.Objective : trial.Objective);

    private static IEnumerable<string> NamesOf(Decision decision) =>
        decision
            .Times.Select(time => $"{decision.Tag.Name} from {Clock.Format(time)}")
            .DefaultIfEmpty(decision.Tag.Name);

    private static IEnumerable<double> ShownValues(Decision decision, double[] shares) =>
        shares.Select(share => decision.Tag.Unit.FromSi(decision.ValueAt(share)));

    private static string StateOf(Assessment assessment, int constraint)
    {
        if (assessment.Failure is not null)
        {
            return "-";
        }

        return assessment.Constraints[constraint].Holds ? "holds" : "broken";
    }

    private static string BoundOf(Decision decision, double share) =>
        ((decision.ValueAt(share) - decision.Low) / (decision.High - decision.Low)) switch
        {
            _ when decision.Tag.Choices.Count > 0 => "",
            < AtBound => ", at the lower bound",
            > 1 - AtBound => ", at the upper bound",
            _ => "",
        };

    private static JsonObject AsJson(Decision decision, double[] shares)
    {
        JsonNode?[] values = [.. ShownValues(decision, shares).Select(value => (JsonNode?)JsonText.Number(value))];
        JsonObject json = new()
        {
            ["value"] = decision.IsProfile ? JsonText.List(values) : values[0],
            ["unit"] = decision.Tag.Unit.Symbol,
        };
        if (decision.IsProfile)
        {
            json["times"] = JsonText.List(decision.Times.Select(time => (JsonNode?)JsonText.Number(time)));
        }

        return json;
    }

    private string ObjectiveOf(Assessment assessment) =>
        assessment.Failure is null ? problem.Unit.Format(assessment.Objective, Digits) : "none";

    private IEnumerable<string[]> RowsOf(Decision decision, double[] shares)
    {
        Tag tag = decision.Tag;
        return NamesOf(decision)
            .Zip(shares, (name, share) =>
                new[]
                {
                    name,
                    decision.IsProfile ? "-" : tag.Format(problem.Scenario.Plant.FirstValues[tag], Digits),
                    tag.Format(decision.ValueAt(share), Digits),
                    $"{tag.Format(decision.Low, Digits)} to {tag.Format(decision.High, Digits)}{BoundOf(decision, share)}",
                }
            );
    }

    private JsonObject AsJson() =>
        new()
        {
            ["title"] = problem.Title,
            ["version"] = Product.Version,
            ["seed"] = problem.Seed,
            ["feasible"] = optimum.After.IsFeasible,
            ["feasible_before"] = optimum.Before.IsFeasible,
            ["runs"] = optimum.Runs,
            ["ended"] = optimum.End.ToString().ToLowerInvariant(),
            ["objective"] = new JsonObject
            {
                [problem.IsMaximizing ? "maximize" : "minimize"] = problem.Objective,
                ["value"] = JsonText.Number(problem.Unit.FromSi(optimum.After.Objective)),
                ["unit"] = problem.Unit.Symbol,
                ["before"] = JsonText.Number(problem.Unit.FromSi(optimum.Before.Objective)),
            },
            ["values"] = JsonText.Object(
                problem
                    .Split(optimum.Point)
                    .Select(each => (each.Decision.Tag.Name, (JsonNode?)AsJson(each.Decision, each.Shares)))
            ),
            ["constraints"] = JsonText.List(
                optimum.After.Constraints.Select(
                    (approach, place) =>
                        new JsonObject
                        {
                            ["constraint"] = problem.Constraints[place],
                            ["holds"] = approach.Holds,
                            ["binds"] = optimum.Binding[place],
                            ["closest"] = approach.Where,
                        }
                )
            ),
            ["warnings"] = JsonText.Texts(Remarks),
        };
}
