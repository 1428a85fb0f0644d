using System.Diagnostics.CodeAnalysis;
using System.Net;
using Akka.Actor;
using Akka.Actor.Setup;
using Akka.Configuration;
using Akka.Remote.Transport.DotNetty;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>The cluster cannot be formed, or is lost. The message says why and what to do.</summary>
/// <param name="isRefusal">Whether it never began.</param>
[Experimental(Surface.ForSiblings)]
public sealed class ClusterException(string message, bool isRefusal = true) : Exception(message)
{
    public bool IsRefusal { get; } = isRefusal;
}

/// <summary>Starts the actor system of a coordinator or a worker.</summary>
internal static class ClusterNode
{
    private const string SystemName = "vmdmvr";

    public static Address AddressOf(IPEndPoint endpoint, Credentials? credentials) =>
        new(credentials is null ? "akka.tcp" : "akka.ssl.tcp", SystemName, endpoint.Address.ToString(), endpoint.Port);

    /// <param name="onUntrusted">Called for each peer whose certificate is refused.</param>
    /// <exception cref="ClusterException">It would be open to the network without TLS, or the address cannot be used.</exception>
    public static ActorSystem Start(IPEndPoint endpoint, Credentials? credentials, Action onUntrusted)
    {
        bool isLocal = IPAddress.IsLoopback(endpoint.Address);
        if (!isLocal && credentials is null)
        {
            throw new ClusterException(
                $"{endpoint.Address} is not a loopback address, so the cluster needs mutual TLS; give each node a --certificate"
            );
        }

        // The coordinator is the oldest member, so it survives any split, even alone.
        // As Akka's guide to remoting security advises, no serializer can create a type that a peer names, and peers can neither
        // deploy, watch or stop actors, nor reach any but the three that the cluster needs.
        string serializer = typeof(MessageSerializer).AssemblyQualifiedName!;
        ActorSystemSetup setup = ActorSystemSetup.Create(
            BootstrapSetup
                .Create()
                .WithConfig(
                    ConfigurationFactory.ParseString(
                        FormattableString.Invariant(
                            $$"""
                            akka {
                              loglevel = OFF
                              stdout-loglevel = OFF
                              log-dead-letters = off
                              coordinated-shutdown.run-by-clr-shutdown-hook = off
                              actor {
                                provider = cluster
                                serializers { json = "{{serializer}}", daemon-create = "{{serializer}}", proto = "{{serializer}}", bytes = "{{serializer}}" }
                                serialization-bindings { "{{typeof(Message).AssemblyQualifiedName}}" = json }
                                serialization-settings.allow-unregistered-types = off
                              }
                              remote.untrusted-mode = on
                              remote.trusted-selection-paths = [
                                "/user/{{Coordinator.ActorName}}",
                                "/system/cluster/core/daemon",
                                "/system/cluster/heartbeatReceiver"
                              ]
                              remote.retry-gate-closed-for = 1s
                              remote.dot-netty.tcp {
                                hostname = "{{endpoint.Address}}"
                                port = {{endpoint.Port}}
                                enable-ssl = {{(credentials is null ? "off" : "on")}}
                                maximum-frame-size = {{2 * Message.LargestPiece}}b
                                send-buffer-size = {{4 * Message.LargestPiece}}b
                                receive-buffer-size = {{4 * Message.LargestPiece}}b
                                batching.enabled = off
                              }
                              cluster {
                                gossip-interval = {{(isLocal ? 200 : 1000)}}ms
                                leader-actions-interval = {{(isLocal ? 200 : 1000)}}ms
                                failure-detector { heartbeat-interval = {{(
                                isLocal ? 300 : 1000
                            )}}ms, acceptable-heartbeat-pause = {{(isLocal ? 4 : 15)}}s }
                                split-brain-resolver { active-strategy = keep-oldest, keep-oldest.down-if-alone = off, stable-after = {{(
                                isLocal ? 2 : 15
                            )}}s, down-all-when-unstable = off }
                              }
                            }
                            """
                        )
                    )
                )
        );
        if (credentials is not null)
        {
            setup = setup.And(
                new DotNettySslSetup(
                    credentials.Own,
                    suppressValidation: false,
                    requireMutualAuthentication: true,
                    validateCertificateHostname: false,
                    (peer, chain, _, _, _) =>
                    {
                        bool isTrusted = credentials.Trusts(peer, chain);
                        (isTrusted ? null : onUntrusted)?.Invoke();
                        return isTrusted;
                    }
                )
            );
        }

        try
        {
            return ActorSystem.Create(SystemName, setup);
        }
        catch (Exception cause)
        {
            throw new ClusterException(
                $"nothing can listen on {endpoint} ({cause.GetBaseException().Message.TrimEnd('.')}); give a free port and an address of this machine"
            );
        }
    }
}
