using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Elementwise sums, which round alike with any width of the processor's vectors.</summary>
internal static class Vectors
{
    /// <summary>sum += weight · vector.</summary>
    public static void AddScaled(double[] sum, double weight, double[] vector) => SetToSum(sum, sum, weight, vector);

    /// <summary>sum = first + weight · vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetToSum(double[] sum, double[] first, double weight, double[] vector)
    {
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(sum.AsSpan());
        ReadOnlySpan<Vector<double>> firsts = MemoryMarshal.Cast<double, Vector<double>>(first)[..sums.Length];
        ReadOnlySpan<Vector<double>> terms = MemoryMarshal.Cast<double, Vector<double>>(vector)[..sums.Length];
        for (int index = 0; index < sums.Length; index++)
        {
            sums[index] = firsts[index] + (weight * terms[index]);
        }

        for (int index = sums.Length * Vector<double>.Count; index < sum.Length; index++)
        {
            sum[index] = first[index] + (weight * vector[index]);
        }
    }

    /// <summary>sum = first + Σ factor · weight · vector, over as many vectors as there are weights.</summary>
    public static void Combine(double[] sum, double[] first, double[] weights, double factor, double[][] vectors)
    {
        if (weights.Length == 0)
        {
            first.CopyTo(sum);
        }

        for (int term = 0; term < weights.Length; term++)
        {
            SetToSum(sum, term == 0 ? first : sum, factor * weights[term], vectors[term]);
        }
    }
}
