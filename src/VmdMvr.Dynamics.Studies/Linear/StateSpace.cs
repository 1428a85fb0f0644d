using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace VmdMvr.Dynamics.Studies.Linear;

/// <summary>dx/dt = A x + B u, y = C x + D u, with time in s.</summary>
public sealed record StateSpace(Matrix<double> A, Matrix<double> B, Matrix<double> C, Matrix<double> D)
{
    /// <summary>The slowest first, in 1/s.</summary>
    public Complex[] Poles =>
        [.. A.Evd(Symmetricity.Asymmetric).EigenValues.OrderBy(pole => (pole.Magnitude, pole.Imaginary))];

    /// <summary>D − C A⁻¹ B, which the outputs reach only if every pole is stable.</summary>
    internal Matrix<double> GainsAtRest => D - (C * A.Solve(B));

    /// <summary>For inputs that are held over a step, from the exponential of [A B; 0 0] (Van Loan 1978).</summary>
    internal (Matrix<double> Ad, Matrix<double> Bd) Sampled(double step)
    {
        int size = A.RowCount + B.ColumnCount;
        Matrix<double> both = Exponential(
            CreateMatrix.Dense(size, size, (row, column) =>
                row >= A.RowCount ? 0 : step * (column < A.RowCount ? A[row, column] : B[row, column - A.RowCount])
            )
        );
        return (
            CreateMatrix.Dense(A.RowCount, A.RowCount, (row, column) => both[row, column]),
            CreateMatrix.Dense(A.RowCount, B.ColumnCount, (row, column) => both[row, A.RowCount + column])
        );
    }

    /// <summary>Each output's answer to a unit step of each input, at the start and after each of some steps.</summary>
    internal List<Matrix<double>> StepResponse(double step, int count)
    {
        (Matrix<double> ad, Matrix<double> bd) = Sampled(step);
        List<Matrix<double>> response = [D];
        for (Matrix<double> state = bd; response.Count <= count; state = (ad * state) + bd)
        {
            response.Add((C * state) + D);
        }

        return response;
    }

    /// <summary>C (jω I − A)⁻¹ B + D, for ω in rad/s.</summary>
    internal Matrix<Complex> FrequencyResponse(double frequency) =>
        (
            C.ToComplex()
            * (CreateMatrix.DenseDiagonal(A.RowCount, new Complex(0, frequency)) - A.ToComplex()).Solve(B.ToComplex())
        ) + D.ToComplex();

    /// <summary>Scaling and squaring, with the diagonal Padé form of degree 6 (Moler and Van Loan 2003).</summary>
    private static Matrix<double> Exponential(Matrix<double> matrix)
    {
        const int Degree = 6;
        int squarings = Math.Max(0, (int)Math.Ceiling(Math.Log2(matrix.InfinityNorm() + double.Epsilon)) + 1);
        Matrix<double> term = CreateMatrix.DenseIdentity<double>(matrix.RowCount);
        Matrix<double> above = term;
        Matrix<double> below = term;
        Matrix<double> scaled = matrix / Math.Pow(2, squarings);
        for (int power = 1; power <= Degree; power++)
        {
            term = term * scaled * (Degree - power + 1) / (power * ((2 * Degree) - power + 1));
            above = above + term;
            below = power % 2 == 0 ? below + term : below - term;
        }

        Matrix<double> result = below.Solve(above);
        for (; squarings > 0; squarings--)
        {
            result *= result;
        }

        return result;
    }
}
