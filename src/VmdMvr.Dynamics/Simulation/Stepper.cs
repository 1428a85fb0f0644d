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

    /// <summary>Goes on by some ticks, or to the run's end. False if it has ended.</summary>
    public bool Step(long ticks = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(ticks);
        Settled().PauseTick += Math.Min(ticks, long.MaxValue / 4);
        DirectHost.Carry(_simulator);
        return _simulator.Result is null;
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
