namespace VmdMvr.Dynamics.Integration;

/// <summary>Notices a state that a step has left behind, because the Jacobian takes it for far stiffer than it is.</summary>
/// <remarks>
/// A Rosenbrock step damps its error estimate with the same matrix as its increment, so the estimate misses this.
/// A tank that refills from the endless slope of √level is the usual case.
/// </remarks>
internal sealed class StallCheck
{
    // A rate that changes by less than this share over a step is no fast transient.
    private const double SteadyShare = 0.1;

    private readonly int[] _watched;

    public StallCheck(IReadOnlyList<StateVariable> states)
    {
        _watched = [.. Enumerable.Range(0, states.Count).Where(index => states[index].MayStall)];
    }

    /// <summary>Where a steady rate has moved its state less than half as far as it should, the error is what is missing.</summary>
    /// <param name="work">With the rates of a last stage that lies at the step's end.</param>
    public void Check(StepWork work, double[] increment, double[] error)
    {
        double step = work.Step;
        for (int place = 0; place < _watched.Length; place++)
        {
            int index = _watched[place];
            double rate = work.Rates[index];
            double missing = (step * rate) - increment[index];
            bool isSteady = Math.Abs(work.PointRates[index] - rate) < SteadyShare * Math.Abs(rate);
            if (isSteady && Math.Abs(missing) > 0.5 * step * Math.Abs(rate))
            {
                error[index] = Math.Abs(error[index]) + Math.Abs(missing);
            }
        }
    }
}
