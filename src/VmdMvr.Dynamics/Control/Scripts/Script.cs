using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Control;

/// <summary>What is done to a plant during a run. Times are in seconds.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record Script(
    IReadOnlyList<TimelineEntry> Timeline,
    IReadOnlyDictionary<string, IReadOnlyList<Step>> Procedures,
    IReadOnlyList<Rule> Rules
)
{
    /// <summary>Tables and test signals.</summary>
    public IReadOnlyList<IInputSource> Histories { get; init; } = [];

    /// <summary>What to log before the first tick, such as doubts about the files.</summary>
    public IReadOnlyList<Notice> Notices { get; init; } = [];

    public static Script Empty { get; } = new([], new Dictionary<string, IReadOnlyList<Step>>(), []);

    /// <summary>Why nothing else can set an input at a time in s; null if it is free then.</summary>
    public string? RefusalAt(double time, Tag input) =>
        Histories.Any(history => history.Input == input && !double.IsNaN(history.At(time)))
            ? "it follows a history or a test signal"
            : null;

    /// <summary>The inputs that any of its steps sets or ramps.</summary>
    public IEnumerable<Tag> InputsSet =>
        AllSteps.SelectMany(step => step.Assignments).Select(assignment => assignment.Input).Distinct();

    /// <summary>Those of its timeline, its rules and its procedures.</summary>
    public IEnumerable<Step> AllSteps =>
        Timeline
            .SelectMany(entry => entry.Actions)
            .Concat(Rules.SelectMany(rule => rule.Actions))
            .Concat(Procedures.Values.SelectMany(steps => steps));

    /// <summary>The inputs that its timeline and rules set, themselves or by the procedures that they can lead to.</summary>
    public IEnumerable<Tag> InputsSetWhenRun
    {
        get
        {
            List<Step> steps =
            [
                .. Timeline.SelectMany(entry => entry.Actions),
                .. Rules.SelectMany(rule => rule.Actions),
            ];
            HashSet<string> reached = [];
            for (int next = 0; next < steps.Count; next++)
            {
                if (
                    ((steps[next] as WaitStep)?.Otherwise ?? steps[next]) is RunStep call
                    && reached.Add(call.Procedure)
                )
                {
                    steps.AddRange(Procedures[call.Procedure]);
                }
            }

            return steps.SelectMany(step => step.Assignments).Select(assignment => assignment.Input).Distinct();
        }
    }
}

/// <summary>Actions by the clock: once, or again at an interval up to and including <paramref name="Until"/>.</summary>
[Experimental(Surface.ForSiblings)]
public sealed record TimelineEntry(
    double At,
    IReadOnlyList<Step> Actions,
    double? Every = null,
    double Until = double.PositiveInfinity
);

/// <summary>Actions that fire when a condition has turned true and held for a time.</summary>
/// <param name="Every">Fires it again at this interval while the condition stays true.</param>
[Experimental(Surface.ForSiblings)]
public sealed record Rule(Condition When, IReadOnlyList<Step> Actions, double For = 0, double? Every = null);
