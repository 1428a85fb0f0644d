using System.Diagnostics;
using System.Runtime.ExceptionServices;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Hands out the episodes of the shards that are missing, and writes each shard when its last one is in.</summary>
public sealed class DatasetRun : IEpisodeQueue
{
    // A thread holds the rows of all its lanes in memory: no more than this many values.
    private const long MostValuesOfThread = 25_000_000;

    // A worker leaves episodes for a cluster of this size, so that the first to join does not take them all.
    private const int ThreadsOfCluster = 64;

    // While this many shards wait to be written, no new one is begun. So slow disks hold workers back, and memory stays flat.
    private static readonly int MostUnwritten = 2 * Environment.ProcessorCount;

    private readonly DatasetDirectory _directory;
    private readonly object _gate = new();
    private readonly Queue<int> _missingShards;
    private readonly SortedSet<int> _waiting = [];
    private readonly Dictionary<int, EpisodeResult?[]> _openShards = [];
    private readonly Lazy<byte[]> _job;
    private int _shardsLeft;
    private int _unwritten;
    private bool _hasEnded;
    private ExceptionDispatchInfo? _failure;

    public DatasetRun(DatasetDirectory directory)
    {
        _directory = directory;
        _missingShards = new(Enumerable.Range(0, directory.Shards).Where(shard => !directory.IsWhole(shard)));
        _shardsLeft = _missingShards.Count;
        _job = new(() => Bundle.Pack(directory.Dataset.Bundled));
        Done = Kept = directory.Dataset.Episodes - _missingShards.Sum(shard => directory.EpisodesOf(shard).Count());
    }

    /// <summary>The episodes that an earlier run has left.</summary>
    public int Kept { get; }

    public int Done { get; private set; }

    /// <summary>Summed over threads.</summary>
    internal TimeSpan TimeWriting { get; private set; }

    public byte[] Job => _job.Value;

    public bool IsClosed => Volatile.Read(ref _shardsLeft) == 0 || Volatile.Read(ref _failure) is not null;

    /// <summary>What a worker on another machine makes of the job.</summary>
    public static EpisodeMaker Prepare(byte[] job)
    {
        DatasetFile dataset = DatasetFile.Read(Bundle.Unpack(job));
        return new EpisodeMaker(
            Math.Min(MostLanes(dataset), LaneHost.LanesFor(dataset.Episodes, ThreadsOfCluster)),
            (episode, onEnd, interrupt) => dataset.Plan(episode).Run(result => onEnd(result.ToBytes()), interrupt)
        );
    }

    /// <summary>Returns when every shard is written, by threads here or by other workers.</summary>
    /// <param name="report">Called a few times a second.</param>
    /// <exception cref="OperationCanceledException">It was interrupted. Whole shards are kept.</exception>
    public void Run(int threads, Action report, CancellationToken interrupt)
    {
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(interrupt);
        int lanes = Math.Min(
            MostLanes(_directory.Dataset),
            LaneHost.LanesFor(_directory.Dataset.Episodes - Kept, Math.Max(threads, 1))
        );
        Thread[] workers =
        [
            .. Enumerable
                .Range(0, Math.Min(threads, _directory.Dataset.Episodes - Kept))
                .Select(_ => new Thread(() => Guard(() => Work(lanes, stop.Token)))),
        ];
        Array.ForEach(workers, worker => worker.Start());
        while (!IsClosed && !interrupt.IsCancellationRequested)
        {
            Pause();
            report();
        }

        stop.Cancel();
        Array.ForEach(workers, worker => worker.Join());
        lock (_gate)
        {
            _hasEnded = true;
            while (_unwritten > 0)
            {
                Monitor.Wait(_gate);
            }
        }

        _failure?.Throw();
        if (!IsClosed)
        {
            interrupt.ThrowIfCancellationRequested();
        }
    }

    public int? Take()
    {
        lock (_gate)
        {
            if (_waiting.Count == 0 && _unwritten < MostUnwritten && _missingShards.TryDequeue(out int shard))
            {
                _waiting.UnionWith(_directory.EpisodesOf(shard));
                _openShards[shard] = new EpisodeResult?[_waiting.Count];
            }

            int episode = _waiting.Min;
            return _waiting.Remove(episode) ? episode : null;
        }
    }

    public void Return(int episode)
    {
        lock (_gate)
        {
            if (OpenShardOf(episode) is not null)
            {
                _waiting.Add(episode);
            }
        }
    }

    public void Complete(int episode, byte[] result)
    {
        EpisodeResult read = EpisodeResult.FromBytes(result, _directory.Dataset.Columns.Count);
        if (Add(episode, read) is { } whole)
        {
            // The caller is the coordinator's actor, for which every worker waits.
            _ = Task.Run(() => Write(episode, whole));
        }
    }

    private static int MostLanes(DatasetFile dataset) =>
        (int)Math.Clamp(MostValuesOfThread / dataset.ValuesOfEpisode, 1, LaneHost.Lanes);

    private void Work(int lanes, CancellationToken stop)
    {
        IEnumerable<Simulator>? NextEpisode(int lane) =>
            !stop.IsCancellationRequested && Take() is { } episode
                ? _directory.Dataset.Plan(episode).Run(result => Complete(episode, result), stop)
                : null;
        while (!IsClosed && !stop.IsCancellationRequested)
        {
            LaneHost.Run(NextEpisode, lanes);
            Pause();
        }
    }

    private void Complete(int episode, EpisodeResult result)
    {
        if (Add(episode, result) is { } whole)
        {
            Write(episode, whole);
        }
    }

    /// <summary>The results of the episode's shard, if that is now whole and is to be written.</summary>
    private EpisodeResult[]? Add(int episode, EpisodeResult result)
    {
        lock (_gate)
        {
            if (_hasEnded || OpenShardOf(episode) is not { } results)
            {
                return null;
            }

            results[episode % _directory.EpisodesOfShard] = result;
            _waiting.Remove(episode);
            Done++;
            if (results.Contains(null))
            {
                return null;
            }

            _openShards.Remove(episode / _directory.EpisodesOfShard);
            _unwritten++;
            return results!;
        }
    }

    private void Write(int episode, EpisodeResult[] shard)
    {
        Stopwatch watch = Stopwatch.StartNew();
        Guard(() =>
        {
            _directory.Write(episode / _directory.EpisodesOfShard, shard);
            Interlocked.Decrement(ref _shardsLeft);
        });
        lock (_gate)
        {
            TimeWriting += watch.Elapsed;
            _unwritten--;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Null unless it still lacks this episode.</summary>
    private EpisodeResult?[]? OpenShardOf(int episode) =>
        _openShards.GetValueOrDefault(episode / _directory.EpisodesOfShard) is { } results
        && results[episode % _directory.EpisodesOfShard] is null
            ? results
            : null;

    private void Pause()
    {
        lock (_gate)
        {
            _ = IsClosed || Monitor.Wait(_gate, 200);
        }
    }

    /// <summary>A failure on any thread, such as a full disk, ends the run and goes to its caller.</summary>
    private void Guard(Action work)
    {
        try
        {
            work();
        }
        catch (OperationCanceledException)
        {
            // The caller knows: it has stopped the work.
        }
        catch (Exception cause)
        {
            Interlocked.CompareExchange(ref _failure, ExceptionDispatchInfo.Capture(cause), null);
        }
    }
}
