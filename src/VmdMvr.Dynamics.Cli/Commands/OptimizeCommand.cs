using System.CommandLine;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Optimizing;

namespace VmdMvr.Dynamics.Cli;

internal static class OptimizeCommand
{
    private const int MostWorkers = 1024;

    public static Command Create(Terminal terminal)
    {
        Argument<string> file = new("FILE") { Description = "A problem file, or a built-in name from 'vmdmvr list'." };
        Option<string> output = CommonOptions.Out("output/<file name>");
        Option<string> workers = new("--workers")
        {
            HelpName = "N",
            Description = "Runs at a time. The result does not depend on it. [default: all cores]",
        };
        Option<string> runs = new("--runs") { HelpName = "N", Description = "The budget, in place of the file's." };
        Option<string> seed = new("--seed")
        {
            HelpName = "N",
            Description = "The search's seed, in place of the file's.",
        };
        Command command = new("optimize", "Find the values that give a scenario its best objective within constraints.")
        {
            file,
            output,
            workers,
            runs,
            seed,
        };
        command.SetAction(parsed =>
        {
            string name = parsed.GetRequiredValue(file);
            int count = parsed.Count(workers, 1, MostWorkers) ?? Environment.ProcessorCount;
            Problem problem = Problem.Read(
                SourceFile.Find(name, new Location(name), "", BuiltIns.Problems),
                parsed.Flag(runs),
                parsed.Flag(seed)
            );
            ResultDirectory directory = new(parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(problem.Name));
            CommonOptions.RequireStudyResults(
                directory,
                problem.Scenario,
                OptimumReport.Files,
                mark: "\"feasible_before\""
            );
            terminal.Warn(problem.Warnings);
            return (int)Conclude(problem, Search(problem, count, terminal), directory, terminal);
        });
        return command;
    }

    private static Optimum Search(Problem problem, int workers, Terminal terminal)
    {
        using ProgressLine progress = new(terminal);
        void Show(int runs, double? best)
        {
            if (progress.IsDue)
            {
                string found = best is { } value ? $"best {problem.Unit.Format(value, 5)}" : "nothing feasible yet";
                progress.Show((double)runs / problem.Budget, $"{runs} of at most {problem.Budget} runs, {found}");
            }
        }

        return new Optimizer(problem, workers, Show, terminal.Interrupt).Run();
    }

    private static ExitCode Conclude(Problem problem, Optimum optimum, ResultDirectory directory, Terminal terminal)
    {
        // Where every run has failed, the values may not even load.
        bool hasRun = optimum.After.Failure is null;
        Scenario best = problem.Compose(hasRun ? optimum.Point : null);
        OptimumReport report = new(problem, optimum);
        directory.Begin(best.AsRun, best.Files);
        report.Write(directory.Path);

        terminal.Out.WriteLine(Terminal.Printable(problem.Title));
        terminal.Out.WriteLine(report.Verdict);
        terminal.WriteTable([
            [""],
            .. report.Values,
            [""],
        ]);
        terminal.WriteTable(problem.Constraints.Count > 0 ? [.. report.Constraints, [""]] : []);
        terminal.Warn(report.Remarks);
        if (hasRun)
        {
            OptimumPage page = new(problem, optimum);
            page.Save(directory.Report);
            terminal.Warn(page.Remarks);
        }

        directory.Earlier.Discard();
        terminal.NameResults(
            directory.Path,
            [.. OptimumReport.Files.Where(name => File.Exists(directory.In(name))), "scenario.yaml", .. best.Files.Keys]
        );
        if (optimum.End == SearchEnd.Interrupted)
        {
            return ExitCode.Interrupted;
        }

        return optimum.After.IsFeasible ? ExitCode.Done : ExitCode.ExpectationFailed;
    }
}
