using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>What is done to a plant during a run. Times are in seconds.</summary>
internal sealed record Script(
    IReadOnlyList<TimelineEntry> Timeline,
    IReadOnlyDictionary<string, IReadOnlyList<Step>> Procedures,
    IReadOnlyList<Rule> Rules
)
{
    /// <summary>Tables and test signals.</summary>
    internal IReadOnlyList<IInputSource> Histories { get; init; } = [];

    /// <summary>What to log before the first tick, such as doubts about the files.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public static Script Empty { get; } = new([], new Dictionary<string, IReadOnlyList<Step>>(), []);

    /// <summary>The inputs that any of its steps sets or ramps.</summary>
    public IEnumerable<Tag> InputsSet =>
        Timeline
            .SelectMany(entry => entry.Actions)
            .Concat(Rules.SelectMany(rule => rule.Actions))
            .Concat(Procedures.Values.SelectMany(steps => steps))
            .SelectMany(step =>
                step switch
                {
                    SetStep set => [set.Assignment],
                    RampStep ramp => ramp.Assignments,
                    _ => [],
                }
            )
            .Select(assignment => assignment.Input)
            .Distinct();
}

/// <summary>Actions by the clock: once, or again at an interval up to and including <paramref name="Until"/>.</summary>
internal sealed record TimelineEntry(
    double At,
    IReadOnlyList<Step> Actions,
    double? Every = null,
    double Until = double.PositiveInfinity
);

/// <summary>Actions that fire when a condition has turned true and held for a time.</summary>
/// <param name="Every">Fires it again at this interval while the condition stays true.</param>
internal sealed record Rule(Condition When, IReadOnlyList<Step> Actions, double For = 0, double? Every = null);

internal readonly record struct Assignment(Tag Input, Operand Value);

/// <summary>An action of the timeline or a rule, or a step of a procedure.</summary>
internal abstract record Step
{
    /// <summary>Tells it from any step that does something else, so that a resumed run can recognize it.</summary>
    internal string Signature =>
        this switch
        {
            SetStep set => $"set {Describe(set.Assignment)}",
            RampStep ramp => FormattableString.Invariant(
                $"ramp {string.Join(", ", ramp.Assignments.Select(Describe))} over {ramp.Over:G12}"
            ),
            RunStep run => $"run {run.Procedure}",
            CancelStep cancel => $"cancel {string.Join(", ", cancel.Procedures)}",
            SnapshotStep snapshot => $"snapshot {snapshot.Name}",
            DelayStep delay => FormattableString.Invariant($"wait {delay.Duration:G12}"),
            WaitStep wait => $"wait {wait.Until.Text}",
            _ => "stop",
        };

    private static string Describe(Assignment assignment) =>
        FormattableString.Invariant(
            $"{assignment.Input} = {assignment.Value.Tag}{assignment.Value.Constant:+0.######e0;-0.######e0}"
        );
}

internal sealed record SetStep(Assignment Assignment) : Step;

/// <summary>Moves inputs linearly from where they are. A procedure waits for its ramp to end.</summary>
internal sealed record RampStep(IReadOnlyList<Assignment> Assignments, double Over) : Step;

/// <summary>Starts a procedure. Another procedure waits for it to end.</summary>
internal sealed record RunStep(string Procedure) : Step;

/// <summary>Ends procedures where they stand, with their ramps and their callers.</summary>
internal sealed record CancelStep(IReadOnlyList<string> Procedures) : Step;

/// <summary>Ends the run.</summary>
internal sealed record StopStep(string Reason) : Step;

/// <summary>Saves the run once all of this tick's actions have been taken.</summary>
internal sealed record SnapshotStep(string Name) : Step;

internal sealed record DelayStep(double Duration) : Step;

/// <summary>Waits until a condition has held for a time. A time-out ends the procedure and its callers.</summary>
/// <param name="Otherwise">Started after a time-out, to make the plant safe.</param>
internal sealed record WaitStep(Condition Until, double For = 0, double? Timeout = null, RunStep? Otherwise = null)
    : Step;
