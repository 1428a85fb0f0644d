using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Turns a script into commands. In each tick: ramps and histories, running procedures, the timeline, rules, and histories again.</summary>
/// <remarks>It stops after each action that gives commands, so that the next one finds them carried out.</remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Sequencer
{
    private readonly Script _script;
    private readonly Clock _clock;
    private readonly StepRunner _runner;
    private readonly long[] _dueTicks;
    private readonly RuleWatch[] _rules;
    private readonly Queue<ProcedureRun> _toResume = [];
    private readonly IInputSource[] _histories;
    private readonly Queue<(string Source, IReadOnlyList<Step> Actions)> _fromOutside = [];
    private bool _rampsAreDone;
    private bool _historiesAreDue;
    private int _nextEntry;
    private int _nextRule;

    internal Sequencer(Script script, IEnumerable<ITrip> trips, Clock clock, List<Notice> notices)
    {
        _script = script;
        _clock = clock;
        _histories = [.. script.Histories];
        _runner = new StepRunner(script.Procedures, trips, clock, notices);
        _dueTicks = [.. script.Timeline.Select(entry => clock.TicksIn(entry.At))];
        _rules =
        [
            .. script.Rules.Select(
                (rule, index) => new RuleWatch(rule, FormattableString.Invariant($"rule {index + 1}"), clock, _runner)
            ),
        ];
    }

    /// <summary>Why the script has ended the run, if it has.</summary>
    internal string? StopReason => _runner.StopReason;

    internal IEnumerable<string> Unfinished =>
        _runner
            .Running.Where(run => run.Frames.Count > 0)
            .Select(run => run.Frames[^1])
            .Select(frame =>
                frame.Steps.ElementAtOrDefault(frame.Next) is WaitStep wait
                    ? $"{frame.Name} waits for {wait.Until.Text}"
                    : $"{frame.Name} is under way"
            );

    /// <summary>Where each running procedure stands, and what it waits for.</summary>
    public IEnumerable<(string Procedure, int Step, int Steps, string Waiting)> Positions =>
        _runner.Running.SelectMany(run => run.Frames.Select(frame => PositionOf(run, frame)));

    internal List<string> SnapshotsDue => _runner.SnapshotsDue;

    public bool IsRunning(string procedure) => _runner.IsRunning(procedure);

    /// <summary>Why a trip would keep a procedure from starting now; null if none would.</summary>
    public string? RefusalOf(string procedure) => _runner.RefusalOf(procedure);

    /// <summary>Has actions taken in the next tick, just as the timeline's last entry would be.</summary>
    public void Schedule(string source, IReadOnlyList<Step> actions) => _fromOutside.Enqueue((source, actions));

    /// <summary>Ends the procedures that a trip defeats. It comes after all of a tick's commands.</summary>
    internal void EndDefeated() => _runner.EndDefeated(onlyFresh: false);

    /// <summary>Ends the input's ramp, for a command from outside. False where a history has the input.</summary>
    internal bool Release(Tag input)
    {
        _runner.Ramps.End(input);
        foreach (IInputSource history in _histories)
        {
            if (history.Input == input && !double.IsNaN(history.At(_clock.Time)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Entries are known by what they do, so that a resumed scenario can have others.</summary>
    internal void SaveOrLoad(Archive archive, Func<string, Tag?> find)
    {
        _runner.SaveOrLoad(archive, find);
        archive.Section("timeline");
        foreach ((int index, TimelineEntry entry) in _script.Timeline.Index())
        {
            long due = DueAfter(entry, _clock.Tick - 1);
            bool isDone =
                due == _clock.Tick
                && archive.SaveOrLoadValue(
                    string.Join("; ", entry.Actions.Select(action => action.Signature)),
                    archive.IsLoading ? 0 : 1
                ) != 0;
            _dueTicks[index] =
                !archive.IsLoading ? _dueTicks[index]
                : isDone ? DueAfter(entry, _clock.Tick)
                : due;
        }

        Array.ForEach(_rules, rule => rule.SaveOrLoad(archive));
        if (archive.IsLoading)
        {
            _toResume.Clear();
            _fromOutside.Clear();
        }
    }

    /// <param name="isResumed">In a snapshot's tick, only timeline entries that its run did not have are left.</param>
    internal void BeginTick(bool isResumed)
    {
        _rampsAreDone = isResumed;
        _historiesAreDue = isResumed;
        _nextEntry = 0;
        _nextRule = isResumed ? _rules.Length : 0;
        if (isResumed)
        {
            return;
        }

        foreach (ProcedureRun run in _runner.Running)
        {
            _toResume.Enqueue(run);
        }
    }

    /// <summary>Fills the empty list with the next action's commands. False when the tick has no more.</summary>
    internal bool TryGetCommands(List<Command> commands)
    {
        // The last action may have cut the mains, and the next may restore them.
        if (_rampsAreDone)
        {
            _runner.EndDefeated(onlyFresh: true);
        }

        while (commands.Count == 0)
        {
            if (!_rampsAreDone)
            {
                _rampsAreDone = true;
                _runner.Ramps.AddCommands(commands);
                FollowHistories(commands, evenIfEqual: commands.Count > 0);
            }
            else if (_runner.IsBusy)
            {
                _runner.TakeStep(commands);
                _historiesAreDue |= commands.Count > 0;
            }
            else if (_toResume.TryDequeue(out ProcedureRun? run))
            {
                _runner.Resume(run);
            }
            else if (_nextEntry < _dueTicks.Length)
            {
                // A saved run with a controller can have an entry for every tick, so those that are not due are skipped at once.
                int skipped = _dueTicks.AsSpan(_nextEntry).IndexOfAnyInRange(long.MinValue, _clock.Tick);
                _nextEntry = skipped < 0 ? _dueTicks.Length : _nextEntry + skipped + 1;
                if (skipped >= 0)
                {
                    CheckEntry(_nextEntry - 1);
                }
            }
            else if (_fromOutside.TryDequeue(out var scheduled))
            {
                _runner.Perform(scheduled.Source, scheduled.Actions);
            }
            else if (_nextRule < _rules.Length)
            {
                _rules[_nextRule++].Check();
            }
            else if (_historiesAreDue)
            {
                _historiesAreDue = false;
                FollowHistories(commands, evenIfEqual: false);
            }
            else
            {
                return false;
            }
        }

        return true;
    }

    private (string Procedure, int Step, int Steps, string Waiting) PositionOf(
        ProcedureRun run,
        ProcedureRun.Frame frame
    )
    {
        bool isInnermost = frame == run.Frames[^1];
        Step? step = isInnermost ? frame.Steps.ElementAtOrDefault(frame.Next) : null;
        double waited = (_clock.Tick - run.WaitingSince ?? 0) * _clock.TickLength;
        string left = Clock.Format((run.Duration ?? step?.Duration?.Value ?? 0) - waited);
        string waiting = step switch
        {
            WaitStep wait =>
                $"waits for {wait.Until.Text}; now {wait.Until.Readings()}{(wait.Timeout is null ? "" : $"; gives up in {left}")}",
            DelayStep => $"waits {left} more",
            RampStep ramp =>
                $"ramps {string.Join(" and ", ramp.Targets.Select(target => target.Input.Name))} for {left} more",
            _ => $"waits for {run.Frames[^1].Name} to end",
        };
        return (frame.Name, isInnermost ? frame.Next + 1 : frame.Next, frame.Steps.Count, waiting);
    }

    private void FollowHistories(List<Command> commands, bool evenIfEqual)
    {
        foreach (IInputSource history in _histories)
        {
            double value = history.At(_clock.Time);
            if (!double.IsNaN(value) && (evenIfEqual || value != history.Input.Value))
            {
                commands.Add(new Command(history.Input, value, "history") { Repeats = true });
            }
        }
    }

    private void CheckEntry(int index)
    {
        if (_dueTicks[index] <= _clock.Tick)
        {
            _runner.Perform("timeline", _script.Timeline[index].Actions);
            _dueTicks[index] = DueAfter(_script.Timeline[index], _clock.Tick);
        }
    }

    /// <summary>The first later tick at which an entry is due. Repeats count from the first time, so rounding does not add up.</summary>
    private long DueAfter(TimelineEntry entry, long tick)
    {
        if (_clock.TicksIn(entry.At) > tick || entry.Every is not { } every)
        {
            return _clock.TicksIn(entry.At) > tick ? _clock.TicksIn(entry.At) : long.MaxValue;
        }

        double count = Math.Floor(((tick * _clock.TickLength) - entry.At) / every) + 1;
        double next = entry.At + (every * (_clock.TicksIn(entry.At + (every * count)) > tick ? count : count + 1));
        return next <= entry.Until * (1 + 1e-12) ? Math.Max(_clock.TicksIn(next), tick + 1) : long.MaxValue;
    }
}
