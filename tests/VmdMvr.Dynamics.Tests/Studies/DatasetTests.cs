using System.Globalization;
using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Tests.Studies;

public sealed class DatasetTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> BuiltIn => [.. BuiltIns.Datasets.Names];

    internal static string Yaml(int episodes, string more = "") =>
        $$"""
            scenario: acid-point
            duration: 15 min
            episodes: {{episodes}}
            seed: 5
            design: latin_hypercube
            vary: { tank.initial_mass_fraction: { uniform: [2.5 %, 10 %] } }
            excite: { compressor.frequency: { aprbs: [30 Hz, 45 Hz], hold: [20 s, 1 min], from: 10 min, moves_every: 10 s } }
            sensors: { FT1: { measures: membrane.flux, noise: 0.01 kg/(m2 h) } }
            events: { leaking: { probability: 60 %, at: [8 min, 12 min], for: 2 min, set: { leak.rate: { uniform: [0.1 kg/h, 0.2 kg/h] } } } }
            record: { every: 10 s, tags: [compressor.frequency, FT1.value, leak.rate] }
            {{more}}
            """;

    /// <summary>Every file but the lock, by its path within the folder.</summary>
    internal static SortedDictionary<string, string> Contents(string folder) =>
        new(
            Directory
                .GetFiles(folder, "*", SearchOption.AllDirectories)
                .Where(file => !file.EndsWith("lock", StringComparison.Ordinal))
                .ToDictionary(
                    file => Path.GetRelativePath(folder, file),
                    file => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file)))
                ),
            StringComparer.Ordinal
        );

    [Fact]
    public void The_bytes_are_the_same_with_any_workers_and_after_a_kill_or_damage()
    {
        string file = _scratch.Write("d.yaml", Yaml(65));
        Make(file, "one", "--workers", "1");
        using (
            ToolProcess killed = new(
                "dataset",
                file,
                "--out",
                _scratch["two"],
                "--workers",
                "0",
                "--listen",
                "127.0.0.1:0"
            )
        )
        {
            using StalledWorker worker = new(killed.Await(@"--join (\S+)"), episodesToRun: 25);
            killed.Await(() => worker.HoldsAnEpisode);
        }

        Assert.Contains("\"incomplete\"", File.ReadAllText(_scratch["two/manifest.json"]));
        Assert.Contains("20 of 65 episodes are already there", Make(file, "two", "--workers", "2").Error);
        Assert.Equal(Contents(_scratch["one"]), Contents(_scratch["two"]));

        _scratch.Write("two/timeseries/part-000001.parquet", "cut off");
        Assert.Contains("45 of 65", Make(file, "two").Error);
        Assert.Equal(Contents(_scratch["one"]), Contents(_scratch["two"]));
    }

    [Fact]
    public void An_episode_is_the_same_in_a_larger_dataset_and_as_an_ordinary_run()
    {
        Make(_scratch.Write("few.yaml", Yaml(3)), "few", "--format", "csv");
        Make(_scratch.Write("more.yaml", Yaml(10)), "more", "--format", "csv");
        string[] few = File.ReadAllLines(_scratch["few/timeseries/part-000000.csv"]);
        Assert.Equal(
            "episode,time [s],compressor.frequency [Hz],FT1.value [kg/(m2 h)],membrane.flux [kg/(m2 h)],leak.rate [kg/h],label_leaking,tripped",
            few[0]
        );
        Assert.Equal(few, File.ReadLines(_scratch["more/timeseries/part-000000.csv"]).Take(1 + (3 * 91)));

        Assert.Equal(0, ToolRun.Of("episode", _scratch["few"], "2", "--out", _scratch["replay"]).ExitCode);
        Assert.Equal(
            0,
            ToolRun.Of("run", _scratch["replay/scenario.yaml"], "--out", _scratch["again"], "--no-plots").ExitCode
        );
        Assert.Equal(
            few.TakeLast(91).Select(line => line[2..^4]),
            File.ReadLines(_scratch["again/timeseries.csv"]).Skip(1)
        );
    }

    [Fact]
    public void Labels_tell_the_truth_and_statistics_come_from_the_training_split()
    {
        Make(_scratch.Write("d.yaml", Yaml(10)), "data", "--format", "csv");
        double[][] rows =
        [
            .. File.ReadLines(_scratch["data/timeseries/part-000000.csv"])
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        Assert.Contains(rows, row => row[6] == 1);
        Assert.All(rows, row => Assert.Equal(row[5] > 0.05, row[6] == 1));

        string[] splits = [.. File.ReadLines(_scratch["data/episodes.csv"]).Skip(1).Select(line => line.Split(',')[2])];
        double[] flux = [.. rows.Where(row => splits[(int)row[0]] == "train").Select(row => row[4])];
        JsonNode train = JsonNode.Parse(File.ReadAllText(_scratch["data/manifest.json"]))!["columns"]![
            "membrane.flux"
        ]!["train"]!;
        Assert.Equal(8 * 91, (int)train["count"]!);
        Near.Relative(flux.Average(), (double)train["mean"]!, 1e-9);
        Near.Relative(flux.PopulationStandardDeviation(), (double)train["std"]!, 1e-9);
    }

    [Fact]
    public void Episodes_go_on_from_a_snapshot()
    {
        Assert.Equal(
            0,
            ToolRun
                .Of(
                    "run",
                    _scratch.Write("warm.yaml", TestRun.HotStart("20 min", "- { at: 20 min, snapshot: warm }")),
                    "--out",
                    _scratch["warm"],
                    "--no-plots"
                )
                .ExitCode
        );
        const string Warm =
            "scenario: warm.yaml\nfrom: warm/warm.snapshot\nduration: 21 min\nepisodes: 2\nrecord: { every: 1 min, tags: [compressor.frequency, membrane.flux] }\n";
        Make(
            _scratch.Write("d.yaml", Warm + "vary: { compressor.frequency: { choice: [33 Hz] } }"),
            "data",
            "--format",
            "csv"
        );
        Assert.Matches(
            @"\n0,1200,33,1\.[67]\d*,0\n0,1260,33,1\.[34]",
            File.ReadAllText(_scratch["data/timeseries/part-000000.csv"])
        );
        // The draw holds also where it equals the first value of the snapshot's run.
        Make(
            _scratch.Write("d.yaml", Warm + "vary: { compressor.frequency: { choice: [0 Hz] } }"),
            "stopped",
            "--format",
            "csv"
        );
        Assert.Contains("\n0,1200,0,", File.ReadAllText(_scratch["stopped/timeseries/part-000000.csv"]));
        Assert.Contains(
            "the snapshot has the holdups",
            ToolRun
                .Of("check", _scratch.Write("d.yaml", Warm + "vary: { tank.initial_mass: { choice: [400 kg] } }"))
                .Error
        );
    }

    [Fact]
    public void An_episode_that_fails_is_recorded_with_its_cause()
    {
        string file = _scratch.Write(
            "d.yaml",
            "scenario: acid-point\nduration: 5 s\nepisodes: 4\ndesign: sobol\nvary: { temperature_loop.setpoint: { choice: [80 degC, 190 degC] } }"
        );
        ToolRun run = ToolRun.Of("dataset", file, "--out", _scratch["data"], "--format", "csv");
        Assert.Equal(3, run.ExitCode);
        Assert.Contains("2 of 4 episodes failed", run.Error);
        Assert.Equal(
            2,
            File.ReadLines(_scratch["data/episodes.csv"])
                .Count(line =>
                    line.Contains(",failed,")
                    && line.Contains("out of range for tank.initial_temperature")
                    && line.EndsWith(",190", StringComparison.Ordinal)
                )
        );
    }

    [Fact]
    public void A_folder_that_holds_anything_else_is_refused_untouched()
    {
        Make(_scratch.Write("d.yaml", Yaml(1)), "data");
        var before = Contents(_scratch["data"]);
        Assert.All(new[] { (Yaml(2), "parquet", "data"), (Yaml(1), "csv", "data"), (Yaml(1), "parquet", "") }, other =>
            Assert.Equal(
                2,
                ToolRun
                    .Of(
                        "dataset",
                        _scratch.Write("d.yaml", other.Item1),
                        "--format",
                        other.Item2,
                        "--out",
                        _scratch[other.Item3]
                    )
                    .ExitCode
            )
        );
        Assert.Equal(before, Contents(_scratch["data"]));

        Make(_scratch["data/inputs/dataset.yaml"], "again");
        Assert.Equal(before, Contents(_scratch["again"]));

        File.AppendAllText(_scratch["again/inputs/scenario.yaml"], "# changed");
        Assert.Contains(
            "has been changed",
            ToolRun.Of("episode", _scratch["again"], "0", "--out", _scratch["replay"]).Error
        );
    }

    [Theory]
    [InlineData("vary: { membrane.flux: { uniform: [1, 2] } }", "3:9: membrane.flux is a signal")]
    [InlineData("vary: { leak.rate: { unifrom: [0 kg/h, 1 kg/h] } }", "did you mean 'uniform'")]
    [InlineData("vary: { leak.rate: { log_uniform: [0 kg/h, 1 kg/h] } }", "above zero")]
    [InlineData(
        "excite: { compressor.frequency: { aprbs: [30 Hz, 450 Hz], hold: 1 min } }",
        "3:50: '450 Hz' is out of range"
    )]
    [InlineData("events: { wash: { at: 1 min, run: claen } }", "3:35: unknown procedure")]
    [InlineData("events: { wash: { at: 9 h, run: clean } }", "not within the episode")]
    [InlineData("split: { train: 80 %, test: 10 % }", "add up to 90 %")]
    [InlineData(
        "events: { slow: { at: 20 min, for: 4 min, set: { compressor.frequency: 35 Hz } } }",
        "not clear what it returns to"
    )]
    [InlineData(
        "excite: { leak.rate: { steps: 1 g/h, hold: 1 s, from: 3 min, until: 9 min } }\nevents: { a: { at: [2 min, 20 min], set: { leak.rate: 0 kg/h } } }",
        "would overrule the event"
    )]
    [InlineData("duration: 30 d", "25 million values")]
    public void A_mistake_is_reported_at_its_place(string line, string message)
    {
        ToolRun run = ToolRun.Of("check", _scratch.Write("d.yaml", $"scenario: acid-point\nepisodes: 2\n{line}"));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Theory]
    [MemberData(nameof(BuiltIn))]
    public void A_built_in_runs_without_a_warning(string name)
    {
        var dataset = Dynamics.Studies.Datasets.DatasetFile.Read(BuiltIns.Datasets.Find(name)!);
        Assert.Empty(dataset.Warnings);
        Dynamics.Studies.Datasets.Outcome? outcome = null;
        Simulation.LaneHost.RunAll(
            1,
            _ => dataset.Plan(1).Run(result => outcome = result.Outcome, default),
            threads: 1
        );
        Assert.Equal(("completed", 0L), (outcome!.Status, outcome.Warnings));
    }

    [Fact]
    public void A_run_as_parquet_holds_what_its_csv_does()
    {
        Assert.All(["csv", "parquet"], format =>
            Assert.Equal(
                0,
                ToolRun.Of("run", "bench-point", "--format", format, "--no-plots", "--out", _scratch[format]).ExitCode
            )
        );
        (Results.TimeSeriesReader csv, Results.TimeSeriesReader parquet) = (
            new(_scratch["csv/timeseries.csv"]),
            new(_scratch["parquet/timeseries.parquet"])
        );
        Assert.Equal(csv.Headers, parquet.Headers);
        Assert.Equal(csv.Rows().SelectMany(row => row), parquet.Rows().SelectMany(row => row), (one, other) =>
            Math.Abs(one - other) <= 1e-9 * Math.Abs(other)
        );
    }

    public void Dispose() => _scratch.Dispose();

    private ToolRun Make(string file, string folder, params string[] flags)
    {
        ToolRun run = ToolRun.Of(["dataset", file, "--out", _scratch[folder], .. flags]);
        Assert.True(run.ExitCode == 0, run.Error);
        return run;
    }
}
