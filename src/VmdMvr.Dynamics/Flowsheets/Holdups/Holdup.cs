using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>Something at one temperature that heat or matter can be moved to and from.</summary>
public abstract class Holdup
{
    private protected Holdup(UnitBuilder unit) => Owner = unit;

    /// <summary>The unit that has made it. A move that is recorded there counts toward that unit's exergy.</summary>
    public UnitBuilder Owner { get; }

    /// <summary>In K.</summary>
    public Expr Temperature { get; private protected init; }

    internal Account Account { get; private protected init; } = null!;
}

/// <summary>The states in which a holdup keeps each amount; null for what it cannot hold.</summary>
/// <param name="Potentials">Null for the drain, whose state is not known.</param>
/// <param name="Water">In a refrigerant's holdup, the refrigerant.</param>
internal sealed record Account(
    State Energy,
    Potentials? Potentials,
    State? Water = null,
    State? Solute = null,
    State? Air = null
)
{
    public bool IsOutside => Energy.Origin.Kind == StateKind.LedgerNet;
}

/// <summary>What a holdup's entropy depends on: dS = dU/T − Σ (μ/T) dm.</summary>
/// <param name="Coldness">1/T, in 1/K.</param>
/// <param name="Water">μ/T in J/(kg K), like the other two.</param>
internal sealed record Potentials(Expr Coldness, Expr Water = default, Expr Solute = default, Expr Air = default);
