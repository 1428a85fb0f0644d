using System.CommandLine;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Studies.Tuning;
using Command = System.CommandLine.Command;

namespace VmdMvr.Dynamics.Cli;

internal static class TuneCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string> loop = new("--loop")
        {
            HelpName = "NAME",
            Description = "A PID loop of the plant or the scenario.",
            Required = true,
        };
        Option<string> step = new("--step")
        {
            HelpName = "SHARE",
            Description = "The output's step in the test. [default: 5 %]",
        };
        Option<string> time = new("--closed-loop-time")
        {
            HelpName = "TIME",
            Description =
                "SIMC's closed-loop time constant; a longer one is calmer. [default: the dead time, and at least two ticks]",
        };
        Option<string[]> set = CommonOptions.Set();
        Option<string> output = CommonOptions.Out("output/<scenario name>");
        Command command = new(
            "tune",
            "Test a loop at the scenario's end, propose gains, and try them against the old ones."
        )
        {
            scenario,
            loop,
            step,
            time,
            set,
            output,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = CommonOptions.Load(parsed, scenario, set);
            YamlText name = parsed.Flag(loop)!;
            YamlText? size = parsed.Flag(step);
            PidLoop[] loops = [.. loaded.Plant.Units.OfType<PidLoop>().Where(each => each.Legs.Length > 0)];
            PidLoop tuned = loops.FirstOrDefault(each => each.Name == name.Value)
                ?? throw name.Wrong(
                    $"there is no PID loop {Spelling.Quoted(name.Value)} that drives an input",
                    Spelling.Suggest(name.Value, loops.Select(each => each.Name))
                );
            double share = (size?.Share() ?? 0.05) is >= 0.001 and <= 0.5 and var given
                ? given
                : throw size!.Wrong("the step is out of range", "give 0.1 to 50 %");
            double? closedLoopTime = parsed.Flag(time)?.Seconds(mustBePositive: true);
            string directory = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name);
            OwnResults.Require(directory, TuningReport.Files, mark: "\"output_step\"");
            terminal.Warn(loaded.Warnings);

            TuningResult result = Tuner.Tune(loaded, tuned, share, closedLoopTime, terminal.Interrupt);
            TuningReport report = new(result);
            report.Write(directory);
            terminal.Warn(result.Remarks);
            Print(result, report, terminal);
            terminal.NameResults(directory, TuningReport.Files);
        });
        return command;
    }

    private static void Print(TuningResult result, TuningReport report, Terminal terminal)
    {
        static string Seconds(double time) => Units.Second.Format(time, 3);
        ProcessModel model = result.Model;
        terminal.WriteTable([
            [
                "step test",
                $"{Units.Percent.Format(result.OutputStep)} of output, for {Clock.Format((result.Response.Length - 1) * result.Old.Tick)}",
            ],
            [
                "model",
                $"{(model.Integrates ? "integrating" : $"first order, lag {Seconds(model.Lag)}")}, gain {report.ProcessGainUnit.Format(model.Gain, 3)}, dead time {Seconds(model.DeadTime)}",
            ],
            ["rule", $"SIMC, with a closed-loop time of {Seconds(result.ClosedLoopTime)}"],
            [
                "trial",
                $"a setpoint step of {report.Unit.Format(result.New.Step, 3)}, for {Clock.Format((result.New.Share.Length - 1) * result.New.Tick)}",
            ],
            [""],
        ]);
        string[] Row(string name, Trial trial) =>
            [
                name,
                result.Loop.Gain.Format(trial.Gain, 3),
                Seconds(trial.IntegralTime),
                Units.Percent.Format(Math.Round(trial.Overshoot, 3)),
                trial.SettlingTime is { } time ? Seconds(time) : "not settled",
                report.Unit.TimesSecond.Format(trial.IntegralAbsoluteError, 3),
            ];
        terminal.WriteTable([
            ["", "gain", "integral time", "overshoot", "settling time (5 %)", "IAE"],
            Row("old", result.Old),
            Row("new", result.New),
        ]);
        terminal.Out.WriteLine($"\nPaste this into the scenario, or into its entry for the loop:\n\n{report.Yaml}\n");
    }
}
