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
}
