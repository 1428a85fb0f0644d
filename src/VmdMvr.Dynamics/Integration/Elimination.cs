namespace VmdMvr.Dynamics.Integration;

/// <summary>Gaussian elimination of one sparse pattern, as two lists of sums: one that factors, and one that solves.</summary>
/// <remarks>The factors' diagonal holds the reciprocals of the pivots.</remarks>
internal sealed class Elimination
{
    // Factoring works in one list. These places come first, then the entries of the matrix J, and then the factors.
    public const int Zero = 0;
    public const int One = 1;
    public const int Shift = 2;
    public const int Step = 3;
    public const int FirstEntry = 4;

    private readonly int[] _leftOut;

    /// <param name="order">Of the pivots.</param>
    /// <param name="isUsed">For each entry of the pattern. The others are taken to be zero.</param>
    public Elimination(SparsePattern pattern, int[] order, bool[] isUsed)
    {
        (int Entry, int Row, int Column)[] used = [.. pattern.Entries.Where(cell => isUsed[cell.Entry])];
        FillIn filling = new(pattern.Size, used);
        int[] rank = new int[order.Length];
        foreach ((int step, int row) in order.Index())
        {
            rank[row] = step;
            filling.Eliminate(row);
        }

        Room = FirstEntry + pattern.EntryCount;

        // For each row: the place of each of its entries, by column, in the order of elimination.
        OrderedDictionary<int, int>[] rows = new OrderedDictionary<int, int>[order.Length];
        foreach (int row in order)
        {
            rows[row] = [];
            foreach (int column in filling.ColumnsOfFactors(row).OrderBy(column => rank[column]))
            {
                rows[row].Add(column, Room++);
            }
        }

        UsedCount = used.Length;
        _leftOut = [.. Enumerable.Range(0, isUsed.Length).Where(entry => !isUsed[entry])];
        Factoring = FactoringOf(
            order,
            rank,
            rows,
            used.ToDictionary(cell => (cell.Row, cell.Column), cell => cell.Entry)
        );
        Solving = SolvingOf(order, rank, rows);
    }

    /// <summary>How many places its list needs.</summary>
    public int Room { get; }

    /// <summary>How many of the pattern's entries it uses.</summary>
    public int UsedCount { get; }

    /// <summary>Works out the factors of (shift · I − step · J).</summary>
    public ReductionList Factoring { get; }

    /// <summary>Turns a right-hand side into the solution, in place.</summary>
    public ReductionList Solving { get; }

    /// <summary>Whether a matrix is zero wherever this takes it to be.</summary>
    public bool Fits(ReadOnlySpan<double> entries)
    {
        foreach (int entry in _leftOut)
        {
            if (entries[entry] != 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Doolittle's form: each entry of a row loses the products of the entries before it with their pivots' rows.</summary>
    /// <param name="entries">The pattern's entries that it uses, by their rows and columns.</param>
    private static ReductionList FactoringOf(
        int[] order,
        int[] rank,
        OrderedDictionary<int, int>[] rows,
        Dictionary<(int Row, int Column), int> entries
    )
    {
        List<Reduction> reductions = [];
        List<Product> products = [];
        foreach (int row in order)
        {
            foreach ((int column, int place) in rows[row])
            {
                int start = products.Count;
                if (entries.TryGetValue((row, column), out int entry))
                {
                    products.Add(new Product(Step, FirstEntry + entry));
                }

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

                int divisor = rank[column] < rank[row] ? rows[column][column] : -1;
                reductions.Add(
                    column == row
                        ? new Reduction(place, Shift, start, products.Count, One, IsInverted: true)
                        : new Reduction(place, Zero, start, products.Count, divisor)
                );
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
                reductions.Add(new Reduction(row, Source: row, start, products.Count, pivot));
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
}
