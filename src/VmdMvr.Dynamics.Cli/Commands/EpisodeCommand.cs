using System.CommandLine;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Cli;

internal static class EpisodeCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> dataset = new("DATASET") { Description = "A dataset's folder, its file, or a built-in name." };
        Argument<string> number = new("N") { Description = "The episode's number, from 0." };
        Option<string> output = CommonOptions.Out("output/episode-<N>");
        Option<string> format = CommonOptions.Format();
        Command command = new("episode", "Replay one episode of a dataset as an ordinary run.")
        {
            dataset,
            number,
            output,
            format,
        };
        command.SetAction(parsed =>
        {
            string named = parsed.GetRequiredValue(dataset);
            string path = Directory.Exists(named) ? DatasetDirectory.FileIn(named) : named;
            DatasetFile file = DatasetFile.Read(SourceFile.Find(path, new Location(named), "", BuiltIns.Datasets));
            terminal.Warn(DatasetDirectory.WarningsOfVersion(Path.GetDirectoryName(path) ?? ""));
            YamlText given = new(new Location("N"), parsed.GetRequiredValue(number));
            int episode =
                given.WholeNumber() < (ulong)file.Episodes
                    ? (int)given.WholeNumber()
                    : throw given.Wrong($"there is no episode {given.Value}", $"give 0 to {file.Episodes - 1}");
            ResultDirectory directory = new(
                parsed.GetValue(output) ?? CommonOptions.DefaultDirectory($"episode-{episode}"),
                parsed.FormatOf(format)
            );
            return (int)
                RunCommand.Run(file.Plan(episode).Load(), new DirectHost(), directory, withPlots: true, terminal);
        });
        return command;
    }
}
