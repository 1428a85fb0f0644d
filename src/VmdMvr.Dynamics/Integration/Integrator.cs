using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Integration;

public enum IntegrationMethod
{
    /// <summary>L-stable Rosenbrock methods of the orders 2, 3 and 5.</summary>
    Stiff,

    /// <summary>The Dormand-Prince 5(4) pair.</summary>
    Explicit,
}

/// <summary>Where an integrator needs rates next, if anywhere.</summary>
internal enum RatesNeeded
{
    None,
    InsideStep,

    /// <summary>At a point that may be the interval's end. The last rates of every interval are taken at its end.</summary>
    NearEnd,
}

/// <summary>Crosses intervals with a one-step method, within a tolerance.</summary>
/// <remarks>
/// Advancing allocates nothing. It pauses wherever it needs rates, so that a caller can work out those of several integrators at once.
/// </remarks>
[Experimental(Surface.ForSiblings)]
public sealed class Integrator
{
    // At the edge of where a rate is finite, steps too short to move the state pass, and longer ones have no value.
    // So the solver gives up once this many steps from one state have had none.
    private const int MostLostInPlace = 100;

    // In intervals. Each failure of a quiet step doubles the wait for its next try, up to this.
    private const int LongestQuietWait = 32;

    // As a share of the tolerance: a quiet step's forecast stands if its correction is this small.
    private static readonly double LargestCarried = Lab.Get("CARRY",0.1);

    // As a share of a state's scale. Without it, a stopped pump's flow would decay through the denormal numbers.
    private const double Vanished = 1e-24;

    private readonly IOdeSystem _system;
    private readonly IStepMethod _usualMethod;
    private readonly IStepMethod _highOrderMethod;
    private readonly KeptJacobian? _jacobian;
    private readonly QuietStep? _quiet;
    private readonly ErrorNorm _norm;
    private readonly StepControl _steps;
    private readonly double[] _vanishingPoints;
    private IEnumerator<RatesNeeded> _intervals;
    private bool _isInsideInterval;
    private double _interval;
    private CancellationToken _interrupt;
    private int _attempts;
    private int _lostInPlace;
    private int _quietWait;
    private int _quietPatience;

    private Integrator(IntegrationMethod method, IOdeSystem system, double tolerance)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tolerance);
        int size = system.States.Count;
        _system = system;
        _norm = new ErrorNorm(system.States, tolerance);
        _vanishingPoints = [.. system.States.Select(state => Vanished * state.Scale)];
        Work = new StepWork(size);
        _intervals = Intervals();
        if (method == IntegrationMethod.Explicit)
        {
            _usualMethod = new DormandPrince(size);
            _highOrderMethod = _usualMethod;
        }
        else
        {
            _jacobian = new KeptJacobian(system, Statistics);
            StallCheck stalls = new(system.States);
            Rosenbrock usual = new(Tableau.Ros34Pw2, "factored step", _jacobian, stalls, size);
            _usualMethod = usual;
            _highOrderMethod = new Rosenbrock(Tableau.Rodas5P, "factored step of high order", _jacobian, stalls, size);
            _quiet = new QuietStep(_jacobian, usual.Factors, stalls, size);
        }

        _steps = new StepControl(_usualMethod.EstimateOrder, _highOrderMethod.EstimateOrder);
    }

    private enum QuietVerdict
    {
        Rejected,
        ForecastStands,

        /// <summary>It is accepted, but ends elsewhere than where the rates were taken.</summary>
        Corrected,
    }

    /// <summary>Past this many steps, advancing fails rather than seem to hang.</summary>
    public int MostAttemptsPerInterval { get; set; } = 2_000_000;

    internal SolverStatistics Statistics { get; } = new();

    /// <summary>Its state, and the point at which it needs rates.</summary>
    internal StepWork Work { get; }

    private IStepMethod Method => _steps.IsHighOrder ? _highOrderMethod : _usualMethod;

    /// <inheritdoc cref="ErrorNorm.WorstState"/>
    internal int WorstState => _norm.WorstState;

    public static Integrator Create(IntegrationMethod method, IOdeSystem system, double tolerance) =>
        new(method, system, tolerance);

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
            while (Continue() != RatesNeeded.None)
            {
                _system.ComputeRates(Work.Point, Work.PointRates);
            }
        }
        finally
        {
            Work.State.CopyTo(state);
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
        _interval = interval;
        _interrupt = interrupt;
        _attempts = 0;
        _lostInPlace = 0;
        _steps.BeginInterval(interval);

        // An interval that has failed or was interrupted has left the loop in its middle.
        _intervals = _isInsideInterval ? Intervals() : _intervals;
        _isInsideInterval = true;
    }

    /// <summary>Works until it needs rates. Before the next call, the caller sets those of the work's point.</summary>
    /// <exception cref="IntegrationException">No step meets the tolerance.</exception>
    internal RatesNeeded Continue()
    {
        _intervals.MoveNext();
        _isInsideInterval = _intervals.Current != RatesNeeded.None;
        Statistics.RateEvaluations += _isInsideInterval ? 1 : 0;
        return _intervals.Current;
    }

    internal void SaveOrLoad(Archive archive)
    {
        _steps.SaveOrLoad(archive);
        archive.SaveOrLoad("shortcut wait", ref _quietWait);
        archive.SaveOrLoad("shortcut patience", ref _quietPatience);
        Statistics.SaveOrLoad(archive);
        if (_jacobian is not null)
        {
            // A resumed scenario may have other states, or as many in another pattern. The saved vectors then mean nothing.
            double own = Fingerprint(_jacobian.Pattern);
            bool areSameStates = archive.SaveOrLoadValue("fingerprint", archive.IsLoading ? double.NaN : own) == own;
            _jacobian.SaveOrLoad(archive, areSameStates);
            _quiet?.SaveOrLoad(archive, areSameStates);
        }
    }

    /// <summary>FNV-1a of the states' names and the pattern's entries, in 32 bits so that a double holds it.</summary>
    private uint Fingerprint(SparsePattern pattern) =>
        _system
            .States.SelectMany(state => state.Name.Select(letter => (int)letter))
            .Concat(pattern.Entries.Select(cell => (cell.Column * pattern.Size) + cell.Row))
            .Aggregate(2166136261, (hash, part) => (hash ^ (uint)part) * 16777619);

    /// <summary>The steps of one interval after the other. It is one loop for all, so that an interval allocates nothing.</summary>
    private IEnumerator<RatesNeeded> Intervals()
    {
        while (true)
        {
            if (IsQuietStepDue())
            {
                Work.Step = _interval;
                _quiet.Forecast(Work);
                DropVanished();
                yield return RatesNeeded.NearEnd;
                if (JudgeQuietStep(_quiet) == QuietVerdict.Corrected)
                {
                    yield return RatesNeeded.NearEnd;
                }
            }

            while (_steps.Remaining > 0)
            {
                PlanStep();
                for (int stage = 1; stage < Method.Stages; stage++)
                {
                    Method.PlaceStage(stage, Work);
                    yield return RatesNeeded.InsideStep;
                }

                Method.Finish(Work);
                if (TryAcceptStep())
                {
                    yield return _steps.Remaining > 0 ? RatesNeeded.InsideStep : RatesNeeded.NearEnd;
                    Work.PointRates.CopyTo(Work.Rates);
                }
            }

            yield return RatesNeeded.None;
        }
    }

    [MemberNotNullWhen(true, nameof(_quiet))]
    private bool IsQuietStepDue()
    {
        if (_quiet is null || !_steps.AllowsWholeInterval)
        {
            return false;
        }

        bool isDue = _quietWait == 0;
        _quietWait -= isDue ? 0 : 1;
        return isDue;
    }

    private QuietVerdict JudgeQuietStep(QuietStep quiet)
    {
        quiet.Correct(Work);
        double error = _norm.Of(Work.Error, Work);
        double correction = _norm.Of(quiet.Correction, Work);
        if (!(error <= Lab.E && correction <= Lab.C))
        {
            if (!(correction < Lab.D)) quiet.DropDrift();
            if (correction > Lab.C && Lab.A>0) _jacobian?.Age(true);
            _quietWait = _quietPatience;
            _quietPatience = Math.Clamp(2 * _quietPatience, 1, LongestQuietWait);
            return QuietVerdict.Rejected;
        }

        bool forecastStands = correction <= LargestCarried && _norm.HasMoved(Work);
        if (forecastStands)
        {
            quiet.CarryCorrection(Work);
        }
        else
        {
            quiet.ApplyCorrection(Work);
        }

        _quietPatience /= 2;
        _steps.SkipInterval();
        Accept(limitedByError: Lab.A>1 && correction > LargestCarried);
        return forecastStands ? QuietVerdict.ForecastStands : QuietVerdict.Corrected;
    }

    private void PlanStep()
    {
        _interrupt.ThrowIfCancellationRequested();
        bool ranOutOfSteps = _attempts++ == MostAttemptsPerInterval;
        if (ranOutOfSteps || _steps.IsStuck || _lostInPlace > MostLostInPlace)
        {
            throw new IntegrationException(_system.States[WorstState].Name, ranOutOfSteps);
        }

        _quiet?.DropCarried();
        if (_jacobian is { LacksSlopes: true })
        {
            _steps.ForbidHighOrder();
        }

        Work.Step = _steps.Next();
    }

    private bool TryAcceptStep()
    {
        double error = _norm.Of(Work.Error, Work);
        if (!(error <= 1))
        {
            Statistics.RejectedSteps++;
            _lostInPlace += double.IsFinite(error) ? 0 : 1;
            _jacobian?.DiscardIfOld();
            _steps.Reject(error);
            return false;
        }

        bool hasMoved = Accept(limitedByError: Work.Step < _interval);
        _lostInPlace = hasMoved ? 0 : _lostInPlace;
        _steps.Accept(error);
        return true;
    }

    /// <summary>Makes the state and the point the same. True if that has moved the state.</summary>
    private bool Accept(bool limitedByError)
    {
        Statistics.Steps++;
        _jacobian?.Age(limitedByError);
        bool hasMoved = _norm.HasMoved(Work);
        if (hasMoved)
        {
            DropVanished();
            Work.Point.CopyTo(Work.State);
        }
        else
        {
            Work.State.CopyTo(Work.Point);
        }

        return hasMoved;
    }

    private void DropVanished()
    {
        double[] point = Work.Point;
        for (int index = 0; index < point.Length; index++)
        {
            if (Math.Abs(point[index]) < _vanishingPoints[index])
            {
                point[index] = 0;
            }
        }
    }
}
