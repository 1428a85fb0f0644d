using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Linear;

namespace VmdMvr.Dynamics.Tests.Studies;

public class LinearModelTests
{
    private const string Acid =
        "plant: vmd-mvr-acid\nparameters: { tank.initial_temperature: 353 K, leak.rate: 0 kg/h }";
    private const string Sensed =
        "\nsensors: { TT1: { measures: membrane.inlet_temperature, lag: 10 s, delay: 5 s } }\nloops: { temperature_loop: { measures: TT1.value, setpoint_weight: 0.5, derivative_time: 10 s } }";

    [Theory]
    [InlineData(Acid, 3600, "compressor.frequency", 0.1, "membrane.flux,compressor.discharge_pressure")]
    [InlineData(Acid, 3600, "membrane.blockage", 0.2, "membrane.permeate_pressure")]
    [InlineData(Acid, 3600, "leak.rate", 1e-4, "compressor.discharge_pressure")]
    [InlineData(
        Acid + Sensed,
        3600,
        "temperature_loop.setpoint",
        0.02,
        "membrane.flux,membrane.inlet_temperature,distillate.total"
    )]
    [InlineData("plant: heat-pump-evaporator", 10_800, "feed.temperature", 0.05, "distillate.rate,effect2.temperature")]
    [InlineData(
        "plant: heat-pump-evaporator",
        10_800,
        "discharge_loop.setpoint",
        0.01,
        "effect1.total_fraction,compressor.power"
    )]
    public void For_a_small_step_it_follows_the_plant_within_2_percent(
        string head,
        int at,
        string input,
        double step,
        string outputs
    )
    {
        string Text(int duration, string more = "") =>
            $"{head}\nduration: {duration} s\ntimeline: [{{ at: 0 s, run: startup }}, {more}]";
        Scenario scenario = TestRun.Load(Text(at));
        LinearModel model = Linearizer.AtEnd(
            scenario,
            [scenario.Plant[input]],
            [.. outputs.Split(',').Select(tag => scenario.Plant[tag])],
            default
        );
        (TestRun still, TestRun stepped) = (
            TestRun.Of(Text(at + 900)),
            TestRun.Of(
                Text(
                    at + 900,
                    $"{{ at: {at} s, set: {{ {input}: {input} + {step} {scenario.Plant[input].Unit.Difference.Symbol} }} }}"
                )
            )
        );

        List<Matrix<double>> response = model.System.StepResponse(10, 90);
        foreach ((int row, string output) in outputs.Split(',').Index())
        {
            double[] actual =
            [
                .. Enumerable
                    .Range(0, 91)
                    .Select(index => stepped.At(output, at + (10 * index)) - still.At(output, at + (10 * index))),
            ];
            Assert.All(Enumerable.Range(1, 90), index =>
                Near.Absolute(
                    actual[index],
                    step * response[index][row, 0],
                    0.02 * actual.Max(Math.Abs),
                    $"{output} at {10 * index} s"
                )
            );
        }
    }

    [Fact]
    public void A_heated_tank_has_its_textbook_pole_and_gain()
    {
        using Scratch scratch = new();
        ToolRun run = ToolRun.Of(
            "linearize",
            Rig.Write(scratch, "duration: 1 min"),
            "--inputs",
            "heater.duty",
            "--outputs",
            "tank.temperature",
            "--out",
            scratch.Path
        );
        JsonNode model = JsonNode.Parse(File.ReadAllText(scratch["linear.json"]))!;

        double pole = -100.0 / ((100 * 4188) + 30_000);
        Assert.Equal(
            (0, "", "tank (liquid energy)"),
            (run.ExitCode, run.Error, (string?)model["states"]!.AsArray().Single())
        );
        Near.Relative(pole, (double)model["A"]![0]![0]!, 1e-6);
        Near.Relative(Math.Exp(pole), (double)model["Ad"]![0]![0]!, 1e-9);
        Near.Relative(1, (double)model["steady_gains"]![0]![0]!, 1e-6);
        Assert.All(LinearReport.Files, file => Assert.True(new FileInfo(scratch[file]).Length > 500));
    }

    [Fact]
    public void It_says_when_the_point_drifts_or_an_input_is_not_free()
    {
        using Scratch scratch = new();
        ToolRun Of(string input) =>
            ToolRun.Of(
                "linearize",
                "acid-point",
                "--inputs",
                input,
                "--outputs",
                "membrane.flux",
                "--out",
                scratch.Path
            );
        Assert.Contains("the point is not steady", Of("compressor.frequency").Error);
        Assert.Contains("temperature_loop is in auto", Of("heater.duty").Error);
        Assert.Contains("moves none of the outputs", Of("cleaning.strength").Error);
        Assert.Equal(2, Of("vacuum_pump.on").ExitCode);
    }

    [Fact]
    public void Wood_and_Berrys_column_has_a_relative_gain_of_2() =>
        Near.Absolute(
            2.01,
            LinearModel.RelativeGains(
                CreateMatrix.DenseOfArray(
                    new[,]
                    {
                        { 12.8, -18.9 },
                        { 6.6e-6, -19.4e-6 },
                    }
                )
            )[0, 0],
            0.005
        );

    [Fact]
    public void An_opened_loop_sees_the_plant_from_its_output_to_its_measurement()
    {
        using Scratch scratch = new();
        string scenario = Rig.Write(
            scratch,
            "duration: 6 h\nstep: 10 s\nloops: { heating: { measures: tank.temperature, drives: heater.duty, setpoint: 50 degC, gain: 10 %/K, integral_time: 1 h, mode: auto } }"
        );
        ToolRun run = ToolRun.Of("linearize", scenario, "--open", "heating", "--out", scratch.Path);
        JsonNode model = JsonNode.Parse(File.ReadAllText(scratch["linear.json"]))!;

        // 1 % is 100 W, and the tank loses 100 W/K.
        Assert.Equal((0, "heating.output"), (run.ExitCode, (string?)model["inputs"]![0]));
        Near.Relative(1, (double)model["steady_gains"]![0]![0]!, 1e-6);
        Assert.Contains("did you mean 'heating'", ToolRun.Of("linearize", scenario, "--open", "heatin").Error);
    }

    [Fact]
    public void The_reduced_model_loses_an_integrator_and_keeps_the_other_mode()
    {
        // 1 / (s (10 s + 1)) = 1/s - 10 / (10 s + 1)
        StateSpace full = new(
            CreateMatrix.DenseOfRowArrays([-0.1, 0], [1, 0]),
            CreateMatrix.DenseOfRowArrays([0.1], [0]),
            CreateMatrix.DenseOfRowArrays([0.0, 1]),
            CreateMatrix.Dense<double>(1, 1)
        );
        ReducedModel reduced = ReducedModel.Of(full, slowest: 1000);

        Near.Absolute(0, reduced.Removed.Single().Magnitude, 1e-12);
        Near.Relative(-0.1, reduced.System.A.Enumerate().Single(), 1e-9);
        Near.Relative(-10, reduced.Gains[0, 0], 1e-9);
    }

    [Fact]
    public void An_idle_plant_does_not_drift()
    {
        using Scratch scratch = new();
        string idle = scratch.Write("idle.yaml", "plant: vmd-mvr-acid\nduration: 1 min");
        ToolRun run = ToolRun.Of(
            "linearize",
            idle,
            "--inputs",
            "heater.duty",
            "--outputs",
            "tank.temperature",
            "--out",
            scratch.Path
        );
        Assert.Equal((0, ""), (run.ExitCode, run.Error));
    }

    [Fact]
    public void An_input_at_its_bound_has_the_slope_inside_and_a_pure_drift_has_no_gain_at_rest()
    {
        using Scratch scratch = new();
        scratch.Write(
            "plant.yaml",
            "equations: { e: { inputs: { u: { value: 0 m, range: [0 m, 5 m] } }, states: { sum: { initial: 0 m, rate: u / 1 s } }, signals: { y: { unit: m, value: 'if(u > 0 m, 2 * u, 0 m)' } } } }"
        );
        string scenario = scratch.Write("case.yaml", "plant: plant.yaml\nduration: 1 s");
        ToolRun.Of("linearize", scenario, "--inputs", "e.u", "--outputs", "e.y,e.sum", "--out", scratch.Path);
        Assert.Equal(
            "[[2],[null]]",
            JsonNode.Parse(File.ReadAllText(scratch["linear.json"]))!["reduced_gains"]!.ToJsonString()
        );
    }
}
