namespace VmdMvr.Dynamics.Integration;

/// <summary>The explicit Runge-Kutta 5(4) pair of Dormand and Prince 1980.</summary>
internal sealed class DormandPrince(IOdeSystem system, double tolerance)
    : Integrator(system, tolerance, estimateOrder: 4)
{
    // The last row gives the solution, so the last stage is the next step's first.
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

    private readonly double[][] _stages = [.. StageWeights.Select(_ => new double[system.States.Count])];

    internal override void Attempt(
        ReadOnlySpan<double> state,
        ReadOnlySpan<double> rates,
        double step,
        Span<double> next,
        Span<double> error
    )
    {
        rates.CopyTo(_stages[0]);
        for (int stage = 1; stage < _stages.Length; stage++)
        {
            Combine(StageWeights[stage], step, next);
            AddScaled(next, 1, state);
            Evaluate(next, _stages[stage]);
        }

        Combine(ErrorWeights, step, error);
    }

    private protected override void RatesAfterStep(ReadOnlySpan<double> state, Span<double> rates) =>
        _stages[^1].CopyTo(rates);

    private void Combine(double[] weights, double step, Span<double> sum)
    {
        sum.Clear();
        for (int stage = 0; stage < weights.Length; stage++)
        {
            AddScaled(sum, step * weights[stage], _stages[stage]);
        }
    }
}
