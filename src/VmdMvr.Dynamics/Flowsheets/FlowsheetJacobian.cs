using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Finite differences that, for each state, evaluate only the nodes and transfers that it can reach.</summary>
/// <remarks>
/// Every membrane cell feeds the one permeate space, so no two cells' columns could share a color.
/// Local differences cost about ten evaluations of the flowsheet, however many cells it has.
/// </remarks>
internal sealed class FlowsheetJacobian
{
    // The square root of the machine's precision.
    private const double RelativeIncrement = 1.5e-8;

    private readonly Reach[] _reaches;
    private readonly StateVariable[] _states;
    private readonly Conserved?[] _balances;
    private readonly Rates _rates;
    private readonly double[] _probe;
    private readonly double[] _baseline;

    public FlowsheetJacobian(FlowsheetBuilder built)
    {
        _states = [.. built.States];
        _balances = [.. built.Balances];
        _rates = built.Rates;
        _probe = new double[_states.Length];
        _baseline = new double[_states.Length];
        _reaches = [.. built.Nodes.Select(node => ReachOf(node, built)).Where(reach => reach.Columns.Length > 0)];
    }

    public static double Increment(double value, StateVariable state) =>
        RelativeIncrement * (Math.Abs(value) + state.Scale);

    public SparseMatrix CreateMatrix()
    {
        int[][] rowsByColumn = [.. _states.Select(_ => Array.Empty<int>())];
        foreach (Reach reach in _reaches)
        {
            foreach (int column in reach.Columns)
            {
                rowsByColumn[column] = reach.Rows;
            }
        }

        return new SparseMatrix(rowsByColumn);
    }

    /// <summary>Every node must have been derived at <paramref name="state"/>.</summary>
    public void Compute(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        state.CopyTo(_probe);
        foreach (Reach reach in _reaches)
        {
            int[] rows = reach.Rows;
            Evaluate(reach, _baseline);
            foreach (int column in reach.Columns)
            {
                _probe[column] += Increment(state[column], _states[column]);
                double increment = _probe[column] - state[column];
                Flowsheet.Derive(reach.Nodes, _probe);
                _probe[column] = state[column];

                Span<double> slopes = jacobian.Values(column);
                Evaluate(reach, slopes);
                for (int entry = 0; entry < rows.Length; entry++)
                {
                    slopes[entry] = (slopes[entry] - _baseline[entry]) / increment;
                }

                Balance(rows, slopes, _balances);
            }

            Flowsheet.Derive(reach.Nodes, state);
        }
    }

    private static Reach ReachOf(Node holdup, FlowsheetBuilder built)
    {
        List<Node> nodes = [holdup];
        foreach (Node node in built.Nodes.Where(node => node.DerivedFrom.Any(nodes.Contains)))
        {
            nodes.Add(node);
        }

        Transfer[] transfers =
        [
            .. built.Transfers.Where(transfer => transfer.Between.Concat(transfer.Reading).Any(nodes.Contains)),
        ];
        IEnumerable<int> rows = transfers
            .SelectMany(transfer => transfer.Between)
            .SelectMany(node => node.States)
            .Where(Ledger.HasSlopes);
        return new Reach(
            [.. holdup.States.Where(state => !built.States[state].IsTotal)],
            [.. nodes],
            transfers,
            [.. rows.Distinct().Order()]
        );
    }

    private void Evaluate(Reach reach, Span<double> rates)
    {
        double[] all = _rates.Values;
        foreach (int row in reach.Rows)
        {
            all[row] = 0;
        }

        Flowsheet.AddRates(reach.Transfers, _rates);
        for (int entry = 0; entry < reach.Rows.Length; entry++)
        {
            rates[entry] = all[reach.Rows[entry]];
        }
    }

    /// <summary>Takes the differences' rounding noise out of each conserved amount's sum, at its largest slope.</summary>
    /// <remarks>A W-method conserves what both the rates and its matrix conserve. Rates that lose mass still show.</remarks>
    public static void Balance(ReadOnlySpan<int> rows, Span<double> slopes, ReadOnlySpan<Conserved?> balances)
    {
        Span<double> sums = stackalloc double[Rates.LedgerSize];
        Span<int> largest = stackalloc int[Rates.LedgerSize];
        largest.Fill(-1);
        for (int entry = 0; entry < rows.Length; entry++)
        {
            if (rows[entry] < balances.Length && balances[rows[entry]] is { } balance)
            {
                int amount = (int)balance;
                sums[amount] += slopes[entry];
                if (largest[amount] < 0 || Math.Abs(slopes[entry]) > Math.Abs(slopes[largest[amount]]))
                {
                    largest[amount] = entry;
                }
            }
        }

        for (int amount = 0; amount < sums.Length; amount++)
        {
            if (largest[amount] >= 0)
            {
                slopes[largest[amount]] -= sums[amount];
            }
        }
    }

    /// <summary>One holdup's states, the nodes and transfers that depend on them, and the rates that those change.</summary>
    private sealed record Reach(int[] Columns, Node[] Nodes, Transfer[] Transfers, int[] Rows);
}
