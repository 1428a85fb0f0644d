using System.CommandLine;
using VmdMvr.Dynamics.Scenarios;

namespace VmdMvr.Dynamics.Cli;

internal static class ListCommand
{
    public static Command Create(Terminal terminal)
    {
        Command command = new("list", "List the built-in scenarios, plants, solutions and datasets.");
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
            ])
        );
        return command;
    }

    private static IEnumerable<string[]> Rows(BuiltIns builtIns) =>
        builtIns.Names.Select(name => new[] { $"  {name}", builtIns.TitleOf(name) });
}
