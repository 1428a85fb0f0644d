using System.CommandLine;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Cli;

/// <summary>The arguments that commands share, and their handling.</summary>
internal static class CommonOptions
{
    public static Argument<string> Scenario() =>
        new("SCENARIO") { Description = "A scenario file, or a built-in name from 'vmdmvr list'." };

    public static Option<string> Out(string byDefault) =>
        new("--out") { HelpName = "DIR", Description = $"Where the results go. [default: {byDefault}]" };

    public static Option<string> Format(string byDefault = "csv") =>
        new Option<string>("--format")
        {
            Description = "The format of the time series.",
            DefaultValueFactory = _ => byDefault,
        }.AcceptOnlyFromAmong("csv", "parquet");

    public static TableFormat FormatOf(this ParseResult parsed, Option<string> format) =>
        Enum.Parse<TableFormat>(parsed.GetRequiredValue(format), ignoreCase: true);

    /// <summary>A flag's whole number within limits; null if it was not given.</summary>
    public static int? Count(this ParseResult parsed, Option<string> flag, int least, int most) =>
        parsed.Flag(flag) is not { } text ? null
        : text.WholeNumber() is var count && count >= (ulong)least && count <= (ulong)most ? (int)count
        : throw text.Wrong($"{text.Value} is out of range", $"give {least} to {most}");

    public static Option<string> Seed() =>
        new("--seed") { HelpName = "N", Description = "The seed, in place of the scenario's." };

    public static Option<string[]> Set() =>
        new("--set")
        {
            HelpName = "TAG=VALUE",
            Description =
                "A parameter, or an input's first value, such as \"leak.rate=0.01 kg/h\". Repeat it for more.",
        };

    public static (string Tag, string Value)[] Assignments(string[]? texts, string flag) =>
        [
            .. (texts ?? []).Select(text =>
                text.Split('=', 2, StringSplitOptions.TrimEntries) is [var tag, var value]
                    ? (tag, value)
                    : throw new InputException(
                        new Location(flag),
                        $"{Spelling.Quoted(text)} has no '='",
                        $"write it like {flag} \"leak.rate=0.01 kg/h\""
                    )
            ),
        ];

    public static Option<string> Tags(string flag, string description, bool isRequired) =>
        new(flag)
        {
            HelpName = "TAG,...",
            Description = description,
            Required = isRequired,
        };

    public static string[] Split(string? list) =>
        list?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [];

    /// <summary>A flag's value, to be read as a scenario's would be; null if it was not given.</summary>
    public static YamlText? Flag(this ParseResult parsed, Option<string> flag) =>
        parsed.GetValue(flag) is { } text ? new YamlText(new Location(flag.Name), text) : null;

    public static Scenario Load(ParseResult parsed, Argument<string> scenario, Option<string[]> set) =>
        Scenarios.Scenario.Load(
            parsed.GetRequiredValue(scenario),
            new Overrides(Assignments(parsed.GetValue(set), "--set"))
        );

    /// <summary>Refuses a folder in which the scenario as run, with its files, would overwrite the user's own.</summary>
    /// <param name="files">The other files that are to be written there.</param>
    public static void RequireResults(ResultDirectory directory, Scenario scenario, IEnumerable<string> files) =>
        RequireOutput(directory.Path, () =>
        {
            if (directory.FindUsersFile(scenario.Files) is { } file)
            {
                throw OwnResults.Refusal(file);
            }

            directory.RequireWritable([.. files, .. scenario.Files.Keys]);
        });

    /// <summary>The same for a study that writes a scenario of its own, which must not take the place of a run's.</summary>
    public static void RequireStudyResults(ResultDirectory directory, Scenario scenario, string[] files, string mark)
    {
        RequireResults(directory, scenario, files);
        if (File.Exists(directory.Events))
        {
            throw new InputException(
                new Location(directory.Path),
                "it holds a run's results, whose scenario.yaml would be replaced",
                "choose another --out"
            );
        }

        OwnResults.Require(directory.Path, files, mark);
    }

    /// <summary>A folder under <c>output</c>, even for a file whose name is only dots.</summary>
    public static string DefaultDirectory(string name) =>
        Path.Combine("output", name.Trim('.').Length > 0 ? name : "run");

    public static void RequireOutput(string directory, params string[] files) =>
        RequireOutput(directory, () => new ResultDirectory(directory).RequireWritable(files));

    /// <summary>Prepares a place for output. A place that cannot be written is bad input, because nothing has run yet.</summary>
    public static void RequireOutput(string path, Action prepare)
    {
        try
        {
            prepare();
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                new Location(path.Length > 0 ? path : "''"),
                $"nothing can be written here ({cause.Message.TrimEnd('.')})",
                "choose another place, or close the program that holds its files"
            );
        }
    }
}
