using System.Globalization;
using System.Text.Json.Nodes;

namespace VmdMvr.Dynamics.Tests.Studies;

/// <summary>A dataset's rows and tables say what happened in its episodes.</summary>
public sealed class DatasetTruthTests : IDisposable
{
    private const string Start = "scenario: acid-point\nduration: 10 min\nepisodes: 1\n";

    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData("aprbs: [1 g/h, 9 g/h], hold: [11 s, 47 s]")]
    [InlineData("steps: [1 g/h, 9 g/h], hold: 25 s")]
    [InlineData("multisine: [1 g/h, 9 g/h], periods: [1 min, 5 min]")]
    [InlineData("chirp: [1 g/h, 9 g/h], periods: [1 min, 5 min]")]
    [InlineData("noise: [1 g/h, 9 g/h], lag: 1 min")]
    public void A_test_signal_moves_only_at_multiples_of_its_interval(string signal)
    {
        double[][] rows = Rows(
            $"excite: {{ leak.rate: {{ {signal}, from: 63 s, until: 567 s, moves_every: 10 s }} }}\nrecord: {{ from: 1 min, tags: [leak.rate] }}"
        );
        double[] moves =
        [
            .. rows.Zip(rows.Skip(1)).Where(pair => pair.First[2] != pair.Second[2]).Select(pair => pair.Second[1]),
        ];

        Assert.Equal((60, 70), (rows[0][1], moves[0]));
        Assert.InRange(moves.Length, 10, 50);
        Assert.All(moves, time => Assert.Equal(0, time % 10));
    }

    [Theory]
    [InlineData("hold: [1 min, 2 min]", true)]
    [InlineData("hold: 1 min, from: 5 s", true)]
    [InlineData("hold: [1 min, 2 min], moves_every: 5 s", true)]
    [InlineData("hold: [1 min, 2 min], moves_every: 20 s", false)]
    [InlineData("hold: 1 min, from: 20 s", false)]
    public void An_input_that_moves_between_rows_gets_a_warning(string timing, bool warns)
    {
        string file = _scratch.Write(
            "d.yaml",
            $"{Start}excite: {{ feed_pump.speed: {{ aprbs: [80 %, 100 %], {timing} }} }}\nrecord: {{ every: 10 s, tags: [feed_pump.speed] }}"
        );
        Assert.Equal(warns, ToolRun.Of("check", file).Error.Contains("'moves_every: 10 s'", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("0,80\n60,90", true)]
    [InlineData("0,80\n63,80\n63,90", true)]
    [InlineData("0,80\n60,80\n60,90", false)]
    public void A_history_that_moves_between_rows_gets_a_warning(string rows, bool warns)
    {
        _scratch.Write("log.csv", $"time [s],feed_pump.speed [%]\n{rows}\n");
        _scratch.Write("s.yaml", "plant: vmd-bench\nduration: 1 min\nhistories: [{ file: log.csv }]");
        string file = _scratch.Write(
            "d.yaml",
            "scenario: s.yaml\nduration: 2 min\nepisodes: 1\nrecord: { every: 10 s }"
        );
        Assert.Equal(warns, ToolRun.Of("check", file).Error.Contains("moves between rows", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("excite: { leak.rate: { steps: 1 g/h, hold: 9 s, moves_every: 10 s } }", "levels would be skipped")]
    [InlineData("excite: { leak.rate: { steps: 1 g/h, hold: 9 s, moves_every: 2.5 s } }", "whole number of ticks")]
    [InlineData(
        "excite: { leak.rate: { chirp: [1 g/h, 2 g/h], periods: [20 s, 1 h], moves_every: 10 s } }",
        "more than two moves"
    )]
    [InlineData("record: { tags: [leak.rate] }\nroles: { input: membrane.flux }", "membrane.flux is not recorded")]
    [InlineData("roles: { input: leak.rate, truth: leak.* }", "already has the role input")]
    [InlineData("roles: { inputs: leak.rate }", "did you mean 'input'")]
    public void A_mistake_is_named(string lines, string message)
    {
        ToolRun run = ToolRun.Of("check", _scratch.Write("d.yaml", Start + lines));
        Assert.Equal(2, run.ExitCode);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Each_column_has_one_role()
    {
        Rows(
            """
            sensors: { FT1: { measures: membrane.flux } }
            events: { cold: { at: 5 min, set: { ambient.temperature: 5 degC } } }
            record: { every: 1 min, tags: [heater.duty, FT1.value, FT1.fault, ambient.temperature, membrane.blockage, heater.power, plant.power, low_level.tripped] }
            roles: { measurement: heater.power }
            """
        );
        Assert.Equal(
            """{"input":["heater.duty"],"measurement":["FT1.value","heater.power","low_level.tripped"],"""
                + """ "truth":["membrane.flux","FT1.fault","ambient.temperature","membrane.blockage","plant.power"],""".TrimStart()
                + """ "label":["label_cold","tripped"]}""".TrimStart(),
            JsonNode.Parse(File.ReadAllText(_scratch["data/manifest.json"]))!["roles"]!.ToJsonString()
        );
    }

    [Fact]
    public void Rows_mark_a_trip_even_between_them_and_a_procedures_end_is_in_the_table()
    {
        double[][] rows = Rows(
            """
            events:
              purge: { at: 65 s, run: revacuumize }
              blip: { at: 250 s, for: 5 s, set: { plant.mains: off } }
              stop: { at: 470 s, set: { emergency_stop.trip: on } }
            record: { every: 1 min, from: 30 s, tags: [leak.rate] }
            """
        );

        Assert.Equal(60, rows[0][1]);
        Assert.Equal([120, 180], rows.Where(row => row[3] == 1).Select(row => row[1]));
        Assert.Equal([300, 480, 540, 600], rows.Where(row => row[^1] == 1).Select(row => row[1]));

        // The procedure runs the vacuum pump for two minutes.
        Assert.EndsWith(",65,185,250,255,470,", File.ReadAllLines(_scratch["data/episodes.csv"])[1]);
    }

    public void Dispose() => _scratch.Dispose();

    private double[][] Rows(string more)
    {
        ToolRun run = ToolRun.Of(
            "dataset",
            _scratch.Write("d.yaml", Start + more),
            "--out",
            _scratch["data"],
            "--format",
            "csv"
        );
        Assert.True(run.ExitCode == 0, run.Error);
        return
        [
            .. File.ReadLines(_scratch["data/timeseries/part-000000.csv"])
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
    }

    [Fact]
    public void A_sensors_true_input_and_what_an_event_sets_afterwards_are_truth()
    {
        Rows(
            """
            sensors: { TT9: { measures: ambient.temperature, noise: 1 K } }
            events: { leak: { at: 2 min, for: 1 min, set: { leak.rate: 1 g/h }, then: { set: { ambient.pressure: 99 kPa } } } }
            record: { every: 1 min, tags: [TT9.value, ambient.pressure] }
            """
        );
        Assert.Equal(
            """["ambient.temperature","ambient.pressure"]""",
            JsonNode.Parse(File.ReadAllText(_scratch["data/manifest.json"]))!["roles"]!["truth"]!.ToJsonString()
        );
    }
}
