using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>One step of a Rosenbrock method. A W-method lets one Jacobian serve for many steps, and any other takes a new one.</summary>
/// <param name="name">What snapshots call the step of its factors.</param>
internal sealed class Rosenbrock(Tableau tableau, string name, KeptJacobian jacobian, StallCheck stalls, int size)
    : IStepMethod
{
    private readonly double[][] _stages = [.. tableau.A.Select(_ => new double[size])];

    public KeptJacobian.Factors Factors { get; } = jacobian.AddFactors(name, tableau.Gamma);

    public int Stages => _stages.Length;

    public int EstimateOrder => tableau.EstimateOrder;

    public void PlaceStage(int stage, StepWork work)
    {
        if (stage == 1)
        {
            jacobian.Prepare(Factors, work, mustBeNew: !tableau.IsW);
        }

        Solve(stage - 1, stage == 1 ? work.Rates : work.PointRates, work.Step);
        Combine(work.Point, work.State, tableau.A[stage], 1, _stages);
    }

    public void Finish(StepWork work)
    {
        Solve(Stages - 1, work.PointRates, work.Step);

        // The increment is summed first, so that the state is rounded once a step.
        Combine(work.Point, work.Zeros, tableau.Solution, 1, _stages);
        Combine(work.Error, work.Zeros, tableau.Error, 1, _stages);
        stalls.Check(work, increment: work.Point, work.Error);
        AddScaled(work.Point, 1, work.State);
    }

    private void Solve(int stage, double[] rates, double step)
    {
        Combine(_stages[stage], rates, tableau.C[stage], 1 / step, _stages);
        Factors.Lu.Solve(_stages[stage]);
    }
}
