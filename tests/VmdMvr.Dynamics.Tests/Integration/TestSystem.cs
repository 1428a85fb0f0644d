using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Tests.Integration;

/// <summary>A small system with a dense Jacobian by central differences.</summary>
/// <param name="jacobianFactor">Other than 1, it spoils the Jacobian.</param>
internal sealed class TestSystem(Func<double[], double[]> law, double[] scales, double jacobianFactor = 1) : IOdeSystem
{
    public IReadOnlyList<StateVariable> States { get; init; } =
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

    /// <summary>The stiff method keeps its first Jacobian, and carries every correction.</summary>
    public double[] SolveWithFixedSteps(IntegrationMethod kind, double[] start, double end, int steps)
    {
        int size = start.Length;
        StepWork work = new(size) { Step = end / steps };
        StiffStep? stiff =
            kind == IntegrationMethod.Stiff ? new(this, new SolverStatistics(), Vectors.Create(size)) : null;
        IStepMethod method = stiff ?? (IStepMethod)new DormandPrince(size);
        start.CopyTo(work.State);
        ComputeRates(start, work.Rates);

        // A first try, as of a step that is rejected, gives the stiff method its drift.
        stiff?.Prepare(work);
        method.Try(work, ComputeRates);
        for (int step = 0; step < steps; step++)
        {
            stiff?.Prepare(work);
            method.Try(work, ComputeRates);
            stiff?.CarryCorrection(work);
            work.MoveToPoint();
        }

        return [.. work.State.Zip(work.Correction, (value, lack) => value + lack).Take(size)];
    }
}
