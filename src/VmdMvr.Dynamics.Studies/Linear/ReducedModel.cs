using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>A linear model without its slowest modes, so that it has a gain at rest.</summary>
/// <param name="Removed">The poles of those modes, in 1/s.</param>
public sealed record ReducedModel(StateSpace System, IReadOnlyList<Complex> Removed)
{
    private const int MostIterations = 100;
    private const double Tolerance = 1e-10;

    public Matrix<double> Gains => System.GainsAtRest;

    /// <summary>Modal truncation: every mode that stays keeps its pole and its residue exactly.</summary>
    /// <param name="slowest">In s: modes with a longer time constant go.</param>
    public static ReducedModel Of(StateSpace full, double slowest)
    {
        Complex[] poles = full.Poles;
        Complex[] removed = [.. poles.Where(pole => pole.Magnitude < 1 / slowest)];
        int kept = poles.Length - removed.Length;
        if (removed.Length == 0)
        {
            return new ReducedModel(full, removed);
        }

        if (kept == 0)
        {
            // Few tools take empty matrices, so it keeps one state that nothing moves.
            Matrix<double> noInput = CreateMatrix.Dense<double>(1, full.B.ColumnCount);
            Matrix<double> noOutput = CreateMatrix.Dense<double>(full.C.RowCount, 1);
            return new ReducedModel(new StateSpace(CreateMatrix.Dense(1, 1, -1.0), noInput, noOutput, full.D), removed);
        }

        // (λ + σ)/(λ − σ) has a negative real part just where |λ| < σ. σ lies in the gap between the two sets of poles.
        double border = (removed[^1].Magnitude + poles[removed.Length].Magnitude) / 2;
        border = Math.Min(border, Math.Max(2 * removed[^1].Magnitude, 1 / slowest));
        Matrix<double> identity = CreateMatrix.DenseIdentity<double>(poles.Length);
        Matrix<double> mapped = (full.A - (border * identity)).Solve(full.A + (border * identity));
        Matrix<double> projector = (identity + SignOf(mapped)) / 2;
        Matrix<double> basis = projector.Svd().U.SubMatrix(0, poles.Length, 0, kept);
        return new ReducedModel(
            new StateSpace(
                basis.TransposeThisAndMultiply(full.A * basis),
                basis.TransposeThisAndMultiply(projector * full.B),
                full.C * basis,
                full.D
            ),
            removed
        );
    }

    /// <summary>The matrix sign function, by Newton's iteration (Roberts 1980). It needs no eigenvectors, which cells in series lack.</summary>
    private static Matrix<double> SignOf(Matrix<double> matrix)
    {
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            Matrix<double> next = (matrix + matrix.Inverse()) / 2;
            bool hasConverged = (next - matrix).FrobeniusNorm() <= Tolerance * next.FrobeniusNorm();
            matrix = next;
            if (hasConverged)
            {
                break;
            }
        }

        return matrix;
    }
}
