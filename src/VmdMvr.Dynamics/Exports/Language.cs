using VmdMvr.Dynamics.Expressions;

namespace VmdMvr.Dynamics.Exports;

/// <summary>Writes the operations of a graph. A subclass gives those that its language spells in its own way.</summary>
/// <remarks>
/// A branch that is not taken may divide by zero, or take the root of a negative number. That would stop a Modelica tool,
/// and spoil CasADi's derivatives. So each file defines four guarded functions: nonzero, root, ln and power.
/// </remarks>
internal abstract class Language
{
    private static readonly Dictionary<Operation, string> Functions = new()
    {
        [Operations.Sqrt] = "root",
        [Operations.Exp] = "exp",
        [Operations.Log] = "ln",
        [Operations.Pow] = "power",
        [Operations.Tanh] = "tanh",
        [Operations.Abs] = "abs",
        [Operations.Min] = "min",
        [Operations.Max] = "max",
    };

    /// <param name="operands">As many as the operation takes.</param>
    /// <param name="isFixedDivisor">Whether its second operand is a number or a parameter other than zero.</param>
    public Phrase Write(Operation operation, Phrase[] operands, bool isFixedDivisor)
    {
        if (operation == Operations.If || operation == Operations.IfRarely)
        {
            return Choice(operands[0], AsNumber(operands[1]), AsNumber(operands[2]));
        }

        if (operation == Operations.Not)
        {
            return Negation(operands[0]);
        }

        if (operation == Operations.And || operation == Operations.Or)
        {
            return Junction(operands[0], isAnd: operation == Operations.And, operands[1]);
        }

        Phrase[] numbers = Array.ConvertAll(operands, AsNumber);
        return Functions.TryGetValue(operation, out string? function)
            ? Phrase.Call(NameOf(function), numbers)
            : Arithmetic(operation, numbers[0], numbers[1], isFixedDivisor);
    }

    /// <summary>1 or 0 for a condition, and any other phrase as it is.</summary>
    public virtual Phrase AsNumber(Phrase phrase) => phrase;

    protected virtual string NameOf(string function) => function;

    protected abstract Phrase Choice(Phrase condition, Phrase then, Phrase otherwise);

    protected abstract Phrase Negation(Phrase condition);

    protected abstract Phrase Junction(Phrase left, bool isAnd, Phrase right);

    protected abstract Phrase Comparison(Phrase left, string relation, Phrase right);

    private Phrase Arithmetic(Operation operation, Phrase left, Phrase right, bool isFixedDivisor) =>
        operation switch
        {
            _ when operation == Operations.Add && right.NegativeNumber is { } size => Phrase.Infix(
                left,
                "-",
                size,
                Binding.Sum
            ),
            _ when operation == Operations.Add => Phrase.Infix(left, "+", right, Binding.Sum),
            _ when operation == Operations.Subtract && left.Text == "0" => new Phrase(
                $"-{right.AtLeast(Binding.Product)}",
                Binding.Sum
            ),
            _ when operation == Operations.Subtract => Phrase.Infix(left, "-", right, Binding.Sum),
            _ when operation == Operations.Multiply => Phrase.Infix(left, "*", right, Binding.Product),
            _ when operation == Operations.Divide => Phrase.Infix(
                left,
                "/",
                isFixedDivisor ? right : Phrase.Call("nonzero", right),
                Binding.Product
            ),
            _ when operation == Operations.Less => Comparison(left, "<", right),
            _ when operation == Operations.AtMost => Comparison(left, "<=", right),
            _ when operation == Operations.Equal => Comparison(left, "==", right),
            _ => throw new InvalidOperationException("Only the solver's own slopes use this operation."),
        };
}
