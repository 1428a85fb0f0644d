using System.Text.Json.Nodes;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Studies.Tuning;

/// <summary>Writes <c>tune.json</c> and <c>tune.png</c>.</summary>
public sealed class TuningReport(TuningResult result)
{
    public static string[] Files { get; } = ["tune.json", "tune.png"];

    /// <summary>Of the measurement's moves.</summary>
    public UnitOfMeasure Unit { get; } = result.Loop.Measurement.Unit.Difference;

    public UnitOfMeasure ProcessGainUnit =>
        result.Model.Integrates ? Unit.Per(Units.Percent).Per(Units.Second) : Unit.Per(Units.Percent);

    /// <summary>What to paste into a scenario.</summary>
    public string Yaml =>
        $"""
            loops:
              {result.Loop.Name}:
                gain: {result.Loop.Gain.Format(result.New.Gain)}
                integral_time: {Units.Second.Format(result.New.IntegralTime)}
                derivative_time: 0 s
            """;

    public void Write(string directory)
    {
        ProcessModel model = result.Model;
        AtomicFile.Write(
            Path.Combine(directory, Files[0]),
            JsonText.Of(
                new JsonObject
                {
                    ["loop"] = result.Loop.Name,
                    ["output_step"] = JsonText.Quantity(result.OutputStep, Units.Percent),
                    ["model"] = new JsonObject
                    {
                        ["kind"] = model.Integrates ? "integrating" : "first_order",
                        ["gain"] = JsonText.Quantity(model.Gain, ProcessGainUnit),
                        ["lag"] = model.Integrates ? null : JsonText.Quantity(model.Lag, Units.Second),
                        ["dead_time"] = JsonText.Quantity(model.DeadTime, Units.Second),
                    },
                    ["closed_loop_time"] = JsonText.Quantity(result.ClosedLoopTime, Units.Second),
                    ["setpoint_step"] = JsonText.Quantity(result.New.Step, Unit),
                    ["old"] = Describe(result.Old),
                    ["new"] = Describe(result.New),
                    ["warnings"] = JsonText.Texts(result.Remarks),
                }
            )
        );

        PidLoop loop = result.Loop;
        Trial old = result.Old;
        Trial proposed = result.New;
        string moved = $"change of the measurement [{Unit.Symbol}]";
        IEnumerable<double> Moves(Trial trial) => trial.Share.Select(share => Unit.FromSi(share * trial.Step));
        Charts.Save(
            Path.Combine(directory, Files[1]),
            $"Tuning {loop.Name}, which measures {loop.Measurement.Name}",
            [
                OverTime(
                    moved,
                    (
                        $"step test: {Units.Percent.Format(result.OutputStep)} of output",
                        result.Response.Select(Unit.FromSi),
                        SeriesStyle.Line
                    ),
                    (
                        "fitted model",
                        result.Response.Select((_, tick) => Unit.FromSi(result.OutputStep * model.At(tick * old.Tick))),
                        SeriesStyle.DashedLine
                    )
                ),
                OverTime(
                    moved,
                    ("old gains", Moves(old), SeriesStyle.Line),
                    ("new gains", Moves(proposed), SeriesStyle.Line),
                    ("setpoint", old.Share.Select(_ => Unit.FromSi(old.Step)), SeriesStyle.Guide)
                ),
                OverTime(
                    "change of the output [%]",
                    ("old gains", old.Output.Select(Units.Percent.FromSi), SeriesStyle.Line),
                    ("new gains", proposed.Output.Select(Units.Percent.FromSi), SeriesStyle.Line)
                ),
            ]
        );
    }

    private Chart OverTime(string label, params (string Name, IEnumerable<double> Values, SeriesStyle Style)[] lines)
    {
        (string unit, double seconds) = Charts.TimeUnit(lines[0].Values.Count() * result.Old.Tick);
        return new Chart(
            $"time from the step [{unit}]",
            label,
            [
                .. lines.Select(line => new Series(
                    line.Name,
                    [.. line.Values.Select((value, tick) => (tick * result.Old.Tick / seconds, value))],
                    line.Style
                )),
            ]
        );
    }

    private JsonObject Describe(Trial trial) =>
        new()
        {
            ["gain"] = JsonText.Quantity(trial.Gain, result.Loop.Gain.Unit),
            ["integral_time"] = JsonText.Quantity(trial.IntegralTime, Units.Second),
            ["derivative_time"] = JsonText.Quantity(trial.DerivativeTime, Units.Second),
            ["overshoot"] = JsonText.Quantity(trial.Overshoot, Units.Percent),
            ["settling_time"] = trial.SettlingTime is { } time ? JsonText.Quantity(time, Units.Second) : null,
            ["iae"] = JsonText.Quantity(trial.IntegralAbsoluteError, Unit.TimesSecond),
        };
}
