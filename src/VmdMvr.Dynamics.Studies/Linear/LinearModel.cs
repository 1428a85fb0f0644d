using MathNet.Numerics.LinearAlgebra;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>A plant's small deviations from a point. Inputs and outputs are in their tags' units, and each state is a share of its scale.</summary>
/// <param name="Conserved">The sums that nothing can change, each with the state that was left out for it.</param>
/// <param name="Step">The scenario's tick, in s.</param>
public sealed record LinearModel(
    StateSpace System,
    IReadOnlyList<(Tag Tag, double Value)> Inputs,
    IReadOnlyList<(Tag Tag, double Value)> Outputs,
    IReadOnlyList<(string Name, double Value, double Scale)> States,
    IReadOnlyList<string> Conserved,
    double Step,
    IReadOnlyList<string> Remarks
)
{
    // In 1/s: a pole with a time constant of over four months counts as an integrator.
    private const double Integrating = 1e-7;

    public int Integrators => System.Poles.Count(pole => pole.Magnitude < Integrating);

    /// <summary>The gains at rest; null unless every pole is stable.</summary>
    internal Matrix<double>? SteadyGains =>
        System.Poles.All(pole => pole.Real < -Integrating) ? System.GainsAtRest : null;

    /// <summary>G × (G⁺)ᵀ, element by element (Bristol 1966). Rows and columns are scaled first, so that units do not decide the rank.</summary>
    public static Matrix<double> RelativeGains(Matrix<double> gains)
    {
        Matrix<double> scaled = gains.NormalizeColumns(2).Map(Finite).NormalizeRows(2).Map(Finite);
        return scaled.PointwiseMultiply(scaled.PseudoInverse().Transpose());

        static double Finite(double value) => double.IsFinite(value) ? value : 0;
    }

    /// <summary>The step response at a time in s, and whether it has yet to move by over 2 % when that time is doubled.</summary>
    internal (Matrix<double> Gains, bool[,] IsMoving) GainsAt(double horizon)
    {
        List<Matrix<double>> response = System.StepResponse(horizon / 16, 32);
        bool[,] isMoving = new bool[Outputs.Count, Inputs.Count];
        foreach ((int row, int column, double gain) in response[16].EnumerateIndexed())
        {
            isMoving[row, column] =
                Math.Abs(response[32][row, column] - gain)
                > (0.02 * response.Max(step => Math.Abs(step[row, column]))) + 1e-9;
        }

        return (response[16], isMoving);
    }
}
