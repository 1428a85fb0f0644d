using VmdMvr.Dynamics.Scenarios.Quantities;

namespace VmdMvr.Dynamics.Scenarios.Formulas;

internal enum TokenKind
{
    /// <summary>With its unit, if it has one.</summary>
    Number,

    /// <summary>The word of a mode or a switch, after a comparison with that tag.</summary>
    Choice,
    Name,

    /// <summary>An operator, a bracket or a comma.</summary>
    Sign,
}

/// <summary>A word or a sign of an expression, from one place in its text up to another.</summary>
/// <param name="Text">As written. For a sign it is the usual spelling, such as "and" for "&amp;&amp;".</param>
internal sealed record Token(TokenKind Kind, string Text, int Start, int End)
{
    /// <summary>A number as written, or a choice's value.</summary>
    public double Number { get; init; }

    /// <summary>A number's unit; null if it has none.</summary>
    public Measure? Unit { get; init; }
}
