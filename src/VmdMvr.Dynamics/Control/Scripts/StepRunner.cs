using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Control;

/// <summary>Carries out steps, one at a time, and keeps the procedures that are under way.</summary>
internal sealed class StepRunner(
    IReadOnlyDictionary<string, IReadOnlyList<Step>> procedures,
    IEnumerable<ITrip> trips,
    Clock clock,
    List<Notice> notices
)
{
    // Runs that can take a step in this tick. A procedure that an action starts goes on top, so it goes first.
    private readonly Stack<ProcedureRun> _busy = [];

    private readonly DefeatedProcedures[] _defeated =
    [
        .. trips.Select(trip => new DefeatedProcedures(trip, procedures)),
    ];

    public Ramps Ramps { get; } = new(clock);

    /// <summary>The procedures that have begun and not ended, oldest first.</summary>
    public List<ProcedureRun> Running { get; } = [];

    public string? StopReason { get; private set; }

    /// <summary>The names of the snapshots that this tick is to save.</summary>
    public List<string> SnapshotsDue { get; } = [];

    public bool IsBusy => _busy.Count > 0;

    public void Log(string source, string happening, string detail) =>
        notices.Add(new Notice(source, happening, detail));

    /// <summary>Begins the actions of a timeline entry or a rule.</summary>
    public void Perform(string source, IReadOnlyList<Step> actions) =>
        _busy.Push(new ProcedureRun(isProcedure: false) { Frames = { new(source, actions) } });

    public bool IsRunning(string procedure)
    {
        foreach (ProcedureRun run in Running)
        {
            if (run.IsIn(procedure))
            {
                return true;
            }
        }

        return false;
    }

    public void Resume(ProcedureRun run) => _busy.Push(run);

    public void TakeStep(List<Command> commands)
    {
        ProcedureRun run = _busy.Peek();
        if (run.Frames is not [.., var frame])
        {
            Running.Remove(_busy.Pop());
        }
        else if (frame.Next == frame.Steps.Count)
        {
            run.Frames.RemoveAt(run.Frames.Count - 1);
            if (run.IsProcedure)
            {
                Log(frame.Name, "end", "");
            }
        }
        else if (run.WaitingSince is not { } since)
        {
            Begin(frame.Steps[frame.Next], run, frame.Name, commands);
            frame.Next += run.WaitingSince is null ? 1 : 0;
        }
        else if (HasWaited(frame.Steps[frame.Next], run, frame.Name, clock.Tick - since))
        {
            run.WaitingSince = null;
            run.TrueSince = null;
            run.Duration = null;
            frame.Next++;
        }
        else if (run.Frames.Count > 0)
        {
            _busy.Pop();
        }
    }

    /// <summary>Ends the ramps of what a new trip holds, and each procedure that a trip defeats, with its callers.</summary>
    /// <param name="onlyFresh">True to leave out the trips that it has answered before.</param>
    public void EndDefeated(bool onlyFresh)
    {
        foreach (DefeatedProcedures defeated in _defeated)
        {
            ITrip trip = defeated.Trip;
            if (!defeated.News.IsFresh && (onlyFresh || Running.Count == 0 || !trip.IsHolding))
            {
                continue;
            }

            foreach (ProcedureRun run in Running)
            {
                if (defeated.Ends(run))
                {
                    Abandon(run, "canceled", $"by the trip of {trip.Name}");
                }
            }

            if (defeated.News.IsFresh)
            {
                defeated.News.IsFresh = false;
                foreach ((Tag input, _) in trip.Holds)
                {
                    Ramps.End(input);
                }
            }
        }
    }

    public void SaveOrLoad(Archive archive, Func<string, Tag?> find)
    {
        Running.RemoveAll(run => run.Frames.Count == 0);
        archive.Section("script");
        int count = archive.SaveOrLoadCount("procedures", Running.Count);
        if (archive.IsLoading)
        {
            Running.Clear();
            _busy.Clear();
            StopReason = null;
        }

        for (int index = 0; index < count; index++)
        {
            Running.AddRange(archive.IsLoading ? [new ProcedureRun(isProcedure: true)] : []);
            archive.Section($"procedure {index + 1}");
            Running[index].SaveOrLoad(archive, procedures);
        }

        Ramps.SaveOrLoad(archive, Running, find);
    }

    private static string Describe(Tag input, double value) => $"{input.Name} = {input.Format(value)}";

    /// <exception cref="RunFailureException">It has no finite value.</exception>
    private static double ValueOf(Formula formula, string source, string what) =>
        formula.Value is var value && double.IsFinite(value)
            ? value
            : throw new RunFailureException(source, $"{what} is {formula.Text}, which is not a finite number");

    /// <summary>In s. A time that comes out negative has already passed.</summary>
    private static double DurationOf(Step step, string source) =>
        step.Duration is { } duration ? Math.Max(ValueOf(duration, source, "its time"), 0) : double.PositiveInfinity;

    private void Begin(Step step, ProcedureRun run, string source, List<Command> commands)
    {
        switch (step)
        {
            case SetStep set:
                Set(set.Assignments, source, commands);
                break;
            case RampStep ramp when clock.TicksIn(DurationOf(ramp, source)) == 0:
                Set(ramp.Assignments, source, commands);
                break;
            case RampStep ramp:
                StartRamps(ramp, run, source);
                break;
            case RunStep call:
                Call(call.Procedure, run, source);
                break;
            case CancelStep cancel:
                Cancel(cancel.Procedures, run, source);
                break;
            case StopStep stop:
                StopReason ??= stop.Reason;
                Log(source, "stop", stop.Reason);
                break;
            case SnapshotStep snapshot:
                SnapshotsDue.Add(snapshot.Name);
                Log(source, "snapshot", snapshot.Name);
                break;
            case DelayStep delay:
                run.WaitingSince = clock.Tick;
                run.Duration = DurationOf(delay, source);
                Log(source, "wait", Clock.Format(run.Duration.Value));
                break;
            case WaitStep wait:
                run.WaitingSince = clock.Tick;
                run.Duration = DurationOf(wait, source);
                Log(source, "wait", wait.Until.Text);
                break;
        }
    }

    private void Set(IReadOnlyList<Assignment> assignments, string source, List<Command> commands)
    {
        foreach ((Tag input, Formula formula) in assignments)
        {
            // What will be refused still goes to the unit, which logs why.
            double value = input.WithoutRoundOff(ValueOf(formula, source, $"the value for {input.Name}"));
            commands.Add(new Command(input, value, source));
            if (input.Refusal(value) is null)
            {
                Ramps.End(input);
                Log(source, "set", Describe(input, value));
            }
        }
    }

    private void StartRamps(RampStep ramp, ProcedureRun run, string source)
    {
        double duration = DurationOf(ramp, source);
        foreach ((Tag input, Formula formula) in ramp.Targets)
        {
            double target = input.WithoutRoundOff(ValueOf(formula, source, $"the target for {input.Name}"));
            if (input.Refusal(target) is { } refusal)
            {
                Log(source, "refused", $"a ramp to {Describe(input, target)}: {refusal}");
            }
            else
            {
                Ramps.Start(input, target, clock.TicksIn(duration), source, run);
                notices.Add(
                    new Notice(source, "ramp", $"{Describe(input, target)} over {Clock.Format(duration)}")
                    {
                        Subject = input.Name,
                    }
                );
            }
        }

        if (run.IsProcedure)
        {
            run.WaitingSince = clock.Tick;
            run.Duration = duration;
        }
    }

    /// <summary>Why a procedure cannot start now; null if it can.</summary>
    public string? RefusalOf(string procedure) =>
        TripAgainst(procedure) is { } trip
            ? $"{procedure}, because of the trip of {trip.Name}; set {trip.Release.Name} first"
            : null;

    private void Call(string name, ProcedureRun caller, string source)
    {
        if (IsRunning(name))
        {
            Log(source, "skipped", $"{name} is already running");
            return;
        }

        if (RefusalOf(name) is { } refusal)
        {
            Log(source, "refused", refusal);
            if (caller.IsProcedure)
            {
                Abandon(caller, "canceled", $"with {name}");
            }

            return;
        }

        ProcedureRun callee = caller;
        if (!caller.IsProcedure)
        {
            callee = new ProcedureRun(isProcedure: true);
            Running.Add(callee);
            _busy.Push(callee);
        }

        callee.Frames.Add(new(name, procedures[name]));
        Log(source, "run", name);
    }

    private ITrip? TripAgainst(string procedure)
    {
        foreach (DefeatedProcedures defeated in _defeated)
        {
            if (defeated.Defeats(procedure))
            {
                return defeated.Trip;
            }
        }

        return null;
    }

    private void Cancel(IReadOnlyList<string> names, ProcedureRun canceller, string source)
    {
        foreach (ProcedureRun run in Running.Where(run => run != canceller && names.Any(run.IsIn)))
        {
            Abandon(run, "canceled", $"by {source}");
        }
    }

    private bool HasWaited(Step step, ProcedureRun run, string source, long ticks)
    {
        double duration = run.Duration ??= DurationOf(step, source);
        bool isTimeUp = ticks >= clock.TicksIn(duration);
        if (step is not WaitStep wait)
        {
            return isTimeUp;
        }

        run.TrueSince = wait.Until.IsTrue ? run.TrueSince ?? clock.Tick : null;
        if (clock.Tick - run.TrueSince >= clock.TicksIn(wait.For))
        {
            Log(source, "met", wait.Until.Readings());
            return true;
        }

        if (isTimeUp)
        {
            Abandon(
                run,
                "timeout",
                $"ended after waiting {Clock.Format(duration)} for {wait.Until.Text}; now {wait.Until.Readings()}{(wait.Otherwise is { } next ? $"; {next.Procedure} follows" : "")}"
            );
            if (wait.Otherwise is { } otherwise)
            {
                Perform(source, [otherwise]);
            }
        }

        return false;
    }

    private void Abandon(ProcedureRun run, string happening, string why)
    {
        Log(run.Frames[^1].Name, happening, why);
        for (int caller = run.Frames.Count - 2; caller >= 0; caller--)
        {
            Log(run.Frames[caller].Name, "canceled", $"with {run.Frames[caller + 1].Name}");
        }

        run.Frames.Clear();
        Ramps.EndAll(run);
    }
}
