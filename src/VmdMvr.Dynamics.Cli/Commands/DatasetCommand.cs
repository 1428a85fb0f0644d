using System.CommandLine;
using System.Diagnostics;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Cli;

internal static class DatasetCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> file = new("FILE") { Description = "A dataset file, or a built-in name from 'vmdmvr list'." };
        Option<string> output = CommonOptions.Out("output/<dataset name>");
        Option<string> format = CommonOptions.Format("parquet");
        Option<string> listen = new("--listen")
        {
            HelpName = "HOST:PORT",
            Description = "Let 'vmdmvr worker' join here. A port alone is on loopback.",
        };
        ClusterOptions cluster = new();
        Command command = new(
            "dataset",
            "Run many seeded episodes into tables for training. The same command goes on where it stopped."
        )
        {
            file,
            output,
            format,
            cluster.Workers,
            listen,
            cluster.Certificate,
            cluster.Authority,
        };
        command.SetAction(parsed =>
        {
            SourceFile source = SourceFile.Find(
                parsed.GetRequiredValue(file),
                new Location(parsed.GetRequiredValue(file)),
                "",
                BuiltIns.Datasets
            );
            DatasetFile dataset = DatasetFile.Read(source);
            string? address = parsed.GetValue(listen);
            int threads = parsed.Count(cluster.Workers, address is null ? 1 : 0, ClusterOptions.MostWorkers)
                ?? Environment.ProcessorCount;
            string path = parsed.GetValue(output)
                ?? CommonOptions.DefaultDirectory(Path.GetFileNameWithoutExtension(source.Name));
            using ProgressLine progress = new(terminal);
            using Coordinator? coordinator = address is null
                ? null
                : new Coordinator(
                    ClusterOptions.Endpoint(address, listen.Name),
                    cluster.Credentials(parsed),
                    progress.Say
                );
            DatasetDirectory? opened = null;
            CommonOptions.RequireOutput(path, () =>
                opened = new DatasetDirectory(path, dataset, parsed.FormatOf(format))
            );
            using DatasetDirectory directory = opened!;
            terminal.Warn(dataset.Warnings);
            return (int)Run(directory, threads, coordinator, progress, terminal);
        });
        return command;
    }

    private static ExitCode Run(
        DatasetDirectory directory,
        int threads,
        Coordinator? coordinator,
        ProgressLine progress,
        Terminal terminal
    )
    {
        Stopwatch watch = Stopwatch.StartNew();
        DatasetRun run = new DatasetRun(directory);
        double episodes = directory.Dataset.Episodes;
        if (run.Kept > 0)
        {
            progress.Say($"{run.Kept} of {episodes} episodes are already there");
        }

        if (coordinator is not null)
        {
            coordinator.Offer(run);
            progress.Say($"listening: vmdmvr worker --join {coordinator.Endpoint}");
        }

        try
        {
            run.Run(
                threads,
                () =>
                {
                    if (progress.IsDue)
                    {
                        progress.Show(run.Done / episodes, $"{run.Done} of {episodes} episodes", run.Kept / episodes);
                    }
                },
                terminal.Interrupt
            );
            progress.Dispose();
            return Report(Manifest.Complete(directory), directory, run, watch.Elapsed.TotalSeconds, terminal);
        }
        catch (Exception cause) when (cause is OperationCanceledException or IOException or UnauthorizedAccessException)
        {
            progress.Say(
                $"vmdmvr: {(cause is OperationCanceledException ? "interrupted by the user" : $"the dataset could not be written ({cause.Message.TrimEnd('.')}); free some space")}; whole shards are kept, and the same command goes on from them"
            );
            return cause is OperationCanceledException ? ExitCode.Interrupted : ExitCode.SimulationFailed;
        }
    }

    private static ExitCode Report(
        DatasetSummary summary,
        DatasetDirectory directory,
        DatasetRun run,
        double seconds,
        Terminal terminal
    )
    {
        int episodes = directory.Dataset.Episodes;
        int made = run.Done - run.Kept;
        terminal.Out.WriteLine(Terminal.Printable(directory.Dataset.Title));
        terminal.WriteTable(
            [
                [
                    "episodes",
                    $"{episodes} ({string.Join(", ", summary.Splits.Select(split => $"{split.Value} {split.Key}"))})",
                ],
                ["failed", $"{summary.Failed}"],
                ["with a trip", $"{summary.Tripped}"],
                [
                    "with a warning",
                    $"{summary.Warned}{(summary.FirstWarned is { } first ? $"; 'vmdmvr episode {directory.Path} {first}' shows the first one's" : "")}",
                ],
                ["rows", $"{summary.Rows:N0}, of {directory.Dataset.Columns.Count} columns"],
                ["balance error", $"{summary.LargestBalanceError:0.0e0} at most"],
                [
                    "time",
                    made == 0
                        ? "none was left to run"
                        : $"{Clock.Format(Math.Round(seconds, 1))}, {made / seconds:0.##} episodes and {summary.Rows * made / seconds / episodes:N0} rows a second",
                ],
            ],
            "  "
        );
        terminal.NameResults(
            directory.Path,
            [
                "timeseries/",
                $"episodes.{directory.Ending}",
                DatasetDirectory.ManifestName,
                CoveragePlot.FileName,
                $"{DatasetDirectory.InputsName}/",
            ]
        );
        terminal.Warn(
            summary.Tripped > episodes / 2
                ?
                [
                    "most episodes trip, and a tripped plant stays stopped; replay one with 'vmdmvr episode', and check that signals begin after the start-up",
                ]
                : []
        );
        summary.FirstFailures.ForEach(failure =>
            terminal.Error.WriteLine(Terminal.Printable($"episode {failure.Episode} failed: {failure.Reason}"))
        );
        if (summary.Failed > 0)
        {
            terminal.Error.WriteLine(
                $"vmdmvr: {summary.Failed} of {episodes} episodes failed; the dataset is complete, and episodes.{directory.Ending} gives each one's reason"
            );
        }

        return summary.Failed > 0 ? ExitCode.SimulationFailed : ExitCode.Done;
    }
}
