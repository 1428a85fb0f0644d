using System.Diagnostics;
using System.Net;
using VmdMvr.Dynamics.Actors.Clustering;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>How many episodes a second a coordinator takes in and writes, from a worker on loopback that only repeats one result.</summary>
internal static class Intake
{
    private const int Episodes = 2000;
    private const int Senders = 8;

    public static void Run(Workspace workspace)
    {
        SourceFile source = BuiltIns.Datasets.Find("system-identification")!;
        DatasetFile dataset = DatasetFile.Read(
            source with
            {
                Text = System.Text.RegularExpressions.Regex.Replace(
                    source.Text,
                    @"episodes: \d+",
                    $"episodes: {Episodes}"
                ),
            }
        );
        using DatasetDirectory directory = new(workspace.PathOf("intake"), dataset, TableFormat.Parquet);
        DatasetRun run = new(directory);

        EpisodeMaker real = DatasetRun.Prepare(run.Job);
        byte[] result = [];
        double RealEpisodesPerSecond()
        {
            const int Count = 32;
            Stopwatch watch = Stopwatch.StartNew();
            LaneHost.RunAll(
                Count,
                episode => real.Run(episode, bytes => result = bytes, CancellationToken.None),
                threads: 1
            );
            return Count / watch.Elapsed.TotalSeconds;
        }

        double ofCore = Math.Max(RealEpisodesPerSecond(), RealEpisodesPerSecond());
        IEnumerable<Simulator> Repeat(int episode, Action<byte[]> onEnd, CancellationToken stop)
        {
            onEnd(result);
            yield break;
        }

        using Coordinator coordinator = new(new IPEndPoint(IPAddress.Loopback, 0), null, _ => { });
        coordinator.Offer(run);
        using Worker worker = new(IPEndPoint.Parse(coordinator.Endpoint), new IPEndPoint(IPAddress.Loopback, 0), null);
        Task working = Task.Factory.StartNew(
            () => worker.Run(Senders, _ => new EpisodeMaker(1, Repeat), CancellationToken.None),
            TaskCreationOptions.LongRunning
        );

        // The first quarter passes while the code warms up.
        SpinWait.SpinUntil(() => run.Done >= Episodes / 4 || working.IsCompleted);
        int before = run.Done;
        Stopwatch since = Stopwatch.StartNew();
        run.Run(threads: 0, () => { }, CancellationToken.None);
        double taken = (Episodes - before) / since.Elapsed.TotalSeconds;
        working.Wait();
        Console.WriteLine(
            $"it takes in {taken:0} episodes of {result.Length / 1000} kB a second; one core makes {ofCore:0.0}, so it feeds {taken / ofCore:0} cores"
        );
    }
}
