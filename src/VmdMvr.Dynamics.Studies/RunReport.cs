using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Diagrams;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies;

/// <summary>Follows a run, and writes its <c>report.html</c>.</summary>
public sealed class RunReport : IRunObserver
{
    // These keep the page under 5 MB.
    private const int MostPoints = 70_000;
    private const int MostEvents = 1200;
    private const int MostRecordedTags = 24;

    private readonly Scenario _scenario;
    private readonly List<(double Time, Notice Notice)> _events = [];
    private readonly Task<string> _flowsheet;
    private readonly TrendPanel[] _panels;
    private (double Time, JsonObject Values)? _readings;
    private long _eventCount;
    private long _abnormalCount;

    public RunReport(Scenario scenario)
    {
        // A short list under 'record' is what the user wants to see.
        IEnumerable<Tag> recorded =
            scenario.Recording.Tags.Count <= MostRecordedTags
                ? scenario.Recording.Tags.Except(scenario.Trends.SelectMany(panel => panel.Tags))
                : [];
        _scenario = scenario;
        _panels =
        [
            .. scenario.Trends,
            .. recorded
                .GroupBy(tag => tag.Unit.Symbol)
                .SelectMany(same => same.Chunk(4))
                .Select(tags => new TrendPanel(tags)),
        ];
        Trends = new TrendRecorder(_panels.SelectMany(panel => panel.Tags));
        _flowsheet = Task.Run(new Diagram(scenario.Plant).ToSvg);
    }

    public TrendRecorder Trends { get; }

    public void OnTick(Clock clock)
    {
        Trends.OnTick(clock);
        if (_scenario.Stabilization?.Time is not null)
        {
            OnLastTick(clock);
        }
    }

    public void OnLastTick(Clock clock) => _readings ??= (clock.Time, Diagram.Readings(_scenario.Plant));

    public void OnEvent(double time, Notice notice)
    {
        Trends.OnEvent(time, notice);
        if (++_eventCount <= MostEvents || (EventLog.IsAbnormal(notice) && ++_abnormalCount <= MostEvents / 4))
        {
            _events.Add((time, notice));
        }
    }

    public void Save(string path, RunSummary summary)
    {
        Page page = new(
            _scenario.Title,
            $"{_scenario.PlantTitle}{(_scenario.PlantSource.Length > 0 ? $" ({_scenario.PlantSource})" : "")}, seed {_scenario.Seed}"
        );
        (string verdict, bool isAbnormal) = Verdict.Of(summary);
        page.Verdict(verdict, isAbnormal)
            .Heading("Key figures")
            .Table([], KeyFigures.Of(summary, _scenario.KeyFigures), row =>
                row[0] is "trip" or "alarm" or "warnings"
                || (row[0] == "expectations" && summary.Expectations.Any(each => !each.Passed))
                || (row[0] == "status" && summary.Result.Status == RunStatus.Failed)
            );
        page.Heading("Flowsheet")
            .Paragraph(
                _readings is var (time, _)
                    ? $"At {Clock.Format(time)}, {(_scenario.Stabilization?.Time is null ? "the end" : "while stable")}."
                    : "The run has left no last values."
            );
        page.Markup($"<div class=\"sheet\" tabindex=\"0\">{_flowsheet.GetAwaiter().GetResult()}</div>")
            .Markup(Page.Legend)
            .Heading("Timeline and trends")
            .Markup("<div id=\"trends\"></div>");
        (page.Data["readings"], page.Data["trends"]) = (_readings?.Values, TrendsAsJson());

        page.Heading("Events")
            .Paragraph(
                _eventCount > _events.Count
                    ? $"The first {MostEvents}, and the first abnormal ones after them. events.csv has all {_eventCount}."
                    : $"{Spelling.Count(_events.Count, "event")}."
            );
        page.Table(
            ["time", "source", "event", "detail"],
            _events.Select(entry =>
                new[]
                {
                    Clock.FormatToSecond(entry.Time),
                    entry.Notice.Source,
                    entry.Notice.Event,
                    EventLog.Detail(entry.Notice),
                }
            ),
            row => EventLog.IsAbnormal(new Notice("", row[2], ""))
        );
        page.Heading("Expectations")
            .Table(
                ["verdict", "expectation", "first breach"],
                summary
                    .Expectations.Select(each =>
                        new[] { each.Passed ? "passed" : "failed", each.Text, each.Failure ?? "" }
                    )
                    .DefaultIfEmpty(["-", "The scenario has none.", ""]),
                row => row[0] == "failed"
            );
        page.Heading("Balances")
            .Paragraph("What went missing, over what was held at first plus what crossed the boundary.")
            .Table(
                ["amount", "error"],
                summary.Result.BalanceErrors.Select(error =>
                    new[] { error.Key.ToString().ToLowerInvariant(), Units.None.Format(error.Value, 2) }
                )
            );
        page.Heading("Parameters")
            .Paragraph(
                "With the inputs' first values. Each is published, calibrated to a published measurement, estimated, or given by the scenario."
            )
            .Table(
                ["tag", "value", "provenance", "meaning"],
                _scenario
                    .Provenance.OrderBy(entry =>
                        (entry.Value != Provenance.Scenario, entry.Value == Provenance.Estimated, entry.Value)
                    )
                    .Select(entry =>
                        new[]
                        {
                            entry.Key.Name,
                            entry.Key.Format(_scenario.Plant.FirstValues[entry.Key]),
                            entry.Value.ToString().ToLowerInvariant(),
                            entry.Key.Meaning,
                        }
                    )
            );
        page.Save(path);
    }

    private JsonObject TrendsAsJson()
    {
        int stretches = Math.Max(MostPoints / 4 / Math.Max(_panels.Sum(panel => panel.Tags.Count), 1), 8) * 2;
        return new JsonObject
        {
            ["start"] = Trends.StartTime,
            ["end"] = Trends.EndTime,
            ["events"] = EventLog.AsJson(_events),
            ["panels"] = JsonText.List(
                _panels.Select(panel => new JsonObject
                {
                    ["unit"] = panel.Tags[0].Unit.Symbol,
                    ["range"] = Page.RangeOf(panel),
                    ["series"] = JsonText.List(
                        panel.Tags.Select(tag => Page.Trace(tag.Name, Trends.ThinnedPoints(tag, stretches), "Line"))
                    ),
                })
            ),
        };
    }
}
