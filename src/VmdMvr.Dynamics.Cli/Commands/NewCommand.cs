using System.CommandLine;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Cli;

internal static class NewCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> name = new("NAME")
        {
            Description = "A built-in scenario, plant, solution, dataset or problem, from 'vmdmvr list'.",
        };
        Argument<string?> file = new("FILE")
        {
            Description = "The copy. [default: NAME.yaml]",
            Arity = ArgumentArity.ZeroOrOne,
        };
        Command command = new(
            "new",
            "Copy a built-in scenario, plant, solution, dataset or problem to a file that you can edit."
        )
        {
            name,
            file,
        };
        command.SetAction(parsed =>
        {
            SourceFile builtIn = SourceFile.Find(
                parsed.GetRequiredValue(name),
                new Location("vmdmvr new"),
                directory: null,
                BuiltIns.Scenarios,
                BuiltIns.Plants,
                BuiltIns.Solutions,
                BuiltIns.Datasets,
                BuiltIns.Problems
            );
            string path = parsed.GetValue(file) ?? builtIn.Name;
            path = Directory.Exists(path) ? Path.Combine(path, builtIn.Name) : path;

            // A table that the scenario names comes along, unless the same one is already there.
            (string Path, string Text)[] copies =
            [
                (path, builtIn.Text),
                .. BuiltIns
                    .Tables.Names.Where(builtIn.Text.Contains)
                    .Select(table =>
                        (
                            Path: Path.Combine(Path.GetDirectoryName(path) ?? "", table),
                            BuiltIns.Tables.Find(table)!.Text
                        )
                    )
                    .Where(table => !File.Exists(table.Path) || File.ReadAllText(table.Path) != table.Text),
            ];
            if (copies.Select(copy => copy.Path).FirstOrDefault(Path.Exists) is { } taken)
            {
                throw new InputException(
                    new Location(taken),
                    "this file exists",
                    "give another name or folder for the copy"
                );
            }

            foreach ((string copy, string text) in copies)
            {
                CommonOptions.RequireOutput(copy, () =>
                {
                    Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(copy))!);
                    using StreamWriter writer = new(new FileStream(copy, FileMode.CreateNew));
                    writer.Write(text);
                });
                terminal.Out.WriteLine(Terminal.Printable($"Wrote {copy}"));
            }
        });
        return command;
    }
}
