using System.CommandLine;
using System.Net.Sockets;
using VmdMvr.Dynamics.Panel;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Yaml;

namespace VmdMvr.Dynamics.Cli;

internal static class ServeCommand
{
    private const int DefaultPort = 8741;

    public static Command Create(Terminal terminal)
    {
        Argument<string> scenario = new("SCENARIO")
        {
            Description = "A scenario; or a plant, to start by hand from cold. A file or a built-in name.",
        };
        Option<string> port = new("--port")
        {
            HelpName = "N",
            Description = $"On 127.0.0.1; 0 for any that is free. [default: {DefaultPort}]",
        };
        Option<string> output = CommonOptions.Out("output/<scenario name>");
        Option<string[]> set = CommonOptions.Set();
        Command command = new("serve", "Operate the plant live, in a browser on this machine.")
        {
            scenario,
            port,
            set,
            output,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = Scenario.Load(
                Find(parsed.GetRequiredValue(scenario)),
                new Overrides(CommonOptions.Assignments(parsed.GetValue(set), "--set"))
            );
            int number = parsed.Count(port, 0, ushort.MaxValue) ?? DefaultPort;
            string folder = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name);
            CommonOptions.RequireOutput(folder);
            terminal.Warn(loaded.Warnings);
            using PanelServer server = new(loaded, folder, number);
            try
            {
                terminal.Out.WriteLine(
                    $"Open {server.Start()}/ in a browser. The plant waits there for Run; Ctrl-C ends it."
                );
            }
            catch (Exception cause) when (cause is IOException or SocketException)
            {
                throw new InputException(
                    new Location(port.Name),
                    $"port {number} cannot be used ({cause.GetBaseException().Message.TrimEnd('.')})",
                    "give another, or 0 for any that is free"
                );
            }

            terminal.Interrupt.WaitHandle.WaitOne();
            if (server.SaveWhatIsLeft() is { } saved)
            {
                terminal.Out.WriteLine(Terminal.Printable(saved));
            }
            return (int)ExitCode.Interrupted;
        });
        return command;
    }

    /// <summary>A plant becomes a scenario in which nothing happens.</summary>
    private static SourceFile Find(string pathOrName)
    {
        SourceFile source = Scenario.FindSource(pathOrName);
        return YamlReader.Read(source, new MistakeList()) is var file && !PlantReader.IsPlant(file)
            ? source
            : new SourceFile(
                source.Name,
                YamlWriter.Write(
                    new YamlMap(default, [])
                        .With("title", file["title"])
                        .With("plant", new YamlText(default, pathOrName))
                        .With("duration", new YamlText(default, "7 d"))
                ),
                ""
            );
    }
}
