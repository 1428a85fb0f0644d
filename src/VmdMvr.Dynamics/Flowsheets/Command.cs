using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>An order to set an input, in SI units.</summary>
/// <param name="Source">Who gives it: the timeline, a procedure, a rule or a loop.</param>
[Experimental(Surface.ForSiblings)]
public readonly record struct Command(Tag Tag, double Value, string Source)
{
    /// <summary>The loop or the trip that gives it, or the input whose setting takes a loop out of auto; otherwise null.</summary>
    internal object? Sender { get; init; }

    /// <summary>Whether it comes at every tick, so that only the first of its refusals is logged.</summary>
    internal bool Repeats { get; init; }
}
