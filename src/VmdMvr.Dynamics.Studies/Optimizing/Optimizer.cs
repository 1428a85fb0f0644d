using System.Collections.Concurrent;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Optimizing;

public enum SearchEnd
{
    /// <summary>A new round found nothing better.</summary>
    Converged,
    Budget,
    Interrupted,
}

/// <summary>The best point of a search. It is the least infeasible one if none was feasible.</summary>
/// <param name="Before">Of the scenario's own values.</param>
/// <param name="Binding">For each constraint, whether it holds the objective back.</param>
/// <param name="Trials">All that were tried, in order.</param>
public sealed record Optimum(
    double[] Point,
    Assessment After,
    Assessment Before,
    IReadOnlyList<bool> Binding,
    IReadOnlyList<Trial> Trials,
    int Runs,
    SearchEnd End
);

/// <summary>Searches a problem's box by running its scenario.</summary>
/// <param name="onProgress">Gets the runs so far, and the best feasible objective in SI units if there is one.</param>
public sealed class Optimizer(
    Problem problem,
    int workers,
    Action<int, double?> onProgress,
    CancellationToken interrupt
) : ILandscape
{
    private readonly ConcurrentDictionary<Trial, Assessment> _assessments = new(ReferenceEqualityComparer.Instance);
    private readonly double _sign = problem.IsMaximizing ? -1 : 1;
    private readonly Lock _gate = new();
    private double? _least;
    private int _runs;

    public IReadOnlyList<bool> IsWhole { get; } =
    [.. problem.Decisions.SelectMany(decision => Enumerable.Repeat(decision.Tag.IsWholeNumber, decision.Count))];

    /// <exception cref="OperationCanceledException">It was interrupted before it had tried a point.</exception>
    public Optimum Run()
    {
        Assessment before = null!;
        LaneHost.RunAll(1, _ => Assessment.Of(problem, null, CountRun, found => before = found, interrupt), threads: 1);
        Trials trials = new(this, (problem.Budget / problem.RunsOfPoint) - 1, workers);
        double[] start =
        [
            .. problem.Decisions.SelectMany(decision =>
                Enumerable.Repeat(decision.ShareOf(problem.Scenario.Plant.FirstValues[decision.Tag]), decision.Count)
            ),
        ];
        SearchEnd end;
        try
        {
            end = Search.Run(trials, IsWhole, start, problem.Seed) ? SearchEnd.Converged : SearchEnd.Budget;
        }
        catch (OperationCanceledException)
        {
            // A filter would run before the interrupted batch has kept its trials.
            if (trials.Best is null)
            {
                throw;
            }

            end = SearchEnd.Interrupted;
        }

        Trial best = trials.Best!;
        bool[] binding = best.IsFeasible ? Search.Binding(trials.All, best) : new bool[problem.Constraints.Count];
        return new Optimum(best.Point, _assessments[best], before, binding, trials.All, _runs, end);
    }

    double[] ILandscape.Rounded(double[] point) =>
        [
            .. problem
                .Split(point)
                .SelectMany(each => each.Shares.Select(share => each.Decision.ShareOf(each.Decision.ValueAt(share)))),
        ];

    IEnumerable<Simulator> ILandscape.Try(double[] point, Action<Trial> onEnd) =>
        Assessment.Of(problem, point, CountRun, assessment => onEnd(TrialOf(point, assessment)), interrupt);

    private Trial TrialOf(double[] point, Assessment assessment)
    {
        Trial trial = new(point, _sign * assessment.Objective, [.. assessment.Constraints.Select(each => each.Margin)])
        {
            Failure = assessment.Failure,
        };
        _assessments[trial] = assessment;
        lock (_gate)
        {
            _least = trial.IsFeasible ? Math.Min(trial.Objective, _least ?? trial.Objective) : _least;
        }

        return trial;
    }

    private void CountRun()
    {
        lock (_gate)
        {
            onProgress(++_runs, _sign * _least);
        }
    }
}
