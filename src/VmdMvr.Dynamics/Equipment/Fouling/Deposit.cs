using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

public enum DepositKind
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
public sealed class Deposit
{
    // A porous scale: kg/m3 and W/(m K).
    public const double Density = 2000;
    public const double Conductivity = 1;

    // In kg/m2: a layer of 50 um, which is enough to matter.
    private const double TypicalLoad = 0.1;

    private readonly UnitBuilder _unit;
    private readonly Expr _area;
    private readonly OrderedDictionary<DepositKind, State> _masses = [];
    private readonly Expr _mass;

    /// <param name="grown">The kinds that can come from the liquid.</param>
    public Deposit(UnitBuilder unit, Expr area, IEnumerable<DepositKind> grown)
    {
        _unit = unit;
        _area = area;
        foreach (DepositKind kind in grown.Concat([DepositKind.Written, DepositKind.Irreversible]))
        {
            string name = $"{kind.ToString().ToLowerInvariant()} deposit";
            _masses[kind] = IsSolute(kind)
                ? unit.SettledSolute(name, TypicalLoad * area)
                : unit.State(name, TypicalLoad * area, "kg");
        }

        _mass = Sum(_masses.Values.Select(mass => mass.Value));
    }

    /// <summary>Of all kinds, in kg/m2.</summary>
    public Expr Load => Max(_mass, 0) / _area;

    /// <summary>What came from the liquid, in kg.</summary>
    public Expr SoluteMass => Sum(_masses.Keys.Where(IsSolute).Select(MassOf));

    /// <summary>In m.</summary>
    public Expr Thickness => Load / Density;

    /// <summary>In m2 K/W.</summary>
    public Expr Resistance => Thickness / Conductivity;

    /// <summary>In kg.</summary>
    public Expr MassOf(DepositKind kind) => _masses[kind].Value;

    /// <summary>Has it start as written deposit, with a load in kg/m2.</summary>
    public void StartWith(Expr load) => _masses[DepositKind.Written].Initial = load * _area;

    /// <summary>Takes solute from a liquid in kg/s, or gives it back.</summary>
    public void Grow(DepositKind kind, LiquidHoldup liquid, Expr massFlow) =>
        _unit.Settle(liquid, _masses[kind], massFlow);

    /// <summary>Wears every kind but the irreversible away, back into the liquid, at a rate in 1/s.</summary>
    public void Erode(LiquidHoldup liquid, Expr rate)
    {
        foreach (DepositKind kind in _masses.Keys.Where(IsSolute))
        {
            Grow(kind, liquid, -(rate * MassOf(kind)));
        }

        _masses[DepositKind.Written].AddRate(-(rate * MassOf(DepositKind.Written)));
    }

    /// <summary>Dissolves it into a cleaning liquid, which goes to the drain. A share of the effect of all but salt stays.</summary>
    /// <param name="contact">How far the cleaning liquid has taken the feed's place.</param>
    public void Clean(Cleaning cleaning, Expr contact, Expr irreversibleShare)
    {
        foreach ((DepositKind kind, State mass) in _masses)
        {
            Expr removed = contact * cleaning.RemovalRate(kind) * mass.Value;
            if (IsSolute(kind))
            {
                _unit.WashOut(mass, removed);
            }
            else
            {
                mass.AddRate(-removed);
            }

            _masses[DepositKind.Irreversible].AddRate(kind == DepositKind.Salt ? 0 : irreversibleShare * removed);
        }
    }

    /// <summary>The masses that give it a load in kg/m2. More is added as written deposit; less takes the same share of every kind.</summary>
    public IEnumerable<(State State, Expr Value)> OverwrittenTo(Expr load)
    {
        Expr wanted = load * _area;
        foreach ((DepositKind kind, State mass) in _masses)
        {
            Expr raised = kind == DepositKind.Written ? mass.Value + (wanted - _mass) : mass.Value;
            yield return (mass, If(wanted >= _mass, raised, mass.Value * (wanted / _mass)));
        }
    }

    private static bool IsSolute(DepositKind kind) => kind < DepositKind.Written;
}
