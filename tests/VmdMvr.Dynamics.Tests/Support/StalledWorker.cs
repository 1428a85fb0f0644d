using System.Net;
using System.Runtime.CompilerServices;
using Akka.Actor;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Simulation;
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

    private EpisodeMaker Stalling(EpisodeMaker maker, int episodesToRun) => new(Lanes: 1, (episode, onEnd, stop) =>
        {
            if (episode >= episodesToRun)
            {
                _holdsAnEpisode = true;
                stop.WaitHandle.WaitOne();
                stop.ThrowIfCancellationRequested();
            }

            return maker.Run(episode, onEnd, stop);
        });
}
