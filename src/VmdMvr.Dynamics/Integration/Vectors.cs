using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Elementwise arithmetic from left to right, which rounds alike with any width of the processor's vectors.</summary>
/// <remarks>All lists are whole vectors long. A sum of several terms takes one pass, because a pass costs more than its arithmetic.</remarks>
internal static class Vectors
{
    /// <summary>Room for so many numbers, and for zeros up to the end of the last vector.</summary>
    public static double[] Create(int size) => new double[LaneValues.InWholeVectors(size)];

    /// <inheritdoc cref="Create(int)"/>
    public static double[] Create(IReadOnlyList<StateVariable> states, Func<StateVariable, double> valueOf)
    {
        double[] values = Create(states.Count);
        states.Select(valueOf).ToArray().CopyTo(values, 0);
        return values;
    }

    [MethodImpl(AggressiveInlining)]
    public static Span<Vector<double>> AsVectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>sum = first + a · x.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void SetToSum(Span<double> sum, Span<double> first, double a, Span<double> x)
    {
        Span<Vector<double>> sums = AsVectors(sum);
        Span<Vector<double>> firsts = AsVectors(first)[..sums.Length];
        Span<Vector<double>> xs = AsVectors(x)[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] = firsts[index] + (a * xs[index]);
        }
    }

    /// <summary>sum = first + a · x + b · y.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void SetToSum(
        Span<double> sum,
        Span<double> first,
        double a,
        Span<double> x,
        double b,
        Span<double> y
    )
    {
        Span<Vector<double>> sums = AsVectors(sum);
        Span<Vector<double>> firsts = AsVectors(first)[..sums.Length];
        Span<Vector<double>> xs = AsVectors(x)[..sums.Length];
        Span<Vector<double>> ys = AsVectors(y)[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] = firsts[index] + (a * xs[index]) + (b * ys[index]);
        }
    }

    /// <summary>For a list of any length.</summary>
    [MethodImpl(AggressiveOptimization | AggressiveInlining)]
    public static bool AreFinite(ReadOnlySpan<double> values)
    {
        // x − x has no bit set, unless x is infinite or NaN.
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        Vector<double> bits = Vector<double>.Zero;
        foreach (Vector<double> vector in vectors)
        {
            bits |= vector - vector;
        }

        foreach (double value in values[(vectors.Length * Vector<double>.Count)..])
        {
            bits |= new Vector<double>(value - value);
        }

        return bits == Vector<double>.Zero;
    }

    /// <summary>Sets each value to zero that is smaller in size than its limit.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void DropSmall(Span<double> values, Span<double> limits)
    {
        Span<Vector<double>> all = AsVectors(values);
        Span<Vector<double>> least = AsVectors(limits)[..all.Length];
        for (int index = 0; index < all.Length; index++)
        {
            all[index] = Vector.AndNot(all[index], Vector.LessThan<double>(Vector.Abs(all[index]), least[index]));
        }
    }
}
