namespace VmdMvr.Dynamics.Integration;

/// <summary>Follows where a sparse matrix has entries while one pivot after the other is eliminated.</summary>
internal sealed class FillIn
{
    private const int Candidates = 4;

    private readonly HashSet<int>[] _columnsOfFactors;

    // Of the part that is still to be eliminated, by row and by column.
    private readonly HashSet<int>[] _columnsOf;
    private readonly HashSet<int>[] _rowsOf;

    public FillIn(int size, IEnumerable<(int Entry, int Row, int Column)> entries)
    {
        HashSet<int>[] Diagonal() => [.. Enumerable.Range(0, size).Select(index => new HashSet<int> { index })];
        _columnsOfFactors = Diagonal();
        _columnsOf = Diagonal();
        _rowsOf = Diagonal();
        foreach ((_, int row, int column) in entries)
        {
            Fill(row, column);
        }
    }

    /// <summary>Pivots on the diagonal. Of the few that can fill in least by Markowitz's rule, the next is the one that really does.</summary>
    /// <remarks>
    /// A poor pivot shows as a large error estimate. The shorter step that follows has a larger shift, which makes the diagonal dominant.
    /// </remarks>
    public static int[] MarkowitzOrder(SparsePattern pattern)
    {
        FillIn filling = new(pattern.Size, pattern.Entries);
        List<int> remaining = [.. Enumerable.Range(0, pattern.Size)];
        HashSet<int> eliminated = [];
        bool MayGo(int state) =>
            !pattern.PivotsAfter.TryGetValue(state, out int earlier) || eliminated.Contains(earlier);
        int[] order = new int[pattern.Size];
        for (int step = 0; step < order.Length; step++)
        {
            IEnumerable<int> candidates = remaining.Where(MayGo).OrderBy(filling.MostFilledBy).Take(Candidates);
            order[step] = candidates.MinBy(filling.FilledBy);
            remaining.Remove(order[step]);
            eliminated.Add(order[step]);
            filling.Eliminate(order[step]);
        }

        return order;
    }

    public IEnumerable<int> ColumnsOfFactors(int row) => _columnsOfFactors[row];

    public void Eliminate(int pivot)
    {
        _columnsOf[pivot].Remove(pivot);
        _rowsOf[pivot].Remove(pivot);
        foreach (int column in _columnsOf[pivot])
        {
            _rowsOf[column].Remove(pivot);
        }

        foreach (int row in _rowsOf[pivot])
        {
            _columnsOf[row].Remove(pivot);
            foreach (int column in _columnsOf[pivot])
            {
                Fill(row, column);
            }
        }
    }

    private long MostFilledBy(int pivot) => (long)(_columnsOf[pivot].Count - 1) * (_rowsOf[pivot].Count - 1);

    private long FilledBy(int pivot)
    {
        long filled = 0;
        foreach (int row in _rowsOf[pivot])
        {
            foreach (int column in _columnsOf[pivot])
            {
                filled += _columnsOf[row].Contains(column) ? 0 : 1;
            }
        }

        return filled;
    }

    private void Fill(int row, int column)
    {
        _columnsOfFactors[row].Add(column);
        _columnsOf[row].Add(column);
        _rowsOf[column].Add(row);
    }
}
