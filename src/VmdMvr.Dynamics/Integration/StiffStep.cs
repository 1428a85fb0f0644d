using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>A step of order 3 for stiff systems that takes one evaluation of the rates, which then serves the next step too.</summary>
/// <remarks>
/// A <see cref="Forecast"/> does its arithmetic. This holds what one run remembers from step to step.
/// The drift is what the kept Jacobian has missed over the last step. An input's jump does not spoil it, so that needs no restart.
/// The rates are known only at the forecast point. So that point stands as the result, and its correction is carried into the next step.
/// </remarks>
internal sealed class StiffStep : IStepMethod
{
    private readonly int _size;
    private readonly SolverStatistics _statistics;
    private readonly Forecast _alone;
    private readonly StallCheck _stalls;
    private readonly double[] _vanishingPoints;
    private readonly double[] _scratch;
    private readonly double[] _missed;
    private readonly double[] _drift;
    private readonly double[] _lastMove;
    private readonly double[] _ratesOfCarried;
    private double _lastStep;

    /// <param name="vanishingPoints">For each state, the size under which it counts as zero.</param>
    public StiffStep(IOdeSystem system, SolverStatistics statistics, double[] vanishingPoints)
    {
        _size = system.States.Count;
        _statistics = statistics;
        _vanishingPoints = vanishingPoints;
        Jacobian = new KeptJacobian(system, statistics);
        _alone = new Forecast(Jacobian.Slopes.Pattern, width: 1);
        _stalls = new StallCheck(system.States);
        _scratch = Create(_size);
        _missed = Create(_size);
        _drift = Create(_size);
        _lastMove = Create(_size);
        _ratesOfCarried = Create(_size);
    }

    public KeptJacobian Jacobian { get; }

    public int EstimateOrder => 2;

    /// <summary>Makes the Jacobian and the drift fit the step that is to be tried.</summary>
    public void Prepare(StepWork work)
    {
        if (Jacobian.RenewIfOld(work.State.AsSpan(0, _size), work.Rates.AsSpan(0, _size)))
        {
            // The drift is the rates' change over the last step, less what the new Jacobian explains.
            Jacobian.Slopes.AddProduct(-_lastStep, _lastMove, _drift);
        }
        else if (work.Step == _lastStep)
        {
            return;
        }

        // The drift grows with the step, and is kept multiplied by it.
        double growth = _lastStep > 0 ? work.Step / _lastStep : 0;
        SetToSum(_drift, work.Zeros, growth * growth, _drift);
        _lastStep = work.Step;
        _statistics.Factorizations++;
    }

    public void Try(StepWork work, RateFunction computeRates)
    {
        GiveStep(work, _alone, lane: 0);
        _alone.Predict();
        computeRates(_alone.Point.All[.._size], _alone.PointRates.All[.._size]);
        _alone.Correct();
        TakeStep(work, _alone, lane: 0);
    }

    /// <summary>Puts the step that is to be tried into a lane.</summary>
    public void GiveStep(StepWork work, Forecast lanes, int lane)
    {
        Span<double> given = _scratch.AsSpan(0, _size);
        lanes.Use(lane, Jacobian, work.Step, _vanishingPoints.AsSpan(0, _size));
        SetToSum(_scratch, work.State, 1, work.Carried);
        lanes.Start.Put(lane, given);
        SetToSum(_scratch, work.Zeros, work.Step, work.Rates, work.Step, _ratesOfCarried);
        lanes.StartRates.Put(lane, given);
        lanes.Drift.Put(lane, _drift.AsSpan(0, _size));
    }

    /// <summary>Puts a step that goes nowhere into a lane, which gives the rates at the state.</summary>
    public void GiveStandstill(StepWork work, Forecast lanes, int lane)
    {
        lanes.Start.Put(lane, work.State.AsSpan(0, _size));
        lanes.StartRates.Put(lane, work.Zeros.AsSpan(0, _size));
        lanes.Drift.Put(lane, work.Zeros.AsSpan(0, _size));
    }

    /// <summary>Takes the results of a step from its lane.</summary>
    public void TakeStep(StepWork work, Forecast lanes, int lane)
    {
        lanes.Point.Take(lane, work.Point.AsSpan(0, _size));
        lanes.PointRates.Take(lane, work.PointRates.AsSpan(0, _size));
        lanes.Error.Take(lane, work.Error.AsSpan(0, _size));
        lanes.Correction.Take(lane, work.Correction.AsSpan(0, _size));
        lanes.Missed.Take(lane, _missed.AsSpan(0, _size));
        SetToSum(_drift, _drift, 1, _missed);
        _stalls.Check(work);
    }

    /// <summary>Called for an accepted step, while the state is still its start.</summary>
    /// <param name="correction">As a share of the tolerance.</param>
    public void Accept(StepWork work, double correction)
    {
        Jacobian.Age(correction);
        if (Jacobian.IsOld)
        {
            SetToSum(_drift, work.Zeros, work.Step, work.PointRates, -work.Step, work.Rates);
            SetToSum(_lastMove, work.Point, -1, work.State);
        }
    }

    /// <summary>The next try has a new Jacobian, which misses next to nothing. If it is new already, this try has taught the drift.</summary>
    /// <param name="isWild">Whether the step was so far off that it is no guide.</param>
    public void Reject(bool isWild)
    {
        Jacobian.DiscardUnlessNew();
        if (isWild || Jacobian.IsOld)
        {
            DropDrift();
        }
    }

    /// <summary>Lets the forecast point stand.</summary>
    public void CarryCorrection(StepWork work)
    {
        // The correction v solves (I/γ − h J) v = weight · missed, which gives J v.
        work.Correction.CopyTo(work.Carried, 0);
        SetToSum(
            _ratesOfCarried,
            work.Zeros,
            1 / (Forecast.Gamma * work.Step),
            work.Carried,
            -Forecast.WeightOfMissed / work.Step,
            _missed
        );
    }

    public void DropCarried(StepWork work)
    {
        Array.Clear(work.Carried);
        Array.Clear(_ratesOfCarried);
    }

    public void SaveOrLoad(Archive archive, StepWork work)
    {
        archive.SaveOrLoad("last step", ref _lastStep);
        bool isWhole =
            Jacobian.SaveOrLoad(archive)
            && archive.SaveOrLoad("drift", _drift.AsSpan(0, _size))
            && archive.SaveOrLoad("last move", _lastMove.AsSpan(0, _size))
            && archive.SaveOrLoad("carried correction", work.Carried.AsSpan(0, _size))
            && archive.SaveOrLoad("rates of carried correction", _ratesOfCarried.AsSpan(0, _size));
        if (!isWhole)
        {
            DropDrift();
            DropCarried(work);
        }
    }

    private void DropDrift()
    {
        Array.Clear(_drift);
        Array.Clear(_lastMove);
    }
}
