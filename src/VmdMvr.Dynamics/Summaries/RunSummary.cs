using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Simulation;
using static VmdMvr.Dynamics.Summaries.JsonText;

namespace VmdMvr.Dynamics.Summaries;

/// <summary>What a finished run comes to, as <c>summary.json</c> holds it.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record RunSummary(
    string Title,
    Plant Plant,
    RunSettings Settings,
    RunResult Result,
    Stabilization? Stabilization,
    Availability Availability,
    IReadOnlyList<Expectation> Expectations
)
{
    // In kg: under this, energy per distillate has no value yet.
    private const double LeastDistillate = 0.01;

    private static readonly string[] PerformanceQuantities =
    [
        "specific_energy",
        "compressor_specific_energy",
        "cop",
        "gained_output_ratio",
        "temperature_polarization",
        "concentration_polarization",
        "exergy_destruction",
        "exergy_efficiency",
    ];

    /// <summary>The tags that add something up over the run.</summary>
    private IEnumerable<Tag> Totals =>
        Plant.Tags.Where(tag =>
            tag.Kind == TagKind.Signal
            && (
                tag.Role is TagRole.Total or TagRole.CleaningWater or TagRole.CleaningChemical
                || tag.Unit == Units.KilowattHour
            )
        );

    /// <summary>Electric energy and steam per distillate over the whole run, heating up included, in J/kg.</summary>
    public (double Plant, double Compressor) SpecificEnergy =>
        Plant["plant.distillate"].Value is > LeastDistillate and var distillate
            ? (
                (Plant["plant.energy"] + Plant["plant.steam_energy"]) / distillate,
                Plant["plant.compressor_energy"] / distillate
            )
            : (0, 0);

    /// <summary>The sum of a total over all units that have it, in kg.</summary>
    public double Used(TagRole role) => Totals.Where(tag => tag.Role == role).Sum(tag => tag.Value);

    public JsonObject AsJson() =>
        new()
        {
            ["status"] = Result.Status.ToString().ToLowerInvariant(),
            ["reason"] = Result.Reason,
            ["title"] = Title,
            ["version"] = Product.Version,
            ["seed"] = Settings.Seed,
            ["end_time"] = Quantity(Result.EndTime, Units.Second),
            ["warnings"] = Result.Warnings,
            ["unfinished_procedures"] = new JsonArray([.. Result.Unfinished.Select(text => JsonValue.Create(text))]),
            ["balance_errors"] = Object(
                Result.BalanceErrors.Select(error =>
                    (error.Key.ToString().ToLowerInvariant(), (JsonNode?)JsonText.Number(error.Value))
                )
            ),
            ["totals"] = Object(Totals.Select(tag => (tag.Name, (JsonNode?)Quantity(tag.Value, tag.Unit)))),
            ["specific_energy"] = new JsonObject
            {
                ["plant"] = Quantity(SpecificEnergy.Plant, Units.KilowattHourPerTonne),
                ["compressor"] = Quantity(SpecificEnergy.Compressor, Units.KilowattHourPerTonne),
            },
            ["stabilized"] = Stabilization?.Time is not null,
            ["stabilization_time"] = Stabilization?.Time is { } time ? Quantity(time, Units.Second) : null,
            ["stable_means"] = Stabilization?.Time is null
                ? null
                : Object(
                    Stabilization.Means.Select(mean => (mean.Key.Name, (JsonNode?)Quantity(mean.Value, mean.Key.Unit)))
                ),
            ["operation"] = new JsonObject
            {
                ["cleanings"] = Availability.Cleanings,
                ["membrane_replacements"] = Availability.Replacements,
                ["downtime"] = Quantity(Availability.Downtime, Units.Hour),
                ["availability"] = Quantity(Availability.Share, Units.Percent),
                ["lost_production"] = Quantity(Availability.LostProduction, Units.Kilogram),
                ["cleaning_water"] = Quantity(Used(TagRole.CleaningWater), Units.Kilogram),
                ["cleaning_chemical"] = Quantity(Used(TagRole.CleaningChemical), Units.Kilogram),
            },
            ["cost"] = Bill.Of(Plant)?.AsJson(),
            ["performance"] = Performance(),
            ["loops"] = Object(
                Plant
                    .Units.OfType<PidLoop>()
                    .Select(loop =>
                        (loop.Name, (JsonNode?)Describe(loop.Performance, loop.Measurement.Unit.Difference))
                    )
            ),
            ["alarms"] = Object(
                Plant.Units.OfType<Alarm>().Select(alarm => (alarm.Name, (JsonNode?)Describe(alarm.Record)))
            ),
            ["interlocks"] = Object(
                Plant
                    .Units.OfType<Interlock>()
                    .Select(interlock => (interlock.Name, (JsonNode?)Describe(interlock.Record)))
            ),
            ["mains_losses"] = Describe(Plant.MainsLosses),
            ["expectations"] = new JsonArray([
                .. Expectations.Select(expectation => new JsonObject
                {
                    ["expectation"] = expectation.Text,
                    ["verdict"] = expectation.Passed ? "passed" : "failed",
                    ["detail"] = expectation.Failure,
                }),
            ]),
            ["solver"] = new JsonObject
            {
                ["method"] = Settings.Method.ToString().ToLowerInvariant(),
                ["tolerance"] = Settings.Tolerance,
                ["states"] = Plant.Flowsheet.States.Count,
                ["steps"] = Result.Solver.Steps,
                ["rejected_steps"] = Result.Solver.RejectedSteps,
                ["rate_evaluations"] = Result.Solver.RateEvaluations,
                ["jacobians"] = Result.Solver.Jacobians,
                ["factorizations"] = Result.Solver.Factorizations,
            },
        };

    /// <summary>Energy and exergy while stable, or else at the end.</summary>
    private JsonObject Performance() =>
        Object([
            ("basis", Stabilization?.Time is null ? "end" : "stable"),
            .. Plant
                .Tags.Where(tag => PerformanceQuantities.Contains(tag.Quantity))
                .Select(tag =>
                    (
                        tag.Name,
                        (JsonNode?)Quantity(
                            Stabilization?.Time is null ? tag.Value : Stabilization.Means[tag],
                            tag.Unit
                        )
                    )
                ),
        ]);

    private static JsonObject Describe(LoopPerformance loop, UnitOfMeasure error) =>
        new()
        {
            ["time_in_auto"] = Quantity(loop.TimeInAuto, Units.Second),
            ["iae"] = Quantity(loop.IntegralAbsoluteError, error.TimesSecond),
            ["rms_error"] = Quantity(loop.RootMeanSquareError, error),
            ["largest_error"] = Quantity(loop.LargestError, error),
            ["output_travel"] = Quantity(loop.Travel, Units.Percent),
            ["time_at_limit"] = Quantity(loop.ShareAtLimit, Units.Percent),
        };

    private static JsonObject Describe(Incident incident) =>
        Object([
            ("count", incident.Count),
            ("first_time", incident.FirstTime is { } time ? Quantity(time, Units.Second) : null),
            ("active_at_end", incident.IsActive),
            .. incident.IsFirstOut is { } isFirstOut
                ? [("first_out", (JsonNode?)isFirstOut)]
                : Array.Empty<(string, JsonNode?)>(),
        ]);
}
