namespace VmdMvr.Dynamics.Expressions;

/// <summary>Finds the nodes that only the rare branch of one <see cref="Expr.IfRarely"/> needs, so that a tape can skip them.</summary>
internal sealed class RareBranches
{
    private const int Unused = -1;

    // For each node: the IfRarely whose branch it belongs to, or else itself.
    private readonly int[] _owners;

    /// <param name="results">All that is ever read. Only the nodes that the graph has now are considered.</param>
    /// <param name="maySkip">False for a node that is worked out in any case.</param>
    public RareBranches(Graph graph, IEnumerable<int> results, Func<int, bool> maySkip)
    {
        ReadOnlySpan<Node> nodes = graph.Nodes;
        _owners = new int[nodes.Length];
        Array.Fill(_owners, Unused);
        foreach (int result in results)
        {
            _owners[result] = result;
        }

        for (int user = nodes.Length - 1; user >= 0; user--)
        {
            bool isUnused = _owners[user] == Unused;
            if (isUnused || !maySkip(user))
            {
                _owners[user] = user;
            }

            for (int place = 0; !isUnused && place < nodes[user].Arity; place++)
            {
                // An operand that two branches need, or anything outside its branch, belongs to none.
                int operand = nodes[user].Operand(place);
                bool isInBranch = _owners[user] != user || (place == 1 && nodes[user].Operation == Operations.IfRarely);
                bool isOnlyThere = isInBranch && (_owners[operand] == Unused || _owners[operand] == _owners[user]);
                _owners[operand] = isOnlyThere ? _owners[user] : operand;
            }
        }
    }

    public int NodeCount => _owners.Length;

    /// <summary>The IfRarely in whose branch a node lies, or else the node itself.</summary>
    public int OwnerOf(int node) => node < _owners.Length ? _owners[node] : node;
}
