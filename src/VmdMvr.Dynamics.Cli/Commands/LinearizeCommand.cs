using System.CommandLine;
using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Studies.Linear;
using Command = System.CommandLine.Command;

namespace VmdMvr.Dynamics.Cli;

internal static class LinearizeCommand
{
    private const int MostTags = 50;

    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string> inputs = CommonOptions.Tags(
            "--inputs",
            "Continuous inputs, such as compressor.frequency or a loop's setpoint.",
            isRequired: true
        );
        Option<string> outputs = CommonOptions.Tags("--outputs", "Signals, such as membrane.flux.", isRequired: true);
        Option<string> horizon = new("--horizon")
        {
            HelpName = "TIME",
            Description = "The length of the step responses, at whose end gains are taken. [default: 1 h]",
        };
        Option<string[]> set = CommonOptions.Set();
        Option<string> output = CommonOptions.Out("output/<scenario name>");
        Command command = new("linearize", "Write the linear model at the scenario's end, with loops in auto closed.")
        {
            scenario,
            inputs,
            outputs,
            horizon,
            set,
            output,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = CommonOptions.Load(parsed, scenario, set);
            Tag[] moved = Read(parsed.Flag(inputs)!, name => loaded.Tags.FindSettable(name, duringRun: true));
            Tag[] watched = Read(parsed.Flag(outputs)!, loaded.Tags.Find);
            YamlText? given = parsed.Flag(horizon);
            double seconds = given?.Seconds(mustBePositive: true) ?? 3600;
            string directory = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name);
            CommonOptions.RequireOutput(
                seconds is >= 1e-3 and <= 1e8
                    ? directory
                    : throw given!.Wrong("the horizon is out of range", "give one from 1 ms to 3 y"),
                LinearReport.Files
            );
            terminal.Warn(loaded.Warnings);

            LinearModel model = Linearizer.AtEnd(loaded, moved, watched, terminal.Interrupt);
            LinearReport report = new(model, loaded.Title, loaded.Settings.Duration, seconds);
            report.Write(directory);
            terminal.Warn(model.Remarks);
            Print(model, report, seconds, terminal);
            terminal.NameResults(directory, LinearReport.Files);
        });
        return command;
    }

    private static Tag[] Read(YamlText list, Func<YamlValue, Tag> find)
    {
        Tag[] tags = [.. CommonOptions.Split(list.Value).Select(name => find(list with { Value = name }))];
        return tags.Length is 0 or > MostTags || tags.Distinct().Count() < tags.Length
                ? throw list.Wrong(
                    "the list is empty, too long, or names a tag twice",
                    $"name 1 to {MostTags} tags, with commas between"
                )
            : tags.FirstOrDefault(tag => tag.IsWholeNumber || tag.Kind == TagKind.Parameter) is { } odd
                ? throw list.Wrong(
                    $"{odd.Name} does not move smoothly, so it has no linear model",
                    "name a continuous input or signal"
                )
            : tags;
    }

    private static void Print(LinearModel model, LinearReport report, double horizon, Terminal terminal)
    {
        IEnumerable<string> poles = model
            .System.Poles.Where(pole => pole.Imaginary >= 0)
            .Take(6)
            .Select(pole =>
                pole.Imaginary > 0
                    ? FormattableString.Invariant($"{pole.Real:G3} ± {pole.Imaginary:G3}j")
                    : FormattableString.Invariant($"{pole.Real:G3}")
            );
        terminal.WriteTable([
            [
                "states",
                FormattableString.Invariant($"{model.States.Count}, of which {model.Integrators} only integrate"),
            ],
            .. model.Conserved.Select(sum => new[] { "conserved", sum }),
            ["slowest poles, 1/s", string.Join(", ", poles)],
        ]);

        (Matrix<double> gains, bool[,] isMoving) = report.AtHorizon;
        Matrix<double> relative = LinearModel.RelativeGains(gains);
        string[][] Table(string title, Func<int, int, string> cell) =>
            [
                [""],
                [title, .. model.Inputs.Select(input => input.Tag.Name)],
                .. model.Outputs.Select(
                    (output, row) =>
                        (string[])[$"  {output.Tag.Name}", .. model.Inputs.Select((_, column) => cell(row, column))]
                ),
            ];
        terminal.WriteTable([
            .. Table($"gains at {Clock.Format(horizon)} (* still moving)", (row, column) =>
                model.Outputs[row].Tag.Unit.Per(model.Inputs[column].Tag.Unit) is var unit
                    ? unit.Format(unit.ToSi(gains[row, column]), 4) + (isMoving[row, column] ? " *" : "")
                    : ""
            ),
            .. gains.RowCount > 1 && gains.ColumnCount > 1
                ? Table("relative gain array", (row, column) =>
                    FormattableString.Invariant($"{Math.Round(relative[row, column], 3) + 0.0:0.000}")
                )
                : [],
            [""],
        ]);
    }
}
