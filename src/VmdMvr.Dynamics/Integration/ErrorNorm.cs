using System.Numerics;
using System.Runtime.CompilerServices;
using static VmdMvr.Dynamics.Integration.Vectors;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Measures a step's error, and its length, against each state's size.</summary>
/// <param name="pessimism">By how much a method's estimates overstate its error.</param>
internal sealed class ErrorNorm(IReadOnlyList<StateVariable> states, double tolerance, double pessimism)
{
    // What rounding alone moves a state by, as a share of its size, and a total by, in its own unit.
    private const double RoundingOfState = 1e-13;
    private const double RoundingOfTotal = 1e-7;

    // As a share of an amount's scale. The laws of an empty holdup can themselves lead a little under zero.
    // Shorter steps would not prevent that, so a tighter tolerance than this is no stricter about it.
    private const double LeastToleranceUnderZero = 1e-6;

    private readonly StateVariable[] _states = [.. states];
    private readonly double _toleranceUnderZero = Math.Max(tolerance, LeastToleranceUnderZero);

    private readonly double[] _scales = Create(states, state => state.Scale);

    // Zero for a total, which does not limit the step, and for the places after the last state.
    private readonly double[] _counts = Create(states, state => state.IsTotal ? 0 : 1);
    private readonly double[] _floors = Create(states, state => state.IsAmount ? 0 : double.NegativeInfinity);
    private readonly double[] _shares = Create(states.Count);

    /// <summary>The place of the state that had the largest error in the last attempt, or of the first whose error was no number.</summary>
    public int WorstState =>
        Array.FindIndex(_shares, double.IsNaN) is >= 0 and var lost ? lost : Array.IndexOf(_shares, _shares.Max());

    /// <summary>The largest of all states, each as a share of its tolerance, so that more cells do not dilute them.</summary>
    /// <returns>The error, which counts the correction too, and the correction alone.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Error, double Correction) Of(StepWork work)
    {
        Span<Vector<double>> shares = AsVectors(_shares);
        Span<Vector<double>> scales = AsVectors(_scales);
        Span<Vector<double>> counts = AsVectors(_counts);
        Span<Vector<double>> floors = AsVectors(_floors);
        Span<Vector<double>> ends = AsVectors(work.Point);
        Span<Vector<double>> errors = AsVectors(work.Error);
        Span<Vector<double>> corrections = AsVectors(work.Correction);
        Vector<double> largestError = Vector<double>.Zero;
        Vector<double> largestCorrection = Vector<double>.Zero;
        Vector<double> sum = Vector<double>.Zero;
        Vector<double> weight = new(1 / pessimism);
        for (int index = 0; index < shares.Length; index++)
        {
            Vector<double> end = ends[index];
            Vector<double> isIgnored = Vector.Equals<double>(counts[index], Vector<double>.Zero);
            Vector<double> perSize = Vector<double>.One / (scales[index] + Vector.Abs(end));
            Vector<double> correction = Vector.Abs(corrections[index]);
            Vector<double> error = Larger(Vector.Abs(errors[index]), correction) * weight;
            if (Vector.LessThanAny(end, floors[index]))
            {
                Vector<double> start = AsVectors(work.State)[index] + AsVectors(work.Carried)[index];
                Vector<double> deficit = Deficit(start, end, scales[index]);
                error = Larger(error, deficit & Vector.LessThan<double>(end, floors[index]));
            }

            Vector<double> share = shares[index] = Vector.AndNot(error * perSize, isIgnored);
            largestError = Vector.MaxNative(largestError, share);
            largestCorrection = Vector.MaxNative(largestCorrection, Vector.AndNot(correction * perSize, isIgnored));

            // A processor's own maximum may lose a NaN, which a sum keeps.
            sum += share;
        }

        bool hasValue = !double.IsNaN(Vector.Sum(sum));
        return (hasValue ? Largest(largestError) / tolerance : double.NaN, Largest(largestCorrection) / tolerance);
    }

    /// <summary>False for a system at rest, which is held there: where flows reverse, rounding noise would grow to the tolerance.</summary>
    public bool HasMoved(StepWork work)
    {
        for (int index = 0; index < _states.Length; index++)
        {
            StateVariable variable = _states[index];
            double rounding = variable.IsTotal
                ? RoundingOfTotal
                : RoundingOfState * (variable.Scale + Math.Abs(work.State[index]));
            if (Math.Abs(work.Point[index] + work.Correction[index] - work.State[index]) > rounding)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>NaN if either is. It takes fewer instructions than the library's, which also orders the two zeros.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Larger(Vector<double> one, Vector<double> other) =>
        Vector.MaxNative(one, other) | Vector.IsNaN(one);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Largest(Vector<double> values)
    {
        double largest = values[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            largest = double.MaxNative(largest, values[lane]);
        }

        return largest;
    }

    /// <summary>What a step adds to an amount's depth under zero.</summary>
    /// <remarks>The further under zero, the more that counts, or errors of one sign at a kink would gather.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Deficit(Vector<double> start, Vector<double> end, Vector<double> scale)
    {
        Vector<double> depth = end / (_toleranceUnderZero * scale);
        Vector<double> added = Vector.Min(start, Vector<double>.Zero) - end;
        return added * (Vector<double>.One + (depth * depth)) * (tolerance / _toleranceUnderZero);
    }
}
