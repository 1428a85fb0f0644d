namespace VmdMvr.Dynamics.Integration;

/// <summary>Measures a step's error, and its length, against each state's size.</summary>
internal sealed class ErrorNorm(IReadOnlyList<StateVariable> states, double tolerance)
{
    // What rounding alone moves a state by, as a share of its size, and a total by, in its own unit.
    private const double RoundingOfState = 1e-13;
    private const double RoundingOfTotal = 1e-7;

    private readonly StateVariable[] _states = [.. states];
    private readonly (int Index, double Scale, bool IsAmount)[] _controlled =
    [
        .. states
            .Index()
            .Where(state => !state.Item.IsTotal)
            .Select(state => (state.Index, state.Item.Scale, state.Item.IsAmount)),
    ];

    /// <summary>The place of the state that had the largest error in the last attempt that had one.</summary>
    public int WorstState { get; private set; }

    /// <summary>The largest error as a share of its tolerance, so that more cells do not dilute it.</summary>
    public double Of(double[] errors, StepWork work)
    {
        double[] ends = work.Point;
        double largest = 0;
        foreach ((int index, double scale, bool isAmount) in _controlled)
        {
            double end = ends[index];
            double error = Math.Abs(errors[index]);
            if (end < 0 && isAmount)
            {
                // The further under zero, the less a step may add, or errors of one sign at a kink would gather.
                double depth = end / (tolerance * scale);
                error = Math.Max(error, (Math.Min(work.State[index], 0) - end) * (1 + (depth * depth)));
            }

            double size = scale + Math.Abs(end);
            if (!(error <= largest * size))
            {
                largest = error / size;
                WorstState = index;
                if (double.IsNaN(largest))
                {
                    break;
                }
            }
        }

        return largest / tolerance;
    }

    /// <summary>False for a system at rest, which is held there: where flows reverse, rounding noise would grow to the tolerance.</summary>
    public bool HasMoved(StepWork work)
    {
        for (int index = 0; index < _states.Length; index++)
        {
            StateVariable variable = _states[index];
            double rounding = variable.IsTotal
                ? RoundingOfTotal
                : RoundingOfState * (variable.Scale + Math.Abs(work.State[index]));
            if (Math.Abs(work.Point[index] - work.State[index]) > rounding)
            {
                return true;
            }
        }

        return false;
    }
}
