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

    // A mode this much slower than the horizon looks like a ramp within it.
    private const double HorizonsOfDrift = 5;

    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string> inputs = CommonOptions.Tags(
            "--inputs",
            "Continuous inputs, such as compressor.frequency or a loop's setpoint. [default: the outputs of the opened loops]",
            isRequired: false
        );
        Option<string> outputs = CommonOptions.Tags(
            "--outputs",
            "Signals, such as membrane.flux. [default: what the opened loops measure]",
            isRequired: false
        );
        Option<string[]> open = new("--open")
        {
            HelpName = "LOOP",
            Description = "A loop to open, which gives the plant as that loop sees it. Repeat it for more.",
        };
        Option<string> slowest = new("--slowest")
        {
            HelpName = "TIME",
            Description = "The reduced model leaves out modes with a longer time constant. [default: 5 horizons]",
        };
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
            open,
            horizon,
            slowest,
            set,
            output,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = CommonOptions.Load(parsed, scenario, set);
            Loop[] opened =
            [
                .. (parsed.GetValue(open) ?? [])
                    .SelectMany(CommonOptions.Split)
                    .Distinct()
                    .Select(name => LoopNamed(name, loaded)),
            ];
            Tag[] moved = Read(parsed.Flag(inputs) ?? Default(inputs, opened.Select(loop => loop.Output)), name =>
                loaded.Tags.FindSettable(name, duringRun: true)
            );
            Tag[] watched = Read(
                parsed.Flag(outputs) ?? Default(outputs, opened.Select(loop => loop.Measurement)),
                loaded.Tags.Find
            );
            double seconds = TimeOf(parsed.Flag(horizon), "horizon") ?? 3600;
            double longest = TimeOf(parsed.Flag(slowest), "time constant") ?? (HorizonsOfDrift * seconds);
            string directory = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name);
            OwnResults.Require(directory, LinearReport.Files, mark: "\"operating_point\"");
            terminal.Warn(loaded.Warnings);

            LinearModel model = Linearizer.AtEnd(loaded, moved, watched, terminal.Interrupt, opened);
            LinearReport report = new(model, loaded.Title, loaded.Settings.Duration, seconds, longest);
            report.Write(directory);
            terminal.Warn(model.Remarks);
            Print(model, report, seconds, terminal);
            terminal.NameResults(directory, LinearReport.Files);
        });
        return command;
    }

    private static Loop LoopNamed(string name, Scenario scenario)
    {
        Loop[] loops = [.. scenario.Plant.Units.OfType<Loop>()];
        return Array.Find(loops, loop => loop.Name == name)
            ?? throw new InputException(
                new Location("--open"),
                $"there is no loop {Spelling.Quoted(name)}",
                loops.Length > 0 ? Spelling.Suggest(name, loops.Select(loop => loop.Name)) : "the scenario has none"
            );
    }

    private static YamlText Default(Option<string> flag, IEnumerable<Tag> ofOpenedLoops) =>
        ofOpenedLoops.Any()
            ? new YamlText(new Location(flag.Name), string.Join(',', ofOpenedLoops.Distinct()))
            : throw new InputException(
                new Location("vmdmvr linearize"),
                $"{flag.Name} is missing",
                "give it, or name a loop with --open"
            );

    private static double? TimeOf(YamlText? flag, string what) =>
        flag?.Seconds(mustBePositive: true) switch
        {
            < 1e-3 or > 1e8 => throw flag.Wrong($"the {what} is out of range", "give one from 1 ms to 3 y"),
            var seconds => seconds,
        };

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
        string Gain(Matrix<double> of, int row, int column)
        {
            UnitOfMeasure unit = model.Outputs[row].Tag.Unit.Per(model.Inputs[column].Tag.Unit);
            return unit.Format(unit.ToSi(of[row, column]), 4);
        }

        Matrix<double> atRest = report.GainsAtRest;
        int drifts = report.Reduced.Removed.Count;
        terminal.WriteTable([
            .. Table($"gains at {Clock.Format(horizon)} (* still moving)", (row, column) =>
                Gain(gains, row, column) + (isMoving[row, column] ? " *" : "")
            ),
            .. Table(
                drifts > 0 ? $"gains at rest, without {Spelling.Count(drifts, "slow mode")}" : "gains at rest",
                (row, column) =>
                    double.IsNaN(atRest[row, column]) ? "none: it mostly drifts" : Gain(atRest, row, column)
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
