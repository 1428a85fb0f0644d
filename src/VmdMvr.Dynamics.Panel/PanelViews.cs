using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Panel.Modbus;
using VmdMvr.Dynamics.Results.Diagrams;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Panel;

/// <summary>What the page is told, as JSON.</summary>
internal static class PanelViews
{
    private const int EventsShown = 100;
    private const int MostTrends = 24;

    /// <summary>What never changes.</summary>
    public static JsonObject Description(Scenario scenario) =>
        new()
        {
            ["title"] = scenario.Title,
            ["flowsheet"] = new Diagram(scenario.Plant).ToSvg() + Page.Legend,
            ["procedures"] = JsonText.Texts(scenario.Script.Procedures.Keys),
            ["trends"] = JsonText.Texts(
                scenario
                    .Trends.Take(4)
                    .SelectMany(panel => panel.Tags)
                    .Where(tag => tag.Kind != TagKind.Parameter)
                    .Select(tag => tag.Name)
                    .Distinct()
                    .Take(MostTrends)
            ),
            ["stops"] = JsonText.Texts(
                scenario
                    .Plant.Units.OfType<Interlock>()
                    .Where(interlock => interlock.When is null)
                    .Select(interlock => interlock.Name)
            ),
            ["faults"] = JsonText.Texts(scenario.Plant.Tags.Where(IsFault).Select(tag => tag.Name)),
            ["units"] = JsonText.List(
                scenario.Plant.Units.Select(unit => new JsonObject
                {
                    ["name"] = unit.Name,
                    ["isDrawn"] = Diagram.IsDrawn(unit),
                    ["measures"] = (unit as Loop)?.Measurement.Name,
                    ["reads"] = (unit as Sensor)?.Measured.Name,
                    ["tags"] = JsonText.List(
                        unit.Tags.Where(tag => tag.Kind != TagKind.Parameter)
                            .OrderBy(tag => tag.IsOnDemand)
                            .Select(Describe)
                    ),
                })
            ),
        };

    public static JsonObject State(LivePlant live, Pacer pacer, ModbusLink? link)
    {
        JsonObject state = Diagram.Readings(live.Scenario.Plant);
        (state["time"], state["isRunning"], state["speed"], state["ending"]) = (
            live.Clock.Time,
            pacer.IsRunning,
            pacer.Speed,
            live.Simulator.Result?.Reason
        );
        state["isAtEnd"] = live.Clock.Tick == live.Clock.TicksIn(live.Scenario.Settings.Duration);
        state["instance"] = live.Instance;
        state["lastUnsaved"] = live.Journal.LastUnsavedTime;
        state["link"] = link?.Describe();
        state["waiting"] = live.Journal.CountAfter(live.Clock.Tick);
        state["snapshots"] = JsonText.List(live.Bookmarks.Select(bookmark => (JsonNode?)bookmark.Snapshot.Time));
        state["events"] = EventLog.AsJson(live.Events.TakeLast(EventsShown));
        state["procedures"] = JsonText.List(
            live.Simulator.Sequencer.Positions.Select(at => new JsonObject
            {
                ["name"] = at.Procedure,
                ["text"] = $"step {at.Step} of {at.Steps}, {at.Waiting}",
            })
        );
        state["alarms"] = JsonText.List(Alarms(live.Scenario.Plant));
        return state;
    }

    /// <summary>Takes what it needs from the plant, and leaves the slow part for later.</summary>
    /// <param name="from">With <paramref name="to"/>, the stretch that is wanted in detail, in s.</param>
    public static Func<JsonObject> Trends(LivePlant live, IEnumerable<string> names, double from, double to)
    {
        var series = names
            .Take(MostTrends)
            .Select(live.Scenario.Plant.Find)
            .OfType<Tag>()
            .Where(tag => tag.Kind != TagKind.Parameter)
            .Select(tag => (Tag: tag, Points: live.Historian.Points(tag, live.Clock.Time)))
            .ToList();
        double now = live.Clock.Time;
        var events = live.Events.Where(entry => entry.Notice.Event is not ("started" or "stopped")).ToList();
        TrendPanel? PanelOf(Tag tag) => live.Scenario.Trends.FirstOrDefault(panel => panel.Tags.Contains(tag));
        IEnumerable<(double, double)> InView((double Time, double Value)[] points) =>
            points.Where(
                (_, index) =>
                    points[Math.Min(index + 1, points.Length - 1)].Time >= from
                    && points[Math.Max(index - 1, 0)].Time <= to
            );
        return () =>
            new JsonObject
            {
                ["start"] = live.Scenario.StartTime,
                ["end"] = now,
                ["events"] = EventLog.AsJson(events),
                ["panels"] = JsonText.List(
                    series
                        .GroupBy(each => (object?)PanelOf(each.Tag) ?? each.Tag.Unit.Symbol)
                        .SelectMany(same => same.Chunk(4))
                        .Select(panel => new JsonObject
                        {
                            ["unit"] = panel[0].Tag.Unit.Symbol,
                            ["range"] = Page.RangeOf(PanelOf(panel[0].Tag)),
                            ["series"] = JsonText.List(
                                panel.Select(each =>
                                    Page.Trace(each.Tag.Name, Decimator.Of(InView(each.Points), 1024), "Line")
                                )
                            ),
                        })
                ),
            };
    }

    private static IEnumerable<JsonObject> Alarms(Plant plant)
    {
        if (plant.MainsLosses is { IsActive: true } mains)
        {
            yield return new JsonObject
            {
                ["name"] = mains.Name,
                ["state"] = "power failure",
                ["cause"] = "the mains are off, so no machine or heater can start",
                ["isNew"] = false,
            };
        }

        IEnumerable<Watch> shown = plant
            .Units.OfType<Watch>()
            .Where(watch => watch.IsActive || watch.Unacknowledged.Value != 0);
        foreach (Watch watch in shown.OrderBy(Rank))
        {
            yield return new JsonObject
            {
                ["name"] = watch.Name,
                ["state"] = watch switch
                {
                    { IsActive: false } => "cleared",
                    Interlock { IsFirstOut: true } => "trip, first out",
                    Interlock => "trip",
                    _ => "alarm",
                },
                ["cause"] = watch.When?.Text ?? "by hand",
                ["isNew"] = watch.Unacknowledged.Value != 0,
            };
        }
    }

    /// <summary>The most urgent comes first: the first out, other trips, alarms, and what has cleared.</summary>
    private static int Rank(Watch watch) =>
        watch switch
        {
            { IsActive: false } => 3,
            Interlock { IsFirstOut: true } => 0,
            Interlock => 1,
            _ => 2,
        };

    private static bool IsFault(Tag tag) => tag.Role == TagRole.Fault;

    private static JsonObject Describe(Tag tag) =>
        new()
        {
            ["name"] = tag.Name,
            ["unit"] = tag.Unit.Symbol,
            ["meaning"] =
                tag.Kind == TagKind.Input && tag.Choices.Count == 0 && tag.Unit.FromSi(tag.Maximum) < 1e6
                    ? $"{tag.Meaning} ({tag.RangeText})"
                    : tag.Meaning,
            ["isInput"] = tag.Kind == TagKind.Input,
            ["choices"] = JsonText.Texts(tag.Choices),
            ["loop"] = tag.DrivenBy?.Name,

            // What starts a machine that has a speed.
            ["normal"] = tag.Normal is { } normal ? JsonText.Number(normal.Shown) : null,
        };
}
