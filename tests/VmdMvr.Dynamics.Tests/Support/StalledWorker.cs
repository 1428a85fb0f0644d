using System.Net;
using System.Runtime.CompilerServices;
using Akka.Actor;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Tests.Support;

/// <summary>A worker that runs some episodes and then holds the next one for ever, so that a test knows who has what.</summary>
internal sealed class StalledWorker : IDisposable
{
    private readonly Worker _worker;
    private readonly CancellationTokenSource _stop = new();
    private volatile bool _holdsAnEpisode;

    public StalledWorker(string coordinator, int episodesToRun)
    {
        _worker = new Worker(IPEndPoint.Parse(coordinator), new IPEndPoint(IPAddress.Loopback, 0), null);
        _ = Task.Factory.StartNew(
            () => _worker.Run(1, job => Stalling(DatasetRun.Prepare(job), episodesToRun), _stop.Token),
            TaskCreationOptions.LongRunning
        );
    }

    public bool HoldsAnEpisode => _holdsAnEpisode;

    /// <summary>Drops its connections without leaving the cluster, as a killed process does.</summary>
    public void Dispose()
    {
        _stop.Cancel();
        ((ExtendedActorSystem)SystemOf(_worker)).Abort();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_system")]
    private static extern ref ActorSystem SystemOf(Worker worker);

    private Func<int, CancellationToken, byte[]> Stalling(
        Func<int, CancellationToken, byte[]> run,
        int episodesToRun
    ) =>
        (episode, stop) =>
        {
            if (episode >= episodesToRun)
            {
                _holdsAnEpisode = true;
                stop.WaitHandle.WaitOne();
                stop.ThrowIfCancellationRequested();
            }

            return run(episode, stop);
        };
}
