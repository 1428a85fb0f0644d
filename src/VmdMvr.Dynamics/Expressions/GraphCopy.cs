namespace VmdMvr.Dynamics.Expressions;

/// <summary>Records expressions of one graph anew, with other expressions for its variables.</summary>
/// <remarks>Each deferred quantity gives way to its definition, and what no copied expression needs is left behind.</remarks>
/// <param name="replace">What stands for a variable, by its node. It is asked once for each.</param>
internal sealed class GraphCopy(Graph source, Func<int, Expr> replace)
{
    private readonly Dictionary<int, Expr> _definitions = [];

    // The nodes from the one that was asked for to the one in hand. Recursion would be too deep for long chains.
    private readonly Stack<int> _path = [];
    private Expr?[] _copies = new Expr?[source.Nodes.Length];

    /// <exception cref="CircleException">It needs deferred quantities that are defined by each other.</exception>
    public Expr Of(Expr expression)
    {
        if (expression.IsNumber)
        {
            return expression;
        }

        _path.Push(source.NodeOf(expression));
        while (_path.TryPeek(out int node))
        {
            if (CopyOf(node) is not null || TryCopy(node))
            {
                _path.Pop();
            }
        }

        return CopyOf(expression.Node)!.Value;
    }

    /// <summary>Each node that it has copied so far, with its copy.</summary>
    public IEnumerable<(int Source, Expr Copy)> Copies =>
        _copies.Index().Where(entry => entry.Item is not null).Select(entry => (entry.Index, entry.Item!.Value));

    private ref Expr? CopyOf(int node)
    {
        // Adding up a definition's terms makes new nodes.
        if (node >= _copies.Length)
        {
            Array.Resize(ref _copies, 2 * source.Nodes.Length);
        }

        return ref _copies[node];
    }

    /// <summary>False if it needs another node first, which is then on the path.</summary>
    private bool TryCopy(int index)
    {
        Node node = source.Nodes[index];
        Expr? copy = node.Code switch
        {
            Node.NumberCode => (Expr)node.Number,
            Node.VariableCode => replace(index),
            Node.DeferredCode => CopyDefinition(index),
            _ => CopyOperation(node),
        };
        CopyOf(index) = copy;
        return copy is not null;
    }

    private Expr? CopyOperation(Node node)
    {
        for (int place = 0; place < node.Arity; place++)
        {
            if (CopyOf(node.Operand(place)) is null)
            {
                _path.Push(node.Operand(place));
                return null;
            }
        }

        Expr second = node.Arity > 1 ? CopyOf(node.B)!.Value : 0;
        Expr third = node.Arity > 2 ? CopyOf(node.C)!.Value : 0;
        return node.Operation.Record(new Operands(CopyOf(node.A)!.Value, second, third));
    }

    private Expr? CopyDefinition(int index)
    {
        bool isBegun = _definitions.TryGetValue(index, out Expr definition);
        if (!isBegun)
        {
            definition = _definitions[index] = source.DeferredAt(index).Definition;
        }

        if (definition.IsNumber)
        {
            return definition;
        }

        if (CopyOf(definition.Node) is { } copy)
        {
            return copy;
        }

        if (isBegun)
        {
            throw new CircleException(CircleThrough(index));
        }

        _path.Push(definition.Node);
        return null;
    }

    private Deferred[] CircleThrough(int index)
    {
        IEnumerable<int> since = _path.Skip(1).TakeWhile(node => node != index).Append(index).Reverse();
        return [.. since.Where(node => source.Nodes[node].Code == Node.DeferredCode).Select(source.DeferredAt)];
    }
}
