using System.CommandLine;
using VmdMvr.Dynamics.Native.Fmi;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Cli;

internal static class FmuCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = CommonOptions.Scenario();
        Option<string[]> set = CommonOptions.Set();
        Option<string> seed = CommonOptions.Seed();
        Option<string> output = new("--out")
        {
            HelpName = "FILE.fmu",
            Description = "The FMU. [default: output/<scenario name>.fmu]",
        };
        Option<string> version = new Option<string>("--fmi")
        {
            Description = "The version of FMI.",
            DefaultValueFactory = _ => "2",
        }.AcceptOnlyFromAmong("2", "3");
        Option<string> library = new("--library")
        {
            HelpName = "DIR",
            Description =
                "Take the native libraries from a folder that 'vmdmvr library' has filled, on one platform or several.",
        };
        Option<string> inputs = CommonOptions.Tags(
            "--inputs",
            "Only these inputs, which are the host's from the start.",
            isRequired: false
        );
        Option<string> outputs = CommonOptions.Tags(
            "--outputs",
            "Only these outputs. [default: every signal]",
            isRequired: false
        );
        Command command = new("fmu", "Pack a scenario with its plant as a co-simulation FMU.")
        {
            scenario,
            output,
            inputs,
            outputs,
            version,
            set,
            seed,
            library,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = Scenario.Load(
                parsed.GetRequiredValue(scenario),
                new Overrides(CommonOptions.Assignments(parsed.GetValue(set), "--set"), parsed.GetValue(seed))
            );
            YamlText[] Names(Option<string> flag) =>
                [
                    .. CommonOptions
                        .Split(parsed.GetValue(flag))
                        .Select(name => new YamlText(new Location(flag.Name), name)),
                ];
            FmuPorts ports = FmuPorts.Read(loaded, Names(inputs), Names(outputs));
            string path = parsed.GetValue(output) ?? $"{CommonOptions.DefaultDirectory(loaded.Name)}.fmu";
            if (!path.EndsWith(".fmu", StringComparison.OrdinalIgnoreCase))
            {
                throw new InputException(
                    new Location(output.Name),
                    $"{Spelling.Quoted(path)} does not end in .fmu",
                    "name a file such as plant.fmu"
                );
            }

            OwnResults.RequireFmu(path);
            terminal.Warn(loaded.Warnings);
            string[] libraries = parsed.GetValue(library) is { } folder
                ? PlatformsIn(folder)
                : [LibraryCommand.Find(terminal)];
            AtomicFile.Write(path, file =>
                FmuArchive.Write(file, loaded, ports, parsed.GetValue(version) == "2" ? 2 : 3, libraries)
            );
            terminal.Out.WriteLine(
                Terminal.Printable(
                    $"Wrote {path}: FMI {parsed.GetValue(version)}.0 co-simulation for {string.Join(", ", libraries.Select(Path.GetFileName))}"
                )
            );
        });
        return command;
    }

    private static string[] PlatformsIn(string folder) =>
        (Directory.Exists(folder) ? Directory.GetDirectories(folder, "*-*") : [])
            .Where(platform => Directory.GetFiles(platform, $"{ModelDescription.Identifier}.*").Length > 0)
            .Order(StringComparer.Ordinal)
            .ToArray()
            is [_, ..] found
            ? found
            : throw new InputException(
                new Location(folder),
                "there is no native library in a folder of this name",
                "fill it with 'vmdmvr library --out DIR'"
            );
}
