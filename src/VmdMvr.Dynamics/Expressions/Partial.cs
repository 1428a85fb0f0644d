namespace VmdMvr.Dynamics.Expressions;

/// <summary>A factor of the chain rule: the slope of one node by another.</summary>
/// <param name="Size">The slope, or its negative.</param>
/// <param name="IsNegated">Which of the two. The sign stands apart, so that it costs no operation.</param>
/// <param name="IsGated">Whether it is zero where a choice does not take its source, whose own slopes may then not be finite.</param>
internal readonly record struct Partial(Expr Size, bool IsNegated = false, bool IsGated = false)
{
    public Expr Signed => IsNegated ? -Size : Size;

    public static implicit operator Partial(Expr slope) => new(slope);

    /// <summary>One where a choice takes an operand, and otherwise zero.</summary>
    public static Partial Gate(Truth isTaken) => new(isTaken.AsNumber, IsGated: true);

    public static Partial operator -(Partial slope) => slope with { IsNegated = !slope.IsNegated };

    /// <summary>Two paths between the same nodes.</summary>
    public static Partial operator +(Partial one, Partial other) =>
        new(
            one.IsNegated == other.IsNegated ? one.Size + other.Size : one.Size - other.Size,
            one.IsNegated,
            one.IsGated && other.IsGated
        );

    /// <summary>One path after the other. The outer is the one nearer to the results.</summary>
    public static Partial operator *(Partial outer, Partial inner) =>
        new(
            outer.IsGated && !outer.Size.IsNumber && !inner.Size.IsNumber
                ? Graph.Apply(Operations.MultiplyOrZero, outer.Size, inner.Size)
                : outer.Size * inner.Size,
            outer.IsNegated != inner.IsNegated,
            outer.IsGated || inner.IsGated
        );
}
