using System.CommandLine;
using System.Diagnostics;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Fitting;

namespace VmdMvr.Dynamics.Cli;

internal static class FitCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = new("FILE")
        {
            Description = "A fit file, which names a scenario, a log, the tags to match and the values to estimate.",
        };
        Option<string> output = CommonOptions.Out("output/<file name>");
        Command command = new("fit", "Estimate parameters from a plant's log.") { file, output };
        command.SetAction(parsed =>
        {
            FitFile fit = FitFile.Read(
                SourceFile.Find(parsed.GetRequiredValue(file), new Location(parsed.GetRequiredValue(file)), "")
            );
            return (int)Run(
                fit,
                new ResultDirectory(parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(fit.Name)),
                terminal
            );
        });
        return command;
    }

    private static ExitCode Run(FitFile fit, ResultDirectory directory, Terminal terminal)
    {
        CommonOptions.RequireStudyResults(directory, fit.Scenario, FitReport.Files, mark: "\"estimates\"");
        terminal.Warn(fit.Warnings);
        Stopwatch sinceProgress = Stopwatch.StartNew();
        void Show(int runs)
        {
            lock (sinceProgress)
            {
                if (sinceProgress.Elapsed.TotalSeconds > 3)
                {
                    terminal.Error.WriteLine(FormattableString.Invariant($"{runs} runs so far"));
                    sinceProgress.Restart();
                }
            }
        }

        FitResult result = new Fitter(fit, Show, terminal.Interrupt).Run();
        directory.Begin(result.Fitted.AsRun, result.Fitted.Files);
        FitReport.Write(directory.Path, fit, result);
        directory.Earlier.Discard();
        terminal.Warn(result.Remarks);
        terminal.WriteTable([
            ["tag", "estimate", "95 % interval"],
            .. result.Estimates.Select(estimate =>
                new[]
                {
                    estimate.Tag.Name,
                    estimate.Tag.Format(estimate.Value, 5),
                    $"{estimate.Tag.Format(estimate.Low, 5)} to {estimate.Tag.Format(estimate.High, 5)}",
                }
            ),
            [""],
            ["matched", "rms of log - fit"],
            .. fit.Logs.Zip(result.Scatter, (log, scatter) =>
                new[] { log.Tag.Name, log.Tag.Unit.Difference.Format(scatter, 3) }
            ),
        ]);
        terminal.NameResults(directory.Path, [.. FitReport.Files, "scenario.yaml", .. result.Fitted.Files.Keys]);
        return result.HasConverged ? ExitCode.Done : ExitCode.SimulationFailed;
    }
}
