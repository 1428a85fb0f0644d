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

    /// <param name="point">Null for the scenario's own values.</param>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    internal static Assessment Of(Problem problem, double[]? point, Action onRun, CancellationToken interrupt)
    {
        List<Assessment> runs = [];
        for (int draw = 0; draw < problem.RunsOfPoint; draw++)
        {
            runs.Add(OfRun(problem, point, problem.Draws is null ? null : draw, interrupt));
            onRun();
            if (runs[^1].Failure is not null)
            {
                return runs[^1];
            }
        }

        return new Assessment(
            runs.Average(run => run.Objective),
            [
                .. problem.Constraints.Select(
                    (_, place) => runs.Select(run => run.Constraints[place]).MinBy(each => each.Margin)
                ),
            ]
        );
    }

    private static Assessment OfRun(Problem problem, double[]? point, int? draw, CancellationToken interrupt)
    {
        interrupt.ThrowIfCancellationRequested();
        string inDraw = draw is null ? "" : FormattableString.Invariant($"in draw {draw}, ");
        Scenario scenario;
        try
        {
            scenario = problem.Compose(point, draw);
        }
        catch (InputException refusal)
        {
            return new Assessment(double.NaN, [], inDraw + refusal.Mistakes[0].Problem);
        }

        foreach (Expectation constraint in scenario.Expectations)
        {
            constraint.MeasuresMargin = true;
        }

        RunResult result = new DirectHost().Run(
            scenario.CreateBareSimulator(scenario.Settings.Duration, scenario.Expectations, interrupt: interrupt)
        );
        interrupt.ThrowIfCancellationRequested();
        if (result.Status == RunStatus.Failed)
        {
            return new Assessment(double.NaN, [], inDraw + result.Reason);
        }

        Formula formula = problem.ObjectiveIn(scenario).Value;
        if (formula.Tags.FirstOrDefault(PerTonne.HasNoValue) is { } ratio)
        {
            return new Assessment(double.NaN, [], $"{inDraw}{ratio.Name} has no value at the end, for want of distillate");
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
