using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>All the units' holdups as one system of differential equations.</summary>
internal sealed class Flowsheet : IOdeSystem
{
    // A milligram, or a microjoule: keeps the balance of an amount that is absent from being 0/0.
    private const double NegligibleAmount = 1e-6;

    private readonly Node[] _nodes;
    private readonly Transfer[] _transfers;
    private readonly Rates _rates;
    private readonly Conserved?[] _balances;
    private readonly double[] _initialState;
    private readonly FlowsheetJacobian _jacobian;
    private readonly ExergyAudit _audit;

    internal Flowsheet(FlowsheetBuilder built)
    {
        _nodes = [.. built.Nodes];
        _transfers = [.. built.Transfers];
        (_rates, _audit) = (built.Rates, built.Audit);
        _balances = [.. built.Balances];
        States = [.. built.States];
        _jacobian = new FlowsheetJacobian(built);
        _initialState = new double[States.Count];
        foreach (Node node in _nodes)
        {
            node.Initialize(_initialState);
        }
    }

    public IReadOnlyList<StateVariable> States { get; }

    public ReadOnlySpan<double> InitialState => _initialState;

    /// <summary>For each state, the balance that it counts in.</summary>
    public ReadOnlySpan<Conserved?> Balances => _balances;

    /// <exception cref="UnitException">A unit lacks a connection or a value.</exception>
    public static Flowsheet Of(IReadOnlyList<UnitOperation> units, Solution solution) =>
        new FlowsheetBuilder(units, solution).Build();

    public void ComputeRates(ReadOnlySpan<double> state, Span<double> rates)
    {
        Derive(_nodes, state);
        _audit.Invalidate();
        Array.Clear(_rates.Values);
        AddRates(_transfers, _rates);
        _rates.Values.CopyTo(rates);
    }

    public SparseMatrix CreateJacobian() => _jacobian.CreateMatrix();

    public void ComputeJacobian(ReadOnlySpan<double> state, SparseMatrix jacobian)
    {
        Derive(_nodes, state);
        _jacobian.Compute(state, jacobian);
    }

    /// <summary>What has gone missing or appeared, as a fraction of what was held plus what crossed the boundary.</summary>
    public double BalanceError(Conserved amount, ReadOnlySpan<double> state)
    {
        double change = 0,
            held = 0;
        for (int index = 0; index < state.Length; index++)
        {
            if (_balances[index] == amount)
            {
                change += state[index] - _initialState[index];
                held += Math.Abs(_initialState[index]);
            }
        }

        double crossed = Math.Abs(state[Rates.LedgerSize + (int)amount]);
        return Math.Abs(change) / Math.Max(held + crossed, NegligibleAmount);
    }

    /// <summary>Each state by its name, with the first value that the balances count from.</summary>
    internal void Remember(Archive archive, Span<double> state)
    {
        archive.Section("state");
        for (int index = 0; index < state.Length; index++)
        {
            Span<double> pair = [state[index], _initialState[index]];
            archive.Keep(States[index].Name, pair);
            (state[index], _initialState[index]) = (pair[0], pair[1]);
        }
    }

    internal static void Derive(Node[] nodes, ReadOnlySpan<double> state)
    {
        int index = 0;
        try
        {
            for (; index < nodes.Length; index++)
            {
                nodes[index].Derive(state);
            }
        }
        catch (Exception cause)
        {
            throw new UnitException(nodes[index].Owner, cause.Message, cause);
        }
    }

    internal static void AddRates(Transfer[] transfers, Rates rates)
    {
        int index = 0;
        try
        {
            for (; index < transfers.Length; index++)
            {
                transfers[index].AddRates(rates);
            }
        }
        catch (Exception cause)
        {
            throw new UnitException(transfers[index].Owner, cause.Message, cause);
        }
    }
}
