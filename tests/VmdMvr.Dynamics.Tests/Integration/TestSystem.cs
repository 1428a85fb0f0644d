using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Tests.Integration;

/// <summary>A small system with a dense Jacobian by central differences.</summary>
/// <param name="jacobianFactor">Other than 1, it spoils the Jacobian.</param>
internal sealed class TestSystem(Func<double[], double[]> law, double[] scales, double jacobianFactor = 1) : IOdeSystem
{
    public IReadOnlyList<StateVariable> States { get; } =
    [.. scales.Select((scale, index) => new StateVariable($"y{index + 1}", scale))];

    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates) => law(state.ToArray()).CopyTo(rates);

    public SparseMatrix CreateJacobian() =>
        new(new SparsePattern([.. scales.Select(_ => Enumerable.Range(0, scales.Length).ToArray())]));

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        for (int column = 0; column < scales.Length; column++)
        {
            double[] above = state.ToArray(),
                below = state.ToArray();
            double increment = 1e-6 * (scales[column] + Math.Abs(state[column]));
            (above[column], below[column]) = (above[column] + increment, below[column] - increment);
            law(above)
                .Zip(law(below), (high, low) => jacobianFactor * (high - low) / (2 * increment))
                .ToArray()
                .CopyTo(jacobian.Values(column));
        }
    }

    public (double[] State, SolverStatistics Work) Solve(
        IntegrationMethod method,
        double[] start,
        double end,
        double tolerance
    )
    {
        Integrator integrator = Integrator.Create(method, this, tolerance);
        double[] state = [.. start];
        integrator.Advance(state, law(state), end);
        return (state, integrator.Statistics);
    }

    public double[] SolveWithFixedSteps(string name, double[] start, double end, int steps)
    {
        StepWork work = new(start.Length) { Step = end / steps };
        start.CopyTo(work.State);
        for (int step = 0; step < steps; step++)
        {
            KeptJacobian jacobian = new(this, new SolverStatistics());
            Tableau tableau = name == "Rodas5P" ? Tableau.Rodas5P : Tableau.Ros34Pw2;
            IStepMethod method =
                name == "Dormand-Prince"
                    ? new DormandPrince(start.Length)
                    : new Rosenbrock(tableau, name, jacobian, new StallCheck(States), start.Length);
            ComputeRates(work.State, work.Rates);
            for (int stage = 1; stage < method.Stages; stage++)
            {
                method.PlaceStage(stage, work);
                ComputeRates(work.Point, work.PointRates);
            }

            method.Finish(work);
            work.Point.CopyTo(work.State);
        }

        return work.State;
    }
}
