using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Flowsheets;

/// <summary>A speed, flow or position that follows its command with a lag, starting from zero.</summary>
/// <param name="fullScale">A typical size, from which its absolute tolerance comes.</param>
/// <param name="siUnit">What exported equations show as its unit.</param>
public sealed class Actuator(UnitBuilder unit, string name, Expr fullScale, string siUnit = "-")
{
    private readonly State _state = unit.State(name, fullScale, siUnit);

    /// <summary>Never negative, though the solver may pass zero by its tolerance.</summary>
    public Expr Value => Expr.Max(_state.Value, 0);

    /// <summary>Starts it elsewhere than at zero.</summary>
    public void StartAt(Expr value) => _state.Initial = value;

    /// <inheritdoc cref="State.WhereSnapshotsLackIt"/>
    public void WhereSnapshotsLackIt(Expr value) => _state.WhereSnapshotsLackIt = value;

    /// <summary>dx/dt = (command − x) / lag.</summary>
    public void Follow(Expr command, Expr lag) => _state.AddRate((command - _state.Value) / lag);

    /// <summary>The same, no faster than a limit.</summary>
    public void Follow(Expr command, Expr lag, Expr rateLimit) =>
        _state.AddRate(Smooth.Limit((command - _state.Value) / lag, rateLimit));
}
