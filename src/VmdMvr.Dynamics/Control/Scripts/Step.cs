using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

internal readonly record struct Assignment(Tag Input, Formula Value)
{
    public string Signature => $"{Input} = {Value.Signature}";
}

/// <summary>An action of the timeline or a rule, or a step of a procedure.</summary>
internal abstract record Step
{
    /// <summary>Tells it from any step that does something else, so that a resumed run can recognize it.</summary>
    /// <remarks>Snapshots store it, so its form is part of their format.</remarks>
    public abstract string Signature { get; }

    /// <summary>The inputs that it moves, with their targets.</summary>
    public virtual IReadOnlyList<Assignment> Assignments => [];

    /// <summary>In s: how long a procedure waits here, at most. It is worked out when the step begins.</summary>
    public virtual Formula? Duration => null;

    protected string DurationSignature =>
        Duration!.IsNumber ? FormattableString.Invariant($"{Duration.Value:G12}") : Duration.Text;
}

internal sealed record SetStep(Assignment Assignment) : Step
{
    public override string Signature => $"set {Assignment.Signature}";

    public override IReadOnlyList<Assignment> Assignments { get; } = [Assignment];
}

/// <summary>Moves inputs linearly from where they are. A procedure waits for its ramp to end.</summary>
internal sealed record RampStep(IReadOnlyList<Assignment> Targets, Formula Over) : Step
{
    public override string Signature =>
        $"ramp {string.Join(", ", Targets.Select(target => target.Signature))} over {DurationSignature}";

    public override IReadOnlyList<Assignment> Assignments => Targets;

    public override Formula Duration => Over;
}

/// <summary>Starts a procedure. Another procedure waits for it to end.</summary>
internal sealed record RunStep(string Procedure) : Step
{
    public override string Signature => $"run {Procedure}";
}

/// <summary>Ends procedures where they stand, with their ramps and their callers.</summary>
internal sealed record CancelStep(IReadOnlyList<string> Procedures) : Step
{
    public override string Signature => $"cancel {string.Join(", ", Procedures)}";
}

/// <summary>Ends the run.</summary>
internal sealed record StopStep(string Reason) : Step
{
    public override string Signature => "stop";
}

/// <summary>Saves the run once all of this tick's actions have been taken.</summary>
internal sealed record SnapshotStep(string Name) : Step
{
    public override string Signature => $"snapshot {Name}";
}

internal sealed record DelayStep(Formula Delay) : Step
{
    public override string Signature => $"wait {DurationSignature}";

    public override Formula Duration => Delay;
}

/// <summary>Waits until a condition has held for a time. A time-out ends the procedure and its callers.</summary>
/// <param name="For">In s.</param>
/// <param name="Otherwise">Started after a time-out, to make the plant safe.</param>
internal sealed record WaitStep(Condition Until, double For = 0, Formula? Timeout = null, RunStep? Otherwise = null)
    : Step
{
    public override string Signature => $"wait {Until.Text}";

    public override Formula? Duration => Timeout;
}
