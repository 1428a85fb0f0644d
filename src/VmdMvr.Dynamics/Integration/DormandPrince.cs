namespace VmdMvr.Dynamics.Integration;

/// <summary>The explicit Runge-Kutta 5(4) pair of Dormand and Prince 1980.</summary>
internal sealed class DormandPrince(int size) : IStepMethod
{
    // The last row gives the solution.
    private static readonly double[][] StageWeights =
    [
        [],
        [1.0 / 5],
        [3.0 / 40, 9.0 / 40],
        [44.0 / 45, -56.0 / 15, 32.0 / 9],
        [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
        [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
        [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
    ];

    private static readonly double[] ErrorWeights =
    [
        71.0 / 57600,
        0,
        -71.0 / 16695,
        71.0 / 1920,
        -17253.0 / 339200,
        22.0 / 525,
        -1.0 / 40,
    ];

    private readonly double[][] _stages = [.. StageWeights.Select(_ => Vectors.Create(size))];

    public int EstimateOrder => 4;

    public void Try(StepWork work, RateFunction computeRates)
    {
        work.Rates.CopyTo(_stages[0], 0);
        for (int stage = 1; stage < _stages.Length; stage++)
        {
            // The increment is summed first, so that the state is rounded once a step.
            Combine(work.Point, StageWeights[stage], work.Step);
            Vectors.SetToSum(work.Point, work.Point, 1, work.State);
            computeRates(work.Point.AsSpan(0, size), _stages[stage].AsSpan(0, size));
        }

        _stages[^1].CopyTo(work.PointRates, 0);
        Combine(work.Error, ErrorWeights, work.Step);
    }

    /// <summary>sum = step · Σ weight · stage.</summary>
    private void Combine(double[] sum, double[] weights, double step)
    {
        Array.Clear(sum);
        for (int stage = 0; stage < weights.Length; stage++)
        {
            Vectors.SetToSum(sum, sum, step * weights[stage], _stages[stage]);
        }
    }
}
