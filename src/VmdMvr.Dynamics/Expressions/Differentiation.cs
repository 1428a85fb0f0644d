namespace VmdMvr.Dynamics.Expressions;

/// <summary>The slope of something with respect to a variable's node, itself an expression.</summary>
internal readonly record struct Slope(int By, Expr Value);

/// <summary>Adds the exact slopes of some results to their graph, by vertex elimination (Griewank and Reese 1991).</summary>
/// <remarks>
/// Each node is a vertex, with an edge from each operand that carries the partial slope by that operand.
/// Eliminating a vertex joins each edge into it with each edge out of it, by the chain rule.
/// In the end, all edges lead from variables to results. Cheap vertices go first, which takes far fewer operations than a fixed order.
/// </remarks>
internal sealed class Differentiation
{
    private readonly Graph _graph;

    // By node, and then one for each result. It is null for a node that no result needs, or that follows no variable.
    private readonly Vertex?[] _vertices;
    private readonly PriorityQueue<Vertex, long> _queue = new();

    private Differentiation(Graph graph, IReadOnlyList<int> results, IEnumerable<int> variables)
    {
        _graph = graph;
        bool[] isNeeded = graph.NeededFor(results);
        _vertices = new Vertex?[isNeeded.Length];
        foreach (int variable in variables)
        {
            _vertices[variable] = new Vertex(variable, isInner: false);
        }

        for (int node = 0; node < isNeeded.Length; node++)
        {
            if (isNeeded[node] && !graph.Nodes[node].IsLeaf)
            {
                AddVertex(node);
            }
        }
    }

    /// <summary>For each result, its slopes with respect to the variables that it depends on, in their order.</summary>
    public static Slope[][] Of(Graph graph, IReadOnlyList<int> results, IEnumerable<int> variables)
    {
        Differentiation differentiation = new(graph, results, variables);
        Vertex[] ends = [.. results.Select(differentiation.AddEnd)];
        differentiation.EliminateInnerVertices();
        return Array.ConvertAll(ends, SlopesOf);
    }

    private static Slope[] SlopesOf(Vertex end) =>
        [
            .. end
                .Sources.Select(edge => new Slope(edge.Key.Node, edge.Value.Signed))
                .Where(slope => !slope.Value.Is(0))
                .OrderBy(slope => slope.By),
        ];

    private static void Join(Vertex source, Vertex user, Partial slope)
    {
        user.Sources[source] = user.Sources.TryGetValue(source, out Partial other) ? other + slope : slope;
        source.Users.Add(user);
    }

    private void AddVertex(int index)
    {
        Node node = _graph.Nodes[index];
        Operands operands = new(_graph.ExprOf(node.A), _graph.ExprOf(node.B), _graph.ExprOf(node.C));
        for (int place = 0; place < node.Arity; place++)
        {
            if (
                _vertices[node.Operand(place)] is { } source
                && node.Operation.Slope(operands, _graph.ExprOf(index), place) is var slope
                && !slope.Size.Is(0)
            )
            {
                Join(source, _vertices[index] ??= new Vertex(index, isInner: true), slope);
            }
        }
    }

    private Vertex AddEnd(int result)
    {
        Vertex end = new(result, isInner: false);
        if (_vertices[result] is { } source)
        {
            Join(source, end, new Partial(1));
        }

        return end;
    }

    private void EliminateInnerVertices()
    {
        foreach (Vertex? vertex in _vertices)
        {
            Enqueue(vertex);
        }

        // A vertex is queued anew whenever its edges change, so an entry may be out of date.
        while (_queue.TryDequeue(out Vertex? vertex, out long priority))
        {
            if (vertex.IsInner && priority == vertex.Priority)
            {
                Eliminate(vertex);
            }
        }
    }

    private void Enqueue(Vertex? vertex)
    {
        if (vertex is { IsInner: true })
        {
            _queue.Enqueue(vertex, vertex.Priority);
        }
    }

    private void Eliminate(Vertex vertex)
    {
        vertex.IsInner = false;
        foreach (Vertex user in vertex.Users)
        {
            user.Sources.Remove(vertex, out Partial outer);
            foreach ((Vertex source, Partial inner) in vertex.Sources)
            {
                Join(source, user, outer * inner);
            }

            Enqueue(user);
        }

        foreach (Vertex source in vertex.Sources.Keys)
        {
            source.Users.Remove(vertex);
            Enqueue(source);
        }
    }

    /// <param name="isInner">False for a variable or a result, which stays.</param>
    private sealed class Vertex(int node, bool isInner)
    {
        public int Node => node;

        /// <summary>Whether it is still to be eliminated.</summary>
        public bool IsInner { get; set; } = isInner;

        public Dictionary<Vertex, Partial> Sources { get; } = [];

        public HashSet<Vertex> Users { get; } = [];

        /// <summary>The lowest goes first: by the edges that its elimination would add (Markowitz), and then by its node.</summary>
        public long Priority => (((long)Sources.Count * Users.Count) << 32) + node;
    }
}
