namespace VmdMvr.Dynamics.Scenarios.Formulas;

/// <summary>A part of an expression as it was written: a number, a name, an operator on its operands, or a call.</summary>
/// <param name="Head">The number, the name, the operator or the function's name.</param>
/// <param name="Start">With <paramref name="End"/>, its place in the text.</param>
internal sealed record Syntax(Token Head, IReadOnlyList<Syntax> Operands, int Start, int End)
{
    public bool IsCall { get; init; }

    /// <summary>How many operations stand inside each other in it.</summary>
    public int Depth { get; } = Operands.Count == 0 ? 0 : 1 + Operands.Max(operand => operand.Depth);

    public bool IsName => Head.Kind == TokenKind.Name && !IsCall;

    /// <summary>Its operator; null for anything else.</summary>
    public string? Operator => Head.Kind == TokenKind.Sign ? Head.Text : null;

    /// <summary>Whether it is a comparison, or conditions that are joined or negated.</summary>
    public bool IsCondition => Operator is "<" or "<=" or "==" or "!=" or ">=" or ">" or "and" or "or" or "not";

    /// <summary>The number that it is, with its sign if it has one; null for anything else.</summary>
    public Token? Literal =>
        (Operator, Operands) switch
        {
            (null, []) when Head.Kind == TokenKind.Number => Head,
            ("+", [{ Head.Kind: TokenKind.Number } number]) => number.Head,
            ("-", [{ Head.Kind: TokenKind.Number } number]) => number.Head with
            {
                Number = -number.Head.Number,
                Text = $"-{number.Head.Text}",
            },
            _ => null,
        };
}
