using System.Text.RegularExpressions;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Steady;

/// <summary>Steady states of one scenario at every combination of some tags' values.</summary>
public sealed partial class Sweep
{
    private const int MostPoints = 1000;

    private readonly SourceFile _source;
    private readonly (string Tag, string Value)[] _fixed;

    /// <param name="settings">Values for all points.</param>
    /// <param name="axes">For each tag, its values with commas between. A unit after the last serves those that have none.</param>
    /// <exception cref="InputException">Any point's values cannot be used; nothing has been run.</exception>
    public Sweep(
        SourceFile source,
        IEnumerable<(string Tag, string Value)> settings,
        IReadOnlyList<(string Tag, string Values)> axes
    )
    {
        _source = source;
        _fixed = [.. settings];
        Nominal = Scenario.Load(source, new Overrides(_fixed));
        List<(string Tag, string Value)[]> points =
        [
            [],
        ];
        foreach ((string tag, string values) in axes)
        {
            string[] each = Split(values);
            if (points[0].Any(earlier => earlier.Tag == tag) || (long)points.Count * each.Length > MostPoints)
            {
                throw new InputException(
                    new Location($"--sweep {tag}"),
                    $"it is swept twice, or the sweep has more than {MostPoints} points",
                    "sweep each tag once, with fewer values"
                );
            }

            foreach (string value in each)
            {
                Scenario.Load(source, new Overrides([(tag, value)], Flag: "--sweep"));
            }

            points =
            [
                .. points.SelectMany(point =>
                    each.Select((string Tag, string Value)[] (value) => [.. point, (tag, value)])
                ),
            ];
        }

        Points = points;
        Swept = [.. axes.Select(axis => Nominal.Plant[axis.Tag])];
    }

    /// <summary>The scenario without the swept values, for its tags and title.</summary>
    public Scenario Nominal { get; }

    public IReadOnlyList<Tag> Swept { get; }

    /// <summary>The last tag varies fastest.</summary>
    public IReadOnlyList<IReadOnlyList<(string Tag, string Value)>> Points { get; }

    public SteadyPoint Solve(IReadOnlyList<(string Tag, string Value)> point, CancellationToken interrupt = default)
    {
        (Scenario scenario, Command[] held) = Prepare(point);
        return SteadyState.Find(scenario, held, interrupt);
    }

    /// <summary>Finds every point, on all cores.</summary>
    /// <param name="onPoint">Takes a point's place and its result, on any thread and in any order.</param>
    /// <exception cref="OperationCanceledException">It was interrupted.</exception>
    public void SolveAll(Action<int, SteadyPoint> onPoint, CancellationToken interrupt)
    {
        IEnumerable<Simulator> Run(int place)
        {
            (Scenario scenario, Command[] held) = Prepare(Points[place]);
            Simulator run = scenario.CreateSimulator([], interrupt: interrupt);
            yield return run;
            onPoint(place, SteadyState.After(run.Result!, scenario, held, interrupt));
        }

        LaneHost.RunAll(Points.Count, Run, Environment.ProcessorCount);
    }

    /// <summary>A parameter applies from the start. So does an input, unless the script sets it; either way it is held at the end.</summary>
    private (Scenario Scenario, Command[] Held) Prepare(IReadOnlyList<(string Tag, string Value)> point)
    {
        (string Tag, string Value)[] values = [.. _fixed, .. point];
        Scenario all = Scenario.Load(_source, new Overrides(values));
        HashSet<string> scripted = [.. all.Script.InputsSet.Select(tag => tag.Name)];
        Scenario scenario = values.Any(value => scripted.Contains(value.Tag))
            ? Scenario.Load(_source, new Overrides([.. values.Where(value => !scripted.Contains(value.Tag))]))
            : all;
        Command[] held =
        [
            .. values
                .Where(value => all.Plant[value.Tag].Kind == TagKind.Input)
                .Select(value => new Command(scenario.Plant[value.Tag], all.Plant[value.Tag], "steady")),
        ];
        return (scenario, held);
    }

    private static string[] Split(string values)
    {
        string[] each = values.Split(',', StringSplitOptions.TrimEntries);
        string unit = Number().Match(each[^1]) is { Success: true } last ? each[^1][last.Length..] : "";
        return [.. each.Select(value => Number().Match(value).Length == value.Length ? value + unit : value)];
    }

    [GeneratedRegex(@"^[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?")]
    private static partial Regex Number();
}
