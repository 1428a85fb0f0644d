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
    private readonly double[] _lastRates;

    public StallCheck(IReadOnlyList<StateVariable> states)
    {
        _watched = [.. Enumerable.Range(0, states.Count).Where(index => states[index].MayStall)];
        _lastRates = new double[_watched.Length];
    }

    /// <summary>Takes a stage's rates. The last stage of each method lies at the step's end.</summary>
    public void NoteRates(ReadOnlySpan<double> rates)
    {
        for (int place = 0; place < _watched.Length; place++)
        {
            _lastRates[place] = rates[_watched[place]];
        }
    }

    /// <summary>Where a steady rate has moved its state less than half as far as it should, the error is what is missing.</summary>
    public void Check(ReadOnlySpan<double> firstRates, double step, ReadOnlySpan<double> increment, Span<double> error)
    {
        for (int place = 0; place < _watched.Length; place++)
        {
            int index = _watched[place];
            double rate = firstRates[index];
            double missing = (step * rate) - increment[index];
            bool isSteady = Math.Abs(_lastRates[place] - rate) < SteadyShare * Math.Abs(rate);
            if (isSteady && Math.Abs(missing) > 0.5 * step * Math.Abs(rate))
            {
                error[index] = Math.Abs(error[index]) + Math.Abs(missing);
            }
        }
    }
}
