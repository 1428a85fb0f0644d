using System.CommandLine;
using System.Globalization;
using System.Net;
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
        Option<string> speed = new("--speed")
        {
            HelpName = "N",
            Description = "Times real time; 0 for as fast as it goes. [default: 1]",
        };
        ModbusOptions modbus = new();
        Command command = new("serve", "Operate the plant live, in a browser on this machine or from a PLC.")
        {
            scenario,
            port,
            set,
            output,
            speed,
            modbus.Port,
            modbus.Address,
            modbus.Lockstep,
        };
        command.SetAction(parsed =>
        {
            Scenario loaded = Scenario.Load(
                Find(parsed.GetRequiredValue(scenario)),
                new Overrides(CommonOptions.Assignments(parsed.GetValue(set), "--set"))
            );
            ServeOptions options = new(
                SpeedOf(parsed.Flag(speed)),
                modbus.Endpoint(parsed, loaded),
                parsed.GetValue(modbus.Lockstep)
            );

            // Several plants for controllers can run side by side without a port for each panel.
            int number = parsed.Count(port, 0, ushort.MaxValue)
                ?? (options.Modbus is null || IsFree(DefaultPort) ? DefaultPort : 0);
            string folder = parsed.GetValue(output) ?? CommonOptions.DefaultDirectory(loaded.Name);
            CommonOptions.RequireOutput(folder);
            terminal.Warn(loaded.Warnings);
            using PanelServer server = new(loaded, folder, number, options);
            try
            {
                string waiting = options.Modbus is null ? "The plant waits there for Run; " : "";
                terminal.Out.WriteLine($"Open {server.Start()}/ in a browser. {waiting}Ctrl-C ends it.");
            }
            catch (Exception cause) when (cause is IOException or SocketException)
            {
                throw new InputException(
                    new Location(port.Name),
                    $"port {number} cannot be used ({cause.GetBaseException().Message.TrimEnd('.')})",
                    "give another, or 0 for any that is free"
                );
            }

            if (options.Modbus is { } endpoint)
            {
                modbus.Start(server, endpoint, loaded, folder, terminal);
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

    private static double SpeedOf(YamlText? given)
    {
        if (given is null)
        {
            return 1;
        }

        return
            double.TryParse(given.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out double speed)
            && speed >= 0
            ? speed
            : throw given.Wrong($"{Spelling.Quoted(given.Value)} is no number of zero or more", "write it like 20");
    }

    private static bool IsFree(int port)
    {
        try
        {
            using TcpListener trial = new(IPAddress.Loopback, port);
            trial.Start();
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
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
