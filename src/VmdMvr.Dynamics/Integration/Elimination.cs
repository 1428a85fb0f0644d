namespace VmdMvr.Dynamics.Integration;

/// <summary>One product in a sum, by the places of its two factors.</summary>
internal readonly record struct Product(int Left, int Right);

/// <summary>target = (target − the products from Start to End) · pivot, where a pivot of −1 stands for none.</summary>
/// <param name="IsInverted">Whether the target then takes the reciprocal of that.</param>
internal readonly record struct Reduction(int Target, int Start, int End, int Pivot = -1, bool IsInverted = false);

/// <summary>Gaussian elimination of one sparse pattern, as two lists of sums: one that factors, and one that solves.</summary>
/// <remarks>
/// Pivots are on the diagonal, in an order chosen once by Markowitz's rule. A poor pivot shows as a large
/// error estimate, and the shorter step that follows has a larger shift, which makes the diagonal dominant.
/// The factors' diagonal holds the reciprocals of the pivots.
/// </remarks>
internal sealed class Elimination
{
    public Elimination(SparsePattern pattern)
    {
        (int[] order, HashSet<int>[] filled) = Markowitz(pattern);
        int[] rank = new int[order.Length];
        foreach ((int step, int row) in order.Index())
        {
            rank[row] = step;
        }

        // For each row: the place of each of its entries, by column, in the order of elimination.
        OrderedDictionary<int, int>[] rows = new OrderedDictionary<int, int>[order.Length];
        foreach (int row in order)
        {
            rows[row] = [];
            foreach (int column in filled[row].OrderBy(column => rank[column]))
            {
                rows[row].Add(column, EntryCount++);
            }
        }

        Diagonals = [.. rows.Select((entries, row) => entries[row])];
        PlaceOfEntry =
        [
            .. Enumerable
                .Range(0, order.Length)
                .SelectMany(column => pattern.Rows(column).ToArray().Select(row => rows[row][column])),
        ];
        Factoring = FactoringOf(order, rank, rows);
        Solving = SolvingOf(order, rank, rows);
    }

    /// <summary>Of both factors together.</summary>
    public int EntryCount { get; }

    public int[] Diagonals { get; }

    /// <summary>Among the factors, for each entry of the pattern.</summary>
    public int[] PlaceOfEntry { get; }

    /// <summary>Turns the matrix into its factors, in place.</summary>
    public ReductionList Factoring { get; }

    /// <summary>Turns a right-hand side into the solution, in place.</summary>
    public ReductionList Solving { get; }

    /// <summary>Doolittle's form: each entry of a row loses the products of the entries before it with their pivots' rows.</summary>
    private static ReductionList FactoringOf(int[] order, int[] rank, OrderedDictionary<int, int>[] rows)
    {
        List<Reduction> reductions = [];
        List<Product> products = [];
        foreach (int row in order)
        {
            foreach ((int column, int place) in rows[row])
            {
                int start = products.Count;
                foreach ((int pivot, int multiplier) in rows[row])
                {
                    if (
                        rank[pivot] < Math.Min(rank[row], rank[column])
                        && rows[pivot].TryGetValue(column, out int upper)
                    )
                    {
                        products.Add(new Product(multiplier, upper));
                    }
                }

                bool isLower = rank[column] < rank[row];
                if (rank[column] <= rank[row] || products.Count > start)
                {
                    reductions.Add(
                        new Reduction(
                            place,
                            start,
                            products.Count,
                            isLower ? rows[column][column] : -1,
                            IsInverted: column == row
                        )
                    );
                }
            }
        }

        return new ReductionList("factor", [.. reductions], [.. products]);
    }

    /// <summary>Forward, and then backward. Each sum ends with the unknown that was found last, so the processor waits least.</summary>
    private static ReductionList SolvingOf(int[] order, int[] rank, OrderedDictionary<int, int>[] rows)
    {
        List<Reduction> reductions = [];
        List<Product> products = [];
        void Add(int row, IEnumerable<KeyValuePair<int, int>> entries, int pivot)
        {
            int start = products.Count;
            products.AddRange(entries.Select(entry => new Product(entry.Value, entry.Key)));
            if (products.Count > start || pivot >= 0)
            {
                reductions.Add(new Reduction(row, start, products.Count, pivot));
            }
        }

        foreach (int row in order)
        {
            Add(row, rows[row].Where(entry => rank[entry.Key] < rank[row]), pivot: -1);
        }

        foreach (int row in order.Reverse())
        {
            Add(row, rows[row].Where(entry => rank[entry.Key] > rank[row]).Reverse(), pivot: rows[row][row]);
        }

        return new ReductionList("solve", [.. reductions], [.. products]);
    }

    /// <summary>The pivot order, and each row's columns once elimination has filled it in.</summary>
    private static (int[] Order, HashSet<int>[] Filled) Markowitz(SparsePattern pattern)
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
        HashSet<int> eliminated = [];
        bool MayGo(int state) =>
            !pattern.PivotsAfter.TryGetValue(state, out int earlier) || eliminated.Contains(earlier);
        int[] order = new int[pattern.Size];
        for (int step = 0; step < order.Length; step++)
        {
            int pivot = order[step] = remaining
                .Where(MayGo)
                .MinBy(index => (long)(columnsOf[index].Count - 1) * (rowsOf[index].Count - 1));
            remaining.Remove(pivot);
            eliminated.Add(pivot);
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
}
