using System.CommandLine;
using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Results.Pages;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Studies;
using VmdMvr.Dynamics.Summaries;

namespace VmdMvr.Dynamics.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string> output = CommonOptions.Out("output/<scenario name>");
        Option<string[]> set = CommonOptions.Set();
        Option<string> seed = CommonOptions.Seed();
        Option<string> host = new("--host")
        {
            Description = "Run the units as actors, or call them directly. Both give the same bytes.",
            DefaultValueFactory = _ => "actors",
        };
        Option<string> tolerance = new("--tolerance")
        {
            HelpName = "REL",
            Description = "The solver's relative tolerance. [default: 1e-6]",
        };
        Option<string> format = CommonOptions.Format();
        Option<bool> noPlots = new("--no-plots") { Description = "Leave out overview.png." };
        Option<string> from = new("--from")
        {
            HelpName = "SNAPSHOT",
            Description = "Go on from a snapshot. The scenario's times still count from the first start.",
        };
        host.AcceptOnlyFromAmong("actors", "direct");

        Command command = new("run", "Simulate one scenario and write its results.")
        {
            scenario,
            output,
            set,
            seed,
            host,
            tolerance,
            format,
            noPlots,
            from,
        };
        command.SetAction(parsed =>
        {
            using ActorHost? actors = parsed.GetValue(host) == "actors" ? new ActorHost() : null;
            if (!parsed.GetValue(noPlots))
            {
                // One after the other, which leaves a core to the loading.
                (actors?.Started ?? Task.CompletedTask).ContinueWith(_ => Figure.BeginWarmUp(), TaskScheduler.Default);
            }

            Scenario loaded = Scenario.Load(
                parsed.GetRequiredValue(scenario),
                new Overrides(
                    CommonOptions.Assignments(parsed.GetValue(set), "--set"),
                    parsed.GetValue(seed),
                    parsed.GetValue(tolerance),
                    From: parsed.GetValue(from)
                )
            );
            ResultDirectory directory = new(
                parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name),
                parsed.FormatOf(format)
            );
            if (
                parsed.GetValue(output) is null
                && parsed.GetValue(from) is { } snapshot
                && Path.GetDirectoryName(Path.GetFullPath(snapshot)) == Path.GetFullPath(directory.Path)
            )
            {
                throw new InputException(
                    new Location(directory.Path),
                    "the results would replace those of the run that took the snapshot",
                    "give a folder with --out"
                );
            }

            return (int)Run(loaded, actors ?? (IHost)new DirectHost(), directory, !parsed.GetValue(noPlots), terminal);
        });
        return command;
    }

    public static ExitCode Run(
        Scenario scenario,
        IHost host,
        ResultDirectory directory,
        bool withPlots,
        Terminal terminal
    )
    {
        CommonOptions.RequireResults(directory, scenario, directory.RunFiles);
        OwnResults.RequireRunFolder(directory, [Page.FileName, .. SnapshotWriter.FilesOf(scenario)]);
        try
        {
            return Verdict(Simulate(scenario, host, directory, withPlots, terminal), terminal);
        }
        catch
        {
            directory.Earlier.BringBack();
            throw;
        }
    }

    private static RunSummary Simulate(
        Scenario scenario,
        IHost host,
        ResultDirectory directory,
        bool withPlots,
        Terminal terminal
    )
    {
        IReadOnlyDictionary<string, byte[]> inputs = scenario.Files;
        directory.Begin(scenario.AsRun, inputs);

        Task plotting = withPlots ? Figure.BeginWarmUp() : Task.CompletedTask;
        RunReport report = new(scenario);
        SnapshotWriter snapshots = new(directory);
        RunResult result;
        using (TimeSeriesWriter timeSeries = new(directory.TimeSeries, scenario.Recording, directory.Format))
        using (EventWriter events = new(directory.Events))
        using (RunProgress progress = new(terminal, scenario.StartTime, scenario.Settings.Duration))
        {
            result = host.Run(
                scenario.CreateSimulator(
                    [timeSeries, events, report, snapshots, progress],
                    interrupt: terminal.Interrupt
                )
            );
        }

        Task plotted = !withPlots
            ? plotting
            : plotting.ContinueWith(
                _ =>
                    OverviewPlot.Save(
                        directory.Overview,
                        scenario.Title,
                        scenario.Trends,
                        report.Trends,
                        scenario.Stabilization?.Time
                    ),
                TaskScheduler.Default
            );
        Task<RunSummary> reported = Task.Run(() => Report(scenario.Summarize(result), report, directory));
        Task.WhenAll(plotted, reported).GetAwaiter().GetResult();
        RunSummary summary = reported.Result;
        if (result.Status is RunStatus.Completed or RunStatus.Stopped)
        {
            directory.Earlier.Discard();
        }

        terminal.Warn(
            directory.Earlier.AreKept
                ? [$"this run is not whole, so the results before it are kept in {directory.Earlier.Folder}"]
                : []
        );
        string files = string.Join(
            ", ",
            directory
                .RunFiles.Concat(inputs.Keys)
                .Concat(snapshots.Files)
                .Where(name => File.Exists(directory.In(name)))
        );
        terminal.Out.WriteLine(Terminal.Printable(summary.Title));
        terminal.WriteTable(
            [.. KeyFigures.Of(summary, scenario.KeyFigures), ["results", $"{directory.Path}: {files}"]],
            "  "
        );
        return summary;
    }

    private static RunSummary Report(RunSummary summary, RunReport report, ResultDirectory directory)
    {
        AtomicFile.Write(directory.Summary, JsonText.Of(summary.AsJson()));
        report.Save(directory.Report, summary);
        return summary;
    }

    private static ExitCode Verdict(RunSummary summary, Terminal terminal)
    {
        if (summary.Result.Status is RunStatus.Failed or RunStatus.Interrupted)
        {
            terminal.Error.WriteLine(
                Terminal.Printable($"vmdmvr: {summary.Result.Reason}; the results so far are kept")
            );
            return summary.Result.Status == RunStatus.Failed ? ExitCode.SimulationFailed : ExitCode.Interrupted;
        }

        Expectation[] failed = [.. summary.Expectations.Where(expectation => !expectation.Passed)];
        foreach (Expectation expectation in failed)
        {
            terminal.Error.WriteLine(
                Terminal.Printable($"expectation failed: {expectation.Text} ({expectation.Failure})")
            );
        }

        return failed.Length > 0 ? ExitCode.ExpectationFailed : ExitCode.Done;
    }
}
