using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using VmdMvr.Dynamics.Panel;
using VmdMvr.Dynamics.Panel.Modbus;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Scenarios.Modbus;

namespace VmdMvr.Dynamics.Cli;

/// <summary>The flags with which <c>serve</c> takes a controller, and their handling.</summary>
internal sealed class ModbusOptions
{
    public Option<string> Port { get; } =
        new("--modbus")
        {
            HelpName = "PORT",
            Description = "Also serve Modbus TCP, and run at once. 0 takes any free port.",
        };

    public Option<string> Address { get; } =
        new("--modbus-address")
        {
            HelpName = "IP",
            Description = "The address for Modbus, which has no authentication. [default: 127.0.0.1]",
        };

    public Option<bool> Lockstep { get; } =
        new("--lockstep") { Description = $"Go on only by the ticks that a controller writes to {Register.Ticks}." };

    /// <summary>Null without Modbus.</summary>
    public IPEndPoint? Endpoint(ParseResult parsed, Scenario scenario)
    {
        if (parsed.Count(Port, 0, ushort.MaxValue) is not { } port)
        {
            return parsed.GetValue(Lockstep) || parsed.GetValue(Address) is not null
                ? throw new InputException(
                    new Location(Port.Name),
                    "this is missing",
                    $"{Lockstep.Name} and {Address.Name} need it"
                )
                : null;
        }

        if (
            parsed.GetValue(Lockstep)
            && scenario.Modbus.Registers.Value.All(register => register.Name != Register.Ticks)
        )
        {
            throw new InputException(
                new Location(Lockstep.Name),
                "the scenario's map has no register that steps the plant",
                $"add one to its holding_registers, like 100: {Register.Ticks}"
            );
        }

        if (parsed.Flag(Address) is not { } given)
        {
            return new IPEndPoint(IPAddress.Loopback, port);
        }

        return IPAddress.TryParse(given.Value, out IPAddress? address)
            ? new IPEndPoint(address, port)
            : throw given.Wrong($"{Spelling.Quoted(given.Value)} is no IP address", "give one of this machine");
    }

    /// <summary>Starts the link, and writes its map into the folder.</summary>
    public void Start(PanelServer server, IPEndPoint wanted, Scenario scenario, string folder, Terminal terminal)
    {
        string map = Path.Combine(folder, RegisterList.FileName);
        OwnResults.RequireFile(map, mark: "table,address,reference,");
        RegisterList.Write(map, scenario.Modbus.Registers.Value);
        if (!IPAddress.IsLoopback(wanted.Address))
        {
            terminal.Warn([
                $"Modbus has no authentication, so anyone who reaches {wanted.Address} can operate this plant",
            ]);
        }

        try
        {
            terminal.Out.WriteLine(
                Terminal.Printable($"Modbus TCP is on {server.StartModbus()}, and its map is {map}")
            );
        }
        catch (SocketException cause)
        {
            throw new InputException(
                new Location(Port.Name),
                $"{wanted} cannot be used ({cause.Message.TrimEnd('.')})",
                "give a free port above 1023, and an address of this machine"
            );
        }
    }
}
