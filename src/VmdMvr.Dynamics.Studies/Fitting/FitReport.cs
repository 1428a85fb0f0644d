using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Fitting;

/// <summary>Writes <c>fit.json</c> and <c>fit.png</c>.</summary>
public static class FitReport
{
    public static string[] Files { get; } = ["fit.json", "fit.png"];

    public static void Write(string directory, FitFile fit, FitResult result)
    {
        AtomicFile.Write(
            Path.Combine(directory, Files[0]),
            JsonText.Of(
                new JsonObject
                {
                    ["version"] = Product.Version,
                    ["converged"] = result.HasConverged,
                    ["estimates"] = JsonText.Object(
                        result.Estimates.Select(estimate =>
                            (
                                estimate.Tag.Name,
                                (JsonNode?)
                                    new JsonObject
                                    {
                                        ["value"] = JsonText.Number(estimate.Tag.Unit.FromSi(estimate.Value)),
                                        ["unit"] = estimate.Tag.Unit.Symbol,
                                        ["low"] = JsonText.Number(estimate.Tag.Unit.FromSi(estimate.Low)),
                                        ["high"] = JsonText.Number(estimate.Tag.Unit.FromSi(estimate.High)),
                                    }
                            )
                        )
                    ),
                    ["correlations"] = JsonText.List(
                        result
                            .Correlations.ToRowArrays()
                            .Select(row => JsonText.List(row.Select(value => (JsonNode?)JsonText.Number(value))))
                    ),
                    ["rms_residuals"] = JsonText.Object(
                        fit.Logs.Zip(result.Scatter, (log, scatter) =>
                            (log.Tag.Name, (JsonNode?)JsonText.Quantity(scatter, log.Tag.Unit.Difference))
                        )
                    ),
                    ["runs"] = result.Runs,
                    ["warnings"] = JsonText.Texts(result.Remarks),
                }
            )
        );

        (string unit, double seconds) = Charts.TimeUnit(fit.Logs.Max(log => log.Times[^1]));
        Charts.Save(
            Path.Combine(directory, Files[1]),
            $"Log against fit: {fit.Scenario.Title}",
            [
                .. fit
                    .Logs.Zip(result.Simulated)
                    .Take(12)
                    .SelectMany(pair =>
                    {
                        (var log, double[] simulated) = pair;
                        Series Of(string name, IEnumerable<double> values, SeriesStyle style) =>
                            new(name, Decimator.Of(log.Times.Select(time => time / seconds).Zip(values)), style);
                        return new Chart[]
                        {
                            new(
                                $"time [{unit}]",
                                CsvFiles.Header(log.Tag),
                                [
                                    Of("log", log.Values.Select(log.Tag.Unit.FromSi), SeriesStyle.Markers),
                                    Of("fit", simulated.Select(log.Tag.Unit.FromSi), SeriesStyle.Line),
                                ]
                            ),
                            new(
                                $"time [{unit}]",
                                $"log − fit [{log.Tag.Unit.Difference.Symbol}]",
                                [
                                    Of(
                                        "",
                                        log.Values.Zip(simulated, (logged, value) =>
                                            log.Tag.Unit.Difference.FromSi(logged - value)
                                        ),
                                        SeriesStyle.Markers
                                    ),
                                    Of("", simulated.Select(_ => 0.0), SeriesStyle.Guide),
                                ]
                            ),
                        };
                    }),
            ]
        );
    }
}
