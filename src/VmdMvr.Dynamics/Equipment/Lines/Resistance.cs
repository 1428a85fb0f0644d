using VmdMvr.Dynamics.Expressions;
using static VmdMvr.Dynamics.Expressions.Expr;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>What a stretch of a line sets against a flow Q: Δp/ρ = α Q + β Q |Q| + I dQ/dt, in J/kg.</summary>
/// <param name="Linear">α.</param>
/// <param name="Quadratic">β.</param>
/// <param name="Inertia">I: its length over its cross-section, in 1/m.</param>
public readonly record struct Resistance(Expr Linear, Expr Quadratic, Expr Inertia)
{
    // In J/kg: under this loss, which is 0.01 Pa in water, the flow through a fitting is laminar.
    private const double LaminarLoss = 1e-5;

    public static Resistance operator +(Resistance a, Resistance b) =>
        new(a.Linear + b.Linear, a.Quadratic + b.Quadratic, a.Inertia + b.Inertia);

    /// <summary>A valve or another fitting, whose loss goes with the square of the flow.</summary>
    /// <param name="quadratic">β, which must be above zero.</param>
    public static Resistance OfFitting(Expr quadratic, Expr inertia) =>
        new(Sqrt(LaminarLoss * quadratic), quadratic, inertia);

    /// <summary>The friction in J/kg, at a steady flow in m3/s.</summary>
    public Expr LossAt(Expr flow) => flow * (Linear + (Quadratic * Abs(flow)));

    /// <summary>The inverse of <see cref="LossAt"/>.</summary>
    public Expr FlowAt(Expr loss) => 2 * loss / (Linear + Sqrt(Square(Linear) + (4 * Quadratic * Abs(loss))));
}
