using System.Diagnostics;
using VmdMvr.Dynamics.Actors;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Benchmarks;

/// <summary>Whole runs, with their scripts, loops and safeguards.</summary>
internal static class WholeRuns
{
    public static void Speed()
    {
        foreach (Case benchmark in new[] { Case.Acid, Case.Excited, Case.HeatPump, Case.Evaporator, Case.Seawater })
        {
            double seconds = Best(() => Time(benchmark, new DirectHost()));
            Console.WriteLine(
                $"{benchmark.Name, -28} {benchmark.Load().Settings.Duration / seconds, 8:N0} times real time"
            );
        }

        TickAgainstEvaluation();
    }

    public static void Hosts(Workspace workspace)
    {
        using ActorHost actors = new();
        Case startup = new("startup", BuiltIns.Scenarios.Find("startup")!.Text);
        (double direct, double onActors) = BestInTurns(
            () => Time(startup, new DirectHost()),
            () => Time(startup, actors)
        );
        Console.WriteLine(
            $"startup, the simulation alone: direct {direct:0.000} s, actors {onActors:0.000} s, ratio {onActors / direct:0.00}"
        );
        (direct, onActors) = BestInTurns(
            () => workspace.Tool("run", "startup", "--host", "direct").Seconds,
            () => workspace.Tool("run", "startup").Seconds
        );
        Console.WriteLine(
            $"startup, the whole command:    direct {direct:0.000} s, actors {onActors:0.000} s, ratio {onActors / direct:0.00}"
        );
    }

    public static void Scaling(Workspace workspace)
    {
        double WithTanks(int count)
        {
            IEnumerable<string> units = Enumerable
                .Range(0, count)
                .Select(number =>
                    $"  tank{number}: {{ kind: tank, estimated: {{ initial_mass: 100 kg, capacity: 200 kg }} }}\n"
                    + $"  heater{number}: {{ kind: heater, connect: {{ heats: tank{number} }}, estimated: {{ rated_power: 2 kW, duty: 100 % }} }}\n"
                );
            string plant = workspace.PathOf(
                workspace.Write($"tanks-{count}.yaml", $"solution: sulfuric_acid\nunits:\n{string.Concat(units)}")
            );
            string scenario = workspace.PathOf(workspace.Write("tanks.yaml", $"plant: {plant}\nduration: 2 h"));
            return Time(Scenario.Load(scenario).CreateSimulator([]), new DirectHost());
        }

        // Both times are about as long, because the best of many short ones would find the machine's quiet moments.
        (double many, double few) = BestInTurns(
            () => WithTanks(100),
            () => Enumerable.Range(0, 10).Average(_ => WithTanks(10))
        );
        Console.WriteLine($"100 heated tanks take {many:0.000} s, which is {many / few:0.0} times as long as 10");

        double WithCells(int cells) =>
            Best(() =>
                Time(
                    new Case("cells", Case.Started("vmd-mvr-acid", "2 h", $"membrane.cells: {cells}")),
                    new DirectHost()
                )
            );
        (double four, double twenty) = (WithCells(4), WithCells(20));
        Console.WriteLine(
            $"40 cells take {WithCells(40) / four:0.0} times as long as 4, and 200 take {WithCells(200) / twenty:0.0} times as long as 20"
        );

        Cost For(string duration) =>
            workspace.Tool(
                "run",
                workspace.Write("long.yaml", Case.Started("vmd-mvr-acid", duration) + "\nrecord: { every: 1 min }")
            );
        (Cost one, Cost ten) = (For("2 d"), For("20 d"));
        Console.WriteLine(
            $"2 d: {one}; 20 d: {ten}; {ten.Seconds / one.Seconds:0.0} times the time, {ten.Megabytes / one.Megabytes:0.00} times the memory"
        );
    }

    /// <summary>A whole tick of the acid plant, against one evaluation of its rates where the run ends.</summary>
    private static void TickAgainstEvaluation()
    {
        Simulator ended = Case.Acid.Load().CreateSimulator([]);
        new DirectHost().Run(ended);
        long ticks = ended.Clock.Tick;
        double[] state = ended.Plant.Flowsheet.CommittedState();
        double[] rates = new double[state.Length];
        double Evaluations()
        {
            Stopwatch watch = Stopwatch.StartNew();
            for (long tick = 0; tick < ticks; tick++)
            {
                ended.Plant.Flowsheet.ComputeRates(state, rates);
            }

            return watch.Elapsed.TotalSeconds;
        }

        (double run, double evaluations) = BestInTurns(() => Time(Case.Acid, new DirectHost()), Evaluations);
        Console.WriteLine(
            $"a tick takes {1e6 * run / ticks:0.0} us and an evaluation of {state.Length} rates {1e6 * evaluations / ticks:0.0} us, ratio {run / evaluations:0.0}"
        );
    }

    /// <summary>After some rounds in which the compiler finishes its work.</summary>
    private static double Best(Func<double> seconds)
    {
        Stopwatch watch = Stopwatch.StartNew();
        double best = Math.Min(seconds(), seconds());
        while (watch.Elapsed.TotalSeconds < 4)
        {
            best = Math.Min(best, seconds());
        }

        return best;
    }

    /// <summary>The two take turns, so that a slow spell of the machine meets both.</summary>
    private static (double First, double Second) BestInTurns(Func<double> first, Func<double> second)
    {
        List<(double First, double Second)> times = [];
        Stopwatch watch = Stopwatch.StartNew();
        while (times.Count < 2 || watch.Elapsed.TotalSeconds < 10)
        {
            times.Add((first(), second()));
        }

        return (times.Min(pair => pair.First), times.Min(pair => pair.Second));
    }

    private static double Time(Case benchmark, IHost host) =>
        Time(benchmark.Load().CreateSimulator([], benchmark.Controller?.Invoke()), host);

    private static double Time(Simulator simulator, IHost host)
    {
        Stopwatch watch = Stopwatch.StartNew();
        RunResult result = host.Run(simulator);
        return result.Status == RunStatus.Completed
            ? watch.Elapsed.TotalSeconds
            : throw new InvalidOperationException(result.Reason);
    }
}
