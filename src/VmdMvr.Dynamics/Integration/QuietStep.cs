using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Crosses a whole interval in which the rates are nearly linear with one evaluation, which then serves the next interval too.</summary>
/// <remarks>
/// It forecasts the rates as f(y0) + J (y − y0) + d t/h. The drift d is what the kept Jacobian J has missed over the last interval.
/// The L-stable method of order 3 of Alexander 1977 integrates that forecast, which takes three solves and no evaluation.
/// The true rates at the end then give a correction, as in the Adams-Moulton method. Its weight γ is near that method's 5/12, and exact for stiff states.
/// If the correction is small, the forecast point stands as the result, and the correction is carried into the next step.
/// </remarks>
/// <param name="factors">Those of a method with the same γ.</param>
internal sealed class QuietStep(KeptJacobian jacobian, KeptJacobian.Factors factors, StallCheck stalls, int size)
{
    private const double Gamma = Tableau.GammaOfOrder3;

    // Alexander's tableau. Its stages lie at γ, (1 + γ)/2 and 1, and the last is the result.
    private const double A21 = (1 - Gamma) / 2;
    private const double A31 = -((6 * Gamma * Gamma) - (16 * Gamma) + 1) / 4;
    private const double A32 = ((6 * Gamma * Gamma) - (20 * Gamma) + 5) / 4;

    // In terms of the stages' increments z: (I/(γh) − J) z_i = f(y0) + d t_i/h + Σ c_ij z_j / h.
    private const double C21 = A21 / (Gamma * Gamma);
    private const double C32 = A32 / (Gamma * Gamma);
    private const double C31 = (A31 / (Gamma * Gamma)) - (C32 * A21 / Gamma);

    // The weights of the first two increments in a result of order 2.
    private const double Embedded2 = (1 - (2 * Gamma)) / ((1 - Gamma) * Gamma);
    private const double Embedded1 = (1 / (1 - Gamma)) - (Embedded2 * A21 / Gamma);

    private readonly double[] _startRates = new double[size];
    private readonly double[] _first = new double[size];
    private readonly double[] _second = new double[size];
    private readonly double[] _increment = new double[size];
    private readonly double[] _missedRates = new double[size];
    private readonly double[] _drift = new double[size];
    private readonly double[] _carried = new double[size];
    private readonly double[] _ratesOfCarried = new double[size];
    private long _jacobianOfDrift;

    /// <summary>After <see cref="Correct"/>: what the forecast point lacks.</summary>
    public double[] Correction { get; } = new double[size];

    /// <summary>Sets the point to the forecast end of the step, and the error to that of its integration.</summary>
    public void Forecast(StepWork work)
    {
        jacobian.Prepare(factors, work);
        if (_jacobianOfDrift != jacobian.Number)
        {
            // A new Jacobian misses next to nothing.
            _jacobianOfDrift = jacobian.Number;
            Array.Clear(_drift);
        }

        double perStep = 1 / work.Step;
        SetToSum(_startRates, work.Rates, 1, _ratesOfCarried);
        SetToSum(_first, _startRates, Gamma, _drift);
        factors.Lu.Solve(_first);
        SetToSum(_second, _startRates, (1 + Gamma) / 2, _drift, C21 * perStep, _first);
        factors.Lu.Solve(_second);
        SetToSum(_increment, _startRates, 1, _drift, C31 * perStep, _first, C32 * perStep, _second);
        factors.Lu.Solve(_increment);

        SetToSum(work.Error, _increment, -Embedded1, _first, -Embedded2, _second);

        // The increment is summed first, so that the state is rounded once a step.
        SetToSum(work.Point, _increment, 1, _carried, 1, work.State);
    }

    /// <summary>Takes the true rates at the forecast point.</summary>
    public void Correct(StepWork work)
    {
        // The last stage's equation gives the forecast rates there.
        double perStep = 1 / work.Step;
        SetToSum(_missedRates, work.PointRates, -perStep / Gamma, _increment, C31 * perStep, _first, C32 * perStep, _second);
        AddScaled(_drift, 1, _missedRates);
        _missedRates.CopyTo(Correction);
        factors.Lu.Solve(Correction);
        stalls.Check(work, _increment, work.Error);
    }

    /// <summary>Lets the forecast point stand.</summary>
    public void CarryCorrection(StepWork work)
    {
        // J v = v/(γh) − r, because the correction v solves (I/(γh) − J) v = r.
        Correction.CopyTo(_carried);
        SetToSum(_ratesOfCarried, work.Zeros, 1 / (Gamma * work.Step), Correction, -1, _missedRates);
    }

    /// <summary>Moves the point by the correction.</summary>
    public void ApplyCorrection(StepWork work)
    {
        SetToSum(work.Point, _increment, 1, _carried, 1, Correction, 1, work.State);
        DropCarried();
    }

    /// <summary>For an interval that another method crosses.</summary>
    public void DropCarried()
    {
        Array.Clear(_carried);
        Array.Clear(_ratesOfCarried);
    }

    /// <summary>For a drift that is no guide to the next interval.</summary>
    public void DropDrift() => Array.Clear(_drift);

    /// <param name="areSameStates">False if the archive is of a scenario with other states.</param>
    public void SaveOrLoad(Archive archive, bool areSameStates)
    {
        archive.SaveOrLoad("jacobian of drift", ref _jacobianOfDrift);
        bool isWhole =
            areSameStates
            && archive.SaveOrLoad("drift", _drift)
            && archive.SaveOrLoad("carried correction", _carried)
            && archive.SaveOrLoad("rates of carried correction", _ratesOfCarried);
        if (!isWhole)
        {
            DropDrift();
            DropCarried();
        }
    }
}
