using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>How close one constraint has come to being broken, or how far it was broken.</summary>
/// <param name="Margin">It is negative unless the constraint holds.</param>
/// <param name="Where">The time and the readings of that approach.</param>
public readonly record struct Approach(double Margin, string Where)
{
    public bool Holds => Margin >= 0;
}

/// <summary>What a point's runs come to: the mean objective in SI units, and each constraint in its worst run.</summary>
/// <param name="Failure">Why there is no objective; null if there is one.</param>
public sealed record Assessment(double Objective, IReadOnlyList<Approach> Constraints, string? Failure = null)
{
    public bool IsFeasible => Failure is null && Constraints.All(constraint => constraint.Holds);

    /// <summary>A job for a <see cref="LaneHost"/> that runs a point in each draw, and hands on what they come to.</summary>
    /// <param name="point">Null for the scenario's own values.</param>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    internal static IEnumerable<Simulator> Of(
        Problem problem,
        double[]? point,
        Action onRun,
        Action<Assessment> onEnd,
        CancellationToken interrupt
    )
    {
        List<Assessment> runs = [];
        for (int draw = 0; draw < problem.RunsOfPoint && runs.LastOrDefault()?.Failure is null; draw++)
        {
            interrupt.ThrowIfCancellationRequested();
            string inDraw = problem.Draws is null ? "" : FormattableString.Invariant($"in draw {draw}, ");
            if (TryCompose(problem, point, problem.Draws is null ? null : draw, out string refusal) is { } scenario)
            {
                Simulator run = scenario.CreateBareSimulator(
                    scenario.Settings.Duration,
                    scenario.Expectations,
                    interrupt: interrupt
                );
                yield return run;
                interrupt.ThrowIfCancellationRequested();
                runs.Add(OfRun(problem, scenario, run.Result!, inDraw));
            }
            else
            {
                runs.Add(new Assessment(double.NaN, [], inDraw + refusal));
            }

            onRun();
        }

        onEnd(runs[^1].Failure is null ? OfAll(runs) : runs[^1]);
    }

    private static Assessment OfAll(List<Assessment> runs) =>
        new(
            runs.Average(run => run.Objective),
            [
                .. runs[0]
                    .Constraints.Select(
                        (_, place) => runs.Select(run => run.Constraints[place]).MinBy(each => each.Margin)
                    ),
            ]
        );

    private static Scenario? TryCompose(Problem problem, double[]? point, int? draw, out string refusal)
    {
        refusal = "";
        Scenario scenario;
        try
        {
            scenario = problem.Compose(point, draw);
        }
        catch (InputException mistakes)
        {
            refusal = mistakes.Mistakes[0].Problem;
            return null;
        }

        foreach (Expectation constraint in scenario.Expectations)
        {
            constraint.MeasuresMargin = true;
        }

        return scenario;
    }

    private static Assessment OfRun(Problem problem, Scenario scenario, RunResult result, string inDraw)
    {
        if (result.Status == RunStatus.Failed)
        {
            return new Assessment(double.NaN, [], inDraw + result.Reason);
        }

        Formula formula = problem.ObjectiveIn(scenario).Value;
        if (formula.Tags.FirstOrDefault(PerTonne.HasNoValue) is { } ratio)
        {
            return new Assessment(
                double.NaN,
                [],
                $"{inDraw}{ratio.Name} has no value at the end, for want of distillate"
            );
        }

        double objective = formula.Value;
        return double.IsFinite(objective)
            ? new Assessment(objective, [.. scenario.Expectations.Select(constraint => ApproachOf(constraint, inDraw))])
            : new Assessment(double.NaN, [], $"{inDraw}{problem.Objective} is not a finite number at the end");
    }

    private static Approach ApproachOf(Expectation constraint, string inDraw)
    {
        // The margin only guides the search. The verdict is the one that a run of the scenario would give.
        const double Slightest = 1e-12;
        const double Widest = 1e12;
        if (constraint.Closest is not var (margin, time, values))
        {
            return new Approach(-1, inDraw + constraint.Failure);
        }

        margin = double.IsNaN(margin) ? -1 : Math.Clamp(margin, -Widest, Widest);
        IEnumerable<string> readings = constraint.Condition.Tags.Zip(values, (tag, value) =>
            $"{tag.Name} = {tag.Format(value)}"
        );
        return new Approach(
            constraint.Passed ? Math.Max(margin, 0) : Math.Min(margin, -Slightest),
            $"{inDraw}at {Clock.Format(time)}: {string.Join(", ", readings)}"
        );
    }
}
