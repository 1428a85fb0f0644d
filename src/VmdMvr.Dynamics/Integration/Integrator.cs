using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Integration;

public enum IntegrationMethod
{
    /// <summary>A linearly implicit method of order 3, which takes one evaluation of the rates a step.</summary>
    Stiff,

    /// <summary>The Dormand-Prince 5(4) pair.</summary>
    Explicit,
}

/// <summary>Crosses intervals in steps, within a tolerance.</summary>
/// <remarks>
/// Advancing allocates nothing. It pauses wherever it needs rates, so that a caller can serve several integrators at once.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Integrator
{
    // At the edge of where a rate is finite, steps too short to move the state pass, and longer ones have no value.
    // So the solver gives up once this many steps from one state have had none.
    private const int MostLostInPlace = 100;

    // The stiff method estimates the error of order 2, and goes on at order 3. On the built-in plants,
    // this share of its estimate keeps the error at the ticks under that of version 0.1.
    private const double PessimismOfStiff = 2;

    // As shares of the tolerance. An interval's end is seen, so only a small correction is carried past it.
    // A step with a far larger error says nothing about the next, nor does one whose error is as large as the state.
    private const double LargestCarriedPastEnd = 0.1;
    private const double WildError = 1e6;

    // As a share of a state's scale. Without it, a stopped pump's flow would decay through the denormal numbers.
    private const double Vanished = 1e-24;

    private readonly IOdeSystem _system;
    private readonly IStepMethod _method;
    private readonly StiffStep? _stiff;
    private readonly ErrorNorm _norm;
    private readonly StepControl _steps;
    private readonly RateFunction _countedRates;
    private readonly double[] _vanishingPoints;
    private readonly double _wildError;
    private Need _need;
    private CancellationToken _interrupt;
    private int _attempts;
    private int _lostInPlace;

    /// <param name="computeRates">The system's rates.</param>
    internal Integrator(IntegrationMethod method, IOdeSystem system, double tolerance, RateFunction computeRates)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        _system = system;
        _wildError = Math.Min(WildError, 1 / tolerance);
        _vanishingPoints = Vectors.Create(system.States, state => Vanished * state.Scale);
        _stiff = method == IntegrationMethod.Stiff ? new StiffStep(system, Statistics, _vanishingPoints) : null;
        _method = _stiff ?? (IStepMethod)new DormandPrince(system.States.Count);
        _norm = new ErrorNorm(system.States, tolerance, _stiff is null ? 1 : PessimismOfStiff);
        _steps = new StepControl(_method.EstimateOrder);
        Work = new StepWork(system.States.Count);
        _countedRates = (state, rates) =>
        {
            Statistics.RateEvaluations++;
            computeRates(state, rates);
        };
    }

    private enum Need
    {
        None,
        Step,

        /// <summary>The state is no longer where the last step has taken its rates.</summary>
        RatesAtState,
    }

    /// <summary>Past this many steps, advancing fails rather than seem to hang.</summary>
    public int MostAttemptsPerInterval { get; set; } = 2_000_000;

    internal SolverStatistics Statistics { get; } = new();

    /// <summary>How far it has come. The last rates of every interval are taken at its end.</summary>
    internal Span<double> State => Work.State.AsSpan(0, Work.Size);

    /// <summary>Whether lanes can serve it.</summary>
    internal bool FitsLanes => _stiff is not null;

    /// <inheritdoc cref="ErrorNorm.WorstState"/>
    internal int WorstState => _norm.WorstState;

    private StepWork Work { get; }

    public static Integrator Create(IntegrationMethod method, IOdeSystem system, double tolerance) =>
        new(method, system, tolerance, system.ComputeRates);

    /// <summary>Moves <paramref name="state"/> to the end of the interval.</summary>
    /// <param name="rates">f(state), which the caller has from sampling the system.</param>
    /// <exception cref="IntegrationException">No step meets the tolerance. The state is then where it has stuck.</exception>
    public void Advance(
        Span<double> state,
        ReadOnlySpan<double> rates,
        double interval,
        CancellationToken interrupt = default
    )
    {
        Begin(state, rates, interval, interrupt);
        try
        {
            while (Continue())
            {
                ServeAlone();
            }
        }
        finally
        {
            State.CopyTo(state);
        }
    }

    /// <summary>Starts an interval, which <see cref="Continue"/> then crosses.</summary>
    internal void Begin(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double interval,
        CancellationToken interrupt
    )
    {
        interrupt.ThrowIfCancellationRequested();
        state.CopyTo(Work.State);
        rates.CopyTo(Work.Rates);
        _interrupt = interrupt;
        _attempts = 0;
        _lostInPlace = 0;
        _need = Need.None;
        _steps.BeginInterval(interval);
    }

    /// <summary>Works until it needs rates, and must be served alone or in a lane. False at the interval's end.</summary>
    /// <exception cref="IntegrationException">No step meets the tolerance.</exception>
    internal bool Continue()
    {
        _need = _need == Need.Step ? JudgeStep() : Need.None;
        if (_need == Need.None && _steps.Remaining > 0)
        {
            PlanStep();
            _need = Need.Step;
        }

        return _need != Need.None;
    }

    internal void ServeAlone()
    {
        if (_need == Need.Step)
        {
            _method.Try(Work, _countedRates);
        }
        else
        {
            _countedRates(State, Work.Rates.AsSpan(0, Work.Size));
        }
    }

    /// <summary>Puts what it needs into a lane. The caller then serves all lanes, and calls <see cref="TakeFrom"/>.</summary>
    internal void GiveTo(Forecast lanes, int lane)
    {
        if (_need == Need.Step)
        {
            _stiff!.GiveStep(Work, lanes, lane);
        }
        else
        {
            _stiff!.GiveStandstill(Work, lanes, lane);
        }
    }

    /// <summary>Returns the point at which the lane has worked out the rates.</summary>
    internal ReadOnlySpan<double> TakeFrom(Forecast lanes, int lane)
    {
        Statistics.RateEvaluations++;
        if (_need == Need.Step)
        {
            _stiff!.TakeStep(Work, lanes, lane);
            return Work.Point.AsSpan(0, Work.Size);
        }

        lanes.PointRates.Take(lane, Work.Rates.AsSpan(0, Work.Size));
        return State;
    }

    /// <summary>For a state that has been changed between intervals: the last step's correction does not belong to it.</summary>
    internal void DropCarriedCorrection() => _stiff?.DropCarried(Work);

    internal void SaveOrLoad(Archive archive)
    {
        _steps.SaveOrLoad(archive);
        Statistics.SaveOrLoad(archive);
        _stiff?.SaveOrLoad(archive, Work);
    }

    private void PlanStep()
    {
        _interrupt.ThrowIfCancellationRequested();
        bool ranOutOfSteps = _attempts++ == MostAttemptsPerInterval;
        if (ranOutOfSteps || _steps.IsStuck || _lostInPlace > MostLostInPlace)
        {
            throw new IntegrationException(_system.States[WorstState].Name, ranOutOfSteps);
        }

        Work.Step = _steps.Next();
        _stiff?.Prepare(Work);
    }

    /// <summary>Accepts or rejects the step that has been tried, and says what it needs before the next.</summary>
    private Need JudgeStep()
    {
        (double error, double correction) = _norm.Of(Work);
        if (!(error <= 1))
        {
            Reject(error);
            return Need.None;
        }

        Statistics.Steps++;
        _steps.Accept(error);
        _stiff?.Accept(Work, correction);
        bool hasMoved = _norm.HasMoved(Work);
        _lostInPlace = hasMoved ? 0 : _lostInPlace;
        if (hasMoved && _stiff is not null && (_steps.Remaining > 0 || correction <= LargestCarriedPastEnd))
        {
            _stiff.CarryCorrection(Work);
            Work.MoveToPoint();
            return Need.None;
        }

        if (hasMoved)
        {
            Vectors.SetToSum(Work.State, Work.Point, 1, Work.Correction);
        }

        Vectors.DropSmall(Work.State, _vanishingPoints);
        _stiff?.DropCarried(Work);
        return Need.RatesAtState;
    }

    private void Reject(double error)
    {
        Statistics.RejectedSteps++;
        _lostInPlace += double.IsFinite(error) ? 0 : 1;
        _steps.Reject(error);
        _stiff?.Reject(isWild: !(error < _wildError));
    }
}
