using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Where a square matrix has entries, by columns. Runs can share it, on any thread.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class SparsePattern
{
    private readonly int[] _columnStarts;
    private readonly int[] _rows;
    private readonly List<int>[] _besideDiagonal;
    private readonly Lazy<Eliminations> _eliminations;

    internal SparsePattern(
        IReadOnlyList<IReadOnlyList<int>> rowsByColumn,
        IReadOnlyDictionary<int, int>? pivotsAfter = null
    )
    {
        PivotsAfter = pivotsAfter ?? new Dictionary<int, int>();
        _columnStarts = new int[rowsByColumn.Count + 1];
        for (int column = 0; column < rowsByColumn.Count; column++)
        {
            _columnStarts[column + 1] = _columnStarts[column] + rowsByColumn[column].Count;
        }

        _rows = [.. rowsByColumn.SelectMany(rows => rows)];
        _besideDiagonal = [.. rowsByColumn.Select(_ => new List<int>())];
        foreach ((int entry, int row, int column) in Entries)
        {
            if (row != column)
            {
                _besideDiagonal[row].Add(entry);
            }
        }

        _eliminations = new(() => new Eliminations(this));
        Fingerprint = _columnStarts.Concat(_rows).Aggregate(2166136261, Mix);
    }

    internal int Size => _columnStarts.Length - 1;

    /// <summary>States whose diagonal is a safe pivot only once another state has been eliminated, each with that one.</summary>
    internal IReadOnlyDictionary<int, int> PivotsAfter { get; }

    internal int EntryCount => _rows.Length;

    /// <summary>Tells it from other patterns.</summary>
    internal uint Fingerprint { get; }

    /// <summary>Each entry's place among all, with its row and its column.</summary>
    internal IEnumerable<(int Entry, int Row, int Column)> Entries =>
        from column in Enumerable.Range(0, Size)
        from entry in Enumerable.Range(_columnStarts[column], _columnStarts[column + 1] - _columnStarts[column])
        select (entry, _rows[entry], column);

    internal Eliminations Eliminations => _eliminations.Value;

    /// <summary>The places of a column's entries among all.</summary>
    internal Range EntriesOf(int column) => _columnStarts[column].._columnStarts[column + 1];

    internal ReadOnlySpan<int> Rows(int column) => _rows.AsSpan(EntriesOf(column));

    /// <summary>The places of a row's entries among all, but for that on the diagonal.</summary>
    internal ReadOnlySpan<int> BesideDiagonal(int row) => CollectionsMarshal.AsSpan(_besideDiagonal[row]);

    /// <summary>One round of the hash FNV-1a, in 32 bits so that a double holds it.</summary>
    internal static uint Mix(uint hash, int part) => (hash ^ (uint)part) * 16777619;
}

/// <summary>A square matrix with a fixed pattern, stored by columns.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class SparseMatrix(SparsePattern pattern)
{
    private readonly double[] _values = new double[pattern.EntryCount];

    internal SparsePattern Pattern => pattern;

    internal int Size => pattern.Size;

    /// <summary>Every stored value, column after column.</summary>
    internal Span<double> AllValues => _values;

    internal ReadOnlySpan<int> Rows(int column) => pattern.Rows(column);

    internal Span<double> Values(int column) => _values.AsSpan(pattern.EntriesOf(column));

    internal bool HasEntryBesideDiagonal(int row)
    {
        foreach (int entry in pattern.BesideDiagonal(row))
        {
            if (_values[entry] != 0)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>sum += weight · this matrix · vector.</summary>
    internal void AddProduct(double weight, ReadOnlySpan<double> vector, Span<double> sum)
    {
        for (int column = 0; column < Size; column++)
        {
            double factor = weight * vector[column];
            ReadOnlySpan<int> rows = factor == 0 ? [] : Rows(column);
            ReadOnlySpan<double> values = Values(column);
            for (int entry = 0; entry < rows.Length; entry++)
            {
                sum[rows[entry]] += factor * values[entry];
            }
        }
    }
}
