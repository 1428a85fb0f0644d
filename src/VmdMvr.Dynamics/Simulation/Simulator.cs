using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>One run of a script on a plant, as a series of rounds for a host to deliver.</summary>
public sealed partial class Simulator
{
    // As a share of a state's scale. Without it, a stopped pump's flow would decay through the denormal numbers.
    private const double Vanished = 1e-24;

    private readonly Clock _clock;
    private readonly long _lastTick;
    private readonly Round _round;
    private readonly Sequencer _sequencer;
    private readonly Integrator _integrator;
    private readonly IRunObserver[] _observers;
    private readonly double[] _rates;
    private readonly double[] _solved;
    private readonly double[] _vanishingPoints;
    private readonly CancellationToken _interrupt;
    private readonly List<Command> _lateCommands = [];
    private readonly UndoTape _beforeControl;
    private readonly ControlDesk _desk;
    private IEnumerator<Round?> _rounds;
    private long _warnings;
    private bool _tagsHoldObservedTick,
        _hasBegun;

    /// <param name="interrupt">Ends the run at the last whole tick.</param>
    internal Simulator(
        Plant plant,
        Script script,
        RunSettings settings,
        IEnumerable<IRunObserver> observers,
        CancellationToken interrupt = default
    )
    {
        (Plant, _observers, _interrupt) = (plant, [.. observers], interrupt);
        _clock = new Clock(settings.TickLength);
        _lastTick = _clock.TicksIn(settings.Duration);
        _round = new Round(plant, _clock);
        _sequencer = new Sequencer(script, _clock, _round.Notices);
        _round.Notices.AddRange(script.Notices);
        _integrator = Integrator.Create(settings.Method, plant.Flowsheet, settings.Tolerance);
        _rates = new double[_round.State.Length];
        _solved = new double[_round.State.Length];
        _vanishingPoints = [.. plant.Flowsheet.States.Select(state => Vanished * state.Scale)];
        (_beforeControl, _desk) = (new UndoTape(plant.Units), new ControlDesk(this));
        Array.ForEach(plant.ControlUnits, unit => unit.Prepare(_clock, settings.Seed));
        _rounds = Rounds(isResumed: false).GetEnumerator();
    }

    public Plant Plant { get; }

    /// <summary>Null until the run has ended.</summary>
    public RunResult? Result { get; private set; }

    /// <summary>A controller of the user's, called once a tick.</summary>
    public IController? Controller { get; internal init; }

    internal Clock Clock => _clock;

    internal Sequencer Sequencer => _sequencer;

    /// <summary>While it pauses, those of its tick that the observers have yet to get.</summary>
    internal IReadOnlyList<Notice> PendingNotices => _round.Notices;

    /// <summary>The tick in which it waits for its caller, once the loops have had their turn; null to run to the end.</summary>
    internal long? PauseTick { get; set; }

    /// <summary>Works until the units are needed, and returns the round for them; null when the run has ended or pauses.</summary>
    internal Round? NextRound()
    {
        try
        {
            while (Result is null && _rounds.MoveNext() && _rounds.Current is not null)
            {
                if (_round.Recipient is not null)
                {
                    return _round;
                }
            }
        }
        catch (UnitException failure)
        {
            Fail(failure.Unit.Name, failure.Message);
        }
        catch (ControllerException failure)
        {
            Fail("the controller", failure.Message);
        }
        catch (IntegrationException failure)
        {
            Fail("solver", failure.Message);
        }
        catch (OperationCanceledException) when (_interrupt.IsCancellationRequested)
        {
            _round.Notices.Add(new Notice("user", "interrupted", ""));
            End(RunStatus.Interrupted, "interrupted by the user");
        }

        return null;
    }

    /// <summary>Ends the run, because the round's recipient threw in its turn.</summary>
    internal void FailRecipient(Exception cause) => Fail(_round.Recipient?.Name ?? "plant", cause.Message);

    /// <summary>Sets an input in this tick, as if the command had come before the loops' turn.</summary>
    internal void Send(Tag input, double value)
    {
        if (input.Kind != TagKind.Input || !input.Allows(value))
        {
            throw new ArgumentException(
                input.Kind != TagKind.Input
                    ? $"{input.Name} is a {input.Kind.ToString().ToLowerInvariant()}, which cannot be set during a run."
                    : FormattableString.Invariant(
                        $"{input.Name} takes {input.RangeText}, not {input.Unit.FromSi(value):G6}."
                    )
            );
        }

        if (_sequencer.Release(input))
        {
            _lateCommands.Add(new Command(input, value, "controller") { Repeats = true });
        }
    }

    private IEnumerable<Round?> Rounds(bool isResumed)
    {
        for (; ; isResumed = false)
        {
            yield return RoundAfterCommands();

            _sequencer.BeginTick(isResumed);
            while (_sequencer.TryGetCommands(_round.Commands))
            {
                yield return _round.Begin(RoundKind.Command);
                yield return RoundAfterCommands();
            }

            SaveSnapshotsDue();
            for (bool isFirst = true; isFirst || _lateCommands.Count > 0; isFirst = false)
            {
                if (!isFirst)
                {
                    yield return RoundOfLateCommands();
                    yield return RoundAfterCommands();
                }

                yield return RoundOfControl();
                if (_round.Commands.Count > 0)
                {
                    yield return RoundAfterCommands();
                }

                CallController(isFirst);
                while (_lateCommands.Count == 0 && _clock.Tick >= PauseTick && Ending() is null)
                {
                    yield return null;
                }
            }

            Observe();
            if (Ending() is { } status)
            {
                End(status, _sequencer.StopReason);
                yield break;
            }

            Integrate();
        }
    }

    private Round RoundOfControl()
    {
        LogNotices();
        if (Controller is not null || _clock.Tick >= PauseTick || Ending() is not null)
        {
            _beforeControl.Save();
        }

        return _round.Begin(RoundKind.Control);
    }

    private Round RoundOfLateCommands()
    {
        _beforeControl.Load();
        _round.Notices.Clear();
        _round.Commands.AddRange(_lateCommands);
        _lateCommands.Clear();
        return _round.Begin(RoundKind.Command);
    }

    private void CallController(bool isDue)
    {
        try
        {
            (isDue ? Controller : null)?.Control(_clock, _desk);
        }
        catch (Exception cause) when (cause is not OperationCanceledException)
        {
            throw new ControllerException(cause);
        }
    }

    /// <summary>Commands can overwrite states, and signals such as power follow their inputs at once, so all units commit again.</summary>
    private Round RoundAfterCommands()
    {
        _round.Commands.Clear();
        Plant.Flowsheet.ComputeRates(_round.State, _rates);
        return _round.Begin(RoundKind.Commit);
    }

    private RunStatus? Ending() =>
        _sequencer.StopReason is not null ? RunStatus.Stopped
        : _clock.Tick >= _lastTick ? RunStatus.Completed
        : null;

    private void Integrate()
    {
        // On a copy, so that a failure leaves the state of the last whole tick.
        _round.State.CopyTo(_solved);
        _integrator.Advance(_solved, _rates, _clock.TickLength, _interrupt);
        for (int index = 0; index < _solved.Length; index++)
        {
            _round.State[index] = Math.Abs(_solved[index]) < _vanishingPoints[index] ? 0 : _solved[index];
        }

        _clock.Tick++;
        _tagsHoldObservedTick = false;
    }

    private void Observe()
    {
        LogNotices();
        foreach (IRunObserver observer in _observers)
        {
            observer.OnTick(_clock);
        }

        _tagsHoldObservedTick = true;
    }

    private void LogNotices()
    {
        foreach (Notice notice in _round.Notices)
        {
            _warnings += notice.IsWarning ? 1 : 0;
            foreach (IRunObserver observer in _observers)
            {
                observer.OnEvent(_clock.Time, notice);
            }
        }

        _round.Notices.Clear();
    }

    private void Fail(string source, string cause)
    {
        _round.Notices.Add(new Notice(source, "failed", cause));
        End(RunStatus.Failed, FormattableString.Invariant($"{source} failed at {_clock.Time:G15} s: {cause}"));
    }

    private void End(RunStatus status, string? reason)
    {
        LogNotices();
        if (_tagsHoldObservedTick)
        {
            // An abandoned step has left its trial values in the nodes, which analyses read.
            Plant.Flowsheet.ComputeRates(_round.State, _rates);
        }

        foreach (IRunObserver observer in _tagsHoldObservedTick ? _observers : [])
        {
            observer.OnLastTick(_clock);
        }

        Dictionary<Conserved, double> errors = Enum.GetValues<Conserved>()
            .ToDictionary(amount => amount, amount => Plant.Flowsheet.BalanceError(amount, _round.State));
        Result = new RunResult(
            status,
            reason,
            _clock.Time,
            errors,
            _integrator.Statistics,
            _warnings,
            [.. _sequencer.Unfinished]
        );
    }

    private sealed class ControllerException(Exception cause) : Exception(cause.Message, cause);
}
