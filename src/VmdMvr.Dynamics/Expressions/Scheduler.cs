namespace VmdMvr.Dynamics.Expressions;

/// <summary>Puts chosen nodes into batches of one kind, each after its operands.</summary>
/// <remarks>It always takes the kind of which most nodes are ready, with those of that kind that they make ready.</remarks>
internal sealed class Scheduler
{
    private readonly Graph _graph;

    // The nodes of each rare branch. They count as a part of their IfRarely, and are scheduled among themselves.
    private readonly ILookup<int, int> _branches;
    private readonly List<int>[] _ready = [.. Operations.All.Select(_ => new List<int>())];

    // By a node's distance from the first that is chosen: how many operands it waits for, and its latest use.
    private readonly int _first;
    private readonly int[] _waiting;
    private readonly int[] _lastUse;

    // Linked lists in one array: each use names its user, and the use of the same node before it. Place 0 ends a list.
    private readonly List<(int User, int Earlier)> _uses = [default];

    /// <param name="chosen">In rising order.</param>
    public Scheduler(Graph graph, List<int> chosen, RareBranches? branches)
    {
        int OwnerOf(int node) => branches?.OwnerOf(node) ?? node;
        _graph = graph;
        _branches = chosen.Where(node => OwnerOf(node) != node).ToLookup(OwnerOf);
        _first = chosen.Count > 0 ? chosen[0] : 0;
        _waiting = new int[chosen.Count > 0 ? chosen[^1] - _first + 1 : 0];
        _lastUse = new int[_waiting.Length];

        bool[] isChosen = new bool[_waiting.Length];
        foreach (int node in chosen)
        {
            isChosen[node - _first] = true;
            int user = OwnerOf(node);
            for (int place = 0; place < graph.Nodes[node].Arity; place++)
            {
                int operand = graph.Nodes[node].Operand(place);
                if (operand >= _first && isChosen[operand - _first] && OwnerOf(operand) != user)
                {
                    _waiting[user - _first]++;
                    _uses.Add((user, _lastUse[operand - _first]));
                    _lastUse[operand - _first] = _uses.Count - 1;
                }
            }

            if (user == node && _waiting[node - _first] == 0)
            {
                _ready[graph.Nodes[node].Code].Add(node);
            }
        }
    }

    public List<Batch> Batches()
    {
        List<Batch> batches = [];
        List<Instruction> instructions = [];
        for (List<int> nodes = MostReady(); nodes.Count > 0; nodes = MostReady())
        {
            Operation operation = _graph.Nodes[nodes[0]].Operation;
            for (int place = 0; place < nodes.Count; place++)
            {
                Node node = _graph.Nodes[nodes[place]];
                instructions.Add(new Instruction(nodes[place], node.A, node.B, node.C));
                Release(nodes[place]);
            }

            if (operation == Operations.IfRarely && _branches.Count > 0)
            {
                batches.AddRange(
                    instructions.Select(choice => new Batch(operation, [choice], BranchOf(choice.Result)))
                );
            }
            else
            {
                batches.Add(new Batch(operation, [.. instructions]));
            }

            instructions.Clear();
            nodes.Clear();
        }

        return batches;
    }

    private Batch[] BranchOf(int choice) =>
        [.. new Scheduler(_graph, [.. _branches[choice]], branches: null).Batches()];

    private List<int> MostReady()
    {
        List<int> most = _ready[0];
        foreach (List<int> nodes in _ready)
        {
            most = nodes.Count > most.Count ? nodes : most;
        }

        return most;
    }

    /// <summary>Makes the nodes ready that waited only for this one.</summary>
    private void Release(int done)
    {
        for (int use = _lastUse[done - _first]; use != 0; use = _uses[use].Earlier)
        {
            int user = _uses[use].User;
            if (--_waiting[user - _first] == 0)
            {
                _ready[_graph.Nodes[user].Code].Add(user);
            }
        }
    }
}
