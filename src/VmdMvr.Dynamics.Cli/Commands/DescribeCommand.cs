using System.CommandLine;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Equipment;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Diagrams;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Cli;

internal static class DescribeCommand
{
    public static System.CommandLine.Command Create(Terminal terminal)
    {
        Argument<string> plant = new("PLANT")
        {
            Description =
                "A plant file or a built-in name. Also a scenario, for its values, or a kind of equipment, for its defaults.",
        };
        Option<bool> json = new("--json") { Description = "Print JSON." };
        Option<string?> draw = new("--draw")
        {
            Description = "Draw the plant's connections into this SVG file, in place of the list.",
            HelpName = "FILE.svg",
        };
        System.CommandLine.Command command = new(
            "describe",
            "List a plant's tags with kind, unit, range, value, provenance and meaning."
        )
        {
            plant,
            json,
            draw,
        };
        command.SetAction(parsed =>
        {
            if (parsed.GetValue(draw) is { } path)
            {
                Draw(parsed.GetRequiredValue(plant), path, terminal);
                return;
            }

            Subject subject = Subject.Of(parsed.GetRequiredValue(plant));
            if (parsed.GetValue(json))
            {
                terminal.Out.Write(JsonText.Of(AsJson(subject)));
            }
            else
            {
                Print(subject, terminal);
            }
        });
        return command;
    }

    private static void Draw(string plant, string path, Terminal terminal)
    {
        // Another ending is more likely a slip, such as the plant's own file, than a name for a drawing.
        if (!path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                new Location("--draw"),
                $"{Spelling.Quoted(path)} does not end in .svg",
                "give a name like plant.svg"
            );
        }

        string drawing = new Diagram(Scenario.LoadScenarioOrPlant(plant).Plant).ToSvgFile();
        OwnResults.RequireFile(path, mark: "class=\"flowsheet\"");
        AtomicFile.Write(path, drawing);
        terminal.Out.WriteLine(Terminal.Printable($"Wrote {path}"));
    }

    private static void Print(Subject subject, Terminal terminal)
    {
        terminal.WriteTable([
            [subject.Title],
            [subject.Source],
            .. subject.Procedures.Count > 0
                ?
                [
                    [$"Procedures: {string.Join(", ", subject.Procedures)}"],
                ]
                : Array.Empty<string[]>(),
            [""],
        ]);
        List<string[]> rows =
        [
            ["tag", "kind", "unit", "range", "value", "provenance", "meaning"],
        ];
        foreach (UnitOperation unit in subject.Units)
        {
            rows.Add([""]);
            rows.AddRange(
                unit.Tags.OrderBy(tag => tag.Kind)
                    .Select(tag =>
                        new[]
                        {
                            tag.Name,
                            Word(tag.Kind),
                            tag.Unit.Symbol,
                            tag.Kind == TagKind.Signal ? "" : WithoutUnit(tag.RangeText, tag),
                            ValueOf(tag),
                            ProvenanceOf(tag, subject) ?? "",
                            MeaningOf(tag),
                        }
                    )
            );
        }

        terminal.WriteTable(rows);
    }

    private static JsonObject AsJson(Subject subject) =>
        new()
        {
            ["title"] = subject.Title,
            ["source"] = subject.Source,
            ["procedures"] = new JsonArray([.. subject.Procedures.Select(name => JsonValue.Create(name))]),
            ["tags"] = new JsonArray([
                .. subject
                    .Units.SelectMany(unit => unit.Tags)
                    .Select(tag => new JsonObject
                    {
                        ["name"] = tag.Name,
                        ["kind"] = Word(tag.Kind),
                        ["unit"] = tag.Unit.Symbol,
                        ["minimum"] = JsonText.Number(tag.Unit.FromSi(tag.Minimum)),
                        ["maximum"] = JsonText.Number(tag.Unit.FromSi(tag.Maximum)),
                        ["choices"] =
                            tag.Choices.Count > 0
                                ? new JsonArray([.. tag.Choices.Select(choice => JsonValue.Create(choice))])
                                : null,
                        ["value"] =
                            tag.Kind == TagKind.Signal || tag.IsOmitted
                                ? null
                                : JsonText.Number(tag.Unit.FromSi(tag.Value)),
                        ["provenance"] = ProvenanceOf(tag, subject),
                        ["meaning"] = MeaningOf(tag),
                    }),
            ]),
        };

    private static string ValueOf(Tag tag) =>
        tag switch
        {
            { Kind: TagKind.Signal } => "",
            { IsOmitted: true } => "optional",
            { Value: double.NaN } => "required",
            _ => WithoutUnit(tag.Format(tag.Value), tag),
        };

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static string WithoutUnit(string text, Tag tag) =>
        text.Replace($" {tag.Unit.Symbol}", "", StringComparison.Ordinal);

    private static string MeaningOf(Tag tag) =>
        tag.DrivenBy is { } loop ? $"{tag.Meaning}; driven by {loop.Name}" : tag.Meaning;

    private static string? ProvenanceOf(Tag tag, Subject subject) =>
        subject.Provenance.TryGetValue(tag, out Provenance provenance) ? Word(provenance) : null;

    /// <summary>A plant, or one unit of a kind of equipment.</summary>
    private sealed record Subject(
        string Title,
        string Source,
        IReadOnlyList<string> Procedures,
        IReadOnlyList<UnitOperation> Units,
        IReadOnlyDictionary<Tag, Provenance> Provenance
    )
    {
        public static Subject Of(string name)
        {
            if (!File.Exists(name) && BuiltInEquipment.Catalog.Kinds.Contains(name))
            {
                ProcessUnit unit = BuiltInEquipment.Catalog.CreateUnit(name, name);
                string ports =
                    unit.Ports.Count > 0
                        ? string.Join("; ", unit.Ports.Select(port => $"{port.Name}: {port.Meaning}"))
                        : "none";
                return new Subject(
                    $"A kind of equipment: {name}",
                    $"Ports: {ports}",
                    [],
                    [unit],
                    new Dictionary<Tag, Provenance>()
                );
            }

            Scenario scenario = Scenario.LoadScenarioOrPlant(name);
            return new Subject(
                scenario.PlantTitle,
                scenario.PlantSource,
                [.. scenario.Script.Procedures.Keys],
                scenario.Plant.Units,
                scenario.Provenance
            );
        }
    }
}
