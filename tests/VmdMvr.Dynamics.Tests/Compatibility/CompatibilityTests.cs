using System.Globalization;
using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Tests.Generated;

namespace VmdMvr.Dynamics.Tests.Compatibility;

/// <summary>What a release has offered stays. Lines may be added to the files in <c>Released</c>, and none may change.</summary>
public sealed class CompatibilityTests : IDisposable
{
    private const string Released = "tests/VmdMvr.Dynamics.Tests/Compatibility/Released";

    // A corrected model may move a result. One that no longer opens whole moves it by far more.
    private const double Drift = 0.02;

    private readonly Scratch _scratch = new();

    [Fact]
    public void Every_released_name_is_still_there()
    {
        string[] present = [.. Names()];
        if (Environment.GetEnvironmentVariable("RELEASE") is not null)
        {
            File.AppendAllLines(In("names.txt"), present.Except(File.ReadAllLines(In("names.txt"))));
        }

        string[] released = File.ReadAllLines(In("names.txt"));
        Assert.Contains("flag run --out", released);
        Assert.Empty(released.Except(present));
    }

    [Theory]
    [InlineData("scenario.yaml")]
    [InlineData("on-a-built-in.yaml")]
    [InlineData("inside-a-procedure.yaml")]
    public void A_scenario_plant_and_snapshot_of_format_1_give_their_rows(string scenario)
    {
        string snapshot = In($"format-1/{Path.ChangeExtension(scenario, "snapshot")}"),
            rows = In($"format-1/{Path.ChangeExtension(scenario, "csv")}");
        AssertGives(rows, ToolRun.Of("run", In($"format-1/{scenario}"), "--out", _scratch.Path, "--no-plots"));
        AssertGives(
            rows,
            ToolRun.Of("run", In($"format-1/{scenario}"), "--from", snapshot, "--out", _scratch.Path, "--no-plots")
        );
    }

    [Fact]
    public void An_episode_of_a_dataset_of_format_1_is_replayed()
    {
        ToolRun run = ToolRun.Of("episode", In("format-1/dataset"), "1", "--out", _scratch.Path);
        double[][] stored =
        [
            .. File.ReadLines(In("format-1/dataset/timeseries/part-000000.csv"))
                .Where(line => line.StartsWith("1,", StringComparison.Ordinal))
                .Select(line =>
                    line.Split(',')[1..^1].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];

        // The release's default cells were not converged. So the flux, which is the last column, may lie
        // anywhere between the stored one and what the release gives with 200 cells.
        double[][] fine = [.. new TimeSeriesReader(In("format-1/episode-1-with-200-cells.csv")).Rows()];
        foreach (
            (double[] row, double[] fineRow, double[] today) in stored.Zip(
                fine,
                new TimeSeriesReader(_scratch["timeseries.csv"]).Rows()
            )
        )
        {
            row[^1] = Math.Clamp(today[^1], Math.Min(row[^1], fineRow[^1]), Math.Max(row[^1], fineRow[^1]));
        }

        AssertGives(stored, run);
    }

    [Fact]
    public void A_sensor_may_still_be_called_recipe()
    {
        TestRun run = TestRun.Of(TestRun.HotStart("10 min", "sensors: { recipe: { measures: tank.temperature } }"));
        Assert.Equal(run["tank.temperature"], run["recipe.value"]);
        Assert.True(run["compressor.frequency"][^1] > 0);
    }

    public void Dispose() => _scratch.Dispose();

    private static string In(string name) => Path.Combine(Repository.Root, Released, name);

    private static IEnumerable<string> Names()
    {
        static Type TypeOf(UnitOperation unit) => (unit as ProcessUnit)?.Apparatus.GetType() ?? unit.GetType();
        static string Tags(Tag tag) => $"{tag.Name} {tag.Kind.ToString().ToLowerInvariant()} [{tag.Unit.Symbol}]";
        static IEnumerable<string> Lines(UnitOperation unit) =>
            [
                .. unit.Ports.Select(port => $"port {unit.Name}.{port.Name}"),
                .. unit.Tags.SelectMany(tag =>
                    tag.Choices.Select((choice, value) => $"choice {tag.Name} {value} {choice}")
                        .Prepend($"tag {Tags(tag)}")
                ),
            ];
        IEnumerable<string> commands = Regex
            .Matches(ToolRun.Of("--help").Out.Split("Commands:")[1], @"(?m)^  (\w+)")
            .Select(match => match.Groups[1].Value);
        return
        [
            .. commands.SelectMany(command =>
                Regex
                    .Matches(ToolRun.Of(command, "--help").Out, @"(?m)^  (--[\w-]+)")
                    .Select(flag => $"flag {command} {flag.Groups[1]}")
                    .Prepend($"command {command}")
            ),
            .. BuiltIns
                .Scenarios.Names.Concat(BuiltIns.Plants.Names)
                .Concat(BuiltIns.Datasets.Names)
                .Concat(BuiltIns.Problems.Names)
                .Select(name => $"built-in {name}"),
            .. Specimens
                .Common.Concat(Specimens.Equipment)
                .Concat(Specimens.Control.SelectMany(section => section))
                .SelectMany(Lines),
            // A plant's tags follow from its units' kinds.
            .. BuiltIns
                .Plants.Names.Select(name => (Name: name, Scenario: Scenario.LoadScenarioOrPlant(name)))
                .SelectMany(plant =>
                    plant
                        .Scenario.Script.Procedures.Keys.Select(procedure => $"procedure {plant.Name} {procedure}")
                        .Concat(
                            plant.Scenario.Plant.Units.Select(unit =>
                                $"unit {plant.Name} {unit.Name} {Specimens.Common.Concat(Specimens.Equipment).Concat(Specimens.Control.SelectMany(section => section)).FirstOrDefault(kind => TypeOf(kind) == TypeOf(unit))}"
                            )
                        )
                ),
        ];
    }

    private void AssertGives(string stored, ToolRun run)
    {
        AssertGives([.. new TimeSeriesReader(stored).Rows()], run);
        Assert.Equal(new TimeSeriesReader(stored).Headers, new TimeSeriesReader(_scratch["timeseries.csv"]).Headers);
    }

    private void AssertGives(double[][] stored, ToolRun run)
    {
        Assert.True(run.ExitCode == 0, run.Error);
        double[][] rows = [.. new TimeSeriesReader(_scratch["timeseries.csv"]).Rows()];
        Assert.InRange(rows.Length, 5, stored.Length);
        Assert.All(stored.TakeLast(rows.Length).Zip(rows), pair =>
            Assert.All(pair.First.Index(), cell =>
                Near.Absolute(cell.Item, pair.Second[cell.Index], Drift * stored.Max(row => Math.Abs(row[cell.Index])))
            )
        );
    }
}
