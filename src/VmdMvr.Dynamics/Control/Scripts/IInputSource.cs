using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>Gives an input its value at each tick, and wins over every action on it.</summary>
[Experimental(Surface.ForSiblings)]
public interface IInputSource
{
    Tag Input { get; }

    /// <summary>Whether it has the input at any time between two, in s.</summary>
    bool Covers(double from, double until) => true;

    /// <summary>Whether, after a tick, it can move at ticks that are no multiples of an interval.</summary>
    bool MovesBetween(long interval, long fromTick, Clock clock);

    /// <summary>In SI units; NaN at a time at which it leaves the input to others.</summary>
    double At(double time);
}
