using System.Runtime.CompilerServices;

namespace VmdMvr.Dynamics.Integration;

/// <summary>Gaussian elimination of one sparse pattern, as two lists of sums: one that factors, and one that solves.</summary>
/// <remarks>The factors' diagonal holds the reciprocals of the pivots.</remarks>
internal sealed class Elimination
{
    private readonly int[] _leftOut;
    private readonly (int Entry, int Place)[] _places;
    private readonly int[] _filledIn;
    private readonly int[] _diagonals;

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

        // For each row: the place of each of its entries, by column, in the order of elimination.
        OrderedDictionary<int, int>[] rows = new OrderedDictionary<int, int>[order.Length];
        foreach (int row in order)
        {
            rows[row] = [];
            foreach (int column in filling.ColumnsOfFactors(row).OrderBy(column => rank[column]))
            {
                rows[row].Add(column, EntryCount++);
            }
        }

        _diagonals = [.. rows.Select((entries, row) => entries[row])];
        _places = [.. used.Select(cell => (cell.Entry, rows[cell.Row][cell.Column]))];
        _filledIn = [.. Enumerable.Range(0, EntryCount).Except(_places.Select(cell => cell.Place))];
        _leftOut = [.. Enumerable.Range(0, isUsed.Length).Where(entry => !isUsed[entry])];
        Factoring = FactoringOf(order, rank, rows);
        Solving = SolvingOf(order, rank, rows);
    }

    /// <summary>Of both factors together.</summary>
    public int EntryCount { get; }

    /// <summary>How many of the pattern's entries it uses.</summary>
    public int UsedCount => _places.Length;

    /// <summary>Turns the matrix into its factors, in place.</summary>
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

    /// <summary>Works out the factors of (shift · I − step · the matrix) in each lane.</summary>
    public void Factor(LaneValues entries, LaneValues steps, double shift, LaneValues factors)
    {
        if (factors.IsAlone)
        {
            Load(entries.All, steps[0, 0], factors.All);
        }
        else
        {
            LoadLanes(entries, steps, factors);
        }

        Span<double> all = factors.All;
        int width = factors.Width;
        for (int lane = 0; lane < width; lane++)
        {
            foreach (int diagonal in _diagonals)
            {
                all[(diagonal * width) + lane] += shift;
            }
        }

        Factoring.Run(factors, factors);
    }

    private void Load(ReadOnlySpan<double> entries, double step, Span<double> factors)
    {
        factors[..EntryCount].Clear();
        foreach ((int entry, int place) in _places)
        {
            factors[place] = 0 - (step * entries[entry]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadLanes(LaneValues entries, LaneValues steps, LaneValues factors)
    {
        ref double step = ref steps[0, 0];
        ref double firstEntry = ref entries[0, 0];
        ref double firstFactor = ref factors[0, 0];
        foreach (int place in _filledIn)
        {
            default(LaneVector).Store(ref Unsafe.Add(ref firstFactor, place * LaneValues.Lanes));
        }

        foreach ((int entry, int place) in _places)
        {
            LaneVector factor = default;
            factor.SubtractProduct(ref step, ref Unsafe.Add(ref firstEntry, entry * LaneValues.Lanes));
            factor.Store(ref Unsafe.Add(ref firstFactor, place * LaneValues.Lanes));
        }
    }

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
}
