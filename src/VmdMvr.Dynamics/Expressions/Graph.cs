using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace VmdMvr.Dynamics.Expressions;

/// <summary>Recorded equations. Each node comes after its operands, and no two nodes are the same.</summary>
[Experimental(Surface.ForSiblings)]
public sealed class Graph
{
    private readonly List<Node> _nodes;
    private readonly Dictionary<Node, int> _numbers;
    private readonly List<Deferred> _deferred = [];
    private int _variables;

    public Graph()
        : this(expectedNodes: 0) { }

    /// <summary>With room for so many nodes, which saves growing to that size.</summary>
    internal Graph(int expectedNodes)
    {
        _nodes = new(expectedNodes);
        _numbers = new(expectedNodes);
    }

    internal ReadOnlySpan<Node> Nodes => CollectionsMarshal.AsSpan(_nodes);

    /// <summary>Of its deferred quantities, in their order.</summary>
    internal IEnumerable<Expr> Definitions => _deferred.Select(deferred => deferred.Definition);

    /// <summary>The operation's result: a plain number if all operands are, and otherwise a node of their graph.</summary>
    internal static Expr Apply(Operation operation, Expr a, Expr b = default, Expr c = default)
    {
        if ((a.Graph ?? b.Graph ?? c.Graph) is not { } graph)
        {
            return operation.Value(a.Number, b.Number, c.Number);
        }

        int first = graph.NodeOf(a);
        int second = operation.Arity > 1 ? graph.NodeOf(b) : 0;
        int third = operation.Arity > 2 ? graph.NodeOf(c) : 0;
        return new Expr(graph, graph.Add(new Node(operation.Code, first, second, third)));
    }

    /// <summary>Something whose value an evaluation is given.</summary>
    public Expr Variable() => new(this, Add(new Node(Node.VariableCode, _variables++)));

    /// <summary>Only a <see cref="GraphCopy"/> can be evaluated, in which its definition has taken its place.</summary>
    internal Deferred Defer(string name)
    {
        _deferred.Add(new Deferred(new Expr(this, Add(new Node(Node.DeferredCode, _deferred.Count))), name));
        return _deferred[^1];
    }

    internal Deferred DeferredAt(int node) => _deferred[_nodes[node].A];

    /// <summary>A plain number gets a node too.</summary>
    internal int NodeOf(Expr expression)
    {
        if (expression.IsNumber)
        {
            return Add(Node.OfNumber(expression.Number));
        }

        return expression.Graph == this
            ? expression.Node
            : throw new InvalidOperationException("An expression of one plant was used in another.");
    }

    internal Expr ExprOf(int node) => _nodes[node].Code == Node.NumberCode ? _nodes[node].Number : new Expr(this, node);

    /// <summary>For each node, whether one of the results needs it.</summary>
    internal bool[] NeededFor(IEnumerable<int> results) => Array.ConvertAll(CountUses(results), uses => uses > 0);

    /// <summary>For each node, how often it is a result or an operand of something that the results need.</summary>
    internal int[] CountUses(IEnumerable<int> results)
    {
        ReadOnlySpan<Node> nodes = Nodes;
        int[] uses = new int[nodes.Length];
        foreach (int result in results)
        {
            uses[result]++;
        }

        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            if (uses[index] == 0)
            {
                continue;
            }

            for (int place = 0; place < nodes[index].Arity; place++)
            {
                uses[nodes[index].Operand(place)]++;
            }
        }

        return uses;
    }

    /// <summary>For each node, whether it depends on one of the sources.</summary>
    internal bool[] ReachedFrom(IEnumerable<int> sources)
    {
        bool[] reached = new bool[_nodes.Count];
        foreach (int source in sources)
        {
            reached[source] = true;
        }

        ReadOnlySpan<Node> nodes = Nodes;
        for (int index = 0; index < reached.Length; index++)
        {
            for (int place = 0; place < nodes[index].Arity; place++)
            {
                reached[index] |= reached[nodes[index].Operand(place)];
            }
        }

        return reached;
    }

    /// <summary>Frees what only recording needs. Any number of threads may read the graph from then on.</summary>
    internal void EndRecording()
    {
        _numbers.Clear();
        _numbers.TrimExcess();
    }

    private int Add(Node node)
    {
        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, node, out bool exists);
        if (!exists)
        {
            number = _nodes.Count;
            _nodes.Add(node);
        }

        return number;
    }
}
