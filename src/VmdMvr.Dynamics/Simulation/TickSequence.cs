using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>The order of a tick: the script, the control units, commands from outside, the record, and the solver.</summary>
/// <remarks>After each round that can change an input or a state, the units commit again, so the next step reads fresh signals.</remarks>
internal sealed class TickSequence(
    Plant plant,
    Clock clock,
    Round round,
    Sequencer sequencer,
    PlantSolver solver,
    RunLog log,
    RunMemory memory,
    long lastTick
)
{
    private readonly ControlUndo _beforeControl = new(plant.Units);
    private readonly List<Command> _lateCommands = new(capacity: 16);
    private readonly ControlUnit[][] _controlRounds = ControlRoundsOf(plant);
    private int _controlRoundsDone;
    private Stage _stage = Stage.Begin;
    private bool _isCommitDue;
    private bool _isStateSet;
    private bool _hasBegun;
    private bool _hasCalledController;

    private enum Stage
    {
        Begin,
        Resume,
        Script,
        BeforeControl,
        Control,
        AfterControl,
        Outside,
        Advance,
    }

    /// <summary>Called once a tick, after the control units' turn.</summary>
    public Action? Controller { get; set; }

    /// <summary>The tick in which it waits for its caller, once the loops have had their turn; null to run to the end.</summary>
    public long? PauseTick { get; set; }

    /// <summary>Whether the last tick has been recorded.</summary>
    public bool HasEnded { get; private set; }

    private bool HasLateChanges => _isStateSet || _lateCommands.Count > 0;

    private bool IsLastTick => sequencer.StopReason is not null || clock.Tick >= lastTick;

    /// <summary>Works until the units are needed, and returns the round for them; null when it has ended, pauses or waits for the lanes.</summary>
    /// <exception cref="RunFailureException">The solver, the script or the controller has failed.</exception>
    public Round? NextRound(CancellationToken interrupt)
    {
        while (!HasEnded && !IsPausing())
        {
            if ((_isCommitDue ? Commit() : TakeStage(interrupt)) is { Recipient: not null } next)
            {
                return next;
            }

            if (solver.WaitsForLanes)
            {
                break;
            }
        }

        return null;
    }

    /// <summary>Has a command carried out in this tick, as if it had come before the control units' turn.</summary>
    public void AddLateCommand(Command command) => _lateCommands.Add(command);

    /// <summary>While it pauses: gives the plant another state, as if that had come before the control units' turn.</summary>
    public void SetState(ReadOnlySpan<double> state)
    {
        solver.SetState(state);
        _isStateSet = true;
    }

    /// <summary>While it pauses, or after its end. The control units' last turn is left out, as in any snapshot.</summary>
    public Snapshot TakeSnapshot()
    {
        ControlUndo afterControl = new(plant.Units);
        afterControl.Save();
        _beforeControl.Load();
        Snapshot snapshot = memory.Capture();
        afterControl.Load();
        return snapshot;
    }

    /// <exception cref="SnapshotException">It does not fit.</exception>
    public void Restore(Snapshot snapshot)
    {
        memory.Restore(snapshot, lastTick);
        solver.Prime();
        _lateCommands.Clear();
        _isStateSet = false;

        // Before the first tick, the notices are those about the files, which still hold.
        if (_hasBegun)
        {
            round.Notices.Clear();
        }

        round.MustAllCommit = true;
        HasEnded = false;
        _isCommitDue = false;
        _stage = Stage.Resume;
    }

    /// <summary>Where equations read sensors, the sensors have a round of their own, so that loops see the result in the same tick.</summary>
    private static ControlUnit[][] ControlRoundsOf(Plant plant)
    {
        bool readsSensors = plant.Flowsheet.Layout.Inputs.Any(tag => tag.Owner is Sensor);
        return [.. plant.ControlUnits.GroupBy(unit => readsSensors && unit is Sensor).Select(units => units.ToArray())];
    }

    private bool IsPausing() =>
        _stage == Stage.Outside
        && _hasCalledController
        && !_isCommitDue
        && !HasLateChanges
        && clock.Tick >= PauseTick
        && !IsLastTick;

    private Round? TakeStage(CancellationToken interrupt) =>
        _stage switch
        {
            Stage.Begin or Stage.Resume => BeginTick(),
            Stage.Script => TakeScriptStep(),
            Stage.BeforeControl => BeginControl(),
            Stage.Control => TakeControlRound(),
            Stage.AfterControl => EndControl(),
            Stage.Outside => FinishTick(interrupt),
            _ => Advance(),
        };

    private Round Commit()
    {
        _isCommitDue = false;
        solver.Evaluate();
        return round.BeginCommit();
    }

    private Round BeginTick()
    {
        sequencer.BeginTick(isResumed: _stage == Stage.Resume);
        _hasCalledController = false;
        _stage = Stage.Script;
        return Commit();
    }

    private Round? TakeScriptStep()
    {
        if (sequencer.TryGetCommands(round.Commands))
        {
            _isCommitDue = true;
            return round.BeginCommands();
        }

        _hasBegun = true;
        _stage = Stage.BeforeControl;
        if (sequencer.SnapshotsDue.Count > 0)
        {
            log.LogEvents();
            Snapshot snapshot = memory.Capture();
            foreach (string name in sequencer.SnapshotsDue)
            {
                log.LogSnapshot(name, snapshot);
            }

            sequencer.SnapshotsDue.Clear();
        }

        return null;
    }

    private Round? BeginControl()
    {
        log.LogEvents();
        if (Controller is not null || clock.Tick >= PauseTick || IsLastTick)
        {
            _beforeControl.Save();
        }

        _controlRoundsDone = 0;
        _stage = Stage.Control;
        return null;
    }

    private Round? TakeControlRound()
    {
        if (_controlRoundsDone == _controlRounds.Length)
        {
            _stage = Stage.Outside;
            return null;
        }

        _stage = Stage.AfterControl;
        return round.BeginControl(_controlRounds[_controlRoundsDone++]);
    }

    private Round? EndControl()
    {
        // Actuators and sensors change what the equations read without a command.
        _isCommitDue = round.Commands.Count > 0 || plant.Flowsheet.TakeInputs();
        _stage = Stage.Control;
        return null;
    }

    private Round? FinishTick(CancellationToken interrupt)
    {
        if (!_hasCalledController)
        {
            _hasCalledController = true;
            Controller?.Invoke();
            return null;
        }

        if (HasLateChanges)
        {
            return RepeatWithLateCommands();
        }

        sequencer.EndDefeated();
        log.LogTick();
        HasEnded = IsLastTick;
        if (!HasEnded)
        {
            solver.BeginAdvance(interrupt);
            _stage = Stage.Advance;
        }

        return null;
    }

    private Round? Advance()
    {
        if (solver.TryAdvance())
        {
            clock.Tick++;
            _stage = Stage.Begin;
        }

        return null;
    }

    /// <summary>Undoes the control units' turn, which they take again after the commands.</summary>
    private Round RepeatWithLateCommands()
    {
        _beforeControl.Load();
        round.MustAllCommit = true;
        round.Notices.Clear();
        round.Commands.AddRange(_lateCommands);
        _lateCommands.Clear();
        _isStateSet = false;
        _isCommitDue = true;
        _stage = Stage.BeforeControl;
        return round.BeginCommands();
    }
}
