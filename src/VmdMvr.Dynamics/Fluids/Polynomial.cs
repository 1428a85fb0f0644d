using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Fluids;

internal static class Polynomial
{
    /// <summary>Horner's rule, with the constant term first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double At(double x, ReadOnlySpan<double> coefficients)
    {
        double sum = 0;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = (sum * x) + coefficients[power];
        }

        return sum;
    }

    /// <summary>x within a range, and past it a smooth approach to one band further out, where a fit is still sane.</summary>
    public static double Leveled(double x, double lowest, double highest, double band) =>
        x < lowest ? lowest + (band * Elementary.Tanh((x - lowest) / band))
        : x > highest ? highest + (band * Elementary.Tanh((x - highest) / band))
        : x;
}
