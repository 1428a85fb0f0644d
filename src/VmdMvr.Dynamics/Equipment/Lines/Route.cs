using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Equipment;

/// <summary>Where a line takes its liquid from and to, and how much.</summary>
/// <param name="From">Null for a supply from outside the plant.</param>
/// <param name="To">Null where the liquid leaves the plant.</param>
/// <param name="Forward">In m3/s and never negative, like the next.</param>
internal sealed record Route(LinePath Path, ILineEnd? From, ILineEnd? To, Expr Forward, Expr Backward)
{
    /// <summary>The share of the outflow that goes to the drain instead.</summary>
    public Expr RejectedShare { get; init; }

    /// <summary>In Pa: friction that may lie after the parts, and so keeps their liquid from boiling.</summary>
    public Expr BoilingMargin { get; init; }
}
