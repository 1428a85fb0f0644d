using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

[Experimental(Surface.ForSiblings)]
public readonly record struct Assignment(Tag Input, Formula Value)
{
    internal string Signature => $"{Input} = {Value.Signature}";
}

/// <summary>An action of the timeline or a rule, or a step of a procedure.</summary>
[Experimental(Surface.ForSiblings)]
public abstract record Step
{
    /// <summary>Tells it from any step that does something else, so that a resumed run can recognize it.</summary>
    /// <remarks>Snapshots store it, so its form is part of their format.</remarks>
    internal abstract string Signature { get; }

    /// <summary>The inputs that it moves, with their targets.</summary>
    internal virtual IReadOnlyList<Assignment> Assignments => [];

    /// <summary>In s: how long a procedure waits here, at most. It is worked out when the step begins.</summary>
    internal virtual Formula? Duration => null;

    /// <summary>The values, times and conditions that its signature shows.</summary>
    internal virtual IEnumerable<Formula> Formulas =>
        Assignments.Select(assignment => assignment.Value).Append(Duration).OfType<Formula>();

    private protected string DurationSignature =>
        Duration!.IsNumber ? FormattableString.Invariant($"{Duration.Value:G12}") : Duration.Text;
}

[Experimental(Surface.ForSiblings)]
public sealed record SetStep(Assignment Assignment) : Step
{
    internal override string Signature => $"set {Assignment.Signature}";

    internal override IReadOnlyList<Assignment> Assignments { get; } = [Assignment];
}

/// <summary>Moves inputs linearly from where they are. A procedure waits for its ramp to end.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record RampStep(IReadOnlyList<Assignment> Targets, Formula Over) : Step
{
    internal override string Signature =>
        $"ramp {string.Join(", ", Targets.Select(target => target.Signature))} over {DurationSignature}";

    internal override IReadOnlyList<Assignment> Assignments => Targets;

    internal override Formula Duration => Over;
}

/// <summary>Starts a procedure. Another procedure waits for it to end.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record RunStep(string Procedure) : Step
{
    internal override string Signature => $"run {Procedure}";
}

/// <summary>Ends procedures where they stand, with their ramps and their callers.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record CancelStep(IReadOnlyList<string> Procedures) : Step
{
    internal override string Signature => $"cancel {string.Join(", ", Procedures)}";
}

/// <summary>Ends the run.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record StopStep(string Reason) : Step
{
    internal override string Signature => "stop";
}

/// <summary>Saves the run once all of this tick's actions have been taken.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record SnapshotStep(string Name) : Step
{
    internal override string Signature => $"snapshot {Name}";
}

[Experimental(Surface.ForSiblings)]
public sealed record DelayStep(Formula Delay) : Step
{
    internal override string Signature => $"wait {DurationSignature}";

    internal override Formula Duration => Delay;
}

/// <summary>Waits until a condition has held for a time. A time-out ends the procedure and its callers.</summary>
/// <param name="For">In s.</param>
/// <param name="Otherwise">Started after a time-out, to make the plant safe.</param>
[Experimental(Surface.ForSiblings)]
public sealed record WaitStep(Condition Until, double For = 0, Formula? Timeout = null, RunStep? Otherwise = null)
    : Step
{
    internal override string Signature => $"wait {Until.Text}";

    internal override Formula? Duration => Timeout;

    internal override IEnumerable<Formula> Formulas => [Until.Formula];
}
