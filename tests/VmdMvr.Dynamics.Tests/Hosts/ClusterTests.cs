using System.Net;
using System.Runtime.Serialization;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Actor;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Tests.Studies;

namespace VmdMvr.Dynamics.Tests.Hosts;

/// <summary>Real processes on loopback.</summary>
public sealed class ClusterTests : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public void A_killed_workers_episodes_are_run_again_by_one_that_joins_late()
    {
        string file = _scratch.Write("d.yaml", DatasetTests.Yaml(45));
        using ToolProcess coordinator = new(
            "dataset",
            file,
            "--out",
            _scratch["cluster"],
            "--workers",
            "0",
            "--listen",
            "127.0.0.1:0"
        );
        string address = coordinator.Await(@"--join (\S+)");
        using (StalledWorker killed = new(address, episodesToRun: 25))
        {
            coordinator.Await(() => killed.HoldsAnEpisode);
        }

        using ToolProcess late = new("worker", "--join", address, "--workers", "1");
        coordinator.AssertExits(0);
        late.AssertExits(0);
        Assert.Contains("is lost; 1 of its episodes will be run again", coordinator.Said);
        Assert.Equal(0, ToolRun.Of("dataset", file, "--out", _scratch["alone"]).ExitCode);
        Assert.Equal(DatasetTests.Contents(_scratch["alone"]), DatasetTests.Contents(_scratch["cluster"]));
    }

    [Fact]
    public void Only_a_worker_of_this_version_with_the_right_certificate_gets_work()
    {
        // Every tag at every tick, so that a result takes several pieces.
        string file = _scratch.Write(
            "d.yaml",
            "scenario: acid-point\nduration: 10 min\nepisodes: 2\nequations: { own: { states: { way: { initial: 0 m, rate: membrane.velocity } } } }"
        );
        using X509Certificate2 right = Certificate("right.pem"),
            wrong = Certificate("wrong.pem");
        using ToolProcess coordinator = new(
            "dataset",
            file,
            "--out",
            _scratch["data"],
            "--workers",
            "0",
            "--listen",
            "0",
            "--certificate",
            _scratch["right.pem"]
        );
        string address = coordinator.Await(@"--join (\S+)");

        // This one trusts the coordinator, so it is the coordinator that refuses.
        string[] asStranger =
        [
            "worker",
            "--join",
            address,
            "--certificate",
            _scratch["wrong.pem"],
            "--authority",
            _scratch["right.pem"],
        ];
        using (new ToolProcess([.. asStranger, "--wait", "1 h"]))
        {
            coordinator.Await("(refused a worker without the right certificate)");
        }

        // These are refused however soon their patience ends.
        using ToolProcess stranger = new([.. asStranger, "--wait", "3 s"]);
        using ToolProcess plain = new("worker", "--join", address, "--wait", "3 s");
        stranger.AssertExits(2);
        plain.AssertExits(2);
        using (
            Worker older = new(
                IPEndPoint.Parse(address),
                new IPEndPoint(IPAddress.Loopback, 0),
                new Credentials(right, null)
            )
            {
                Version = "0.0.1",
            }
        )
        {
            Assert.Contains(
                "the worker of 0.0.1",
                Assert
                    .Throws<ClusterException>(() =>
                        older.Run(1, _ => throw new InvalidOperationException(), CancellationToken.None)
                    )
                    .Message
            );
        }

        Assert.DoesNotContain("has joined", coordinator.Said);
        using ToolProcess worker = new("worker", "--join", address, "--certificate", _scratch["right.pem"]);
        coordinator.AssertExits(0);
        worker.AssertExits(0);
        Assert.Equal(0, ToolRun.Of("dataset", file, "--out", _scratch["alone"]).ExitCode);
        Assert.Equal(DatasetTests.Contents(_scratch["alone"]), DatasetTests.Contents(_scratch["data"]));
    }

    [Fact]
    public void An_address_other_than_loopback_needs_a_certificate()
    {
        // An address that is reserved for documentation, and refused before any socket is opened.
        ToolRun run = ToolRun.Of(
            "dataset",
            _scratch.Write("d.yaml", DatasetTests.Yaml(1)),
            "--out",
            _scratch["data"],
            "--listen",
            "192.0.2.1:7741"
        );
        Assert.Equal((2, false), (run.ExitCode, Directory.Exists(_scratch["data"])));
        Assert.Contains("mutual TLS", run.Error);
    }

    [Fact]
    public void No_serializer_is_left_that_takes_any_type()
    {
        using ActorSystem system = ClusterNode.Start(new IPEndPoint(IPAddress.Loopback, 0), null, () => { });
        Assert.ThrowsAny<SerializationException>(() => system.Serialization.Serialize(new Uri("file:///")));
        Assert.ThrowsAny<SerializationException>(() =>
            system.Serialization.Deserialize("{}"u8.ToArray(), serializerId: 1, "")
        );
        Assert.Equal(
            7,
            (
                (Message)
                    system.Serialization.Deserialize(
                        system.Serialization.Serialize(new Message(MessageKind.Pull, 7)),
                        7741,
                        ""
                    )
            ).Thread
        );
    }

    [Fact]
    public void A_certificate_is_trusted_through_an_intermediate_and_no_other_is()
    {
        using X509Certificate2 root = Issued("root", by: null, isAuthority: true);
        using X509Certificate2 middle = Issued("middle", root, isAuthority: true);
        using X509Certificate2 node = Issued("node", middle);
        using X509Certificate2 own = Issued("own", middle);
        using X509Certificate2 sameName = Issued("middle", by: null, isAuthority: true);
        using X509Certificate2 otherIssuers = Issued("node", sameName);
        using X509Certificate2 sibling = Issued("sibling", root);
        using X509Certificate2 fromNode = Issued("third", node);

        Assert.True(new Credentials(own, [root, middle]).Trusts(node));
        Assert.True(new Credentials(own, [middle]).Trusts(node));
        Assert.True(new Credentials(own, [root]) { Intermediates = [middle] }.Trusts(node));
        Assert.False(new Credentials(own, [middle]) { Intermediates = [root] }.Trusts(sibling));
        Assert.False(new Credentials(own, null) { Intermediates = [root, middle] }.Trusts(node));
        Assert.All(new X509Certificate2Collection[] { [root, middle], [middle] }, authorities =>
        {
            Assert.False(new Credentials(own, authorities).Trusts(otherIssuers));
            Assert.False(new Credentials(own, authorities) { Intermediates = [sameName] }.Trusts(otherIssuers));
            Assert.False(new Credentials(own, authorities) { Intermediates = [node] }.Trusts(fromNode));
        });
    }

    [Fact]
    public void Nodes_with_certificates_from_an_intermediate_work_together()
    {
        using X509Certificate2 root = Issued("root", by: null, isAuthority: true);
        using X509Certificate2 middle = Issued("middle", root, isAuthority: true);
        string[] Flags(string name)
        {
            using X509Certificate2 node = Issued(name, middle);
            string chain =
                $"{node.ExportCertificatePem()}\n{middle.ExportCertificatePem()}\n{node.GetECDsaPrivateKey()!.ExportPkcs8PrivateKeyPem()}";
            return
            [
                "--certificate",
                _scratch.Write($"{name}.pem", chain),
                "--authority",
                _scratch.Write("root.pem", root.ExportCertificatePem()),
            ];
        }

        string file = _scratch.Write("d.yaml", DatasetTests.Yaml(1));
        using ToolProcess coordinator = new([
            "dataset",
            file,
            "--out",
            _scratch["data"],
            "--workers",
            "0",
            "--listen",
            "0",
            .. Flags("first"),
        ]);
        using ToolProcess worker = new(["worker", "--join", coordinator.Await(@"--join (\S+)"), .. Flags("second")]);
        worker.AssertExits(0);
        coordinator.AssertExits(0);
    }

    [Fact]
    public async Task A_peer_can_neither_stop_an_actor_nor_reach_one_that_is_not_offered()
    {
        using ActorSystem node = ClusterNode.Start(new IPEndPoint(IPAddress.Loopback, 0), null, () => { });
        using ActorSystem peer = ClusterNode.Start(new IPEndPoint(IPAddress.Loopback, 0), null, () => { });
        node.ActorOf(Props.Create(() => new Counter()), Coordinator.ActorName);
        IActorRef hidden = node.ActorOf(Props.Create(() => new Counter()), "hidden");
        ActorPath user = new RootActorPath(Akka.Cluster.Cluster.Get(node).SelfAddress) / "user";
        Message question = new(MessageKind.Pull);

        // Messages from one node arrive in their order.
        peer.ActorSelection(user / "hidden").Tell(question);
        peer.ActorSelection(user / Coordinator.ActorName).Tell(PoisonPill.Instance);
        Assert.Equal(
            1,
            (
                await peer.ActorSelection(user / Coordinator.ActorName).Ask<Message>(question, TimeSpan.FromMinutes(1))
            ).Episode
        );
        Assert.Equal(1, (await hidden.Ask<Message>(question)).Episode);
    }

    public void Dispose() => _scratch.Dispose();

    private X509Certificate2 Certificate(string name)
    {
        using RSA key = RSA.Create(2048);
        X509Certificate2 made = new CertificateRequest(
            "CN=vmdmvr",
            key,
            HashAlgorithmName.SHA256,
            RSASignaturePadding.Pkcs1
        ).CreateSelfSigned(DateTimeOffset.Now.AddDays(-1), DateTimeOffset.Now.AddDays(1));
        _scratch.Write(name, $"{made.ExportCertificatePem()}\n{key.ExportPkcs8PrivateKeyPem()}");
        return made;
    }

    private static X509Certificate2 Issued(string name, X509Certificate2? by, bool isAuthority = false)
    {
        using ECDsa key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        CertificateRequest request = new($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(new X509BasicConstraintsExtension(isAuthority, false, 0, critical: true));
        X509SignatureGenerator signer = X509SignatureGenerator.CreateForECDsa(by?.GetECDsaPrivateKey() ?? key);
        using X509Certificate2 made = request.Create(
            by?.SubjectName ?? request.SubjectName,
            signer,
            DateTimeOffset.Now.AddDays(-1),
            DateTimeOffset.Now.AddDays(1),
            [1, .. RandomNumberGenerator.GetBytes(8)]
        );
        return made.CopyWithPrivateKey(key);
    }

    private sealed class Counter : UntypedActor
    {
        private int _count;

        protected override void OnReceive(object message) =>
            Sender.Tell(new Message(MessageKind.Assignment, Episode: ++_count));
    }
}
