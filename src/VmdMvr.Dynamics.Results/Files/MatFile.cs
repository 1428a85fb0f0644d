using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace VmdMvr.Dynamics.Results;

/// <summary>Builds a MATLAB Level 5 file of real matrices and cell arrays of text.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class MatFile
{
    // The format's codes for data types, and for classes of array.
    private const int Int8 = 1;
    private const int UInt16 = 4;
    private const int Int32 = 5;
    private const int UInt32 = 6;
    private const int Double = 9;
    private const int Matrix = 14;
    private const int CellClass = 1;
    private const int CharClass = 4;
    private const int DoubleClass = 6;

    private readonly List<byte> _bytes =
    [
        .. Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by vmdmvr".PadRight(116)),
        .. new byte[8],
        0,
        1,
        (byte)'I',
        (byte)'M',
    ];

    /// <param name="byColumns">The values, column after column.</param>
    public void Add(string name, int rows, int columns, IEnumerable<double> byColumns) =>
        _bytes.AddRange(
            Array(name, DoubleClass, rows, columns, Element(Double, [.. byColumns.SelectMany(BitConverter.GetBytes)]))
        );

    /// <summary>As a column.</summary>
    public void Add(string name, IReadOnlyList<string> texts) =>
        _bytes.AddRange(
            Array(
                name,
                CellClass,
                texts.Count,
                1,
                [
                    .. texts.SelectMany(text =>
                        Array("", CharClass, 1, text.Length, Element(UInt16, Encoding.Unicode.GetBytes(text)))
                    ),
                ]
            )
        );

    public void Save(string path) => AtomicFile.Write(path, [.. _bytes]);

    private static byte[] Array(string name, int kind, int rows, int columns, byte[] content) =>
        Element(
            Matrix,
            [
                .. Element(UInt32, Integers(kind, 0)),
                .. Element(Int32, Integers(rows, columns)),
                .. Element(Int8, Encoding.ASCII.GetBytes(name)),
                .. content,
            ]
        );

    /// <summary>Its type, its length, and its data padded to eight bytes.</summary>
    private static byte[] Element(int type, byte[] data) =>
        [.. Integers(type, data.Length), .. data, .. new byte[-data.Length & 7]];

    private static byte[] Integers(int first, int second) =>
        [.. BitConverter.GetBytes(first), .. BitConverter.GetBytes(second)];
}
