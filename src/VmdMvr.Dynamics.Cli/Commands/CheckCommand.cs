using System.CommandLine;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Studies.Datasets;
using VmdMvr.Dynamics.Studies.Fitting;

namespace VmdMvr.Dynamics.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = new("FILE")
        {
            Description = "Scenarios, plant files, fit files and dataset files.",
            Arity = ArgumentArity.OneOrMore,
        };
        Command command = new(
            "check",
            "Report every mistake in scenarios, plant files, fit files and dataset files, without running them."
        )
        {
            files,
        };
        command.SetAction(parsed => (int)parsed.GetRequiredValue(files).Max(file => Check(file, terminal)));
        return command;
    }

    private static ExitCode Check(string file, Terminal terminal)
    {
        try
        {
            SourceFile source = SourceFile.Find(
                file,
                new Location(file),
                "",
                BuiltIns.Plants,
                BuiltIns.Scenarios,
                BuiltIns.Datasets
            );
            YamlMap top = YamlReader.Read(source, new MistakeList());
            terminal.Warn(
                DatasetFile.IsOne(top) ? DatasetFile.Read(source).Warnings
                : FitFile.IsOne(top) ? FitFile.Read(source).Warnings
                : ScenarioReader.Read(source, new Overrides(), allowPlant: true).Warnings
            );
            terminal.Out.WriteLine(Terminal.Printable($"{file}: ok"));
            return ExitCode.Done;
        }
        catch (InputException refusal)
        {
            Tool.Report(refusal, terminal);
            return ExitCode.BadInput;
        }
    }
}
