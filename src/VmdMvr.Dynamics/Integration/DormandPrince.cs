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

    private readonly double[][] _stages = [.. StageWeights.Select(_ => new double[size])];

    public int Stages => StageWeights.Length;

    public int EstimateOrder => 4;

    public void PlaceStage(int stage, StepWork work)
    {
        (stage == 1 ? work.Rates : work.PointRates).CopyTo(_stages[stage - 1]);
        Vectors.Combine(work.Point, work.Zeros, StageWeights[stage], work.Step, _stages);
        Vectors.AddScaled(work.Point, 1, work.State);
    }

    public void Finish(StepWork work)
    {
        work.PointRates.CopyTo(_stages[^1]);
        Vectors.Combine(work.Error, work.Zeros, ErrorWeights, work.Step, _stages);
    }
}
