namespace VmdMvr.Dynamics.Expressions;

/// <summary>Where the values that outlast a tape's run lie: side by side at the start of an array, so that they fill few lines of the processor's cache.</summary>
internal sealed class Places
{
    private const int None = -1;

    private readonly Graph _graph;
    private readonly int[] _ofNode;

    /// <param name="nodes">In the order of their places. A node that comes again keeps its first place.</param>
    public Places(Graph graph, IEnumerable<int> nodes)
    {
        _graph = graph;
        _ofNode = new int[graph.Nodes.Length];
        Array.Fill(_ofNode, None);
        foreach (int node in nodes)
        {
            if (!Has(node))
            {
                _ofNode[node] = Count++;
            }
        }
    }

    public int Count { get; }

    public int this[int node] =>
        Has(node) ? _ofNode[node] : throw new ArgumentOutOfRangeException(nameof(node), "The node has no place.");

    /// <summary>Each node's value lies at the node's own number.</summary>
    public static Places OfAll(Graph graph) => new(graph, Enumerable.Range(0, graph.Nodes.Length));

    public bool Has(int node) => _ofNode[node] != None;

    public int[] Of(int[] nodes) => Array.ConvertAll(nodes, node => this[node]);

    /// <summary>An array for these places, with the plain numbers in theirs.</summary>
    public double[] CreateValues()
    {
        double[] values = new double[Count];
        for (int node = 0; node < _ofNode.Length; node++)
        {
            if (Has(node) && _graph.Nodes[node].Code == Node.NumberCode)
            {
                values[_ofNode[node]] = _graph.Nodes[node].Number;
            }
        }

        return values;
    }
}
