using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A controller of your own, which a run calls once a tick.</summary>
public interface IController
{
    /// <summary>Reads tags, which hold the state and the sensors' readings at this tick, and sets inputs from this tick on.</summary>
    void Control(Clock clock, ControlDesk desk);
}

/// <summary>Reads and sets a running plant's tags, in the units that its results show.</summary>
public sealed class ControlDesk
{
    private readonly Simulator _simulator;

    internal ControlDesk(Simulator simulator) => _simulator = simulator;

    /// <exception cref="ArgumentException">There is no such tag.</exception>
    public double Get(string tag) => Find(tag).Shown;

    /// <summary>An interlock or a permissive can still refuse it, and the events then say so.</summary>
    /// <exception cref="ArgumentException">There is no such input, or the value is out of its range.</exception>
    public void Set(string input, double value) => _simulator.Send(Find(input), Find(input).Unit.ToSi(value));

    private Tag Find(string name) =>
        _simulator.Plant.Find(name) ?? throw new ArgumentException($"The plant has no tag '{name}'.", nameof(name));
}
