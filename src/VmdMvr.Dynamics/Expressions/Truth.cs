using System.Diagnostics.CodeAnalysis;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>The result of a comparison, for <see cref="Expr.If"/>.</summary>
/// <remarks>It has no value while an equation is recorded, so C#'s own <c>if</c> refuses it.</remarks>
public readonly struct Truth
{
    [Experimental(Surface.ForSiblings)]
    public Truth(Expr number) => AsNumber = number;

    /// <summary>1 where it holds, and otherwise 0.</summary>
    public Expr AsNumber { get; }

    public static implicit operator Truth(bool value) => new(value ? 1 : 0);

    public static Truth operator !(Truth a) => new(Graph.Apply(Operations.Not, a.AsNumber));

    public static Truth operator &(Truth a, Truth b) => new(Graph.Apply(Operations.And, a.AsNumber, b.AsNumber));

    public static Truth operator |(Truth a, Truth b) => new(Graph.Apply(Operations.Or, a.AsNumber, b.AsNumber));
}
