using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Scenarios;
using VmdMvr.Dynamics.Simulation;

namespace VmdMvr.Dynamics.Studies.Validation;

/// <summary>Some tags of a run, at every tick, in their own units. Times are in s.</summary>
internal sealed class Trends(Scenario scenario, string[] tags) : IRunObserver
{
    private readonly Dictionary<string, List<(double Time, double Value)>> _trends = tags.ToDictionary(
        tag => tag,
        _ => new List<(double, double)>()
    );

    public Scenario Scenario { get; } = scenario;

    public IReadOnlyList<(double Time, double Value)> this[string tag] => _trends[tag];

    public double Mean(string tag, double from, double to) =>
        this[tag].Where(point => point.Time >= from && point.Time <= to).Average(point => point.Value);

    public void OnTick(Clock clock)
    {
        foreach ((string name, List<(double, double)> trend) in _trends)
        {
            trend.Add((clock.Time, Scenario.Plant[name].Unit.FromSi(Scenario.Plant[name].Value)));
        }
    }
}
