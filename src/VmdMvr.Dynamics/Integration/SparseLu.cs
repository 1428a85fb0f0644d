using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>LU factors of (shift · I − J) for a Jacobian whose pattern never changes.</summary>
/// <remarks>
/// Pivots are on the diagonal, in an order chosen once by Markowitz's rule. A poor pivot shows as a large
/// error estimate, and the shorter step that follows has a larger shift, which makes the diagonal dominant.
/// The rows are short, so checking each index would cost more than the arithmetic. The constructor makes them all.
/// </remarks>
internal sealed class SparseLu
{
    private readonly int[] _order;
    private readonly int[] _rowStarts;
    private readonly int[] _diagonals;
    private readonly int[] _columns;
    private readonly int[] _placeOfEntry;
    private readonly (int Diagonal, int End)[] _pivotRows;

    // The place of each entry that elimination changes, in the order in which it does.
    private readonly int[] _targets;
    private readonly (int Row, int Start, int End)[] _lowerRows;
    private readonly (int Row, int Start, int End)[] _upperRows;
    private double[] _values;

    public SparseLu(SparsePattern pattern)
    {
        int size = pattern.Size;
        (_order, HashSet<int>[] filled) = Eliminate(pattern);
        int[] rank = new int[size];
        for (int step = 0; step < size; step++)
        {
            rank[_order[step]] = step;
        }

        // Rows are stored in elimination order. Columns keep their own numbers, sorted by that order.
        _rowStarts = new int[size + 1];
        _diagonals = new int[size];
        List<int> columns = [];
        for (int step = 0; step < size; step++)
        {
            columns.AddRange(filled[_order[step]].OrderBy(column => rank[column]));
            _diagonals[step] = columns.IndexOf(_order[step], _rowStarts[step]);
            _rowStarts[step + 1] = columns.Count;
        }

        _columns = [.. columns];
        _placeOfEntry =
        [
            .. Enumerable
                .Range(0, size)
                .SelectMany(column =>
                    pattern.Rows(column).ToArray().Select(row => columns.IndexOf(column, _rowStarts[rank[row]]))
                ),
        ];
        _values = new double[_columns.Length];
        _pivotRows = [.. columns.Select(column => (_diagonals[rank[column]], _rowStarts[rank[column] + 1]))];
        _targets = [.. Targets()];
        _lowerRows =
        [
            .. _order
                .Select((row, step) => (Row: row, Start: _rowStarts[step], End: _diagonals[step]))
                .Where(row => row.Start < row.End),
        ];
        _upperRows = [.. _order.Select((row, step) => (row, _diagonals[step], _rowStarts[step + 1])).Reverse()];
    }

    /// <summary>Room for other factors of the same pattern.</summary>
    public SparseLu WithOwnValues()
    {
        SparseLu twin = (SparseLu)MemberwiseClone();
        twin._values = new double[_values.Length];
        return twin;
    }

    public void Factor(SparseMatrix jacobian, double shift)
    {
        double[] values = _values;
        Array.Clear(values);
        ReadOnlySpan<double> entries = jacobian.AllValues;
        for (int entry = 0; entry < entries.Length; entry++)
        {
            values[_placeOfEntry[entry]] = -entries[entry];
        }

        ref double value = ref MemoryMarshal.GetArrayDataReference(values);
        ref int target = ref MemoryMarshal.GetArrayDataReference(_targets);
        for (int step = 0; step < _order.Length; step++)
        {
            int diagonal = _diagonals[step];
            values[diagonal] += shift;
            for (int place = _rowStarts[step]; place < diagonal; place++)
            {
                (int pivot, int end) = _pivotRows[place];
                double multiplier = values[place] *= values[pivot];
                for (nint upper = pivot + 1; upper < end; upper++, target = ref Unsafe.Add(ref target, 1))
                {
                    Unsafe.Add(ref value, target) -= multiplier * Unsafe.Add(ref value, upper);
                }
            }

            values[diagonal] = 1 / values[diagonal];
        }
    }

    /// <summary>Replaces the right-hand side with the solution.</summary>
    public void Solve(Span<double> vector)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(vector.Length, _order.Length);
        ref double x = ref MemoryMarshal.GetReference(vector);
        ref double values = ref MemoryMarshal.GetArrayDataReference(_values);
        ref int columns = ref MemoryMarshal.GetArrayDataReference(_columns);
        foreach ((int row, int start, int end) in _lowerRows)
        {
            Unsafe.Add(ref x, row) = Less(Unsafe.Add(ref x, row), ref values, ref columns, ref x, start, end);
        }

        foreach ((int row, int diagonal, int end) in _upperRows)
        {
            Unsafe.Add(ref x, row) =
                Less(Unsafe.Add(ref x, row), ref values, ref columns, ref x, diagonal + 1, end)
                * Unsafe.Add(ref values, diagonal);
        }
    }

    /// <summary>The pivot order, and each row's columns once elimination has filled it in.</summary>
    private static (int[] Order, HashSet<int>[] Filled) Eliminate(SparsePattern pattern)
    {
        HashSet<int>[] Diagonal() => [.. Enumerable.Range(0, pattern.Size).Select(index => new HashSet<int> { index })];
        HashSet<int>[] filled = Diagonal();
        HashSet<int>[] columnsOf = Diagonal();
        HashSet<int>[] rowsOf = Diagonal();
        void Fill(int row, int column)
        {
            filled[row].Add(column);
            columnsOf[row].Add(column);
            rowsOf[column].Add(row);
        }

        for (int column = 0; column < pattern.Size; column++)
        {
            foreach (int row in pattern.Rows(column))
            {
                Fill(row, column);
            }
        }

        List<int> remaining = [.. Enumerable.Range(0, pattern.Size)];
        int[] order = new int[pattern.Size];
        for (int step = 0; step < order.Length; step++)
        {
            int pivot = order[step] = remaining.MinBy(index =>
                (long)(columnsOf[index].Count - 1) * (rowsOf[index].Count - 1)
            );
            remaining.Remove(pivot);
            columnsOf[pivot].Remove(pivot);
            rowsOf[pivot].Remove(pivot);
            foreach (int column in columnsOf[pivot])
            {
                rowsOf[column].Remove(pivot);
            }

            foreach (int row in rowsOf[pivot])
            {
                columnsOf[row].Remove(pivot);
                foreach (int column in columnsOf[pivot])
                {
                    Fill(row, column);
                }
            }
        }

        return (order, filled);
    }

    private IEnumerable<int> Targets()
    {
        int[] placeOfColumn = new int[_order.Length];
        for (int step = 0; step < _order.Length; step++)
        {
            for (int place = _rowStarts[step]; place < _rowStarts[step + 1]; place++)
            {
                placeOfColumn[_columns[place]] = place;
            }

            foreach ((int pivot, int end) in _pivotRows[_rowStarts[step].._diagonals[step]])
            {
                for (int upper = pivot + 1; upper < end; upper++)
                {
                    yield return placeOfColumn[_columns[upper]];
                }
            }
        }
    }

    /// <summary>The sum, less the product of a stretch of a row with x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Less(double sum, ref double values, ref int columns, ref double x, nint start, nint end)
    {
        for (nint place = start; place < end; place++)
        {
            sum -= Unsafe.Add(ref values, place) * Unsafe.Add(ref x, Unsafe.Add(ref columns, place));
        }

        return sum;
    }
}
