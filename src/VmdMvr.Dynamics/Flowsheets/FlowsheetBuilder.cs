using VmdMvr.Dynamics.Fluids;
using VmdMvr.Dynamics.Integration;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Gathers the states, nodes and transfers of connected units into one flowsheet.</summary>
internal sealed class FlowsheetBuilder
{
    private readonly IReadOnlyList<UnitOperation> _units;
    private UnitOperation _current;
    private bool _hasAllStates;

    internal FlowsheetBuilder(IReadOnlyList<UnitOperation> units, Solution solution)
    {
        (_units, _current, Solution) = (units, units[0], solution);
        Ledger = new Ledger(this);
        Audit = new ExergyAudit(this);
    }

    /// <summary>The feed.</summary>
    public Solution Solution { get; }

    /// <summary>To be named by every transfer that uses <see cref="Account.Outside"/>.</summary>
    public Ledger Ledger { get; }

    internal ExergyAudit Audit { get; }

    internal Rates Rates { get; } = new();

    internal List<Node> Nodes { get; } = [];

    internal List<Transfer> Transfers { get; } = [];

    internal List<StateVariable> States { get; } = [];

    /// <summary>For each state, the balance that it counts in.</summary>
    internal List<Conserved?> Balances { get; } = [];

    public IEnumerable<T> UnitsOf<T>() => _units.OfType<T>();

    public IEnumerable<T> NodesOf<T>() => Nodes.OfType<T>();

    /// <summary>Adds a conserved amount in kg or J, and returns its place in the state vector.</summary>
    /// <param name="scale">A typical size, from which its absolute tolerance comes.</param>
    public int AddAmount(Node node, string name, Conserved amount, double scale) =>
        Add(node, new StateVariable($"{_current.Name} ({name})", scale, IsAmount: amount != Conserved.Energy), amount);

    /// <summary>Adds a state that is not conserved, such as a speed.</summary>
    public int AddState(Node node, string name, double scale) =>
        Add(node, new StateVariable($"{_current.Name} ({name})", scale), null);

    /// <param name="between">The nodes whose states it changes. It may read them too.</param>
    /// <param name="reading">The other nodes that it reads.</param>
    public void AddTransfer(Action<Rates> addRates, Node[] between, params Node[] reading) =>
        Transfers.Add(new Transfer(_current, addRates, between, reading));

    /// <summary>Adds a transfer that counts as another unit's, such as the mixing of a pump's flow into a tank.</summary>
    public void AddTransferInto(Node receiver, Action<Rates> addRates, Node[] between, params Node[] reading) =>
        Transfers.Add(new Transfer(receiver == Ledger ? _current : receiver.Owner, addRates, between, reading));

    internal int AddTotal(Node node, string name, Conserved? amount = null) =>
        Add(node, new StateVariable($"{_current.Name} ({name})", 1, IsTotal: true), amount);

    internal UnitOperation Add(Node node)
    {
        Nodes.Add(node);
        return _current;
    }

    internal Flowsheet Build()
    {
        int firstState = 0;
        ForEachUnit(unit =>
        {
            RequireComplete(unit);
            unit.AddHoldups(this);
            unit.Own(firstState, States.Count - firstState, Audit);
            firstState = States.Count;
        });
        _hasAllStates = true;
        ForEachUnit(unit => unit.Link(this));
        ForEachUnit(unit => unit.AddTransfers(this));
        Rates.Values = new double[States.Count];
        return new Flowsheet(this);
    }

    private static void RequireComplete(UnitOperation unit)
    {
        if (unit.Ports.FirstOrDefault(port => !port.TakesMany && port.Connected.Count == 0) is { } open)
        {
            throw new UnitException(unit, $"{unit.Name} has nothing at its port '{open.Name}'; connect {open.Meaning}");
        }

        if (unit.Tags.FirstOrDefault(tag => tag.Kind != TagKind.Signal && double.IsNaN(tag.Value)) is { } unset)
        {
            throw new UnitException(unit, $"{unset.Name} has no value; give it one from {unset.RangeText}");
        }
    }

    private void ForEachUnit(Action<UnitOperation> action)
    {
        foreach (UnitOperation unit in _units)
        {
            _current = unit;
            action(unit);
        }
    }

    private int Add(Node node, StateVariable state, Conserved? balance)
    {
        if (_hasAllStates)
        {
            throw new InvalidOperationException($"{_current.Name} adds a state outside AddHoldups.");
        }

        node.States.Add(States.Count);
        States.Add(state);
        Balances.Add(balance);
        return States.Count - 1;
    }
}
