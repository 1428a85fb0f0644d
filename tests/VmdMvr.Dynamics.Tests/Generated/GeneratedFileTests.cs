using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Tests.Generated;

public class GeneratedFileTests
{
    private static readonly JsonSchema ScenarioSchema = JsonSchema.FromText(Schemas.Scenario),
        PlantSchema = JsonSchema.FromText(Schemas.Plant),
        ProblemSchema = JsonSchema.FromText(Schemas.ProblemFile);

    [Fact]
    public void The_reference_and_the_schemas_are_current() =>
        Assert.All(
            [
                ("docs/equipment.md", Reference.Page),
                ("docs/schemas/scenario.json", Schemas.Scenario),
                ("docs/schemas/plant.json", Schemas.Plant),
                ("docs/schemas/problem.json", Schemas.ProblemFile),
            ],
            file =>
            {
                if (Environment.GetEnvironmentVariable("REGENERATE") is not null)
                {
                    File.WriteAllText(Path.Combine(Repository.Root, file.Item1), file.Item2);
                }

                Assert.True(
                    Repository.Read(file.Item1) == file.Item2,
                    $"{file.Item1} is stale; run: REGENERATE=1 dotnet test -c Release --filter Generated"
                );
            }
        );

    [Fact]
    public void The_schemas_accept_the_built_ins_and_the_docs_examples()
    {
        IEnumerable<string> examples = Directory
            .GetFiles(Path.Combine(Repository.Root, "docs"), "*.md")
            .SelectMany(page => Regex.Matches(File.ReadAllText(page), "(?s)```yaml[^\n]*\n(.*?)```"))
            .Select(block => block.Groups[1].Value);
        string[] files =
        [
            .. new[] { BuiltIns.Scenarios, BuiltIns.Plants, BuiltIns.Problems }.SelectMany(set =>
                set.Names.Select(name => set.Find(name)!.Text)
            ),
            .. examples.Where(text => Regex.IsMatch(text, "(?m)^(plant|solution|minimize|maximize):")),
        ];
        Assert.All(files, text => Assert.True(Accepts(text), text));
    }

    [Theory]
    [InlineData("plant: vmd-bench")]
    [InlineData("plant: vmd-bench\nduration: 1 h\ntimeline: [{ at: 0 s, rum: startup }]")]
    [InlineData("plant: vmd-bench\nduration: 1 h\nsensors: { TT1: { measures: tank.temperature, nosie: 1 K } }")]
    [InlineData("solution: sulfuric_acid\nunits: { tank: { kind: tnak } }")]
    [InlineData("solution: sulfuric_acid\nunits: { tank: { kind: tank, estimated: { rated_power: 1 kW } } }")]
    [InlineData("solution: sulfuric_acid\nunits: { heater: { kind: heater, connect: { cools: tank } } }")]
    [InlineData("scenario: startup\nminimize: time\nvary: { heater.duty: { range: [0 %, 9 %], move: 3 } }")]
    public void The_schemas_refuse_a_mistake(string text) => Assert.False(Accepts(text));

    private static bool Accepts(string yaml)
    {
        YamlMap file = YamlReader.Read(new SourceFile("f", yaml), new MistakeList());
        JsonSchema schema = file switch
        {
            _ when file["plant"] is not null => ScenarioSchema,
            _ when file["scenario"] is not null => ProblemSchema,
            _ => PlantSchema,
        };
        return schema.Evaluate(JsonSerializer.SerializeToElement(AsJson(file))).IsValid;
    }

    private static JsonNode? AsJson(YamlValue value) =>
        value switch
        {
            YamlMap map => JsonText.Object(map.Entries.Select(entry => (entry.Key.Value, AsJson(entry.Value)))),
            YamlList list => JsonText.List(list.Items.Select(AsJson)),
            _ => value.IsEmpty ? null
            : double.TryParse(value.Text(), CultureInfo.InvariantCulture, out double number) ? number
            : value.Text(),
        };
}
