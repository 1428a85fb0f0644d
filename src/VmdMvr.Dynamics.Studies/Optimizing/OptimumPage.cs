using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>The page of an optimum: before against after, the constraints, and how the search went.</summary>
public sealed class OptimumPage
{
    private const int MostTrends = 12;
    private const int MostMarkers = 3000;
    private const int StretchesOfTrend = 400;

    // The chart of the search leaves out the worst of its points, which would flatten the rest.
    private const double ShareOfPointsShown = 0.8;

    private readonly Problem _problem;
    private readonly Optimum _optimum;
    private readonly OptimumReport _report;
    private readonly string[] _tags;
    private readonly Replay _before;
    private readonly Replay _after;

    /// <summary>Runs the scenario as it is given and at the optimum once more, for their trends.</summary>
    public OptimumPage(Problem problem, Optimum optimum)
    {
        _problem = problem;
        _optimum = optimum;
        _report = new OptimumReport(problem, optimum);
        Scenario given = problem.Compose(null);
        IEnumerable<Tag> telling =
        [
            .. problem.ObjectiveIn(given).Value.Tags,
            .. given.Expectations.SelectMany(constraint => constraint.Condition.Tags),
            .. problem.Decisions.Select(decision => decision.Tag),
            .. given.Trends.SelectMany(panel => panel.Tags),
        ];
        _tags =
        [
            .. telling
                .Where(tag => tag.Kind != TagKind.Parameter && given.Plant.Find(tag.Name) is not null)
                .Select(tag => tag.Name)
                .Distinct()
                .Take(MostTrends),
        ];
        Task<Replay> before = Task.Run(() => Run(given));
        _after = Run(problem.Compose(optimum.Point));
        _before = before.GetAwaiter().GetResult();
    }

    /// <summary>What else happens in the optimum's run, which no constraint has ruled out.</summary>
    public IEnumerable<string> Remarks =>
        _after
            .Figures.Where(row => row[0] is "trip" or "alarm")
            .Select(row => $"the best point's run has the {row[0]} {row[1]}; a constraint can rule that out")
            .Concat(
                _after.Summary.Result.Warnings > 0
                    ?
                    [
                        $"the best point's run logs {Spelling.Count(_after.Summary.Result.Warnings, "warning")}; run scenario.yaml to see them",
                    ]
                    : []
            );

    public void Save(string path)
    {
        Page page = new(_problem.Title, _problem.Scenario.Title);
        page.Heading("Result").Paragraph(_report.Verdict);
        foreach (string remark in _report.Remarks.Concat(Remarks))
        {
            page.Paragraph($"Warning: {remark}.");
        }

        if (_problem.Draws is { } draws)
        {
            page.Paragraph(
                $"The objective is the mean over {Spelling.Count(draws.Episodes, "draw")}, and each constraint is shown in its worst draw. "
                    + "The trends and key figures are those of the scenario without any draw."
            );
        }

        page.Table(_report.Values[0], _report.Values[1..]);
        if (_problem.Constraints.Count > 0)
        {
            page.Heading("Constraints")
                .Paragraph(
                    "A constraint binds if the best point is at its limit, or if it rules out better points nearby."
                )
                .Table(_report.Constraints[0], _report.Constraints[1..], row => row[2] == "broken");
        }

        page.Heading("Convergence")
            .Paragraph("The chart leaves out failed runs, and the fifth of the points that lie farthest from the best.")
            .Charts([Convergence()]);
        page.Heading("Before and after").Charts(_tags.Select(TrendOf));
        page.Heading("Key figures before").Table([], _before.Figures);
        page.Heading("Key figures after").Table([], _after.Figures);
        page.Save(path);
    }

    /// <summary>A trend. A figure per tonne begins near infinity, and that spike is left out because it would flatten the rest.</summary>
    private static IEnumerable<(double Time, double Value)> PointsOf(TrendRecorder trends, Tag tag)
    {
        (double Time, double Value)[] points = [.. trends.Points(tag)];
        if (!PerTonne.Is(tag))
        {
            return points;
        }

        const double OpeningShare = 0.02;
        const double SpikeFactor = 3;
        double opening = points[0].Time + (OpeningShare * (points[^1].Time - points[0].Time));
        double usual = points.Where(point => point.Time >= opening).Max(point => Math.Abs(point.Value));
        return points.Where(point => Math.Abs(point.Value) <= SpikeFactor * usual);
    }

    private Replay Run(Scenario scenario)
    {
        TrendRecorder trends = new(_tags.Select(name => scenario.Plant[name]));
        RunSummary summary = scenario.Summarize(new DirectHost().Run(scenario.CreateSimulator([trends])));
        return new Replay(summary, trends, KeyFigures.Of(summary, scenario.KeyFigures));
    }

    private Chart TrendOf(string name)
    {
        (string unit, double seconds) = Charts.TimeUnit(Math.Max(_before.Trends.EndTime, _after.Trends.EndTime));
        Series Of(string label, Replay run, SeriesStyle style) =>
            new(
                label,
                Decimator.Of(
                    PointsOf(run.Trends, run.Summary.Plant[name]).Select(point => (point.Time / seconds, point.Value)),
                    StretchesOfTrend
                ),
                style
            );
        return new Chart(
            $"time [{unit}]",
            CsvFiles.Header(_after.Summary.Plant[name]),
            [Of("before", _before, SeriesStyle.DashedLine), Of("after", _after, SeriesStyle.Line)]
        );
    }

    private Chart Convergence()
    {
        (int Index, Trial Item)[] whole = [.. _optimum.Trials.Index().Where(trial => !trial.Item.HasFailed)];
        List<(double, double)> best = [];
        double least = double.PositiveInfinity;
        foreach ((int index, Trial trial) in whole.Where(trial => trial.Item.IsFeasible))
        {
            if (trial.Objective < least)
            {
                // The line stays level up to the point that improves on it.
                best.AddRange(best is [.., var (_, level)] ? [(index + 1, level)] : []);
                best.Add((index + 1, _report.Shown(trial)));
                least = trial.Objective;
            }
        }

        best.AddRange(best is [.., var (_, last)] ? [(_optimum.Trials.Count, last)] : []);
        double target = double.IsFinite(least) ? least : 0;
        var shown = whole
            .OrderBy(trial => Math.Abs(trial.Item.Objective - target))
            .Take((int)Math.Ceiling(ShareOfPointsShown * whole.Length))
            .Where(trial => trial.Index % (1 + (whole.Length / MostMarkers)) == 0)
            .ToLookup(trial => trial.Item.IsFeasible, trial => (trial.Index + 1.0, _report.Shown(trial.Item)));
        return new Chart(
            "point",
            $"objective [{_problem.Unit.Symbol}]",
            [
                new Series("feasible", [.. shown[true]], SeriesStyle.Markers),
                new Series("infeasible", [.. shown[false]], SeriesStyle.Markers),
                new Series("best feasible so far", best, SeriesStyle.Line),
            ]
        );
    }

    private sealed record Replay(RunSummary Summary, TrendRecorder Trends, List<string[]> Figures);
}
