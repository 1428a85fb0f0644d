using System.Globalization;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>A number in an equation, in SI units. Its operators record the equation in a graph.</summary>
/// <remarks>
/// A plain number converts to it, and an equation of plain numbers is worked out at once.
/// So a property that is written once serves both a rate law and a caller that wants a number.
/// </remarks>
public readonly struct Expr
{
    private readonly double _number;

    internal Expr(Graph graph, int node)
    {
        Graph = graph;
        Node = node;
    }

    private Expr(double number) => _number = number;

    /// <summary>Whether it is a plain number, which depends on no state, input or parameter.</summary>
    public bool IsNumber => Graph is null;

    /// <exception cref="InvalidOperationException">It depends on something that has no value before the run.</exception>
    public double Number =>
        IsNumber ? _number : throw new InvalidOperationException("This expression has no value until the plant runs.");

    /// <summary>Null for a plain number.</summary>
    internal Graph? Graph { get; }

    internal int Node { get; }

    /// <summary>For an expression −x, that x; otherwise null.</summary>
    private Expr? Negated =>
        Graph?.Nodes[Node] is { } node && node.Code == Operations.Subtract.Code && Graph.ExprOf(node.A).Is(0)
            ? Graph.ExprOf(node.B)
            : (Expr?)null;

    public static implicit operator Expr(double number) => new(number);

    public static Expr operator +(Expr a, Expr b)
    {
        if (a.Is(0))
        {
            return b;
        }

        if (b.Is(0))
        {
            return a;
        }

        // Every move takes its amount from one holdup, so a rate is full of negated terms. Subtracting them rounds alike.
        return (a.Negated, b.Negated) switch
        {
            ({ } first, { } second) => -(first + second),
            (null, { } second) => a - second,
            ({ } first, null) => b - first,
            _ => Graph.Apply(Operations.Add, a, b),
        };
    }

    public static Expr operator -(Expr a, Expr b)
    {
        if (b.Negated is { } added)
        {
            return a + added;
        }

        return b.Is(0) ? a : Graph.Apply(Operations.Subtract, a, b);
    }

    public static Expr operator -(Expr a) => 0 - a;

    /// <summary>A plain zero drops the other factor, which is how a law that a plant does not use costs nothing.</summary>
    public static Expr operator *(Expr a, Expr b)
    {
        if (a.IsNumber == b.IsNumber)
        {
            return Graph.Apply(Operations.Multiply, a, b);
        }

        if (a.Is(0) || b.Is(1))
        {
            return a;
        }

        return b.Is(0) || a.Is(1) ? b : Graph.Apply(Operations.Multiply, a, b);
    }

    public static Expr operator /(Expr a, Expr b) =>
        b.Is(1) || (a.Is(0) && !b.IsNumber) ? a : Graph.Apply(Operations.Divide, a, b);

    public static Truth operator <(Expr a, Expr b) => new(Graph.Apply(Operations.Less, a, b));

    public static Truth operator >(Expr a, Expr b) => b < a;

    public static Truth operator <=(Expr a, Expr b) => new(Graph.Apply(Operations.AtMost, a, b));

    public static Truth operator >=(Expr a, Expr b) => b <= a;

    public static Truth Equal(Expr a, Expr b) => new(Graph.Apply(Operations.Equal, a, b));

    /// <summary>One of two values. The other may be NaN or infinite, and so may its slopes.</summary>
    public static Expr If(Truth condition, Expr then, Expr otherwise) =>
        Choose(Operations.If, condition, then, otherwise);

    /// <summary>The same where the first value is costly and seldom needed. It is then worked out only when it is.</summary>
    public static Expr IfRarely(Truth condition, Expr then, Expr otherwise) =>
        Choose(Operations.IfRarely, condition, then, otherwise);

    /// <summary>At a tie, its slope is that of the first.</summary>
    public static Expr Min(Expr a, Expr b) => Graph.Apply(Operations.Min, a, b);

    /// <summary>At a tie, its slope is that of the first.</summary>
    public static Expr Max(Expr a, Expr b) => Graph.Apply(Operations.Max, a, b);

    public static Expr Clamp(Expr x, Expr lowest, Expr highest) => Min(Max(x, lowest), highest);

    public static Expr Abs(Expr x) => Graph.Apply(Operations.Abs, x);

    public static Expr Square(Expr x) => x * x;

    /// <summary>Its slope at zero counts as zero.</summary>
    public static Expr Sqrt(Expr x) => Graph.Apply(Operations.Sqrt, x);

    public static Expr Exp(Expr x) => Graph.Apply(Operations.Exp, x);

    /// <summary>The natural logarithm.</summary>
    public static Expr Log(Expr x) => Graph.Apply(Operations.Log, x);

    /// <summary>For x ≥ 0. Its slopes at x = 0 count as zero.</summary>
    public static Expr Pow(Expr x, Expr power) => Graph.Apply(Operations.Pow, x, power);

    public static Expr Tanh(Expr x) => Graph.Apply(Operations.Tanh, x);

    /// <summary>Adds in pairs, so that a change of one term passes through few additions.</summary>
    public static Expr Sum(IEnumerable<Expr> terms) => SumInPairs([.. terms]);

    public override string ToString() =>
        IsNumber ? _number.ToString(CultureInfo.InvariantCulture) : FormattableString.Invariant($"node {Node}");

    /// <summary>Whether it is this plain number.</summary>
    internal bool Is(double number) => IsNumber && _number == number;

    internal bool IsSame(Expr other) => IsNumber ? other.Is(_number) : Graph == other.Graph && Node == other.Node;

    private static Expr Choose(Operation choice, Truth condition, Expr then, Expr otherwise)
    {
        if (condition.AsNumber.IsNumber)
        {
            return condition.AsNumber.Is(0) ? otherwise : then;
        }

        return then.IsSame(otherwise) ? then : Graph.Apply(choice, condition.AsNumber, then, otherwise);
    }

    private static Expr SumInPairs(ReadOnlySpan<Expr> terms) =>
        terms.Length switch
        {
            0 => 0,
            1 => terms[0],
            _ => SumInPairs(terms[..(terms.Length / 2)]) + SumInPairs(terms[(terms.Length / 2)..]),
        };
}
