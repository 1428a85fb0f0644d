using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

internal enum DepositKind
{
    Carbonate,
    Gypsum,

    /// <summary>The feed's main solute.</summary>
    Salt,

    /// <summary>What a scenario has written. Its nature is unknown, so it acts like a deposit but weighs nothing in the balance.</summary>
    Written,

    /// <summary>What cleaning has left for good. It too weighs nothing.</summary>
    Irreversible,
}

/// <summary>The layer on one wetted surface, as a mass of each kind. What came from the liquid counts as solute.</summary>
internal sealed class Deposit : Node
{
    // A porous scale: kg/m3 and W/(m K).
    public const double Density = 2000;
    public const double Conductivity = 1;

    // In kg/m2: a layer of 50 um, which is enough to matter.
    private const double TypicalLoad = 0.1;

    private readonly DepositKind[] _kinds;
    private readonly int[] _states = new int[Enum.GetValues<DepositKind>().Length];
    private readonly double[] _masses = new double[Enum.GetValues<DepositKind>().Length];
    private readonly double _initialLoad;

    /// <param name="grown">The kinds that can come from the liquid.</param>
    /// <param name="initialLoad">In kg/m2.</param>
    public Deposit(FlowsheetBuilder plant, double area, double initialLoad, params DepositKind[] grown)
        : base(plant)
    {
        (Area, _initialLoad, _kinds) = (area, initialLoad, [.. grown, DepositKind.Written, DepositKind.Irreversible]);
        foreach (DepositKind kind in _kinds)
        {
            string name = $"{kind.ToString().ToLowerInvariant()} deposit";
            _states[(int)kind] = HasMass(kind)
                ? plant.AddAmount(this, name, Conserved.Solute, TypicalLoad * area)
                : plant.AddState(this, name, TypicalLoad * area);
        }
    }

    public double Area { get; }

    /// <summary>Of all kinds, in kg/m2.</summary>
    public double Load { get; private set; }

    /// <summary>What came from the liquid, in kg.</summary>
    public double SoluteMass => this[DepositKind.Carbonate] + this[DepositKind.Gypsum] + this[DepositKind.Salt];

    public double Thickness => Load / Density;

    /// <summary>In m2 K/W.</summary>
    public double Resistance => Thickness / Conductivity;

    /// <summary>In kg.</summary>
    public double this[DepositKind kind] => _masses[(int)kind];

    /// <summary>Takes solute from a liquid in kg/s, or gives it back.</summary>
    public void Grow(Rates rates, DepositKind kind, Account liquid, double massFlow) =>
        rates.MoveSolute(liquid.Solute, _states[(int)kind], massFlow);

    /// <summary>Wears every kind but the irreversible away, back into the liquid, at a rate in 1/s.</summary>
    public void Erode(Rates rates, Account liquid, double rate)
    {
        foreach (DepositKind kind in _kinds)
        {
            Remove(rates, kind, liquid, kind == DepositKind.Irreversible ? 0 : rate * this[kind]);
        }
    }

    /// <summary>Dissolves it into a cleaning liquid, which goes to the drain. A share of the effect of all but salt stays.</summary>
    /// <param name="contact">How far the cleaning liquid has taken the feed's place.</param>
    public void Clean(Rates rates, CleaningSkid skid, double contact, double irreversibleShare)
    {
        foreach (DepositKind kind in _kinds)
        {
            double removed = contact * skid.RemovalRate(kind) * this[kind];
            Remove(rates, kind, Account.Outside, removed);
            rates.Add(
                _states[(int)DepositKind.Irreversible],
                kind == DepositKind.Salt ? 0 : irreversibleShare * removed
            );
        }
    }

    /// <summary>Sets the load in kg/m2. More is added as written deposit; less takes the same share of every kind out of the plant.</summary>
    public void Write(Span<double> state, double load)
    {
        double present = 0;
        foreach (DepositKind kind in _kinds)
        {
            present += state[_states[(int)kind]];
        }

        if (load * Area >= present)
        {
            state[_states[(int)DepositKind.Written]] += (load * Area) - present;
            return;
        }

        foreach (DepositKind kind in _kinds)
        {
            double removed = state[_states[(int)kind]] * (1 - (load * Area / present));
            state[_states[(int)kind]] -= removed;
            Ledger.BookLoss(state, Conserved.Solute, HasMass(kind) ? removed : 0);
        }
    }

    protected internal override void Initialize(Span<double> state) => Write(state, _initialLoad);

    protected internal override void Derive(ReadOnlySpan<double> state)
    {
        double total = 0;
        foreach (DepositKind kind in _kinds)
        {
            total += _masses[(int)kind] = state[_states[(int)kind]];
        }

        Load = Math.Max(total, 0) / Area;
    }

    private static bool HasMass(DepositKind kind) => kind < DepositKind.Written;

    private void Remove(Rates rates, DepositKind kind, Account to, double massFlow)
    {
        if (HasMass(kind))
        {
            Grow(rates, kind, to, -massFlow);
        }
        else
        {
            rates.Add(_states[(int)kind], -massFlow);
        }
    }
}
