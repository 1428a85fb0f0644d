using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>A run that its caller moves on, tick by tick. Values are in the units that its results show.</summary>
/// <remarks>Between steps the tags hold what the row of that time holds in <c>timeseries.csv</c>.</remarks>
public sealed class Stepper
{
    private readonly Simulator _simulator;
    private bool _isSettled;

    [Experimental(Surface.ForSiblings)]
    public Stepper(Simulator simulator)
    {
        _simulator = simulator;
        simulator.PauseTick = simulator.Clock.Tick;
    }

    public Plant Plant => _simulator.Plant;

    /// <summary>In s.</summary>
    public double Time => _simulator.Clock.Time;

    public IEnumerable<string> StateNames =>
        Plant.Flowsheet.OwnStates.Select(index => Plant.Flowsheet.Origins[index].Name);

    /// <summary>Null until the run has ended.</summary>
    public RunResult? Result => Settled().Result;

    public double Get(Tag tag)
    {
        Settled();
        return tag.Shown;
    }

    /// <summary>Sets an input from the present time on. An interlock, a permissive or a history can still overrule it.</summary>
    /// <exception cref="ArgumentException">It is no input, or the value is out of its range.</exception>
    public void Set(Tag input, double value)
    {
        _simulator.Send(input, input.Unit.ToSi(value));
        _isSettled = false;
    }

    /// <summary>The continuous states, in SI units and in the order of <see cref="StateNames"/>.</summary>
    public double[] GetState()
    {
        double[] all = Settled().Plant.Flowsheet.CommittedState();
        return [.. Plant.Flowsheet.OwnStates.Select(index => all[index])];
    }

    /// <summary>Overwrites the continuous states. Sensors, loops and procedures keep their memory.</summary>
    /// <exception cref="ArgumentException">The plant cannot be in that state, or the run has ended. Nothing has then changed.</exception>
    public void SetState(ReadOnlySpan<double> state)
    {
        if (Result is not null)
        {
            throw new ArgumentException("The run has ended, so its state cannot be set; restore a snapshot first.");
        }

        _simulator.SetState(Plant.Flowsheet.WithOwnStates(state));
        _isSettled = false;
    }

    /// <summary>Goes on by some ticks, or to the run's end. False if it has ended.</summary>
    public bool Step(long ticks = 1)
    {
        DirectHost.Carry(Allow(ticks));
        return _simulator.Result is null;
    }

    /// <summary>Lets the run go on by some ticks, and returns it for a host to carry there.</summary>
    [Experimental(Surface.ForSiblings)]
    public Simulator Allow(long ticks)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ticks);
        Settled().PauseTick += Math.Min(ticks, long.MaxValue / 4);
        return _simulator;
    }

    /// <exception cref="InvalidOperationException">The run has failed or was interrupted.</exception>
    public Snapshot TakeSnapshot() =>
        Result is { Status: RunStatus.Failed or RunStatus.Interrupted } ended
            ? throw new InvalidOperationException($"There is no snapshot to take: {ended.Reason}.")
            : _simulator.TakeSnapshot();

    /// <exception cref="SnapshotException">It does not fit this run.</exception>
    public void Restore(Snapshot snapshot)
    {
        _simulator.Restore(snapshot);
        _simulator.PauseTick = _simulator.Clock.Tick;
        _isSettled = false;
    }

    /// <summary>With the commands so far carried out.</summary>
    private Simulator Settled()
    {
        if (!_isSettled)
        {
            DirectHost.Carry(_simulator);
            _isSettled = true;
        }

        return _simulator;
    }
}
