using VmdMvr.Dynamics.Control;
using VmdMvr.Dynamics.Flowsheets;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Simulation;

/// <summary>Evaluates a run's flowsheet, and moves its holdups from one tick to the next.</summary>
internal sealed class PlantSolver
{
    // A jump in a rate takes the solver some tens of attempts. This many in a tick mean that it jumps again and again.
    private const int AttemptsOfChatter = 500;

    // In s: several times what a gas space and its shell take to follow a membrane.
    private const double SettlingTime = 0.5;

    private readonly Plant _plant;
    private readonly Flowsheet _flowsheet;
    private readonly Round _round;
    private readonly Clock _clock;
    private readonly Integrator _integrator;
    private readonly double[] _rates;
    private long _attemptsBefore;
    private bool _hasWarnedOfChatter;

    public PlantSolver(Plant plant, Round round, Clock clock, RunSettings settings)
    {
        _plant = plant;
        _flowsheet = plant.Flowsheet;
        _round = round;
        _clock = clock;
        _integrator = new Integrator(settings.Method, _flowsheet, settings.Tolerance, (state, rates) =>
            _flowsheet.Evaluation.ComputeRates(state, rates, withOutputs: true)
        );
        _rates = new double[round.State.Length];
        _flowsheet.Overwritten = _integrator.DropCarriedCorrection;

        Prime();
    }

    public SolverStatistics Statistics => _integrator.Statistics;

    /// <inheritdoc cref="Integrator.FitsLanes"/>
    public bool FitsLanes => _integrator.FitsLanes;

    /// <summary>Whether it has stopped for a step, which is to be tried in all lanes at once.</summary>
    public bool WaitsForLanes { get; private set; }

    /// <summary>Gives every signal its value at the round's state, before a run starts or resumes.</summary>
    /// <remarks>A sensor shows its signal until its first turn, and an equation may read it. So each sensor can need a pass.</remarks>
    public void Prime()
    {
        WaitsForLanes = false;
        SetTime();
        _flowsheet.MoveTo(_round.State);
        int sensors = _flowsheet.Layout.Inputs.Count(tag => tag.Owner is Sensor);
        for (int pass = 0; pass <= sensors && _flowsheet.TakeInputs(); pass++)
        {
            _flowsheet.MoveTo(_round.State);
        }
    }

    /// <summary>Gives the round another state, between ticks.</summary>
    public void SetState(ReadOnlySpan<double> state)
    {
        state.CopyTo(_round.State);
        _integrator.DropCarriedCorrection();
    }

    /// <summary>Gives the round the outputs at its state, with the inputs now in force.</summary>
    public void Evaluate()
    {
        SetTime();
        _flowsheet.Evaluate(_round.State, _rates, _round.Outputs);
    }

    /// <summary>Starts to move the round's state on by a tick, from the last evaluation.</summary>
    public void BeginAdvance(CancellationToken interrupt)
    {
        WaitsForLanes = false;
        _attemptsBefore = Statistics.Steps + Statistics.RejectedSteps;
        _integrator.Begin(_round.State, _rates, _clock.TickLength, interrupt);
    }

    /// <summary>True once the round has the next tick's state. A failure leaves it as it was.</summary>
    /// <remarks>A run in a lane returns false where it needs rates. It goes on when the lanes have been served.</remarks>
    /// <exception cref="RunFailureException">No step meets the tolerance.</exception>
    public bool TryAdvance()
    {
        NodeValues values = _flowsheet.Evaluation.Values;
        if (WaitsForLanes && values.Lanes is not null)
        {
            _flowsheet.Evaluation.NoteServed(_integrator.TakeFrom(values.Lanes.Forecast, values.Lane));
        }
        else if (WaitsForLanes)
        {
            // It has left its lane before that was served.
            _integrator.ServeAlone();
        }

        WaitsForLanes = false;
        try
        {
            while (_integrator.Continue())
            {
                if (values.Lanes is not null)
                {
                    _integrator.GiveTo(values.Lanes.Forecast, values.Lane);
                    WaitsForLanes = true;
                    return false;
                }

                _integrator.ServeAlone();
            }
        }
        catch (IntegrationException failure)
        {
            throw FirstLostValue([.. _integrator.State]) ?? new RunFailureException("solver", failure.Message);
        }

        _integrator.State.CopyTo(_round.State);
        if (Statistics.Steps + Statistics.RejectedSteps - _attemptsBefore > AttemptsOfChatter)
        {
            WarnOfChatter(_flowsheet.Origins[_integrator.WorstState]);
        }

        return true;
    }

    public void SaveOrLoad(Archive archive)
    {
        _flowsheet.SaveOrLoad(archive, _round.State);
        archive.Section("solver");
        _integrator.SaveOrLoad(archive);
        archive.SaveOrLoad("warned of chatter", ref _hasWarnedOfChatter);
    }

    /// <summary>Lets the holdups of a snapshot from version 0.1 find the balance that today's cells give them.</summary>
    /// <remarks>
    /// That version's laws saw a cell's outlet, and not its mean. Without this, the first row would show a jump in the flux.
    /// Only conserved amounts move, so the balances still close, and speeds, positions and totals stay as they were saved.
    /// </remarks>
    public void SettleHoldups()
    {
        // In still liquid, a cell's mean is its outlet.
        if (
            !_flowsheet
                .Origins.Zip(_round.State)
                .Any(state => state is ({ Label: "flow", Kind: StateKind.Physical }, > 0))
        )
        {
            return;
        }

        Evaluate();
        double[] settled = [.. _round.State];
        try
        {
            Integrator
                .Create(IntegrationMethod.Stiff, _flowsheet, RunSettings.DefaultTolerance)
                .Advance(settled, _rates, SettlingTime);
        }
        catch (IntegrationException)
        {
            // The run's first tick meets the same failure, and reports it.
            return;
        }

        foreach ((int index, StateOrigin origin) in _flowsheet.Origins.Index())
        {
            if (origin.Balance is not null)
            {
                _round.State[index] = settled[index];
            }
        }
    }

    private void SetTime()
    {
        _plant.Time.Value = _clock.Time;
        if (_flowsheet.Layout.TimeState is { } time)
        {
            _round.State[time] = _clock.Time;
        }
    }

    private void WarnOfChatter(StateOrigin state)
    {
        if (state.Kind == StateKind.UserWritten && !_hasWarnedOfChatter)
        {
            _hasWarnedOfChatter = true;
            _round.Notices.Add(
                new Notice(
                    state.Owner.Name,
                    "warning",
                    $"{state.Name} takes the solver hundreds of steps a tick, which slows the run; if its rate switches back and forth, smooth that with tanh"
                )
            );
        }
    }

    /// <summary>The signal or the rate that stops being finite just past where the solver has stuck, if one does.</summary>
    private RunFailureException? FirstLostValue(double[] stuck)
    {
        double[] stuckRates = new double[stuck.Length];
        double[] rates = new double[stuck.Length];
        double[] outputs = new double[_flowsheet.OutputCount];
        _flowsheet.ComputeRates(stuck, stuckRates);
        foreach (double ahead in new[] { 0, 1e-12, 1e-9, 1e-6 })
        {
            double[] state =
            [
                .. stuck.Zip(stuckRates, (value, rate) =>
                    ahead == 0 ? value : value + (ahead * _clock.TickLength * rate)
                ),
            ];
            _flowsheet.Evaluate(state, rates, outputs);
            if ((LostSignal(outputs) ?? LostRate(rates)) is { } failure)
            {
                return failure;
            }
        }

        return null;
    }

    private RunFailureException? LostSignal(double[] outputs) =>
        _flowsheet.FirstLostSignal(outputs) is { } signal
            ? new RunFailureException(signal.Owner.Name, $"{signal.Name} is not a finite number")
            : null;

    /// <summary>A user's own equation comes first, since the holdups that it feeds lose their rates with it.</summary>
    private RunFailureException? LostRate(double[] rates) =>
        _flowsheet
            .Origins.Where((origin, index) => !double.IsFinite(rates[index]) && !origin.IsTotal)
            .OrderBy(origin => origin.Kind != StateKind.UserWritten)
            .Select(origin => new RunFailureException(
                origin.Owner.Name,
                $"the rate of {origin.Name} is not a finite number"
                    + (origin.Kind == StateKind.UserWritten ? "; guard a root with max(x, 0), and a ratio with if" : "")
            ))
            .FirstOrDefault();
}
