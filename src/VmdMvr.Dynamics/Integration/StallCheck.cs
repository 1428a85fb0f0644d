namespace VmdMvr.Dynamics.Integration;

/// <summary>Notices a state that a step has left behind or let coast, because the Jacobian takes it for far stiffer than it is.</summary>
/// <remarks>
/// A stiff step damps its error estimate with the same matrix as its increment, so the estimate misses this.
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

    /// <summary>Where a steady rate and its state's move differ by more than half, the error is what is missing.</summary>
    public void Check(StepWork work)
    {
        double step = work.Step;
        for (int place = 0; place < _watched.Length; place++)
        {
            int index = _watched[place];
            double due = step * work.Rates[index];
            double move = work.Point[index] - work.State[index];
            double size = Math.Max(Math.Abs(due), Math.Abs(move));
            double missing = due - move;
            bool isSteady = Math.Abs((step * work.PointRates[index]) - due) < SteadyShare * size;
            if (isSteady && Math.Abs(missing) > 0.5 * size)
            {
                work.Error[index] = Math.Abs(work.Error[index]) + Math.Abs(missing);
            }
        }
    }
}
