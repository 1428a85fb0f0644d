using System.CommandLine;
using VmdMvr.Dynamics.Studies.Validation;
using Command = System.CommandLine.Command;

namespace VmdMvr.Dynamics.Cli;

internal static class ValidateCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> output = CommonOptions.Out("output/validation");
        Command command = new("validate", "Simulate the published rigs, and compare them with their papers.")
        {
            output,
        };
        command.SetAction(parsed =>
            (int)Run(parsed.GetValue(output) ?? CommonOptions.DefaultDirectory("validation"), terminal)
        );
        return command;
    }

    private static ExitCode Run(string directory, Terminal terminal)
    {
        OwnResults.Require(directory, ValidationReport.Files, mark: "id,role,published,simulated,");
        terminal.Error.WriteLine("Simulating the papers' cases...");
        ValidationReport report = ValidationReport.Run(terminal.Interrupt);
        IReadOnlyList<string> files = report.Write(directory);

        terminal.WriteTable([ValidationRow.Headers, .. report.Rows.Select(row => row.Cells)]);
        IEnumerable<string> counts = report
            .Rows.Where(row => row.Deviation is not null)
            .GroupBy(row => row.Group)
            .Select(role =>
                FormattableString.Invariant($"{role.Key} {role.Count(row => !row.IsMiss)} of {role.Count()}")
            );
        terminal.Out.WriteLine(
            $"\nWithin tolerance: {string.Join(", ", counts)}. Only 'predict' rows are predictions."
        );
        terminal.Out.WriteLine(report.WorthOfPredictions);
        terminal.NameResults(directory, files);
        return report.Rows.Any(row => row.IsMiss) ? ExitCode.ExpectationFailed : ExitCode.Done;
    }
}
