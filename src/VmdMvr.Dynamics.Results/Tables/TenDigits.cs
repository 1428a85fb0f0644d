using System.Globalization;
using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Results;

/// <summary>Writes a number just as the format G10 does. For the usual sizes it is several times as fast, and that is most of a short run's time.</summary>
internal static class TenDigits
{
    private const int Digits = 10;

    // G10 has no exponent from here up to ten digits before the point.
    private const double Smallest = 1e-4;

    // Scaling is off by under 1e-5 of the last digit. Nearer than this to a tie, only the exact method can round.
    private const double NearTie = 1e-3;

    // All are exact in a double.
    private static readonly double[] PowersOfTen =
    [
        1,
        1e1,
        1e2,
        1e3,
        1e4,
        1e5,
        1e6,
        1e7,
        1e8,
        1e9,
        1e10,
        1e11,
        1e12,
        1e13,
    ];

    /// <summary>Returns the length of the text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Write(double value, Span<byte> text)
    {
        double size = Math.Abs(value);
        int decimals = 0;
        while (decimals < PowersOfTen.Length - 1 && size * PowersOfTen[decimals] < PowersOfTen[Digits - 1])
        {
            decimals++;
        }

        double scaled = size * PowersOfTen[decimals];
        double rounded = Math.Round(scaled);
        if (!(size > Smallest && rounded < PowersOfTen[Digits] && Math.Abs(scaled - rounded) < 0.5 - NearTie))
        {
            value.TryFormat(text, out int exactLength, CsvFiles.ValueFormat, CultureInfo.InvariantCulture);
            return exactLength;
        }

        long digits = (long)rounded;
        for (; decimals > 0 && digits % 10 == 0; decimals--)
        {
            digits /= 10;
        }

        // From the last digit back, with zeros up to the one before the point.
        Span<byte> backward = stackalloc byte[2 * Digits];
        int length = 0;
        for (int place = 0; digits > 0 || place <= decimals; place++, digits /= 10)
        {
            if (place == decimals && decimals > 0)
            {
                backward[length++] = (byte)'.';
            }

            backward[length++] = (byte)('0' + (digits % 10));
        }

        if (value < 0)
        {
            backward[length++] = (byte)'-';
        }

        for (int place = 0; place < length; place++)
        {
            text[place] = backward[length - 1 - place];
        }

        return length;
    }
}
