using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Elementwise sums from left to right, which round alike with any width of the processor's vectors.</summary>
/// <remarks>A sum of several terms takes one pass, because a pass costs more than its arithmetic.</remarks>
internal static class Vectors
{
    /// <summary>sum += weight · vector.</summary>
    public static void AddScaled(double[] sum, double weight, double[] vector) => SetToSum(sum, sum, weight, vector);

    /// <summary>sum = first + a · x.</summary>
    public static void SetToSum(double[] sum, double[] first, double a, double[] x)
    {
        int index = 0;
        for (int end = WholeVectorsEnd(sum, first, x, x, x); index < end; index += Vector<double>.Count)
        {
            At(sum, index) = At(first, index) + (a * At(x, index));
        }

        for (; index < sum.Length; index++)
        {
            sum[index] = first[index] + (a * x[index]);
        }
    }

    /// <summary>sum = first + a · x + b · y.</summary>
    public static void SetToSum(double[] sum, double[] first, double a, double[] x, double b, double[] y)
    {
        int index = 0;
        for (int end = WholeVectorsEnd(sum, first, x, y, y); index < end; index += Vector<double>.Count)
        {
            At(sum, index) = At(first, index) + (a * At(x, index)) + (b * At(y, index));
        }

        for (; index < sum.Length; index++)
        {
            sum[index] = first[index] + (a * x[index]) + (b * y[index]);
        }
    }

    /// <summary>sum = first + a · x + b · y + c · z.</summary>
    public static void SetToSum(double[] sum, double[] first, double a, double[] x, double b, double[] y, double c, double[] z)
    {
        int index = 0;
        for (int end = WholeVectorsEnd(sum, first, x, y, z); index < end; index += Vector<double>.Count)
        {
            At(sum, index) = At(first, index) + (a * At(x, index)) + (b * At(y, index)) + (c * At(z, index));
        }

        for (; index < sum.Length; index++)
        {
            sum[index] = first[index] + (a * x[index]) + (b * y[index]) + (c * z[index]);
        }
    }

    /// <summary>sum = first + Σ factor · weight · vector, over as many vectors as there are weights.</summary>
    public static void Combine(double[] sum, double[] first, double[] weights, double factor, double[][] vectors)
    {
        double Weight(int term) => factor * weights[term];
        switch (weights.Length % 3)
        {
            case 1:
                SetToSum(sum, first, Weight(0), vectors[0]);
                break;
            case 2:
                SetToSum(sum, first, Weight(0), vectors[0], Weight(1), vectors[1]);
                break;
            default:
                first.CopyTo(sum);
                break;
        }

        for (int term = weights.Length % 3; term < weights.Length; term += 3)
        {
            SetToSum(sum, sum, Weight(term), vectors[term], Weight(term + 1), vectors[term + 1], Weight(term + 2), vectors[term + 2]);
        }
    }

    /// <summary>Checks the lengths once, so that <see cref="At"/> need not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int WholeVectorsEnd(double[] sum, double[] first, double[] x, double[] y, double[] z)
    {
        int size = sum.Length;
        bool areAlike = first.Length == size && x.Length == size && y.Length == size && z.Length == size;
        ArgumentOutOfRangeException.ThrowIfNotEqual(areAlike, true);
        return size - (size % Vector<double>.Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector<double> At(double[] values, int index) =>
        ref Unsafe.As<double, Vector<double>>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(values), (uint)index));
}
