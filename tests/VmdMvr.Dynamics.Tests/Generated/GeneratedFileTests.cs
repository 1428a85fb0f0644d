using VmdMvr.Dynamics.Summaries;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Json.Schema;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Tests.Generated;

public class GeneratedFileTests
{
    private static readonly JsonSchema ScenarioSchema = JsonSchema.FromText(Schemas.Scenario),
        PlantSchema = JsonSchema.FromText(Schemas.Plant);

    [Fact]
    public void The_reference_and_the_schemas_are_current() =>
        Assert.All(
            [
                ("docs/equipment.md", Reference.Page),
                ("docs/schemas/scenario.json", Schemas.Scenario),
                ("docs/schemas/plant.json", Schemas.Plant),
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
            .. new[] { BuiltIns.Scenarios, BuiltIns.Plants }.SelectMany(set =>
                set.Names.Select(name => set.Find(name)!.Text)
            ),
            .. examples.Where(text => Regex.IsMatch(text, "(?m)^(plant|solution):")),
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
    public void The_schemas_refuse_a_mistake(string text) => Assert.False(Accepts(text));

    private static bool Accepts(string yaml) =>
        YamlReader.Read(new SourceFile("f", yaml), new MistakeList()) is var file
        && (file["plant"] is null ? PlantSchema : ScenarioSchema)
            .Evaluate(JsonSerializer.SerializeToElement(AsJson(file)))
            .IsValid;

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
