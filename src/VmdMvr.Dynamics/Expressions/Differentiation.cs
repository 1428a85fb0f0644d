namespace VmdMvr.Dynamics.Expressions;

/// <summary>The slope of something with respect to a node, itself an expression.</summary>
internal readonly record struct Slope(int By, Expr Value);

/// <summary>Adds the exact slopes of some results to their graph, by the chain rule from the variables forward.</summary>
/// <remarks>
/// A quantity that many others use, such as a film coefficient, may depend on a dozen states. Its users
/// carry one slope with respect to it in place of that dozen, and the dozen come in only at the results.
/// </remarks>
internal sealed class Differentiation
{
    // A node with this many uses stands for its variables.
    private const int UsesOfSharedNode = 4;

    private readonly Graph _graph;

    // By node, in rising order of Slope.By, which is a variable or a shared node.
    private readonly Slope[][] _slopes;

    // For each shared node, its slopes with respect to variables alone.
    private readonly Dictionary<int, Slope[]> _shared = [];

    private Differentiation(Graph graph, IReadOnlyList<int> results, IEnumerable<int> variables)
    {
        _graph = graph;
        int[] uses = graph.CountUses(results);
        _slopes = new Slope[uses.Length][];
        Array.Fill(_slopes, []);
        foreach (int variable in variables)
        {
            _slopes[variable] = [new Slope(variable, 1)];
        }

        for (int node = 0; node < uses.Length; node++)
        {
            if (uses[node] == 0 || graph.Nodes[node].IsLeaf)
            {
                continue;
            }

            _slopes[node] = ChainRule(node);
            if (uses[node] >= UsesOfSharedNode && _slopes[node].Length > 1)
            {
                _shared[node] = ByVariables(_slopes[node]);
                _slopes[node] = [new Slope(node, 1)];
            }
        }
    }

    /// <summary>For each result, its slopes with respect to the variables that it depends on, in their order.</summary>
    public static Slope[][] Of(Graph graph, IReadOnlyList<int> results, IEnumerable<int> variables)
    {
        Differentiation forward = new(graph, results, variables);
        return [.. results.Select(result => forward.ByVariables(forward._slopes[result]))];
    }

    private static int NextOf(ReadOnlySpan<Slope> slopes) => slopes.IsEmpty ? int.MaxValue : slopes[0].By;

    /// <summary>Takes the first slope off if it is with respect to this node, and otherwise gives zero.</summary>
    private static Expr Take(ref ReadOnlySpan<Slope> slopes, int by)
    {
        if (NextOf(slopes) != by)
        {
            return 0;
        }

        Expr value = slopes[0].Value;
        slopes = slopes[1..];
        return value;
    }

    private Slope[] ChainRule(int index)
    {
        Node node = _graph.Nodes[index];
        ReadOnlySpan<Slope> a = _slopes[node.A];
        ReadOnlySpan<Slope> b = node.Arity > 1 ? _slopes[node.B] : [];
        ReadOnlySpan<Slope> c = node.Arity > 2 ? _slopes[node.C] : [];
        Operands operands = new(_graph.ExprOf(node.A), _graph.ExprOf(node.B), _graph.ExprOf(node.C));
        List<Slope> slopes = [];
        while (!(a.IsEmpty && b.IsEmpty && c.IsEmpty))
        {
            int by = Math.Min(NextOf(a), Math.Min(NextOf(b), NextOf(c)));
            Operands ofOperands = new(Take(ref a, by), Take(ref b, by), Take(ref c, by));
            Expr slope = node.Operation.Slope(operands, _graph.ExprOf(index), ofOperands);
            if (!slope.Is(0))
            {
                slopes.Add(new Slope(by, slope));
            }
        }

        return [.. slopes];
    }

    private Slope[] ByVariables(Slope[] slopes)
    {
        Dictionary<int, Expr> sums = [];
        foreach ((int by, Expr outer) in slopes)
        {
            foreach ((int variable, Expr inner) in _shared.GetValueOrDefault(by) ?? [new Slope(by, 1)])
            {
                Expr product =
                    outer.IsNumber || inner.IsNumber
                        ? outer * inner
                        : Graph.Apply(Operations.MultiplyOrZero, outer, inner);
                sums[variable] = sums.GetValueOrDefault(variable) + product;
            }
        }

        return [.. sums.Keys.Order().Select(variable => new Slope(variable, sums[variable]))];
    }
}
