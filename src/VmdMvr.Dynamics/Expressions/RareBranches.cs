namespace VmdMvr.Dynamics.Expressions;

/// <summary>Finds the nodes that only the rare branch of one <see cref="Expr.IfRarely"/> needs, so that a tape can skip them.</summary>
internal sealed class RareBranches
{
    private const int RareOperand = 1;
    private const int Unused = -1;
    private const int NoBranch = -2;

    // For each node: the IfRarely whose branch it lies in, or one of the two above.
    private readonly int[] _branches;

    /// <param name="results">All that is ever read. Only the nodes that the graph has now are considered.</param>
    /// <param name="maySkip">False for a node that is worked out in any case.</param>
    public RareBranches(Graph graph, IEnumerable<int> results, Func<int, bool> maySkip)
    {
        ReadOnlySpan<Node> nodes = graph.Nodes;
        _branches = new int[nodes.Length];
        Array.Fill(_branches, Unused);
        foreach (int result in results)
        {
            _branches[result] = NoBranch;
        }

        // All users of a node come after it, so its branch is settled when the walk reaches it.
        for (int user = nodes.Length - 1; user >= 0; user--)
        {
            if (_branches[user] == Unused)
            {
                continue;
            }

            if (!maySkip(user))
            {
                _branches[user] = NoBranch;
            }

            // An IfRarely inside a branch opens none of its own.
            bool opensBranch = _branches[user] == NoBranch && nodes[user].Code == Operations.IfRarely.Code;
            for (int place = 0; place < nodes[user].Arity; place++)
            {
                NoteUse(nodes[user].Operand(place), opensBranch && place == RareOperand ? user : _branches[user]);
            }
        }
    }

    public int NodeCount => _branches.Length;

    /// <summary>The IfRarely in whose branch a node lies, or else the node itself.</summary>
    public int OwnerOf(int node) => node < _branches.Length && _branches[node] >= 0 ? _branches[node] : node;

    /// <summary>A node that two branches need, or anything outside its branch, lies in none.</summary>
    private void NoteUse(int node, int branch) =>
        _branches[node] = _branches[node] == Unused || _branches[node] == branch ? branch : NoBranch;
}
