using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Modbus;
using VmdMvr.Dynamics.Studies.Optimizing;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Tests.Generated;

/// <summary>JSON Schemas of scenarios, plant files and problems, from the readers' keys and the units' tags.</summary>
internal static class Schemas
{
    private static readonly string[] Lists =
    [
        "cancel",
        "ends",
        "range",
        "tags",
        "missing",
        "counts",
        "time",
        "good",
        "key_figures",
        "hold",
        "periods",
        .. ExcitationReader.Kinds.Keys,
    ];
    private static readonly string[] Maps =
    [
        "set",
        "ramp",
        "holds",
        "within",
        "columns",
        "where",
        "parameters",
        "units",
    ];

    public static string Scenario => Root("scenario", ScenarioReader.Keys, ["plant", "duration"], key => key switch
            {
                "plant" => new JsonObject { ["type"] = "string", ["examples"] = JsonText.Texts(BuiltIns.Plants.Names) },
                "solver" => Map(["method", "tolerance"], name =>
                    name == "method" ? Choice(Enum.GetNames<IntegrationMethod>()) : null
                ),
                PricesReader.Section => Map(Prices.Goods.Keys),
                "timeline" => ListOf(Map(ScriptReader.EntryKeys, required: "at")),
                "rules" => ListOf(Map(ScriptReader.RuleKeys, required: "when")),
                "histories" => ListOf(
                    Map(
                        HistoryReader.Keys,
                        name => name == "quality" ? Map(["column", "good"]) : null,
                        required: "file"
                    )
                ),
                "excite" => Named(
                    Map([
                        .. ExcitationReader.Kinds.SelectMany(kind => kind.Value.Prepend(kind.Key)),
                        .. ExcitationReader.Timing,
                    ])
                ),
                ModbusReader.Section => Map(ModbusReader.Keys, name => name switch
                    {
                        "word_order" => Choice(ModbusReader.WordOrders),
                        "watchdog" => Map(ModbusReader.WatchdogKeys, required: "after"),
                        "idle_time" => null,
                        _ => Named(
                            new JsonObject
                            {
                                ["anyOf"] = new JsonArray(
                                    new JsonObject { ["type"] = "string" },
                                    Map(ModbusReader.EntryKeys, required: "tag")
                                ),
                            }
                        ),
                    }),
                "record" => Map(ObservationReader.RecordKeys),
                "expect" => ListOf(Map(ObservationReader.ExpectationKeys)),
                _ => null,
            });

    public static string Plant =>
        Root(
            "plant file",
            PlantReader.Keys,
            [],
            key =>
                key switch
                {
                    "solution" => new JsonObject
                    {
                        ["type"] = JsonText.Texts(["string", "object"]),
                        ["examples"] = JsonText.Texts(BuiltIns.Solutions.Names),
                    },
                    "units" => Map(
                        Specimens.Common.Select(unit => unit.Name),
                        name => Unit(Specimens.Common.Single(unit => unit.Name == name)),
                        others: new JsonObject
                        {
                            // A plant that extends another may leave the kind out, or remove the unit with the word none.
                            ["type"] = JsonText.Texts(["object", "string"]),
                            ["pattern"] = "^none$",
                            ["properties"] = new JsonObject
                            {
                                ["kind"] = Choice(Specimens.Equipment.Select(unit => unit.Name)),
                            },
                            ["allOf"] = JsonText.List(
                                Specimens.Equipment.Select(unit => new JsonObject
                                {
                                    ["if"] = new JsonObject
                                    {
                                        ["type"] = "object",
                                        ["required"] = JsonText.Texts(["kind"]),
                                        ["properties"] = new JsonObject
                                        {
                                            ["kind"] = new JsonObject { ["const"] = unit.Name },
                                        },
                                    },
                                    ["then"] = Unit(unit),
                                })
                            ),
                        }
                    ),
                    _ => null,
                },
            [.. Specimens.Common, .. Specimens.Equipment]
        );

    public static string ProblemFile =>
        Root(
            "problem",
            Problem.Keys,
            ["scenario", "vary"],
            key =>
                key switch
                {
                    "vary" => Named(AnyOf(ListOf(Reference("value")), Map(Decision.ProfileKeys, required: "range"))),
                    "subject_to" => ListOf(Map(ObservationReader.ExpectationKeys)),
                    _ => null,
                },
            withControl: false
        );

    private static string Root(
        string what,
        string[] keys,
        string[] required,
        Func<string, JsonObject?> own,
        UnitOperation[]? units = null,
        bool withControl = true
    )
    {
        JsonObject root = Map(keys, key => own(key) ?? Shared(key), required: required);
        if (required.Length == 0)
        {
            // A plant has equipment with a solution, or equations, or extends another.
            root["anyOf"] = JsonText.List(
                new[] { new[] { "solution", "units" }, [EquationsReader.Section], ["extends"] }.Select(
                    needed => new JsonObject { ["required"] = JsonText.Texts(needed) }
                )
            );
        }

        root.Insert(0, "$schema", "http://json-schema.org/draft-07/schema#");
        root.Insert(1, "title", $"A vmdmvr {what}. 'vmdmvr check' also checks its tags, units and ranges.");
        root["definitions"] = JsonText.Object([
            ("value", new JsonObject { ["type"] = JsonText.Texts(["string", "number", "boolean"]) }),
            .. (units ?? []).Select(unit => (unit.Name, (JsonNode?)Values([unit]))),
            .. Specimens
                .Control.Where(_ => withControl)
                .Select(section => (section.Key, (JsonNode?)Values(section, withUnits: false))),
        ]);

        // A line for each definition keeps the file short, and its changes readable.
        return $"{{\n{string.Join(",\n", root.Select(entry => $"  \"{entry.Key}\": " + (entry.Value is JsonObject parts
            ? $"{{\n{string.Join(",\n", parts.Select(part => $"    \"{part.Key}\": {part.Value!.ToJsonString()}"))}\n  }}"
            : entry.Value!.ToJsonString())))}\n}}\n";
    }

    private static JsonObject? Shared(string key) =>
        key switch
        {
            "format" => new JsonObject { ["const"] = ValueReader.FormatVersion },
            "procedures" => Named(AnyOf(None(), ListOf(Map(ScriptReader.StepKeys)))),
            EquationsReader.Section => Named(AnyOf(None(), Map(EquationsEntry.Keys, EquationsPart))),
            "stabilization" => Map(ObservationReader.StabilizationKeys),
            "trends" => ListOf(AnyOf(OneOrMore(), Map(ObservationReader.PanelKeys, required: "tags"))),
            _ when ControlReader.Forms.TryGetValue(key, out var form) => Named(
                AnyOf(
                    None(),
                    Map(
                        [
                            .. form.Keys,
                            .. PlantReader.Groups,
                            .. Settable(Specimens.Control[key]).Select(tag => tag.Quantity),
                        ],
                        name =>
                            PlantReader.Groups.Contains(name) ? Reference(key)
                            : name == "drives" ? AnyOf(Reference("value"), Named(Named(Reference("value"))))
                            : null
                    )
                )
            ),
            _ => null,
        };

    private static JsonObject None() => new() { ["const"] = "none" };

    private static JsonObject? EquationsPart(string key)
    {
        if (EquationsEntry.Sections.TryGetValue(key, out var section))
        {
            return Named(AnyOf(Reference("value"), Map(EquationsEntry.KeysOf(section.Kind))));
        }

        return key == "transfers" ? AnyOf(None(), ListOf(Map(TransferReader.Keys))) : null;
    }

    private static JsonObject Unit(UnitOperation unit) =>
        Map(
            ["kind", "connect", .. PlantReader.Groups, .. ((ProcessUnit)unit).Tables.Keys.Select(table => table.Key)],
            key =>
                key switch
                {
                    "kind" => null,
                    _ when key != "connect" && !PlantReader.Groups.Contains(key) => null,
                    "connect" => Map(unit.Ports.Select(port => port.Name), name =>
                        unit.Ports.Single(port => port.Name == name) is var port && port.TakesMany
                            ? OneOrMore()
                            : Described(port.Meaning)
                    ),
                    _ => Reference(unit.Name),
                }
        );

    private static IEnumerable<Tag> Settable(IEnumerable<UnitOperation> units) =>
        units.SelectMany(unit => unit.Tags).Where(tag => tag.Kind != TagKind.Signal);

    private static JsonObject Values(IEnumerable<UnitOperation> units, bool withUnits = true) =>
        Map(Settable(units).Select(tag => tag.Quantity), quantity =>
            Settable(units).First(tag => tag.Quantity == quantity) is var tag && withUnits
                ? Described($"{tag.Meaning} ({tag.RangeText})")
                : null
        );

    private static JsonObject Map(
        IEnumerable<string> keys,
        Func<string, JsonObject?>? schemaOf = null,
        JsonObject? others = null,
        params string[] required
    ) =>
        new()
        {
            ["type"] = JsonText.Texts(["object", "null"]),
            ["required"] = JsonText.Texts(required),
            ["properties"] = JsonText.Object(
                keys.Distinct()
                    .Select(key =>
                        (
                            key,
                            (JsonNode?)(
                                schemaOf?.Invoke(key)
                                ?? (
                                    Lists.Contains(key) ? OneOrMore()
                                    : Maps.Contains(key) ? Named(Reference("value"))
                                    : Reference("value")
                                )
                            )
                        )
                    )
            ),
            ["additionalProperties"] = (JsonNode?)others ?? false,
        };

    private static JsonObject Reference(string name) => new() { ["$ref"] = $"#/definitions/{name}" };

    private static JsonObject Described(string meaning) =>
        new() { ["description"] = meaning, ["type"] = JsonText.Texts(["string", "number", "boolean"]) };

    private static JsonObject Choice(IEnumerable<string> names) =>
        new() { ["enum"] = JsonText.Texts(names.Select(name => name.ToLowerInvariant())) };

    private static JsonObject Named(JsonObject each) =>
        new() { ["type"] = JsonText.Texts(["object", "null"]), ["additionalProperties"] = each };

    private static JsonObject ListOf(JsonObject each) =>
        new() { ["type"] = JsonText.Texts(["array", "null"]), ["items"] = each };

    private static JsonObject AnyOf(params JsonObject[] forms) => new() { ["anyOf"] = JsonText.List(forms) };

    private static JsonObject OneOrMore() => AnyOf(Reference("value"), ListOf(Reference("value")));
}
