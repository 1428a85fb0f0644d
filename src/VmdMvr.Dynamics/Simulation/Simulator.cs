using System.Diagnostics.CodeAnalysis;
using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>One run of a script on a plant, as a series of rounds for a host to deliver.</summary>
public sealed class Simulator
{
    private readonly Round _round;
    private readonly PlantSolver _solver;
    private readonly RunLog _log;
    private readonly TickSequence _ticks;
    private readonly CancellationToken _interrupt;

    /// <param name="interrupt">Ends the run at the last whole tick.</param>
    [Experimental(Surface.ForSiblings)]
    public Simulator(
        Plant plant,
        Script script,
        RunSettings settings,
        IEnumerable<IRunObserver> observers,
        IController? controller = null,
        CancellationToken interrupt = default
    )
    {
        Plant = plant;
        Controller = controller;
        _interrupt = interrupt;
        Clock = new Clock(settings.TickLength);
        _round = new Round(plant, Clock);
        _round.Notices.AddRange(script.Notices);
        Sequencer = new Sequencer(script, plant.Trips, Clock, _round.Notices);
        _solver = new PlantSolver(plant, _round, Clock, settings);
        _log = new RunLog(observers, Clock, _round.Notices);
        RunMemory memory = new(plant, Clock, _solver, Sequencer, _log);
        _ticks = new TickSequence(
            plant,
            Clock,
            _round,
            Sequencer,
            _solver,
            _log,
            memory,
            Clock.TicksIn(settings.Duration)
        );
        if (controller is not null)
        {
            ControlDesk desk = new(this);
            _ticks.Controller = () => Call(controller, desk);
        }

        Array.ForEach(plant.ControlUnits, unit => unit.Prepare(Clock, settings.Seed));
    }

    public Plant Plant { get; }

    /// <summary>Null until the run has ended.</summary>
    public RunResult? Result { get; private set; }

    /// <summary>A controller of the user's, called once a tick.</summary>
    public IController? Controller { get; }

    [Experimental(Surface.ForSiblings)]
    public Clock Clock { get; }

    [Experimental(Surface.ForSiblings)]
    public Sequencer Sequencer { get; }

    /// <summary>While it pauses, those of its tick that the observers have yet to get.</summary>
    [Experimental(Surface.ForSiblings)]
    public IReadOnlyList<Notice> PendingNotices => _round.Notices;

    /// <inheritdoc cref="TickSequence.PauseTick"/>
    [Experimental(Surface.ForSiblings)]
    public long? PauseTick
    {
        get => _ticks.PauseTick;
        set => _ticks.PauseTick = value;
    }

    /// <inheritdoc cref="PlantSolver.WaitsForLanes"/>
    internal bool WaitsForLanes => _solver.WaitsForLanes;

    /// <inheritdoc cref="PlantSolver.FitsLanes"/>
    internal bool FitsLanes => _solver.FitsLanes;

    /// <summary>Works until the units are needed, and returns the round for them; null when the run has ended or pauses.</summary>
    [Experimental(Surface.ForSiblings)]
    public Round? NextRound()
    {
        try
        {
            if (Result is null && _ticks.NextRound(_interrupt) is { } round)
            {
                return round;
            }
        }
        catch (RunFailureException failure)
        {
            Fail(failure.Culprit, failure.Message);
        }
        catch (OperationCanceledException) when (_interrupt.IsCancellationRequested)
        {
            _round.Notices.Add(new Notice("user", "interrupted", ""));
            End(RunStatus.Interrupted, "interrupted by the user");
        }

        if (Result is null && _ticks.HasEnded)
        {
            End(Sequencer.StopReason is null ? RunStatus.Completed : RunStatus.Stopped, Sequencer.StopReason);
        }

        return null;
    }

    /// <summary>Ends the run, because the round's recipient threw in its turn.</summary>
    [Experimental(Surface.ForSiblings)]
    public void FailRecipient(Exception cause)
    {
        // The recipient's signal may only have taken its NaN from that of a later unit.
        if (cause is NotFiniteNumberException && Plant.Flowsheet.FirstLostSignal(_round.Outputs) is { } signal)
        {
            Fail(signal.Owner.Name, $"{signal.Name} is not a finite number");
            return;
        }

        Fail(_round.Recipient?.Name ?? "plant", cause.Message);
    }

    /// <summary>Sets an input in this tick, as if the command had come before the loops' turn.</summary>
    /// <exception cref="ArgumentException">It is no input, or the value is out of its range.</exception>
    internal void Send(Tag input, double value)
    {
        if (input.Kind != TagKind.Input)
        {
            throw new ArgumentException(
                $"{input.Name} is a {input.Kind.ToString().ToLowerInvariant()}, which cannot be set during a run."
            );
        }

        if (!input.Allows(value))
        {
            throw new ArgumentException(
                FormattableString.Invariant($"{input.Name} takes {input.RangeText}, not {input.FormatRefused(value)}.")
            );
        }

        if (Sequencer.Release(input))
        {
            _ticks.AddLateCommand(new Command(input, value, "controller") { Repeats = true });
        }
    }

    /// <inheritdoc cref="TickSequence.SetState"/>
    internal void SetState(ReadOnlySpan<double> state) => _ticks.SetState(state);

    /// <summary>Goes on from a snapshot: before the run, while it pauses, or after its end.</summary>
    /// <exception cref="SnapshotException">It does not fit. If it is of this plant, the run is then of no further use.</exception>
    [Experimental(Surface.ForSiblings)]
    public void Restore(Snapshot snapshot)
    {
        _ticks.Restore(snapshot);
        Result = null;
    }

    /// <summary>While it pauses, or after it has completed or stopped.</summary>
    [Experimental(Surface.ForSiblings)]
    public Snapshot TakeSnapshot() => _ticks.TakeSnapshot();

    private void Call(IController controller, ControlDesk desk)
    {
        try
        {
            controller.Control(Clock, desk);
        }
        catch (Exception cause) when (cause is not OperationCanceledException)
        {
            throw new RunFailureException("the controller", cause.Message, cause);
        }
    }

    private void Fail(string source, string cause)
    {
        _round.Notices.Add(new Notice(source, "failed", cause));
        End(RunStatus.Failed, FormattableString.Invariant($"{source} failed at {Clock.Time:G15} s: {cause}"));
    }

    private void End(RunStatus status, string? reason)
    {
        _log.LogEvents();
        if (_log.HasObservedPresentTick)
        {
            // An abandoned step has left its trial values in the flowsheet, from which signals on demand are read.
            _solver.Evaluate();
            _log.LogLastTick();
        }

        Dictionary<Conserved, double> errors = Enum.GetValues<Conserved>()
            .ToDictionary(amount => amount, amount => Plant.Flowsheet.BalanceError(amount, _round.State));
        Result = new RunResult(
            status,
            reason,
            Clock.Time,
            errors,
            _solver.Statistics,
            _log.Warnings,
            [.. Sequencer.Unfinished]
        );
    }
}
