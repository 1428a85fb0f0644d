using System.CommandLine;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Solutions;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Studies.Datasets;
using VmdMvr.Dynamics.Studies.Fitting;
using VmdMvr.Dynamics.Studies.Optimizing;

namespace VmdMvr.Dynamics.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string[]> files = new("FILE")
        {
            Description = "Scenarios, plant files, solutions, fit files, dataset files and problems.",
            Arity = ArgumentArity.OneOrMore,
        };
        Command command = new(
            "check",
            "Report every mistake in scenarios, plant files, solutions, fit files, dataset files and problems, without running them."
        )
        {
            files,
        };
        command.SetAction(parsed => (int)parsed.GetRequiredValue(files).Max(file => Check(file, terminal)));
        return command;
    }

    /// <summary>Its warnings, and how its tables were understood.</summary>
    /// <exception cref="InputException">It has mistakes.</exception>
    private static (IReadOnlyList<Mistake> Warnings, IReadOnlyList<string> Account) Read(SourceFile source, YamlMap top)
    {
        if (SolutionFile.IsOne(top))
        {
            SolutionFile.Read(source);
            return ([], []);
        }

        if (Problem.IsOne(top))
        {
            return (Problem.Read(source).Warnings, []);
        }

        if (DatasetFile.IsOne(top))
        {
            DatasetFile dataset = DatasetFile.Read(source);
            return (dataset.Warnings, dataset.Base.AccountOfHistories);
        }

        if (FitFile.IsOne(top))
        {
            FitFile fit = FitFile.Read(source);
            return (fit.Warnings, fit.Account);
        }

        Scenario scenario = ScenarioReader.Read(source, new Overrides(), allowPlant: true);
        return (scenario.Warnings, scenario.AccountOfHistories);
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
                BuiltIns.Solutions,
                BuiltIns.Datasets,
                BuiltIns.Problems
            );
            YamlMap top = YamlReader.Read(source, new MistakeList());
            (IReadOnlyList<Mistake> warnings, IReadOnlyList<string> account) = Read(source, top);
            terminal.WriteTable([.. account.Select(string[] (line) => [line])]);
            terminal.Warn(warnings);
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
