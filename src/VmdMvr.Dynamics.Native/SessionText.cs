using System.Text;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Exports;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Native;

/// <summary>What the C interface tells of a session, as JSON.</summary>
internal static class SessionText
{
    public static string Of(Session session, string? what) =>
        what switch
        {
            "description" => Description(session.Scenario, session.Variables).ToJsonString(),
            "snapshot" => Encoding.UTF8.GetString(SnapshotFile.Write(session.TakeSnapshot())),
            "scenario" => ScenarioText(session.Scenario).ToJsonString(),
            "events" => TakeEvents(session).ToJsonString(),
            "mismatched" => List(session.Mismatched.Select(name => (JsonNode?)name)).ToJsonString(),
            "ending" => JsonValue.Create(session.Result?.Reason ?? "")!.ToJsonString(),
            "states" => List(session.StateNames.Select(name => (JsonNode?)name)).ToJsonString(),
            "summary" => Summary(session).ToJsonString(),
            "casadi" => JsonValue.Create(Casadi(session)).ToJsonString(),
            _ => throw new ArgumentException($"There is no text '{what}'."),
        };

    private static JsonArray List(IEnumerable<JsonNode?> items) => new([.. items]);

    /// <summary>All that decides a run: the scenario as it is run, and a checksum of each file beside it.</summary>
    private static JsonObject ScenarioText(Scenario scenario) =>
        new()
        {
            ["text"] = scenario.AsRun,
            ["files"] = JsonText.Object(
                scenario.Files.Select(file => (file.Key, (JsonNode?)Product.Checksum(file.Value)))
            ),
        };

    private static JsonObject Summary(Session session) =>
        session is { IsWholeRun: true, Result: { } result }
            ? session.Scenario.Summarize(result).AsJson()
            : throw new ArgumentException("Only a whole run that has ended has a summary.");

    private static string Casadi(Session session)
    {
        session.Settle();
        return Export.ToCasadi(session.Scenario.Plant, session.Scenario.Title);
    }

    private static JsonArray TakeEvents(Session session)
    {
        JsonArray events = List(
            session.Events.Select(entry =>
                List([entry.Time, entry.Notice.Source, entry.Notice.Event, entry.Notice.Detail])
            )
        );
        session.Events.Clear();
        return events;
    }

    private static JsonObject Description(Scenario scenario, Variable[] variables) =>
        new()
        {
            ["title"] = scenario.Title,
            ["version"] = Product.Version,
            ["tick"] = scenario.Settings.TickLength,
            ["last_tick"] = new Control.Clock(scenario.Settings.TickLength).TicksIn(scenario.Settings.Duration),
            ["record_every"] = scenario.Recording.Interval,
            ["record_from"] = scenario.Recording.FirstTick,
            ["recorded"] = List(scenario.Recording.Tags.Select(tag => (JsonNode?)tag.Name)),
            ["following_histories"] = List(scenario.Script.Histories.Select(history => (JsonNode?)history.Input.Name)),
            ["warnings"] = List(scenario.Warnings.Select(warning => (JsonNode?)warning.ToString())),
            ["variables"] = List(
                variables.Select(variable => new JsonObject
                {
                    ["name"] = variable.Name,
                    ["kind"] = variable.Kind.ToString().ToLowerInvariant(),
                    ["unit"] = variable.Unit.Symbol,
                    ["meaning"] = variable.Meaning,
                    ["minimum"] = variable.Minimum,
                    ["maximum"] = variable.Maximum,
                    ["is_whole_number"] = variable.IsWholeNumber,
                    ["choices"] = List(variable.Tag?.Choices.Select(choice => (JsonNode?)choice) ?? []),
                })
            ),
        };
}
