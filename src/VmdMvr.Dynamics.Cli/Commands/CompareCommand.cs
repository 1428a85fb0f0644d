using System.CommandLine;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Comparing;
using Command = System.CommandLine.Command;

namespace VmdMvr.Dynamics.Cli;

internal static class CompareCommand
{
    private const int MostRuns = 12;

    public static Command Create(Terminal terminal)
    {
        Argument<string[]> runs = new("RUN_DIR")
        {
            Description = "Two or more folders that 'run' has written. The first is the reference.",
            Arity = ArgumentArity.OneOrMore,
        };
        Option<string> tags = CommonOptions.Tags(
            "--tags",
            "The tags to plot, up to 12. [default: those of the first run's overview]",
            isRequired: false
        );
        Option<string> output = CommonOptions.Out("output/compare");
        Command command = new("compare", "Overlay the trends of runs, and tabulate their differences.")
        {
            runs,
            tags,
            output,
        };
        command.SetAction(parsed =>
        {
            string[] folders = parsed.GetRequiredValue(runs) is { Length: > 1 and <= MostRuns } given
                ? given
                : throw new InputException(
                    new Location("vmdmvr compare"),
                    $"it takes 2 to {MostRuns} runs",
                    "name their folders"
                );
            RunComparison comparison = new(folders, CommonOptions.Split(parsed.GetValue(tags)), terminal.Interrupt);
            string directory = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory("compare");
            OwnResults.Require(directory, RunComparison.Files, mark: "tag,unit,run,mean,");
            comparison.Write(directory);

            static string Number(double value) =>
                double.IsNaN(value) ? "-" : Units.None.Format(Math.Abs(value) < 1e-9 ? 0 : value, 4);
            terminal.Out.WriteLine(Terminal.Printable(comparison.Title));
            terminal.Warn(comparison.Scorecard.Remarks);
            terminal.WriteTable(comparison.Scorecard.Rows);
            terminal.Out.WriteLine();
            terminal.WriteTable([
                ["tag", "run", "mean", "first run's", "largest difference", "at"],
                .. comparison
                    .Shown.SelectMany(header => comparison.Differences.Where(row => row.Header == header))
                    .Select(row =>
                        new[]
                        {
                            row.Header,
                            row.Run,
                            Number(row.Mean),
                            Number(row.FirstsMean),
                            Number(row.Largest),
                            row.Largest == 0 ? "" : Clock.Format(row.TimeOfLargest),
                        }
                    ),
            ]);
            terminal.NameResults(directory, RunComparison.Files);
        });
        return command;
    }
}
