using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Fluids;

public static class Polynomial
{
    /// <summary>Horner's rule, with the constant term first.</summary>
    public static Expr At(Expr x, ReadOnlySpan<double> coefficients)
    {
        Expr sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }
}
