using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Crosses a whole interval in which little happens with one evaluation, which then serves the next interval too.</summary>
/// <remarks>
/// It is ROS2 of Verwer, Spee, Blom and Hundsdorfer 1999: L-stable, and of order 2 with any matrix. ROS2 takes an Euler step,
/// evaluates the rates there, and adds a correction. The correction changes slowly, so this adds the last one before it evaluates.
/// If that guess was close, the guessed point stands as the result, and what it lacks is carried into the next step.
/// With S = (σI − J)⁻¹, the rates at a point that is off by a small v follow without an evaluation, from S J v = σ S v − v.
/// </remarks>
internal sealed class QuietStep(KeptJacobian jacobian, StallCheck stalls, IReadOnlyList<StateVariable> states)
{
    private const double Gamma = 1 - 0.70710678118654752;

    private readonly KeptJacobian.Factors _factors = jacobian.AddFactors("factored shortcut", Gamma);
    private readonly double[] _first = new double[states.Count];
    private readonly double[] _increment = new double[states.Count];
    private readonly double[] _guess = new double[states.Count];
    private readonly double[] _carried = new double[states.Count];

    /// <summary>After <see cref="Correct"/>: how far the guessed point is from ROS2's result.</summary>
    public double[] Miss { get; } = new double[states.Count];

    /// <summary>Sets the point to the guessed end of the step.</summary>
    public void Guess(StepWork work)
    {
        jacobian.Prepare(_factors, work);
        SetToSum(_first, work.Rates, Shift(work), _carried);
        _factors.Lu.Solve(_first);
        AddScaled(_first, -1, _carried);

        SetToSum(_increment, _carried, 1 / Gamma, _first);
        AddScaled(_increment, 1, _guess);
        SetToSum(work.Point, work.State, 1, _increment);
    }

    /// <summary>Takes the rates at the guessed point, and sets the error to ROS2's correction.</summary>
    public void Correct(StepWork work)
    {
        double[] second = Miss;
        SetToSum(second, work.PointRates, -Shift(work), _guess);
        AddScaled(second, -2 * Shift(work), _first);
        _factors.Lu.Solve(second);
        AddScaled(second, 1, _guess);

        Array.Clear(work.Error);
        AddScaled(work.Error, 0.5 / Gamma, _first);
        AddScaled(work.Error, 0.5 / Gamma, second);
        SetToSum(Miss, work.Error, -1, _guess);
        work.Error.CopyTo(_guess);
        stalls.Check(work, _increment, work.Error);
    }

    /// <summary>Lets the guessed point stand.</summary>
    public void CarryMiss() => Miss.CopyTo(_carried);

    /// <summary>Moves the point to ROS2's result.</summary>
    public void MendMiss(StepWork work)
    {
        AddScaled(_increment, 1, Miss);
        SetToSum(work.Point, work.State, 1, _increment);
        Array.Clear(_carried);
    }

    /// <summary>For an interval that another method crosses.</summary>
    public void Forget()
    {
        Array.Clear(_guess);
        Array.Clear(_carried);
    }

    public void SaveOrLoad(Archive archive)
    {
        // A resumed scenario may have other states. This sum of their names and scales tells them apart.
        double own = states
            .Select((state, place) => (place + 1.0) * (state.Name.Sum(letter => letter) + Elementary.Log(state.Scale)))
            .Sum();
        bool areSameStates = archive.SaveOrLoadValue("corrected states", archive.IsLoading ? double.NaN : own) == own;
        if (
            !(
                areSameStates
                && archive.SaveOrLoad("guessed correction", _guess)
                && archive.SaveOrLoad("carried correction", _carried)
            )
        )
        {
            Forget();
        }
    }

    private static double Shift(StepWork work) => 1 / (Gamma * work.Step);
}
