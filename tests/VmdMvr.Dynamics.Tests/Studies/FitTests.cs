using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Fitting;

namespace VmdMvr.Dynamics.Tests.Studies;

public sealed class FitTests : IDisposable
{
    private const string Warming = "duration: 2 h\nstep: 4 min\nparameters: { heater.duty: 50 % }";

    private readonly Scratch _scratch = new();

    [Fact]
    public void It_recovers_a_leak_and_an_area_from_a_noisy_log()
    {
        _scratch.Write("start.yaml", TestRun.HotStart("40 min", "step: 5 s"));
        ToolRun.Of(
            "run",
            _scratch.Write(
                "truth.yaml",
                TestRun.HotStart(
                    "40 min",
                    """
                    step: 5 s
                    sensors: { FT: { measures: membrane.flux, noise: 0.02 kg/(m2 h) }, PT: { measures: compressor.discharge_pressure, noise: 0.2 kPa } }
                    record: { every: 20 s }
                    """,
                    "leak.rate: 0.012 kg/h, membrane.area: 17 m2"
                )
            ),
            "--out",
            _scratch["log"],
            "--no-plots"
        );
        ToolRun run = ToolRun.Of(
            "fit",
            _scratch.Write(
                "fit.yaml",
                """
                scenario: start.yaml
                log: log/timeseries.csv
                columns: { FT.value: membrane.flux, PT.value: compressor.discharge_pressure }
                match: [membrane.flux, compressor.discharge_pressure]
                estimate: { leak.rate: [0 kg/h, 0.1 kg/h], membrane.area: [10 m2, 30 m2] }
                """
            ),
            "--out",
            _scratch["out"]
        );

        Assert.True(run.ExitCode == 0 && !run.Error.Contains("warning"), run.Error);
        JsonNode estimates = JsonNode.Parse(File.ReadAllText(_scratch["out/fit.json"]))!["estimates"]!;
        Near.Relative(0.012, (double)estimates["leak.rate"]!["value"]!, 0.03);
        Near.Relative(17, (double)estimates["membrane.area"]!["value"]!, 0.01);
        Near.Relative(
            (double)estimates["membrane.area"]!["value"]!,
            Scenario.Load(_scratch["out/scenario.yaml"]).Plant["membrane.area"].Shown,
            1e-9
        );
    }

    [Fact]
    public void Over_many_seeds_its_intervals_hold_the_truth_about_95_times_in_100()
    {
        const int Seeds = 100;
        Estimate[] estimates =
        [
            .. Enumerable
                .Range(1, Seeds)
                .SelectMany(seed =>
                    Fit(seed, "tank.heat_loss: [20 W/K, 300 W/K], heater.rated_power: [5 kW, 20 kW]").Estimates
                ),
        ];

        // Three binomial standard deviations under 95 is 88, and all of 100 would come once in 170 times.
        Assert.InRange(
            estimates.Count(estimate =>
                estimate.Tag.Name == "tank.heat_loss" && estimate.Low < 80 && estimate.High > 80
            ),
            88,
            99
        );
        Assert.InRange(
            estimates.Count(estimate =>
                estimate.Tag.Name == "heater.rated_power" && estimate.Low < 8e3 && estimate.High > 8e3
            ),
            88,
            99
        );
    }

    [Theory]
    [InlineData(
        "heater.rated_power: [5 kW, 20 kW], heater.duty: [10 %, 90 %], tank.heat_loss: [20 W/K, 300 W/K]",
        "cannot tell heater.rated_power apart from heater.duty"
    )]
    [InlineData(
        "heater.rated_power: [5 kW, 20 kW], booster.rated_power: [5 kW, 20 kW]",
        "little or nothing about booster.rated_power"
    )]
    [InlineData("heater.rated_power: [9 kW, 20 kW]", "heater.rated_power is at a bound")]
    [InlineData("tank.initial_temperature: [10 degC, 40 degC]", "no white noise")]
    public void It_warns_of_what_the_log_cannot_give(string estimate, string expected) =>
        Assert.Contains(Fit(1, estimate).Remarks, remark => remark.Contains(expected));

    [Fact]
    public void Compare_gives_the_difference_of_two_runs_with_other_ticks()
    {
        foreach (
            (string name, string keys) in new[]
            {
                ("one", "step: 1 s"),
                ("two", "step: 5 s\ntimeline: [{ at: 50 s, set: { heater.duty: 40 % } }]"),
            }
        )
        {
            ToolRun.Of("run", Rig.Write(_scratch, $"duration: 95 s\n{keys}"), "--out", _scratch[name], "--no-plots");
        }

        Assert.Equal(0, ToolRun.Of("compare", _scratch["one"], _scratch["two"], "--out", _scratch["out"]).ExitCode);
        Assert.Contains("heater.power,kW,two,2,0,4,0,4,50,2.828427125", File.ReadAllLines(_scratch["out/compare.csv"]));
        Assert.Equal(2, ToolRun.Of("compare", _scratch["one"], _scratch["out"]).ExitCode);
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>The log is the closed form for 4 kW into a tank that loses 80 W/K, with 0.3 K of noise.</summary>
    private FitResult Fit(int seed, string estimate)
    {
        Normal noise = new(0, 0.3, new Random(seed));
        _scratch.Write(
            "log.csv",
            "time [min],tank.temperature [degC]\n"
                + string.Join(
                    '\n',
                    Enumerable
                        .Range(0, 31)
                        .Select(row =>
                            $"{4 * row},{25 + (50 * (1 - Math.Exp(-240 * row * 80 / 448_800.0))) + noise.Sample()}"
                        )
                )
        );
        Rig.Write(_scratch, Warming);
        string file = _scratch.Write(
            "fit.yaml",
            $"scenario: case.yaml\nlog: log.csv\nmatch: [tank.temperature]\nestimate: {{ {estimate} }}"
        );
        return new Fitter(FitFile.Read(Scenario.FindSource(file)), _ => { }, default).Run();
    }
}
