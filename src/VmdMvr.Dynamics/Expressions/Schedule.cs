namespace VmdMvr.Dynamics.Expressions;

/// <summary>Some of a graph's operations, in an order that is quick to carry out.</summary>
/// <remarks>Operations of one kind are gathered into batches, so that an interpreter looks the kind up once a batch.</remarks>
internal sealed class Schedule
{
    private readonly Graph _graph;
    private readonly RareBranches? _branches;
    private readonly bool[] _isChosen;

    /// <param name="isChosen">Whether it works a node out.</param>
    /// <param name="branches">What it may skip. It then chooses only among the nodes that these know.</param>
    public Schedule(Graph graph, Func<int, bool> isChosen, RareBranches? branches = null)
    {
        _graph = graph;
        _branches = branches;
        ReadOnlySpan<Node> nodes = graph.Nodes[..(branches?.NodeCount ?? graph.Nodes.Length)];
        _isChosen = new bool[nodes.Length];
        for (int index = 0; index < nodes.Length; index++)
        {
            if (!nodes[index].IsLeaf && isChosen(branches?.OwnerOf(index) ?? index))
            {
                _isChosen[index] = true;
                Results.Add(index);
            }
        }
    }

    /// <summary>Their instructions name nodes.</summary>
    public Batch[] Batches => field ??= [.. new Scheduler(_graph, Results, _branches).Batches()];

    /// <summary>The nodes that it works out, in rising order.</summary>
    public List<int> Results { get; } = [];

    /// <summary>The nodes that it reads, and does not work out itself.</summary>
    public IEnumerable<int> Given => Operands().Where(node => !_isChosen[node]);

    /// <summary>Each use of a node.</summary>
    public List<int> Operands()
    {
        List<int> operands = [];
        foreach (int result in Results)
        {
            Node node = _graph.Nodes[result];
            for (int place = 0; place < node.Arity; place++)
            {
                operands.Add(node.Operand(place));
            }
        }

        return operands;
    }
}

/// <summary>Instructions of one kind.</summary>
/// <param name="Branch">For a single <see cref="Expr.IfRarely"/>, what must be worked out first where its condition holds.</param>
internal readonly record struct Batch(Operation Operation, Instruction[] Instructions, Batch[]? Branch = null);
