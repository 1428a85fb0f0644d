using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Net;
using Akka.Actor;
using Akka.Cluster;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Actors.Clustering;

/// <summary>Joins a coordinator, and runs its episodes on some threads until there are no more.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Worker : IDisposable
{
    private static readonly TimeSpan AnswerTime = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan Rest = TimeSpan.FromMilliseconds(100);

    private readonly ActorSystem _system;
    private readonly IPEndPoint _endpoint;
    private readonly Address _address;
    private readonly ActorSelection _coordinator;
    private volatile bool _distrustsCoordinator;
    private volatile bool _hasHeardEnd;
    private int _done;

    /// <param name="own">Where the coordinator and other workers reach this one.</param>
    /// <exception cref="ClusterException">The address cannot be used.</exception>
    public Worker(IPEndPoint coordinator, IPEndPoint own, Credentials? credentials)
    {
        _endpoint = coordinator;
        _address = ClusterNode.AddressOf(coordinator, credentials);
        _system = ClusterNode.Start(own, credentials, () => _distrustsCoordinator = true);
        _coordinator = _system.ActorSelection(new RootActorPath(_address) / "user" / Coordinator.ActorName);
    }

    /// <summary>How long it goes on asking a coordinator that does not answer.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    internal string Version { get; init; } = Product.Version;

    /// <summary>Returns the number of episodes that it has run.</summary>
    /// <exception cref="ClusterException">It is refused, or the coordinator is lost.</exception>
    public int Run(int threads, Func<byte[], EpisodeMaker> prepare, CancellationToken interrupt)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        try
        {
            byte[] job = new byte[Ask(Message.WithText(MessageKind.Hello, Version), stop).Size];
            Cluster.Get(_system).Join(_address);
            for (int offset = 0; offset < job.Length; offset += Message.LargestPiece)
            {
                Ask(new Message(MessageKind.Fetch, Offset: offset), stop).Bytes.CopyTo(job.AsMemory(offset));
            }

            EpisodeMaker maker = prepare(job);
            Task.WhenAll(
                    Enumerable
                        .Range(0, threads)
                        .Select(thread =>
                            Task.Factory.StartNew(
                                () => Work(thread, maker, stop),
                                stop.Token,
                                TaskCreationOptions.LongRunning,
                                TaskScheduler.Default
                            )
                        )
                )
                .GetAwaiter()
                .GetResult();
        }
        catch (OperationCanceledException) when (_hasHeardEnd)
        {
            // The dataset is done, and the other threads' episodes are no longer wanted.
        }

        return _done;
    }

    /// <summary>Leaves the cluster, so that the coordinator need not wait to notice.</summary>
    public void Dispose() =>
        CoordinatedShutdown.Get(_system).Run(CoordinatedShutdown.ClrExitReason.Instance).Wait(AnswerTime);

    private void Work(int thread, EpisodeMaker maker, CancellationTokenSource stop)
    {
        IEnumerable<Simulator>? Pull(int lane)
        {
            // To the coordinator, each lane is a thread of its own.
            int seat = (thread * LaneHost.Lanes) + lane;
            return
                Ask(new Message(MessageKind.Pull, seat), stop) is { Kind: MessageKind.Assignment, Episode: var episode }
                ? maker.Run(episode, result => Upload(seat, episode, result, stop), stop.Token)
                : null;
        }

        try
        {
            while (true)
            {
                LaneHost.Run(Pull, maker.Lanes);
                stop.Token.WaitHandle.WaitOne(Rest);
            }
        }
        finally
        {
            stop.Cancel();
        }
    }

    private void Upload(int thread, int episode, byte[] result, CancellationTokenSource stop)
    {
        for (int offset = 0; offset < result.Length; offset += Message.LargestPiece)
        {
            if (
                Ask(
                    new Message(
                        MessageKind.Upload,
                        thread,
                        episode,
                        offset,
                        result.Length,
                        result.AsMemory(offset, Math.Min(Message.LargestPiece, result.Length - offset))
                    ),
                    stop
                ).Kind != MessageKind.Received
            )
            {
                return;
            }
        }

        Interlocked.Increment(ref _done);
    }

    private Message Ask(Message question, CancellationTokenSource stop)
    {
        bool isFirst = question.Kind == MessageKind.Hello;
        for (
            Stopwatch watch = Stopwatch.StartNew();
            watch.Elapsed < Patience && !_distrustsCoordinator && !_system.WhenTerminated.IsCompleted;

        )
        {
            stop.Token.ThrowIfCancellationRequested();
            try
            {
                Message answer = _coordinator.Ask<Message>(question, AnswerTime, stop.Token).GetAwaiter().GetResult();
                _hasHeardEnd |= answer.Kind == MessageKind.End;
                return answer.Kind == MessageKind.End ? throw new OperationCanceledException()
                    : answer.Kind == MessageKind.Refusal
                        ? throw new ClusterException($"{answer.Text}; use the same vmdmvr on every machine", isFirst)
                    : answer;
            }
            catch (Exception cause)
                when (cause
                        is AskTimeoutException
                            or ObjectDisposedException
                            or Akka.Pattern.IllegalStateException
                            or SchedulerException
                )
            {
                stop.Token.WaitHandle.WaitOne(Rest);
            }
        }

        throw new ClusterException(
            _distrustsCoordinator
                    ? $"the certificate of {_endpoint} is not trusted; give every node the same --certificate, or an --authority file with their root and every intermediate"
                : isFirst
                    ? $"{_endpoint} does not answer; check that 'vmdmvr dataset --listen' runs there, and that both sides have the same --certificate"
                : $"the coordinator at {_endpoint} is lost; its whole shards are kept, so start it again if it had not finished, and then this worker",
            isFirst
        );
    }
}
