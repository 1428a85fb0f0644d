using System.Globalization;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Scenarios;

/// <summary>Writes a scenario as it is run. Values keep the text that they were read from, so they read back exactly.</summary>
internal static class ScenarioWriter
{
    public static string Write(
        YamlMap file,
        string title,
        RunSettings settings,
        PlantReader plant,
        Recording recording,
        YamlList histories,
        Resumption? resumption
    )
    {
        bool isResumed = resumption is not null;
        YamlValue step = file["step"] ?? Text(Units.Second.Format(settings.TickLength));

        // A snapshot has the inputs, but for those that the scenario gives.
        IEnumerable<Tag> settable = plant.Tags.All.Where(tag =>
            (tag.Kind == TagKind.Parameter && !tag.IsOmitted)
            || (tag.Kind == TagKind.Input && (!isResumed || plant.Settings.ProvenanceOf(tag) == Provenance.Scenario))
        );
        List<(string Key, YamlValue? Value)> entries =
        [
            ("format", Text(ValueReader.FormatVersion)),
            ("title", Text(title)),
            ("plant", Text(Scenario.PlantFileName)),
            ("duration", file["duration"]),
            ("step", step),
            ("seed", Text(settings.Seed)),
            ("from", isResumed ? Text(Resumption.FileName) : null),
            (
                "solver",
                Map([
                    ("method", Text(settings.Method.ToString().ToLowerInvariant())),
                    ("tolerance", Text(settings.Tolerance)),
                ])
            ),
            ("parameters", Map(settable.Select(tag => (tag.Name, (YamlValue?)plant.Settings.TextOf(tag))))),
            (
                "timeline",
                resumption is { Changes.Count: > 0 } ? WithChanges(file, resumption, plant.Settings) : file["timeline"]
            ),
            ("histories", histories.Items.Count > 0 ? histories : null),
            (
                "record",
                Map([
                    ("every", (file["record"] as YamlMap)?["every"] ?? step),
                    ("from", (file["record"] as YamlMap)?["from"]),
                    ("tags", new YamlList(default, [.. recording.Tags.Select(tag => Text(tag.Name))])),
                ])
            ),
        ];
        entries.InsertRange(
            entries.Count - 1,
            [
                .. file
                    .Entries.Where(entry => !entries.Exists(filled => filled.Key == entry.Key.Value))
                    .Select(entry => (entry.Key.Value, (YamlValue?)entry.Value)),
            ]
        );
        return YamlWriter.Write(Map(entries));
    }

    public static string WithoutDefaults(Scenario scenario)
    {
        YamlMap asRun = YamlReader.Read(scenario.Bundled, new MistakeList());
        YamlMap record = (YamlMap)asRun["record"]!;
        YamlMap given = new(
            default,
            [
                .. asRun
                    .EntriesOf("parameters", "")
                    .Where(entry => scenario.Provenance[scenario.Plant[entry.Key.Value]] == Provenance.Scenario),
            ]
        );
        record = record
            .With("every", scenario.Recording.Interval == 1 ? null : record["every"])
            .With(
                "tags",
                scenario.Recording.Tags.SequenceEqual(scenario.Plant.Tags.Where(tag => tag.Kind != TagKind.Parameter))
                    ? null
                    : record["tags"]
            );
        return YamlWriter.Write(asRun.With("parameters", given).With("record", record).With("expect", null));
    }

    /// <summary>An entry that an earlier copy already has is not added again.</summary>
    private static YamlList WithChanges(YamlMap file, Resumption resumption, Settings values)
    {
        YamlMap entry = Map([
            ("at", Text(Units.Second.Format(resumption.Snapshot.Time, 15))),
            (
                "set",
                Map(
                    resumption.Changes.Select(change =>
                        (change.Assignment.Input.Name, (YamlValue?)values.TextOf(change.Assignment.Input))
                    )
                )
            ),
        ]);
        return new YamlList(
            default,
            [
                .. file.ItemsOf("timeline", "")
                    .Where(other => YamlWriter.Write(other.AsMap("")) != YamlWriter.Write(entry)),
                entry,
            ]
        );
    }

    private static YamlText Text(IConvertible value) => new(default, value.ToString(CultureInfo.InvariantCulture));

    private static YamlMap Map(IEnumerable<(string Key, YamlValue? Value)> entries) =>
        new(
            default,
            [.. entries.Where(entry => entry.Value is not null).Select(entry => (Text(entry.Key), entry.Value!))]
        );
}
