using MathNet.Numerics.LinearAlgebra;

namespace VmdMvr.Dynamics.Studies.Optimizing;

/// <summary>Minimizes gᵀd + ½ dᵀH d subject to A d ≥ b, by ascent on one multiplier at a time (Hildreth 1957).</summary>
internal static class QuadraticProgram
{
    private const int MostSweeps = 5000;
    private const double Tolerance = 1e-12;

    /// <param name="hessian">Positive definite.</param>
    /// <param name="mostMultipliers">A row that would need a larger multiplier gives way, so there is always an answer.</param>
    public static (Vector<double> Step, Vector<double> Multipliers) Solve(
        Matrix<double> hessian,
        Vector<double> gradient,
        Matrix<double> rows,
        Vector<double> least,
        Vector<double> mostMultipliers
    )
    {
        // d = H⁻¹ (Aᵀ λ − g)
        Matrix<double> inverse = hessian.Inverse();
        Matrix<double> stepPerMultiplier = inverse.TransposeAndMultiply(rows);
        double[][] coupling = (rows * stepPerMultiplier).ToRowArrays();
        Vector<double> freeStep = -(inverse * gradient);
        double[] shortfalls = [.. least - (rows * freeStep)];
        double[] multipliers = new double[shortfalls.Length];

        double largestMove = double.PositiveInfinity;
        for (int sweep = 0; sweep < MostSweeps && largestMove > Tolerance; sweep++)
        {
            largestMove = 0;
            for (int row = 0; row < multipliers.Length; row++)
            {
                double own = coupling[row][row];
                double wanted = own > 0 ? multipliers[row] + (shortfalls[row] / own) : 0;
                double change = Math.Clamp(wanted, 0, mostMultipliers[row]) - multipliers[row];
                multipliers[row] += change;
                largestMove = Math.Max(largestMove, Math.Abs(change) * own);
                for (int other = 0; change != 0 && other < shortfalls.Length; other++)
                {
                    shortfalls[other] -= coupling[row][other] * change;
                }
            }
        }

        Vector<double> found = CreateVector.Dense(multipliers);
        return (freeStep + (stepPerMultiplier * found), found);
    }
}
