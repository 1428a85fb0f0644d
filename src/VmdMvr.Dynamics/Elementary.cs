using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VmdMvr.Dynamics;

/// <summary>Elementary functions that give the same bits on every processor and system, to about two units in the last place.</summary>
/// <remarks>The system's own choose their code by the instructions at hand. These use only operations that IEEE 754 rounds exactly.</remarks>
[Experimental(Surface.ForSiblings)]
public static class Elementary
{
    // ln 2 in two parts, the first with trailing zeros so that its multiples are exact (Cody and Waite).
    private const double Ln2High = 0.693147180369123816490;
    private const double Ln2Low = 1.90821492927058770002e-10;
    private const int MantissaBits = 52;
    private const int TableBits = 7;
    private const int TableSize = 1 << TableBits;

    // Adding 1.5 × 2^52 rounds to a whole number, which then stands in the low bits.
    private const double Rounder = 6755399441055744;

    // The bits of 0.75, less half a step of the table, so that 1 is the middle of a step.
    private const long FirstCenter = 0x3FE8_0000_0000_0000;
    private const long LogOrigin = FirstCenter - (1L << (MantissaBits - TableBits - 1));

    private static readonly double[] PowersOfTwo =
    [
        .. Enumerable
            .Range(0, TableSize)
            .Select(step => 1 + SeriesOfExpMinusOne(step * (Ln2High + Ln2Low) / TableSize)),
    ];

    private static readonly (double Center, double Inverse, double Log)[] LogSteps =
    [
        .. Enumerable
            .Range(0, TableSize)
            .Select(step => BitConverter.Int64BitsToDouble(FirstCenter + ((long)step << (MantissaBits - TableBits))))
            .Select(center => (center, 1 / center, SeriesOfLog(center))),
    ];

    private static readonly double[] LogsOfCenters = [.. LogSteps.Select(step => step.Log)];

    /// <summary>2^(k/128) e^r, with r so small that five terms do (Tang 1989).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 700))
        {
            return ExpOfLarge(x);
        }

        double rounded = (x * (TableSize / (Ln2High + Ln2Low))) + Rounder;
        double steps = rounded - Rounder;
        int whole = (int)BitConverter.DoubleToInt64Bits(rounded);
        double r = x - (steps * (Ln2High / TableSize)) - (steps * (Ln2Low / TableSize));
        double square = r * r;
        double power = BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(PowersOfTwo[whole & (TableSize - 1)])
                + ((long)(whole >> TableBits) << MantissaBits)
        );
        return power
            + (power * (r + (square * (0.5 + (r * (1.0 / 6)))) + (square * square * ((1.0 / 24) + (r * (1.0 / 120))))));
    }

    /// <summary>ln(2^e c (1 + r)), with c from a table (Tang 1990).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Log(double x)
    {
        if (x is not (> 1e-300 and <= double.MaxValue))
        {
            return LogOfExtreme(x);
        }

        long bits = BitConverter.DoubleToInt64Bits(x);
        long exponent = (bits - LogOrigin) >> MantissaBits;
        (double center, double inverse, double log) = LogSteps[
            (int)((bits - LogOrigin) >> (MantissaBits - TableBits)) & (TableSize - 1)
        ];
        double r = (BitConverter.Int64BitsToDouble(bits - (exponent << MantissaBits)) - center) * inverse;
        double square = r * r;
        double tail =
            (square * (-0.5 + (r * (1.0 / 3))))
            + (square * square * (-0.25 + (r * 0.2) + (square * ((-1.0 / 6) + (r * (1.0 / 7))))));
        return (exponent * Ln2High) + log + (r + (tail + (exponent * Ln2Low)));
    }

    /// <summary>For x ≥ 0. Its error grows with y ln x.</summary>
    public static double Pow(double x, double y) => Exp(y * Log(x));

    /// <summary>The steps of <see cref="Exp(double)"/> in each lane, to the same bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Vector<double> Exp(Vector<double> x)
    {
        if (!Vector.LessThanAll(Vector.Abs(x), All(700)))
        {
            return LaneByLane(Exp, x);
        }

        Vector<double> rounded = (x * (TableSize / (Ln2High + Ln2Low))) + All(Rounder);
        Vector<double> steps = rounded - All(Rounder);
        Vector<long> whole = rounded.As<double, long>() - All(Rounder).As<double, long>();
        Vector<double> r = x - (steps * (Ln2High / TableSize)) - (steps * (Ln2Low / TableSize));
        Vector<double> square = r * r;
        Vector<double> power = (
            LookUp(PowersOfTwo, whole).As<double, long>() + ((whole >>> TableBits) << MantissaBits)
        ).As<long, double>();
        return power
            + (
                power
                * (
                    r
                    + (square * (All(0.5) + (r * (1.0 / 6))))
                    + (square * square * (All(1.0 / 24) + (r * (1.0 / 120))))
                )
            );
    }

    /// <summary>The steps of <see cref="Log(double)"/> in each lane, to the same bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static Vector<double> Log(Vector<double> x)
    {
        if (!Vector.GreaterThanAll(x, All(1e-300)) || !Vector.LessThanOrEqualAll(x, All(double.MaxValue)))
        {
            return LaneByLane(Log, x);
        }

        Vector<long> distance = x.As<double, long>() - Vector.Create(LogOrigin);
        Vector<long> wholeExponent = distance >> MantissaBits;
        Vector<double> exponent = (wholeExponent + All(Rounder).As<double, long>()).As<long, double>() - All(Rounder);
        Vector<long> step = (distance >>> (MantissaBits - TableBits)) & Vector.Create(TableSize - 1L);
        Vector<double> center = (Vector.Create(FirstCenter) + (step << (MantissaBits - TableBits))).As<long, double>();
        Vector<double> r =
            ((x.As<double, long>() - (wholeExponent << MantissaBits)).As<long, double>() - center) * (All(1) / center);
        Vector<double> square = r * r;
        Vector<double> tail =
            (square * (All(-0.5) + (r * (1.0 / 3))))
            + (square * square * (All(-0.25) + (r * 0.2) + (square * (All(-1.0 / 6) + (r * (1.0 / 7))))));
        return (exponent * Ln2High) + LookUp(LogsOfCenters, step) + (r + (tail + (exponent * Ln2Low)));
    }

    /// <summary>Zero is the usual argument, from a value that is within its range.</summary>
    internal static Vector<double> Tanh(Vector<double> x) => x == Vector<double>.Zero ? x : LaneByLane(Tanh, x);

    internal static double Tanh(double x)
    {
        // Zero is the usual argument, from a value that is within its range.
        if (x == 0)
        {
            return x;
        }

        if (Math.Abs(x) < 0.3)
        {
            double grown = SeriesOfExpMinusOne(2 * x);
            return grown / (grown + 2);
        }

        return 1 - (2 / (Exp(2 * x) + 1));
    }

    /// <summary>sin(2π turns), by its series within a quarter turn of zero.</summary>
    internal static double SinOfTurns(double turns)
    {
        double part = turns - Math.Round(turns);
        double x = 2 * Math.PI * (Math.Abs(part) > 0.25 ? Math.CopySign(0.5, part) - part : part);
        double sum = 1;
        for (int power = 23; power > 1; power -= 2)
        {
            sum = 1 - (sum * x * x / (power * (power - 1)));
        }

        return x * sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> All(double value) => Vector.Create(value);

    /// <summary>By the low bits of each lane's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> LookUp(double[] table, Vector<long> places)
    {
        places &= Vector.Create(TableSize - 1L);

        // The JIT keeps only the branch for its width, and would not unroll a loop.
        return Vector<double>.Count switch
        {
            2 => Pair(table, places, 0).AsVector(),
            4 => Vector256.Create(Pair(table, places, 0), Pair(table, places, 2)).AsVector(),
            _ => Vector512
                .Create(
                    Vector256.Create(Pair(table, places, 0), Pair(table, places, 2)),
                    Vector256.Create(Pair(table, places, 4), Pair(table, places, 6))
                )
                .AsVector(),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector128<double> Pair(double[] table, Vector<long> places, int lane) =>
        Vector128.Create(table[places[lane]], table[places[lane + 1]]);

    private static Vector<double> LaneByLane(Func<double, double> function, Vector<double> x)
    {
        Span<double> lanes = stackalloc double[Vector<double>.Count];
        x.CopyTo(lanes);
        foreach (ref double lane in lanes)
        {
            lane = function(lane);
        }

        return Vector.Create<double>(lanes);
    }

    private static double ExpOfLarge(double x) =>
        double.IsNaN(x) ? x
        : x > 1000 ? double.PositiveInfinity
        : x < -1000 ? 0
        : Exp(x / 2) * Exp(x / 2);

    private static double LogOfExtreme(double x) =>
        x > 1 ? x
        : x > 0 ? Log(Math.ScaleB(x, 200)) - (200 * (Ln2High + Ln2Low))
        : x == 0 ? double.NegativeInfinity
        : double.NaN;

    private static double SeriesOfExpMinusOne(double x)
    {
        double sum = 1;
        for (int power = 20; power > 1; power--)
        {
            sum = 1 + (sum * x / power);
        }

        return x * sum;
    }

    /// <summary>2 artanh((x − 1)/(x + 1)).</summary>
    private static double SeriesOfLog(double x)
    {
        double ratio = (x - 1) / (x + 1);
        double sum = 0;
        for (int power = 31; power > 0; power -= 2)
        {
            sum = (sum * ratio * ratio) + (1.0 / power);
        }

        return 2 * ratio * sum;
    }
}
