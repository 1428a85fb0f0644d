using VmdMvr.Dynamics.Expressions;
using VmdMvr.Dynamics.Flowsheets;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>A part of a surface, from 0 to 1, that spreads over the rest and recedes.</summary>
/// <param name="scale">The least share that matters.</param>
internal sealed class SurfaceShare(UnitBuilder unit, string name, double scale)
{
    public State State { get; } = unit.State(name, scale);

    /// <summary>Within its limits, which the solver may pass by its tolerance.</summary>
    public Expr Value => Expr.Clamp(State.Value, 0, 1);

    /// <summary>dx/dt gains rate · (1 − x), with the rate in 1/s.</summary>
    public void Spread(Expr rate) => State.AddRate(rate * (1 - State.Value));

    /// <summary>dx/dt loses rate · x, with the rate in 1/s.</summary>
    public void Recede(Expr rate) => State.AddRate(-(rate * State.Value));
}
