using System.Numerics;
using System.Text.Json.Nodes;
using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>Writes a linear model as JSON, as a MATLAB file, and as step and Bode plots.</summary>
/// <param name="horizon">In s: the time at which gains are taken.</param>
/// <param name="slowest">In s: the reduced model leaves out the modes with a longer time constant.</param>
public sealed class LinearReport(LinearModel model, string title, double time, double horizon, double slowest)
{
    internal const int MostPairsPlotted = 16;

    public static string[] Files { get; } = ["linear.json", "linear.mat", "step.png", "bode.png"];

    public (Matrix<double> Gains, bool[,] IsMoving) AtHorizon { get; } = model.GainsAt(horizon);

    public ReducedModel Reduced { get; } = ReducedModel.Of(model.System, slowest);

    /// <summary>The reduced model's gains at rest. They are NaN where the modes that it leaves out carry most of the response at the horizon.</summary>
    public Matrix<double> GainsAtRest
    {
        get
        {
            Matrix<double> kept = Reduced.System.StepResponse(horizon, 1)[^1];
            return Reduced.Gains.MapIndexed(
                (row, column, gain) =>
                    Math.Abs(AtHorizon.Gains[row, column] - kept[row, column]) > Math.Abs(kept[row, column]) + 1e-9
                        ? double.NaN
                        : gain,
                Zeros.Include
            );
        }
    }

    private IEnumerable<(int Output, int Input)> Pairs =>
        Enumerable
            .Range(0, model.Outputs.Count)
            .SelectMany(output => Enumerable.Range(0, model.Inputs.Count).Select(input => (output, input)))
            .Take(MostPairsPlotted);

    public void Write(string directory)
    {
        (Matrix<double> ad, Matrix<double> bd) = model.System.Sampled(model.Step);
        (string Name, Matrix<double> Matrix)[] matrices =
        [
            ("A", model.System.A),
            ("B", model.System.B),
            ("C", model.System.C),
            ("D", model.System.D),
            ("Ad", ad),
            ("Bd", bd),
            ("Ar", Reduced.System.A),
            ("Br", Reduced.System.B),
            ("Cr", Reduced.System.C),
            ("Dr", Reduced.System.D),
        ];
        (string Name, string[] Texts)[] names =
        [
            ("inputs", [.. model.Inputs.Select(input => input.Tag.Name)]),
            ("outputs", [.. model.Outputs.Select(output => output.Tag.Name)]),
            ("states", [.. model.States.Select(state => state.Name)]),
            ("input_units", [.. model.Inputs.Select(input => input.Tag.Unit.Symbol)]),
            ("output_units", [.. model.Outputs.Select(output => output.Tag.Unit.Symbol)]),
        ];
        AtomicFile.Write(Path.Combine(directory, Files[0]), JsonText.Of(AsJson(matrices, names)));

        MatFile mat = new();
        Array.ForEach(matrices, each =>
            mat.Add(each.Name, each.Matrix.RowCount, each.Matrix.ColumnCount, each.Matrix.ToColumnMajorArray())
        );
        Array.ForEach(names, each => mat.Add(each.Name, each.Texts));
        mat.Add("step", 1, 1, [model.Step]);
        mat.Add("u0", model.Inputs.Count, 1, model.Inputs.Select(input => input.Value));
        mat.Add("y0", model.Outputs.Count, 1, model.Outputs.Select(output => output.Value));
        mat.Save(Path.Combine(directory, Files[1]));

        SaveSteps(Path.Combine(directory, Files[2]));
        SaveBode(Path.Combine(directory, Files[3]));
    }

    // Every digit, because slow poles are small differences of large entries.
    private static JsonArray Numbers(IEnumerable<double> values) =>
        JsonText.List(values.Select(value => double.IsFinite(value) ? (JsonNode?)(value + 0.0) : null));

    private static JsonArray Rows(Matrix<double> matrix) => JsonText.List(matrix.ToRowArrays().Select(Numbers));

    private JsonObject AsJson((string Name, Matrix<double> Matrix)[] matrices, (string Name, string[] Texts)[] names) =>
        JsonText.Object([
            ("title", title),
            ("version", Product.Version),
            ("time", time),
            .. names.Select(each => (each.Name, (JsonNode?)JsonText.Texts(each.Texts))),
            (
                "operating_point",
                new JsonObject
                {
                    ["inputs"] = Numbers(model.Inputs.Select(input => input.Value)),
                    ["outputs"] = Numbers(model.Outputs.Select(output => output.Value)),
                    ["states"] = Numbers(model.States.Select(state => state.Value)),
                }
            ),
            ("state_scales", Numbers(model.States.Select(state => state.Scale))),
            ("conserved", JsonText.Texts(model.Conserved)),
            ("warnings", JsonText.Texts(model.Remarks)),
            ("poles", JsonText.List(model.System.Poles.Select(pole => Numbers([pole.Real, pole.Imaginary])))),
            ("integrators", model.Integrators),
            ("horizon", horizon),
            ("gains", Rows(AtHorizon.Gains)),
            ("rga", Rows(LinearModel.RelativeGains(AtHorizon.Gains))),
            ("steady_gains", model.SteadyGains is { } steady ? Rows(steady) : null),
            ("slowest", slowest),
            ("drift_poles", JsonText.List(Reduced.Removed.Select(pole => Numbers([pole.Real, pole.Imaginary])))),
            ("reduced_gains", Rows(GainsAtRest)),
            ("step", model.Step),
            .. matrices.Select(each => (each.Name, (JsonNode?)Rows(each.Matrix))),
        ]);

    private string NameOf((int Output, int Input) pair) =>
        $"{model.Inputs[pair.Input].Tag.Name} → {model.Outputs[pair.Output].Tag.Name}";

    private string UnitOf((int Output, int Input) pair) =>
        model.Outputs[pair.Output].Tag.Unit.Per(model.Inputs[pair.Input].Tag.Unit).Symbol;

    private void SaveSteps(string path)
    {
        const int Points = 1000;
        (string unit, double seconds) = Charts.TimeUnit(horizon);
        List<Matrix<double>> response = model.System.StepResponse(horizon / Points, Points);
        Charts.Save(
            path,
            $"Step responses: {title}",
            [
                .. Pairs.Select(pair => new Chart(
                    $"time [{unit}]",
                    UnitOf(pair),
                    [
                        new Series(
                            NameOf(pair),
                            [
                                .. response.Select(
                                    (gains, index) =>
                                        (index * horizon / Points / seconds, gains[pair.Output, pair.Input])
                                ),
                            ],
                            SeriesStyle.Line
                        ),
                    ]
                )),
            ]
        );
    }

    /// <summary>From a decade under the horizon's frequency up to that of the ticks.</summary>
    private void SaveBode(string path)
    {
        double[] frequencies = MathNet.Numerics.Generate.LogSpaced(
            240,
            Math.Log10(0.1 / Math.Max(horizon, model.Step)),
            Math.Log10(Math.PI / model.Step)
        );
        Matrix<Complex>[] response = [.. frequencies.Select(model.System.FrequencyResponse)];
        Chart Against(string label, string name, IEnumerable<double> values) =>
            new("frequency [rad/s]", label, [new Series(name, [.. frequencies.Zip(values)], SeriesStyle.Line)])
            {
                IsLogX = true,
            };
        Charts.Save(
            path,
            $"Frequency responses: {title}",
            [
                .. Pairs.SelectMany(pair =>
                {
                    double phase = 0;
                    Complex[] gains = [.. response.Select(gain => gain[pair.Output, pair.Input])];
                    return new[]
                    {
                        Against(
                            $"gain [dB of {UnitOf(pair)}]",
                            NameOf(pair),
                            gains.Select(gain => 20 * Math.Log10(gain.Magnitude + 1e-15))
                        ),
                        Against(
                            "phase [°]",
                            NameOf(pair),
                            gains.Select(gain =>
                                phase += Math.IEEERemainder(double.RadiansToDegrees(gain.Phase) - phase, 360)
                            )
                        ),
                    };
                }),
            ]
        );
    }
}
