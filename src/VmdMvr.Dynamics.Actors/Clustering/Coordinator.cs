using System.Diagnostics.CodeAnalysis;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>Offers a queue of episodes to the workers of a cluster, for as long as it lives.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Coordinator : IDisposable
{
    internal const string ActorName = "coordinator";

    private static readonly TimeSpan Farewell = TimeSpan.FromSeconds(4);

    private readonly ActorSystem _system;
    private readonly Cluster _cluster;
    private readonly Action<string> _log;

    /// <exception cref="ClusterException">The address cannot be used.</exception>
    public Coordinator(IPEndPoint endpoint, Credentials? credentials, Action<string> log)
    {
        (_log, _system) = (
            log,
            ClusterNode.Start(endpoint, credentials, () => log("refused a worker without the right certificate"))
        );
        _cluster = Cluster.Get(_system);
        _cluster.JoinAsync(_cluster.SelfAddress).GetAwaiter().GetResult();
    }

    /// <summary>With the port that the system has chosen, where none was given.</summary>
    public string Endpoint => $"{_cluster.SelfAddress.Host}:{_cluster.SelfAddress.Port}";

    public void Offer(IEpisodeQueue queue) =>
        _system.ActorOf(Props.Create(() => new CoordinatorActor(queue, _log)), ActorName);

    /// <summary>Gives the workers a moment to hear of the end and leave.</summary>
    public void Dispose()
    {
        SpinWait.SpinUntil(
            () =>
                _cluster.State.Members.Count(member =>
                    member.Status <= MemberStatus.Up && !_cluster.State.Unreachable.Contains(member)
                ) <= 1,
            Farewell
        );
        _system.Terminate().Wait(Farewell);
    }
}
