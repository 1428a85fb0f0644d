using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using CsCheck;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Quantities;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Tests.Properties;

/// <summary>Each parser either reads what it is given, or refuses it with a cause and a remedy.</summary>
public class ParserProperties
{
    private static readonly string[] Pieces =
    [
        "0",
        "1",
        "7",
        "-1",
        "1e308",
        "1e-320",
        "1e999",
        "99999999999999999999",
        "2147483648",
        "NaN",
        "Infinity",
        "0,5",
        "1.000,5",
        ".",
        ",",
        ";",
        "\t",
        "\n",
        "\r",
        "\"",
        "'",
        " ",
        "  ",
        "-",
        "+",
        "*",
        "/",
        "^",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ":",
        ": ",
        "- ",
        "#",
        "&a ",
        "*a",
        "~",
        "%",
        "<",
        ">",
        "=",
        ">=",
        "!=",
        "\0",
        "\u00A0",
        "\u2212",
        "\uFEFF",
        "٣",
        "²",
        "°C",
        "K",
        "kg",
        "m2",
        "m3/h",
        "barg",
        "kPa",
        "s",
        "min",
        "y",
        "wt%",
        "e",
        "T",
        "Z",
        "PM",
        "+25:00",
        " and ",
        " or ",
        "not ",
        "tank.mass",
        "compressor.frequency",
        "vacuum_pump.on",
        "time",
        "true",
        "null",
        "none",
        "2026-02-30",
        "9999-12-31 23:59:59",
        "0001-01-01T00:00:00+14:00",
        "31/12/26",
        "24:00:60",
        "#N/A",
    ];

    private static readonly Gen<string> Piece = Gen.OneOf(Pieces);

    [Fact]
    public void Quantities() =>
        Property.Holds(
            Mutated("80 °C", "-0.08 MPag", "1.5e-4 m2 K/W", "1.7 kg/(m2 h)", "1 h 30 min", "5 wt%")
                .Select(
                    Gen.OneOf(Units.Celsius, Units.Kilopascal, Units.Flux, Units.Second, Units.Percent, Units.None)
                ),
            5000,
            given =>
                ReadsOrRefuses(() =>
                    Assert.True(
                        double.IsFinite(QuantityParser.Parse(given.Item1, given.Item2, new Location("f", 1, 1)).Value)
                    )
                )
        );

    [Fact]
    public void Conditions()
    {
        TagReader tags = Scenario.Load("startup").Tags;
        Property.Holds(
            Mutated(
                "tank.mass < 100 kg and not vacuum_pump.on",
                "(membrane.permeate_pressure < -0.5 barg or temperature_loop.mode == auto) and tank.temperature >= temperature_loop.setpoint - 0.5 K"
            ),
            5000,
            text =>
                ReadsOrRefuses(() =>
                    Assert.NotNull(tags.ReadCondition(new YamlText(new Location("f", 1, 1), text)).Readings())
                )
        );
    }

    /// <summary>What is read must also run: to its end, or to a failure that names a value which is not finite.</summary>
    [Fact]
    public void Equations() =>
        Property.Holds(
            Mutated(
                "k * (tank.temperature - 25 degC) / 2 - 3 W/(m2 K) * 1 m^2 * max(x - 1 K, 0, -x)",
                "if(not vacuum_pump.on and time > 1 s || cleaning.step == off, 1 kW, 2 kg / 1 h * latent_heat(60 °C))",
                "table(x, 0 K, 0 W, 5 K, 1 kW) * exp(-(x / 1 K) ^ 2) * sqrt(abs(saturation_pressure(tank.temperature) / -0.5 barg))"
            ),
            1500,
            text =>
                ReadsOrRefuses(() =>
                {
                    string signal = JsonSerializer.Serialize(text);
                    string entry =
                        $"parameters: {{ k: 1 W/K }}, states: {{ x: {{ initial: 2 K, rate: 1 K/h }} }}, signals: {{ y: {{ unit: W, value: {signal} }} }}";
                    RunResult result = new DirectHost().Run(
                        TestRun
                            .Load($"plant: vmd-bench\nduration: 2 s\nequations: {{ own: {{ {entry} }} }}")
                            .CreateSimulator([])
                    );
                    Assert.True(
                        result.Status == RunStatus.Completed
                            || result.Reason!.EndsWith("own.y is not a finite number", StringComparison.Ordinal),
                        result.Reason
                    );
                })
        );

    [Fact]
    public void Tables() =>
        Property.Holds(
            Mutated(
                "time [min],leak.rate [kg/h],makeup.on\n0,0.1,on\n1.5,Bad,off\n3,0.2,1\n",
                "Export\r\nDate;Time;leak.rate\r\n;;kg/h\r\n13.01.2026;08:00:00;0,1\r\n13.01.2026;08:01:30;\"0,2\"\r\n",
                "timestamp\tleak.rate (g/h)\n2026-03-29T01:59:00+01:00\t1\n2026-03-29T03:00:00+02:00\t2\n",
                "time,leak.rate [kg/h]\n1/13/2026 11:59 PM,1\n1/14/2026 12:01 AM,2\n",
                "time,leak.rate [kg/h]\n0:00:00,1\n25:30:00,2\n46023.5,3\n"
            ),
            600,
            text =>
                ReadsOrRefuses(() =>
                    Assert.All(
                        Scenario
                            .Load(
                                new SourceFile(
                                    "f.yaml",
                                    "plant: rig.yaml\nduration: 5 min\nhistories: [{ file: log.csv }]"
                                )
                                {
                                    Bundle = new Dictionary<string, byte[]>
                                    {
                                        ["log.csv"] = Encoding.UTF8.GetBytes(text),
                                        ["rig.yaml"] = Encoding.UTF8.GetBytes(BuiltIns.Plants.Find("vmd-bench")!.Text),
                                    },
                                }
                            )
                            .Script.Histories,
                        history => Assert.True(history.Input.Allows(history.At(100)))
                    )
                )
        );

    [Fact]
    public void Scenarios_plants_and_datasets() =>
        Property.Holds(
            Mutated([
                .. new[] { BuiltIns.Scenarios, BuiltIns.Plants, BuiltIns.Datasets }.SelectMany(set =>
                    set.Names.Select(name => set.Find(name)!.Text)
                ),
            ]),
            600,
            text =>
                ReadsOrRefuses(() =>
                    _ = text.Contains("episodes:")
                        ? DatasetFile.Read(new SourceFile("f.yaml", text)).Plan(0).Load()
                        : ScenarioReader.Read(new SourceFile("f.yaml", text), new Overrides(), allowPlant: true)
                )
        );

    [Fact]
    public void Snapshots_with_and_without_a_right_checksum()
    {
        string yaml = TestRun.HotStart("8 min", "sensors: { TT1: { measures: tank.temperature, delay: 3 s } }");
        Stepper stepper = TestRun.Load(yaml).CreateStepper();
        stepper.Step(400);
        byte[] whole = SnapshotFile.Write(stepper.TakeSnapshot());
        void Resume(byte[] bytes) =>
            ReadsOrRefuses(() =>
            {
                Scenario scenario = Scenario.Load(
                    new SourceFile("f.yaml", $"{yaml}\nfrom: s")
                    {
                        Bundle = new Dictionary<string, byte[]> { ["s"] = bytes },
                    }
                );
                Assert.NotEqual(RunStatus.Completed, scenario.CreateStepper().Result?.Status);
            });
        Property.Holds(Mutated(Encoding.UTF8.GetString(whole)), 200, text => Resume(Encoding.UTF8.GetBytes(text)));
        Property.Holds(
            Gen.Int[0, 100_000]
                .Select(
                    Gen.OneOf<double[]>(
                        [],
                        [-1],
                        [0.5],
                        [1e9],
                        [1e300],
                        [double.NaN],
                        [double.NegativeInfinity],
                        [1, 2, 3]
                    ),
                    (place, values) => (place, string.Join(' ', values), values)
                ),
            300,
            change =>
            {
                Snapshot snapshot = SnapshotFile.Read(whole, "s");
                snapshot.Numbers.SetAt(change.place % snapshot.Numbers.Count, change.values);
                Resume(SnapshotFile.Write(snapshot));
            }
        );
    }

    /// <summary>A sample in which a few words or signs are replaced, removed or added.</summary>
    private static Gen<string> Mutated(params string[] samples) =>
        Gen.OneOf(samples)
            .Select(
                Gen.Select(Gen.Int[0, 1_000_000], Gen.Int[0, 2], Gen.Frequency((5, Piece), (1, Gen.Const("")))).Array[
                    1,
                    4
                ],
                (sample, changes) =>
                {
                    List<string> words = [.. Regex.Matches(sample, @"(?s)[\w.]+|.").Select(match => match.Value)];
                    foreach ((int place, int removed, string piece) in changes)
                    {
                        int at = place % words.Count;
                        words.RemoveRange(at, Math.Min(removed, words.Count - at));
                        words.Insert(at, piece);
                    }

                    return string.Concat(words);
                }
            );

    private static void ReadsOrRefuses(Action read)
    {
        try
        {
            read();
        }
        catch (InputException refusal)
        {
            Assert.NotEmpty(refusal.Mistakes);
            Assert.All(refusal.Mistakes, mistake =>
                Assert.False(
                    string.IsNullOrEmpty(mistake.Where.File)
                        || mistake.Problem.Length == 0
                        || mistake.Remedy.Length == 0,
                    mistake.ToString()
                )
            );
        }
    }
}
