using System.Text.RegularExpressions;
using System.Xml.Linq;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests;

public class ArchitectureTests
{
    private const string Core = "VmdMvr.Dynamics";

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        [Core] = ["Microsoft.CodeAnalysis.BannedApiAnalyzers"],
        [$"{Core}.Scenarios"] = [Core, "YamlDotNet", "Pidgin", "CsvHelper", "ExcelDataReader", "NodaTime"],
        [$"{Core}.Actors"] = [Core, "Akka", "Akka.Cluster"],
        [$"{Core}.Results"] = [Core, "CsvHelper", "Parquet.Net", "Plotly.Blazor", "ScottPlot"],
        [$"{Core}.Studies"] = [$"{Core}.Scenarios", $"{Core}.Results", "CsvHelper", "MathNet.Numerics"],
        [$"{Core}.Native"] = [$"{Core}.Scenarios", "Iced"],
        [$"{Core}.Panel"] = [$"{Core}.Scenarios", $"{Core}.Actors", $"{Core}.Results"],
        [$"{Core}.Cli"] =
        [
            $"{Core}.Panel",
            $"{Core}.Native",
            $"{Core}.Studies",
            $"{Core}.Scenarios",
            $"{Core}.Actors",
            $"{Core}.Results",
            "System.CommandLine",
        ],
    };

    private static readonly Dictionary<string, string[]> FolderMayUse = new()
    {
        ["Expressions"] = [],
        ["Integration"] = ["Expressions"],
        ["Fluids"] = ["Expressions"],
        ["Flowsheets"] = ["Expressions", "Fluids", "Integration"],
        ["Equipment"] = ["Expressions", "Fluids", "Flowsheets"],
        ["Control"] = ["Expressions", "Integration", "Flowsheets"],
        ["Equations"] = ["Expressions", "Fluids", "Flowsheets", "Equipment", "Control"],
        ["Simulation"] = ["Expressions", "Fluids", "Integration", "Flowsheets", "Control", "Equations"],
        ["Summaries"] = ["Flowsheets", "Control", "Simulation"],
        ["Exports"] = ["Expressions", "Flowsheets", "Simulation"],
    };

    [Fact]
    public void Projects_depend_in_one_direction()
    {
        string[] projects = Directory.GetFiles(
            Path.Combine(Repository.Root, "src"),
            "VmdMvr.*.csproj",
            SearchOption.AllDirectories
        );
        Assert.Equal(MayUse.Keys.Order(), projects.Select(Path.GetFileNameWithoutExtension).Order());
        Assert.All(projects, project =>
            Assert.Empty(
                XDocument
                    .Load(project)
                    .Descendants()
                    .Where(element => element.Name == "ProjectReference" || element.Name == "PackageReference")
                    .Select(element => Path.GetFileName(element.Attribute("Include")!.Value).Replace(".csproj", ""))
                    .Except(MayUse[Path.GetFileNameWithoutExtension(project)])
            )
        );
    }

    [Fact]
    public void The_cores_folders_depend_in_one_direction() =>
        Assert.All(FolderMayUse, folder =>
            Assert.Empty(
                Sources($"{Core}/{folder.Key}")
                    .SelectMany(source =>
                        Regex.Matches(source, $@"VmdMvr\.Dynamics\.(\w+)").Select(match => match.Groups[1].Value)
                    )
                    .Except([folder.Key, .. folder.Value])
            )
        );

    [Fact]
    public void No_code_knows_a_plant_by_name() =>
        Assert.All(BuiltIns.Plants.Names, plant =>
            Assert.DoesNotContain(Sources(""), source => source.Contains(plant, StringComparison.Ordinal))
        );

    private static IEnumerable<string> Sources(string folder) =>
        Directory
            .GetFiles(Path.Combine(Repository.Root, "src", folder), "*.cs", SearchOption.AllDirectories)
            .Where(file => !Regex.IsMatch(file, @"[/\\](obj|bin)[/\\]"))
            .Select(File.ReadAllText);
}
