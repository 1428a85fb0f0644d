using System.Collections.Concurrent;
using MathNet.Numerics.RootFinding;
using VmdMvr.Dynamics.Results.Plots;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;
using VmdMvr.Dynamics.Studies.Steady;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>A value that is adjusted until a condition of a published point holds.</summary>
/// <param name="Miss">Zero where the condition holds, and about 1 for a miss that is large.</param>
internal sealed record Imposed(string Tag, double Guess, string Unit, Func<SteadyPoint, double> Miss);

/// <summary>Runs built-in scenarios for the papers' cases, and gathers what they come to.</summary>
internal sealed class Bench(CancellationToken interrupt)
{
    /// <summary>By the id of a published value, in its unit.</summary>
    public ConcurrentDictionary<string, double> Simulated { get; } = [];

    /// <summary>By the id of a published value: what a guess without physics scores.</summary>
    public ConcurrentDictionary<string, double> Baselines { get; } = [];

    /// <summary>By the name of a file: its title and charts.</summary>
    public ConcurrentDictionary<string, (string Title, Chart[] Charts)> Plots { get; } = [];

    /// <summary>By the name of a file: its header and rows.</summary>
    public ConcurrentDictionary<string, (string[] Header, object?[][] Rows)> Tables { get; } = [];

    public static (string Tag, string Value) Set(string tag, double value, string unit) =>
        (tag, FormattableString.Invariant($"{value:R} {unit}"));

    /// <param name="duration">In s, in place of the scenario's.</param>
    public Trends Run(
        string scenario,
        string[] tags,
        IEnumerable<(string, string)>? values = null,
        double? duration = null
    ) => Run(BuiltIns.Scenarios.Find(scenario)!, tags, values, duration);

    public Trends Run(
        SourceFile scenario,
        string[] tags,
        IEnumerable<(string, string)>? values,
        double? duration = null
    )
    {
        Scenario loaded = Scenario.Load(scenario, new Overrides([.. values ?? []]));
        Trends trends = new(loaded, tags);
        IRunObserver[] observers = loaded.Stabilization is { } stabilization ? [trends, stabilization] : [trends];
        RunResult result = new DirectHost().Run(
            loaded.CreateBareSimulator(duration ?? loaded.Settings.Duration, observers, interrupt: interrupt)
        );
        interrupt.ThrowIfCancellationRequested();
        return result.Status == RunStatus.Completed
            ? trends
            : throw new InvalidOperationException($"{scenario.Name}: {result.Reason}");
    }

    /// <summary>The steady state at which the imposed conditions hold, by Broyden's method.</summary>
    public SteadyPoint Steady(string scenario, IEnumerable<(string, string)> values, params Imposed[] imposed)
    {
        Sweep sweep = new(BuiltIns.Scenarios.Find(scenario)!, values, []);
        SteadyPoint At(double[] factors)
        {
            SteadyPoint point = sweep.Solve(
                [.. imposed.Zip(factors, (each, factor) => Set(each.Tag, each.Guess * factor, each.Unit))],
                interrupt
            );
            return point.Failure is null ? point : throw new InvalidOperationException($"{scenario}: {point.Failure}");
        }

        return At(
            imposed.Length == 0
                ? []
                : Broyden.FindRoot(
                    factors => At(factors) is var point ? [.. imposed.Select(each => each.Miss(point))] : [],
                    [.. imposed.Select(_ => 1.0)],
                    accuracy: 1e-5,
                    maxIterations: 30,
                    jacobianStepSize: 1e-3
                )
        );
    }
}
