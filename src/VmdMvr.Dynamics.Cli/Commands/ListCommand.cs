using System.CommandLine;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Cli;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("list", "List the built-in scenarios, plants, solutions, datasets and problems.");
        command.SetAction(_ =>
            terminal.WriteTable([
                ["Scenarios"],
                .. Rows(BuiltIns.Scenarios),
                [""],
                ["Plants"],
                .. Rows(BuiltIns.Plants),
                [""],
                ["Solutions"],
                .. Rows(BuiltIns.Solutions),
                [""],
                ["Datasets"],
                .. Rows(BuiltIns.Datasets),
                [""],
                ["Problems"],
                .. Rows(BuiltIns.Problems),
            ])
        );
        return command;
    }

    private static IEnumerable<string[]> Rows(BuiltIns builtIns) =>
        builtIns.Names.Select(name => new[] { $"  {name}", builtIns.TitleOf(name) });
}
