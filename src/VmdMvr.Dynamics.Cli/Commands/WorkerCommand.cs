using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Cli;

internal static class WorkerCommand
{
    public static Command Create(Terminal terminal)
    {
        Option<string> join = new("--join")
        {
            HelpName = "HOST:PORT",
            Description = "The --listen of a running 'vmdmvr dataset'.",
            Required = true,
        };
        Option<string> listen = new("--listen")
        {
            HelpName = "HOST:PORT",
            Description =
                "Where other nodes reach this one. [default: a free port on the address that leads to the coordinator]",
        };
        Option<string> wait = new("--wait")
        {
            HelpName = "TIME",
            Description = "How long to go on asking a coordinator that does not answer. [default: 30 s]",
        };
        ClusterOptions cluster = new();
        Command command = new("worker", "Run episodes for a dataset that is being made elsewhere. It needs no files.")
        {
            join,
            cluster.Workers,
            listen,
            wait,
            cluster.Certificate,
            cluster.Authority,
        };
        command.SetAction(parsed =>
        {
            int threads = parsed.Count(cluster.Workers, 1, ClusterOptions.MostWorkers) ?? Environment.ProcessorCount;
            double patience = Math.Min(parsed.Flag(wait)?.Seconds(mustBePositive: true) ?? 30, 1e9);
            IPEndPoint coordinator = ClusterOptions.Endpoint(parsed.GetRequiredValue(join), join.Name);
            Credentials? credentials = cluster.Credentials(parsed);
            if (credentials is null && !IPAddress.IsLoopback(coordinator.Address))
            {
                throw new InputException(
                    new Location(join.Name),
                    $"{coordinator.Address} is not a loopback address, so the cluster needs mutual TLS",
                    "give each node a --certificate"
                );
            }

            using Worker worker = new(
                coordinator,
                parsed.GetValue(listen) is { } own ? ClusterOptions.Endpoint(own, listen.Name) : Facing(coordinator),
                credentials
            )
            {
                Patience = TimeSpan.FromSeconds(patience),
            };
            int done = worker.Run(
                threads,
                job =>
                {
                    terminal.Error.WriteLine($"working for {coordinator} on {Spelling.Count(threads, "thread")}");
                    return DatasetRun.Prepare(job);
                },
                terminal.Interrupt
            );
            terminal.Out.WriteLine(
                $"The coordinator needs no more. This worker ran {Spelling.Count(done, "episode")}."
            );
        });
        return command;
    }

    /// <summary>Connecting a datagram socket sends nothing, and has the system pick the route.</summary>
    private static IPEndPoint Facing(IPEndPoint coordinator)
    {
        try
        {
            using Socket probe = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
            probe.Connect(coordinator);
            return new IPEndPoint(((IPEndPoint)probe.LocalEndPoint!).Address, 0);
        }
        catch (SocketException cause)
        {
            throw new InputException(
                new Location("--join"),
                $"there is no way to {coordinator} ({cause.Message.TrimEnd('.')})",
                "check the address and the network"
            );
        }
    }
}
