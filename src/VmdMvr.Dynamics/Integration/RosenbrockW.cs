using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>ROS34PW2 of Rang and Angermann 2005: four stages, order 3(2), L-stable and stiffly accurate.</summary>
/// <remarks>
/// As a W-method it keeps its order with any matrix in place of the Jacobian, so one Jacobian serves until
/// a step fails. The stages are solved in the form of Hairer and Wanner IV.7, which needs no products with it:
/// (I/(γh) − J) u_i = f(y + Σ a_ij u_j) + Σ c_ij u_j / h.
/// </remarks>
internal sealed class RosenbrockW(KeptJacobian jacobian, StallCheck stalls, int size) : IStepMethod
{
    private const double Gamma = 4.3586652150845900e-1;

    // Γ⁻¹ turns the published tableau into the form above.
    private static readonly double[][] InverseGamma = InvertLower([
        [Gamma],
        [-8.7173304301691801e-1, Gamma],
        [-9.0338057013044082e-1, 5.4180672388095326e-2, Gamma],
        [2.4212380706095346e-1, -1.2232505839045147, 5.4526025533510214e-1, Gamma],
    ]);

    private static readonly double[][] StageWeights =
    [
        [],
        Transformed([8.7173304301691801e-1]),
        Transformed([8.4457060015369423e-1, -1.1299064236484185e-1]),
        Transformed([0, 0, 1]),
    ];

    private static readonly double[] SolutionWeights = Transformed([
        2.4212380706095346e-1,
        -1.2232505839045147,
        1.5452602553351020,
        Gamma,
    ]);
    private static readonly double[] EmbeddedWeights = Transformed([
        3.7810903145819369e-1,
        -9.6042292212423178e-2,
        0.5,
        Gamma / 2,
    ]);

    private readonly KeptJacobian.Factors _factors = jacobian.AddFactors("factored step", Gamma);
    private readonly double[][] _stages = [.. StageWeights.Select(_ => new double[size])];

    public int Stages => StageWeights.Length;

    public int EstimateOrder => 2;

    public void PlaceStage(int stage, StepWork work)
    {
        if (stage == 1)
        {
            jacobian.Prepare(_factors, work);
        }

        Solve(stage - 1, stage == 1 ? work.Rates : work.PointRates, work.Step);
        work.State.CopyTo(work.Point);
        for (int earlier = 0; earlier < stage; earlier++)
        {
            AddScaled(work.Point, StageWeights[stage][earlier], _stages[earlier]);
        }
    }

    public void Finish(StepWork work)
    {
        Solve(Stages - 1, work.PointRates, work.Step);

        // The increment is summed first, so that the state is rounded once a step.
        Array.Clear(work.Point);
        Array.Clear(work.Error);
        for (int stage = 0; stage < Stages; stage++)
        {
            AddScaled(work.Point, SolutionWeights[stage], _stages[stage]);
            AddScaled(work.Error, SolutionWeights[stage] - EmbeddedWeights[stage], _stages[stage]);
        }

        stalls.Check(work, increment: work.Point, work.Error);
        AddScaled(work.Point, 1, work.State);
    }

    public void OnRejected() => jacobian.DiscardIfOld();

    public void OnAccepted(bool limitedByError) => jacobian.Age(limitedByError);

    public void SaveOrLoad(Archive archive) => jacobian.SaveOrLoad(archive);

    private static double[][] InvertLower(double[][] lower)
    {
        double[][] inverse = [.. lower.Select(row => new double[row.Length])];
        for (int row = 0; row < lower.Length; row++)
        {
            inverse[row][row] = 1 / lower[row][row];
            for (int column = 0; column < row; column++)
            {
                double sum = Enumerable.Range(column, row - column).Sum(k => lower[row][k] * inverse[k][column]);
                inverse[row][column] = -sum / lower[row][row];
            }
        }

        return inverse;
    }

    private static double[] Transformed(double[] weights) =>
        [
            .. weights.Select(
                (_, column) =>
                    Enumerable.Range(column, weights.Length - column).Sum(k => weights[k] * InverseGamma[k][column])
            ),
        ];

    private void Solve(int stage, double[] rates, double step)
    {
        rates.CopyTo(_stages[stage]);
        for (int earlier = 0; earlier < stage; earlier++)
        {
            AddScaled(_stages[stage], -InverseGamma[stage][earlier] / step, _stages[earlier]);
        }

        _factors.Lu.Solve(_stages[stage]);
    }
}
