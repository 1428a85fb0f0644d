using System.Diagnostics;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Results;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Studies.Datasets;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>Datasets: their speed, their memory, and whether the solver survives every input at once.</summary>
internal static class Datasets
{
    public static void Speed(Workspace workspace)
    {
        DatasetFile dataset = DatasetFile.Read(BuiltIns.Datasets.Find("system-identification")!);
        double[] seconds =
        [
            .. new[] { 2, 1, 2 }.Select(
                (threads, round) =>
                {
                    var (time, run, summary) = Make(dataset, workspace, $"speed-{round}", threads);
                    Console.WriteLine(
                        $"{threads} of {Environment.ProcessorCount} cores: {dataset.Episodes / time:0.0} episodes and {summary.Rows / time:N0} rows a second; writing takes {run.TimeWriting.TotalSeconds / (time * threads):0.0%}{(round == 0 ? " (warming up)" : "")}"
                    );
                    return time;
                }
            ),
        ];
        Console.WriteLine($"two cores give {seconds[1] / seconds[2]:0.00} times one");

        foreach (int episodes in new[] { 300, 3000 })
        {
            string file = workspace.Write(
                $"many-{episodes}.yaml",
                $"scenario: acid-point\nduration: 2 min\nepisodes: {episodes}\nvary: {{ leak.rate: {{ uniform: [0 kg/h, 1 kg/h] }} }}\nrecord: {{ tags: [membrane.*] }}"
            );
            Console.WriteLine($"{episodes, 6} episodes: {workspace.Tool("dataset", file)}");
        }
    }

    /// <summary>Each of the equipment's inputs jumps about its whole range, at once, from a minute into the start-up. One that is a state is written once.</summary>
    public static void Stress(Workspace workspace)
    {
        const int Episodes = 1000;
        foreach (string plant in BuiltIns.Plants.Names)
        {
            IEnumerable<Tag> inputs = Scenario
                .LoadScenarioOrPlant(plant)
                .Plant.Tags.Where(tag => tag is { Kind: TagKind.Input, Owner: not ControlUnit });
            workspace.Write("start.yaml", $"plant: {plant}\nduration: 5 min\ntimeline: [{{ at: 0 s, run: startup }}]");
            static string Range(Tag input) => $"[{input.Format(input.Minimum)}, {input.Format(input.Maximum)}]";
            string file = workspace.Write(
                $"{plant}.yaml",
                string.Join(
                    '\n',
                    [
                        $"scenario: start.yaml\nepisodes: {Episodes}\nrecord: {{ every: 1 min }}\nexcite:",
                        .. inputs
                            .Where(input => !input.IsState)
                            .Select(input =>
                                $"  {input}: {{ aprbs: {Range(input)}, hold: [30 s, 3 min], from: 1 min }}"
                            ),
                        "events:",
                        .. inputs
                            .Where(input => input.IsState)
                            .Select(
                                (input, index) =>
                                    $"  state{index}: {{ at: [1 min, 4 min], set: {{ {input}: {{ uniform: {Range(input)} }} }} }}"
                            ),
                    ]
                )
            );
            var (time, _, summary) = Make(
                DatasetFile.Read(Scenario.FindSource(workspace.PathOf(file))),
                workspace,
                plant,
                Environment.ProcessorCount
            );
            Console.WriteLine(
                $"{plant, -32} {inputs.Count()} inputs, {summary.Failed} of {Episodes} failed, balances within {summary.LargestBalanceError:0e0}, {time:0} s"
            );
            summary.FirstFailures.ForEach(failure => Console.WriteLine($"  {failure.Episode}: {failure.Reason}"));
        }
    }

    private static (double Seconds, DatasetRun Run, DatasetSummary Summary) Make(
        DatasetFile dataset,
        Workspace workspace,
        string folder,
        int threads
    )
    {
        Stopwatch watch = Stopwatch.StartNew();
        using DatasetDirectory directory = new(workspace.PathOf(folder), dataset, TableFormat.Parquet);
        DatasetRun run = new(directory);
        run.Run(threads, () => { }, CancellationToken.None);
        DatasetSummary summary = Manifest.Complete(directory);
        return (watch.Elapsed.TotalSeconds, run, summary);
    }
}
