using System.Numerics;

namespace VmdMvr.Dynamics.Studies.Datasets;

/// <summary>Sobol's low-discrepancy sequence, with the direction numbers of Joe and Kuo 2008.</summary>
internal static class Sobol
{
    private const int Bits = 32;

    // From the second dimension on: the primitive polynomial's bits, then the first direction numbers.
    private static readonly int[][] Seeds =
    [
        [3, 1],
        [7, 1, 3],
        [11, 1, 3, 1],
        [13, 1, 1, 1],
        [19, 1, 1, 3, 3],
        [25, 1, 3, 5, 13],
        [37, 1, 1, 5, 5, 17],
        [41, 1, 1, 5, 5, 5],
        [47, 1, 1, 7, 11, 19],
        [55, 1, 1, 5, 1, 1],
        [59, 1, 1, 1, 3, 11],
        [61, 1, 3, 5, 5, 31],
        [67, 1, 3, 3, 9, 7, 49],
        [91, 1, 1, 1, 15, 21, 21],
        [97, 1, 3, 1, 13, 27, 49],
        [103, 1, 1, 1, 15, 7, 5],
        [109, 1, 3, 1, 15, 13, 25],
        [115, 1, 1, 5, 5, 19, 61],
        [131, 1, 3, 7, 11, 23, 15, 103],
        [137, 1, 3, 7, 13, 13, 15, 69],
        [143, 1, 1, 3, 13, 7, 35, 63],
        [145, 1, 3, 5, 9, 1, 25, 53],
        [157, 1, 3, 1, 13, 9, 35, 107],
        [167, 1, 3, 1, 5, 27, 61, 31],
        [171, 1, 1, 5, 11, 19, 41, 61],
        [185, 1, 3, 5, 3, 3, 13, 69],
        [191, 1, 1, 7, 13, 1, 19, 1],
        [193, 1, 3, 7, 5, 13, 19, 59],
        [203, 1, 1, 3, 9, 25, 29, 41],
        [211, 1, 3, 5, 13, 23, 1, 55],
        [213, 1, 3, 7, 3, 13, 59, 17],
    ];

    private static readonly uint[][] Directions =
    [
        [.. Enumerable.Range(0, Bits).Select(bit => 1u << (Bits - 1 - bit))],
        .. Seeds.Select(Extend),
    ];

    public static int Dimensions => Directions.Length;

    /// <summary>One coordinate of a point, as a share of 2^32. Points come in Gray code order.</summary>
    public static uint At(int index, int dimension)
    {
        uint sum = 0;
        for (int code = index ^ (index >> 1); code != 0; code &= code - 1)
        {
            sum ^= Directions[dimension][BitOperations.TrailingZeroCount(code)];
        }

        return sum;
    }

    private static uint[] Extend(int[] seed)
    {
        int polynomial = seed[0];
        int degree = seed.Length - 1;
        uint[] directions = new uint[Bits];
        for (int bit = 0; bit < Bits; bit++)
        {
            directions[bit] =
                bit < degree ? (uint)seed[bit + 1] << (Bits - 1 - bit) : directions[bit - degree] >> degree;
            for (int back = 1; bit >= degree && back <= degree; back++)
            {
                directions[bit] ^= ((polynomial >> (degree - back)) & 1) == 1 ? directions[bit - back] : 0;
            }
        }

        return directions;
    }
}
